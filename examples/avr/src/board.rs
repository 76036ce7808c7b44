//! Output pins and a delay, straight on the registers.

use core::arch::asm;
use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use hd44780::{SixPins, Wiring};

/// The Uno's delay, and the pins of Arduino's own LiquidCrystal examples.
///
/// | Module | RS | E | D4 | D5 | D6 | D7 |
/// |---|---|---|---|---|---|---|
/// | Uno | 12 | 11 | 5 | 4 | 3 | 2 |
pub fn uno() -> (impl Wiring, Delay<16>) {
    const PORTB: usize = 0x25;
    const PORTD: usize = 0x2B;
    let wiring = SixPins::new(
        Pin::<PORTB, 4>::output(),
        Pin::<PORTB, 3>::output(),
        Pin::<PORTD, 5>::output(),
        Pin::<PORTD, 4>::output(),
        Pin::<PORTD, 3>::output(),
        Pin::<PORTD, 2>::output(),
    );
    (wiring, Delay)
}

/// The delay and the pins of an ATtiny85 on its own 8 MHz oscillator.
///
/// | Module | RS | E | D4 | D5 | D6 | D7 |
/// |---|---|---|---|---|---|---|
/// | ATtiny85 | PB5 | PB4 | PB0 | PB1 | PB2 | PB3 |
///
/// **PB5 is the reset pin.** It is an output only with the RSTDISBL fuse, after which the chip needs a
/// high-voltage programmer or a boot loader. A backpack on I2C avoids that.
pub fn attiny85() -> (impl Wiring, Delay<8>) {
    const PORTB: usize = 0x38;
    let wiring = SixPins::new(
        Pin::<PORTB, 5>::output(),
        Pin::<PORTB, 4>::output(),
        Pin::<PORTB, 0>::output(),
        Pin::<PORTB, 1>::output(),
        Pin::<PORTB, 2>::output(),
        Pin::<PORTB, 3>::output(),
    );
    (wiring, Delay)
}

/// One bit of the PORT register at this address.
struct Pin<const PORT: usize, const BIT: u8>;

impl<const PORT: usize, const BIT: u8> Pin<PORT, BIT> {
    /// Makes it an output, which is low after a reset.
    fn output() -> Self {
        // Each port's direction register lies just below it.
        Self::change(PORT - 1, |bits| bits | 1 << BIT);
        Self
    }

    fn change(register: usize, change: impl FnOnce(u8) -> u8) {
        let register = register as *mut u8;
        // SAFETY: it is a register of this chip, and no interrupt is enabled.
        unsafe { register.write_volatile(change(register.read_volatile())) }
    }
}

impl<const PORT: usize, const BIT: u8> ErrorType for Pin<PORT, BIT> {
    type Error = Infallible;
}

impl<const PORT: usize, const BIT: u8> OutputPin for Pin<PORT, BIT> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Self::change(PORT, |bits| bits & !(1 << BIT));
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Self::change(PORT, |bits| bits | 1 << BIT);
        Ok(())
    }
}

/// Counts the cycles of a core at this many megahertz, which is 6 or more.
pub struct Delay<const MHZ: u8>;

impl<const MHZ: u8> DelayNs for Delay<MHZ> {
    fn delay_ns(&mut self, ns: u32) {
        // More than `ns / 1000`, without a division.
        self.delay_us((ns >> 9) + 1);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.delay_us(ms.saturating_mul(1000));
    }

    fn delay_us(&mut self, us: u32) {
        let [a, b, c, d] = us.to_le_bytes();
        // SAFETY: it only counts four registers down.
        unsafe {
            // A turn takes a microsecond: six cycles to count and branch, and the rest idle.
            asm!(
                "1: .rept {idle}", "nop", ".endr",
                "subi {a}, 1", "sbci {b}, 0", "sbci {c}, 0", "sbci {d}, 0", "brcc 1b",
                idle = const MHZ - 6,
                a = inout(reg_upper) a => _,
                b = inout(reg_upper) b => _,
                c = inout(reg_upper) c => _,
                d = inout(reg_upper) d => _,
                options(nomem, nostack),
            );
        }
    }
}
