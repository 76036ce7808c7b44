//! The RP2040's pins, timer and I2C block, straight on their registers.
//!
//! A HAL would bring panics, division and `memcpy` of its own, and hide ours from the size figures.
//! These make the same register writes as rp2040-hal's typed pins. They rely on the emulator, which
//! starts at 125 MHz with every block out of reset.
//!
//! Sizes are measured on buses that can fail. On one that cannot, the linker drops a driver's
//! recovery.

use core::convert::Infallible;

use display_interface::DisplayError;
use embedded_hal::delay::DelayNs;
use embedded_hal::{digital, i2c};
use lcd_bus::{Bus8080, CycleDelay, DataPins, OutputBus, Timing};

/// The core's clock.
pub const CPU_HZ: u32 = 125_000_000;
/// The address of the PCF8574.
pub const BACKPACK: u8 = 0x27;
/// The clock of the I2C bus.
pub const I2C_HZ: u32 = 100_000;

/// The command or data line. D0 to D7 are GP0 to GP7.
pub const CD: Pin<8> = Pin;
/// The write strobe.
pub const WR: Pin<9> = Pin;

const GPIO0_CTRL: usize = 0x4001_4004;
const FUNCTION_SIO: u32 = 5;
const GPIO_OUT: usize = 0xd000_0010;
const GPIO_OUT_SET: usize = 0xd000_0014;
const GPIO_OUT_CLR: usize = 0xd000_0018;
const GPIO_OUT_XOR: usize = 0xd000_001c;
const GPIO_OE: usize = 0xd000_0020;
const GPIO_OE_SET: usize = 0xd000_0024;
const TIMERAWL: usize = 0x4005_4028;

const IC_TAR: usize = 0x4004_4004;
const IC_DATA_CMD: usize = 0x4004_4010;
const IC_SS_SCL_HCNT: usize = 0x4004_4014;
const IC_SS_SCL_LCNT: usize = 0x4004_4018;
const IC_RAW_INTR_STAT: usize = 0x4004_4034;
const IC_CLR_TX_ABRT: usize = 0x4004_4054;
const IC_ENABLE: usize = 0x4004_406c;
const IC_CON: usize = 0x4004_4000;
const IC_STATUS: usize = 0x4004_4070;
const STANDARD_SPEED_MASTER: u32 = 0x63;
const CMD_READ: u32 = 1 << 8;
const CMD_STOP: u32 = 1 << 9;
const INTR_TX_ABRT: u32 = 1 << 6;
const STATUS_ACTIVE: u32 = 1 << 0;
const STATUS_TX_EMPTY: u32 = 1 << 2;

fn write(register: usize, value: u32) {
    // SAFETY: every address in this file is a register of the RP2040.
    unsafe { (register as *mut u32).write_volatile(value) }
}

fn read(register: usize) -> u32 {
    // SAFETY: as above.
    unsafe { (register as *const u32).read_volatile() }
}

/// Makes GP0 to GP9 outputs, with only [`WR`] high, and sets up I2C0.
#[inline(never)]
pub fn init() {
    write(GPIO_OUT, 1 << 9);
    write(GPIO_OE_SET, 0x3ff);
    for pin in 0..10 {
        write(GPIO0_CTRL + 8 * pin, FUNCTION_SIO);
    }
    write(IC_CON, STANDARD_SPEED_MASTER);
    write(IC_SS_SCL_HCNT, CPU_HZ / I2C_HZ / 2);
    write(IC_SS_SCL_LCNT, CPU_HZ / I2C_HZ / 2);
    write(IC_TAR, BACKPACK.into());
    write(IC_ENABLE, 1);
}

/// Whether [`init`] has made GP0 to GP7 outputs. It gives a bus a reason to fail.
#[inline]
pub fn has_outputs() -> bool {
    read(GPIO_OE) as u8 == u8::MAX
}

/// Our 8080 bus on some data lines, with CS tied low.
pub fn bus_8080<P: OutputBus<Word = u8>>(
    data: P,
    timing: Timing,
) -> Bus8080<P, Pin<8>, Pin<9>, CycleDelay> {
    Bus8080::new(data, CD, WR, CycleDelay::new(CPU_HZ), timing)
}

/// The output GP`N`.
pub struct Pin<const N: u8>;

impl<const N: u8> digital::ErrorType for Pin<N> {
    type Error = Infallible;
}

