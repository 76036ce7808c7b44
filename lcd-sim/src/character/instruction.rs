//! The instruction table.

use std::fmt;

/// One byte written with RS low.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Instruction {
    Clear,
    Home,
    EntryMode {
        increment: bool,
        shift: bool,
    },
    Display {
        on: bool,
        cursor: bool,
        blink: bool,
    },
    MoveCursor {
        right: bool,
    },
    ShiftDisplay {
        right: bool,
    },
    Function {
        eight_bit: bool,
        two_lines: bool,
        tall_font: bool,
    },
    CgramAddress(u8),
    DdramAddress(u8),
}

impl Instruction {
    /// The highest set bit names the instruction, so 00 alone is undefined.
    pub(super) fn decode(byte: u8) -> Option<Self> {
        let bit = |n: u8| byte >> n & 1 == 1;
        Some(match byte.checked_ilog2()? {
            0 => Self::Clear,
            1 => Self::Home,
            2 => Self::EntryMode {
                increment: bit(1),
                shift: bit(0),
            },
            3 => Self::Display {
                on: bit(2),
                cursor: bit(1),
                blink: bit(0),
            },
            4 if bit(3) => Self::ShiftDisplay { right: bit(2) },
            4 => Self::MoveCursor { right: bit(2) },
            5 => Self::Function {
                eight_bit: bit(4),
                two_lines: bit(3),
                tall_font: bit(2),
            },
            6 => Self::CgramAddress(byte & 0x3F),
            _ => Self::DdramAddress(byte & 0x7F),
        })
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pick = |flag, yes, no| if flag { yes } else { no };
        let switch = |on| pick(on, "on", "off");
        let side = |right| pick(right, "right", "left");
        match *self {
            Self::Clear => write!(f, "clear display"),
            Self::Home => write!(f, "return home"),
            Self::EntryMode { increment, shift } => {
                let step = pick(increment, "increment", "decrement");
                write!(f, "entry mode: {step}, display shift {}", switch(shift))
            }
            Self::Display { on, cursor, blink } => {
                let [on, cursor, blink] = [on, cursor, blink].map(switch);
                write!(f, "display {on}, cursor {cursor}, blink {blink}")
            }
            Self::MoveCursor { right } => write!(f, "move cursor {}", side(right)),
            Self::ShiftDisplay { right } => write!(f, "shift display {}", side(right)),
            Self::Function {
                eight_bit,
                two_lines,
                tall_font,
            } => write!(
                f,
                "function set: {}, {}, {}",
                pick(eight_bit, "8-bit", "4-bit"),
                pick(two_lines, "two lines", "one line"),
                pick(tall_font, "5x10", "5x8"),
            ),
            Self::CgramAddress(address) => write!(f, "set CGRAM address {address:02X}"),
            Self::DdramAddress(address) => write!(f, "set DDRAM address {address:02X}"),
        }
    }
}
