//! Steps as I2C writes to a controller that speaks I2C itself, without the I/O.
//!
//! The controller acknowledges a byte even while it is too busy to take it, so the framing has to keep
//! bytes apart. There are three ways, and each byte gets the shortest that covers the wait before it:
//!
//! | Framing | Bytes on the wire from one to the next |
//! |---|---|
//! | a stream, which keeps its RS up to the stop | 1 |
//! | a control byte before each | 2 |
//! | a write each | 3, and any delay |

use arrayvec::ArrayVec;

use super::Step;
use super::i2c::{Clock, LONGEST_WRITE, Link};
use super::rgb_backlight::{LedDriver, LedWrites};

/// In a control byte: one byte follows, and then another control byte.
const CONTINUATION: u8 = 0x80;
const INSTRUCTION: u8 = 0x00;
const DATA: u8 = 0x40;

/// A wait this long, such as a Clear's, is made in full, so that it holds however fast the clock runs.
const LONG_WAIT_US: u32 = 500;

/// What the wiring does next.
pub(super) enum Transfer<'a> {
    /// To this address.
    Write(u8, &'a [u8]),
    Wait(u32),
}

/// Gathers steps into as few writes as their waits allow.
pub(super) struct Frames<'a> {
    link: Link,
    backlight: Option<&'a mut LedDriver>,
    write: ArrayVec<u8, LONGEST_WRITE>,
    is_written: bool,
    /// Where the last control byte is in `write`.
    control: usize,
    /// What the last byte still needs to execute.
    busy_us: u32,
    /// A step that has to wait for the write before it.
    held: Option<Step>,
    /// The writes that the backlight is owed.
    lights: LedWrites,
}

impl<'a> Frames<'a> {
    pub fn new(link: Link, backlight: Option<&'a mut LedDriver>) -> Self {
        Self {
            link,
            backlight,
            write: ArrayVec::new(),
            is_written: false,
            control: 0,
            busy_us: 0,
            held: None,
            lights: ArrayVec::new(),
        }
    }

    pub fn next(&mut self, steps: &mut impl Iterator<Item = Step>) -> Option<Transfer<'_>> {
        if core::mem::take(&mut self.is_written) {
            self.write.clear();
            let mut us = core::mem::take(&mut self.busy_us);
            if us < LONG_WAIT_US {
                // The next write's address, control byte and first byte take this long anyway.
                us = us.saturating_sub(self.link.clock.least_us(3));
            }
            return Some(Transfer::Wait(us));
        }
        loop {
            if let (Some(leds), Some(write)) = (&self.backlight, self.lights.pop_at(0)) {
                let _ = self.write.try_extend_from_slice(&write);
                return Some(self.send(leds.chip.address));
            }
            let step = self.held.take().or_else(|| steps.next());
            let is_empty = self.write.is_empty();
            let is_taken = match step {
                None if is_empty => return None,
                Some(Step::Wait(us)) if is_empty => return Some(Transfer::Wait(us)),
                Some(Step::Wait(us)) => {
                    self.busy_us = self.busy_us.saturating_add(us);
                    true
                }
                Some(Step::Strobe(byte, _) | Step::Instruction(byte, _)) => {
                    self.add(INSTRUCTION, byte)
                }
                Some(Step::Data(byte, _)) => self.add(DATA, byte),
                // A lone control byte does nothing, but its acknowledge shows that the supply is on.
                Some(Step::SetUp { part: 0, .. }) if is_empty => {
                    let _ = self.write.try_push(INSTRUCTION);
                    return Some(self.send(self.link.address));
                }
                Some(step) if is_empty => {
                    if let Some(leds) = &mut self.backlight {
                        self.lights = leds.writes(step);
                    }
                    true
                }
                _ => false,
            };
            if !is_taken {
                self.held = step;
                return Some(self.send(self.link.address));
            }
        }
    }

    fn send(&mut self, address: u8) -> Transfer<'_> {
        self.is_written = true;
        Transfer::Write(address, &self.write)
    }

    /// Adds a byte, unless it needs a write of its own.
    fn add(&mut self, control: u8, byte: u8) -> bool {
        let gap = self.link.clock.span(self.busy_us);
        let room = usize::from(self.link.longest_write).saturating_sub(self.write.len());
        let starts_frame = match self.write.get_mut(self.control..) {
            None | Some([]) => true,
            Some([last, ..]) if *last == control && gap <= Clock::BYTE && room >= 1 => false,
            Some([last, _]) if gap <= 2 * Clock::BYTE && room >= 2 => {
                *last |= CONTINUATION;
                true
            }
            Some(_) => return false,
        };
        if starts_frame {
            self.control = self.write.len();
            let _ = self.write.try_push(control);
        }
        let _ = self.write.try_push(byte);
        self.busy_us = 0;
        true
    }
}
