//! An AMG160160Q on 4-wire SPI (S8) through spidev, counting seconds.
//!
//! | Module | Raspberry Pi |
//! |---|---|
//! | D0 (SCK) | GPIO11 |
//! | D8 (SDA) | GPIO10 |
//! | CS0 | GPIO8 (CE0) |
//! | CD | GPIO25 |
//! | VDD, D15, RST | 3.3 V |
//! | VSS, BM0, BM1, D13, WR0, WR1, D1 to D7 | ground |
//!
//! The module also needs its pump capacitors and a backlight supply: see `docs/modules.md`.
//! On another board, change the three constants.

use std::{thread, time::Duration};

use anyhow::{Context, Result};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::spidev::{SpiModeFlags, SpidevOptions};
use linux_embedded_hal::{CdevPin, Delay, SpidevDevice};
use uc1698u::{Module, SPIInterface, ShadowFrame, Switch, Uc1698u};

const SPI_DEVICE: &str = "/dev/spidev0.0";
const GPIO_CHIP: &str = "/dev/gpiochip0";
const CD_LINE: u32 = 25;

fn main() -> Result<()> {
    let mut spi = SpidevDevice::open(SPI_DEVICE)
        .with_context(|| format!("cannot open {SPI_DEVICE}: enable SPI and join its group"))?;
    let mut options = SpidevOptions::new();
    spi.configure(
        options
            .max_speed_hz(8_000_000)
            .mode(SpiModeFlags::SPI_MODE_3),
    )?;
    let cd = Chip::new(GPIO_CHIP)
        .and_then(|mut chip| chip.get_line(CD_LINE))
        .and_then(|line| line.request(LineRequestFlags::OUTPUT, 0, "uc1698u"))
        .and_then(CdevPin::new)
        .with_context(|| format!("cannot take line {CD_LINE} of {GPIO_CHIP}"))?;

    let module = Module::AMG160160Q.with_voltage_guard(Switch::On);
    let mut lcd = Uc1698u::new(SPIInterface::new(spi, cd), Delay, module);
    lcd.init()?;

    let style = MonoTextStyle::new(&FONT_10X20, BinaryColor::On);
    let mut frame = ShadowFrame::new();
    for seconds in 0u64.. {
        let text = format!("Hello, Linux\n{seconds} s");
        frame.clear(BinaryColor::Off)?;
        Text::new(&text, Point::new(20, 74), style).draw(&mut frame)?;
        lcd.flush(&mut frame)?;
        thread::sleep(Duration::from_secs(1));
    }
    Ok(())
}