impl<const N: u8> digital::OutputPin for Pin<N> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        write(GPIO_OUT_CLR, 1 << N);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        write(GPIO_OUT_SET, 1 << N);
        Ok(())
    }
}

/// GP0 to GP7, set one at a time.
pub fn data_pins() -> DataPins<DynPin, 8> {
    DataPins::new(core::hint::black_box([0, 1, 2, 3, 4, 5, 6, 7]).map(DynPin))
}

/// An output whose number is known only at run time, like rp2040-hal's after `into_dyn_pin`.
pub struct DynPin(u8);

impl digital::ErrorType for DynPin {
    type Error = Infallible;
}

impl digital::OutputPin for DynPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        write(GPIO_OUT_CLR, 1 << self.0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        write(GPIO_OUT_SET, 1 << self.0);
        Ok(())
    }
}

/// A [`DynPin`] that fails unless the pins are outputs.
pub struct FalliblePin(pub u8);

impl digital::ErrorType for FalliblePin {
    type Error = digital::ErrorKind;
}

impl digital::OutputPin for FalliblePin {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        let Ok(()) = DynPin(self.0).set_low();
        has_outputs().then_some(()).ok_or(digital::ErrorKind::Other)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        let Ok(()) = DynPin(self.0).set_high();
        has_outputs().then_some(()).ok_or(digital::ErrorKind::Other)
    }
}

/// GP0 to GP7, set in one write that leaves the other pins alone.
pub struct Port;

impl OutputBus for Port {
    type Word = u8;

    #[inline]
    fn set_value(&mut self, value: u8) -> Result<(), DisplayError> {
        write(GPIO_OUT_XOR, (read(GPIO_OUT) as u8 ^ value).into());
        Ok(())
    }
}

/// A [`Port`] that fails unless its pins are outputs.
pub struct FalliblePort;

impl OutputBus for FalliblePort {
    type Word = u8;

    #[inline]
    fn set_value(&mut self, value: u8) -> Result<(), DisplayError> {
        if !has_outputs() {
            return Err(DisplayError::BusWriteError);
        }
        Port.set_value(value)
    }
}

/// Waits on the microsecond timer.
pub struct Timer;

impl DelayNs for Timer {
    fn delay_ns(&mut self, ns: u32) {
        // More than `ns / 1000`, without a division.
        self.delay_us((ns >> 9) + 1);
    }

    #[inline(never)]
    fn delay_us(&mut self, us: u32) {
        let start = read(TIMERAWL);
        while read(TIMERAWL).wrapping_sub(start) <= us {}
    }

    fn delay_ms(&mut self, ms: u32) {
        self.delay_us(ms * 1000);
    }
}

/// I2C0, always addressing the [`BACKPACK`]. Each operation is a transfer of its own, and fails
/// if a byte is not acknowledged.
pub struct I2c;

impl I2c {
    #[inline(never)]
    fn command(command: u32, is_last: bool) -> Result<(), i2c::ErrorKind> {
        write(
            IC_DATA_CMD,
            if is_last { command | CMD_STOP } else { command },
        );
        let busy = if is_last { STATUS_ACTIVE } else { 0 };
        while read(IC_STATUS) & (STATUS_TX_EMPTY | busy) != STATUS_TX_EMPTY {}
        if read(IC_RAW_INTR_STAT) & INTR_TX_ABRT != 0 {
            read(IC_CLR_TX_ABRT);
            return Err(i2c::ErrorKind::NoAcknowledge(
                i2c::NoAcknowledgeSource::Unknown,
            ));
        }
        Ok(())
    }
}

impl i2c::ErrorType for I2c {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        operations
            .iter_mut()
            .try_for_each(|operation| match operation {
                i2c::Operation::Write(bytes) => self.write(address, bytes),
                i2c::Operation::Read(bytes) => self.read(address, bytes),
            })
    }

    #[inline(never)]
    fn write(&mut self, _: u8, mut bytes: &[u8]) -> Result<(), Self::Error> {
        while let [byte, rest @ ..] = bytes {
            Self::command((*byte).into(), rest.is_empty())?;
            bytes = rest;
        }
        Ok(())
    }

    fn read(&mut self, _: u8, bytes: &mut [u8]) -> Result<(), Self::Error> {
        for byte in bytes {
            Self::command(CMD_READ, true)?;
            *byte = read(IC_DATA_CMD) as u8;
        }
        Ok(())
    }
}
