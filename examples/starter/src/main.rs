//! Counts seconds on an AMG160160Q, from a Raspberry Pi Pico over 4-wire SPI (S8).
//!
//! | Module | Pico |
//! |---|---|
//! | CS0 | GP17 |
//! | D0 (SCK) | GP18 |
//! | D8 (SDA) | GP19 |
//! | CD | GP20 |
//! | RST | GP21 |
//! | VDD, D15 | 3V3 |
//! | VSS, BM0, BM1, D13, WR0, WR1, D1 to D7 | GND |
//!
//! The module also needs a backlight supply and four capacitors: 2.2 µF across VB0+ and VB0-, the same
//! across VB1+ and VB1-, 220 nF 25 V across VS+ and VS-, and 330 nF 25 V from VLCD to ground.
#![no_std]
#![no_main]

use core::convert::Infallible;
use core::fmt::Write;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use embedded_hal::{delay::DelayNs, digital::PinState, spi::MODE_3};
use embedded_hal_bus::spi::ExclusiveDevice;
use rp2040_hal::gpio::{FunctionSpi, Pins};
use rp2040_hal::{Clock, Sio, Spi, Timer, Watchdog, clocks, fugit::RateExtU32, pac};
use uc1698u::{Error, SPIInterface, ShadowFrame, Uc1698u};

/// The boot ROM runs this first, to set up the Pico's flash chip.
#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;
const MODULE: uc1698u::Module = uc1698u::Module::AMG160160Q.with_voltage_guard(uc1698u::Switch::On);

#[rp2040_hal::entry]
fn main() -> ! {
    let Err(error) = run();
    panic!("{error}");
}

fn run() -> Result<Infallible, Error> {
    let mut pac = pac::Peripherals::take().unwrap();
    let clocks = clocks::init_clocks_and_plls(
        CRYSTAL_HZ,
        pac.XOSC,
        pac.CLOCKS,
        pac.PLL_SYS,
        pac.PLL_USB,
        &mut pac.RESETS,
        &mut Watchdog::new(pac.WATCHDOG),
    )
    .unwrap();
    let mut timer = Timer::new(pac.TIMER, &mut pac.RESETS, &clocks);
    let bank = Sio::new(pac.SIO).gpio_bank0;
    let pins = Pins::new(pac.IO_BANK0, pac.PADS_BANK0, bank, &mut pac.RESETS);

    let cs = pins.gpio17.into_push_pull_output_in_state(PinState::High);
    let sck = pins.gpio18.into_function::<FunctionSpi>();
    let sda = pins.gpio19.into_function::<FunctionSpi>();
    let cd = pins.gpio20.into_push_pull_output();
    let reset = pins.gpio21.into_push_pull_output();
    // The controller takes 25 MHz. Jumper wires may not.
    let clock = clocks.peripheral_clock.freq();
    let spi = Spi::<_, _, _, 8>::new(pac.SPI0, (sda, sck));
    let spi = spi.init(&mut pac.RESETS, clock, 8.MHz(), MODE_3);
    let Ok(device) = ExclusiveDevice::new(spi, cs, timer);

    let mut lcd = Uc1698u::new(SPIInterface::new(device, cd), timer, MODULE).with_reset(reset);
    lcd.init()?;

    // Each picture is drawn from scratch. With a shadow copy, only the difference is sent.
    let mut frame = ShadowFrame::new();
    let mut seconds = 0_u32;
    loop {
        let Ok(()) = draw(&mut frame, seconds);
        lcd.flush(&mut frame)?;
        timer.delay_ms(1000);
        seconds = seconds.wrapping_add(1);
    }
}

fn draw<D: DrawTarget<Color = BinaryColor>>(target: &mut D, seconds: u32) -> Result<(), D::Error> {
    let mut text = heapless::String::<32>::new();
    write!(text, "Hello!\n{seconds} s").unwrap();
    let style = MonoTextStyle::new(&FONT_10X20, BinaryColor::On);
    target.clear(BinaryColor::Off)?;
    Text::new(&text, Point::new(10, 30), style).draw(target)?;
    Ok(())
}

/// Lights the Pico's LED, so that a panic shows without a debug probe.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    // SAFETY: the program that owned the peripherals never runs again.
    let mut pac = unsafe { pac::Peripherals::steal() };
    let bank = Sio::new(pac.SIO).gpio_bank0;
    let pins = Pins::new(pac.IO_BANK0, pac.PADS_BANK0, bank, &mut pac.RESETS);
    pins.gpio25.into_push_pull_output_in_state(PinState::High);
    loop {
        rp2040_hal::arch::wfi();
    }
}
