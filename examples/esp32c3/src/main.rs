//! Counts seconds on a 16x2 character module, from an ESP32-C3 through a PCF8574 backpack.
//!
//! | Backpack | ESP32-C3 |
//! |---|---|
//! | SDA | GPIO4, through a level shifter |
//! | SCL | GPIO5, through a level shifter |
//! | VCC | 5 V |
//! | GND | GND |
//!
//! **Use the level shifter.** The backpack pulls both lines up to 5 V, and the chip's take 3.3 V.
#![no_std]
#![no_main]

use esp_hal::i2c::master::{Config, I2c};
use esp_hal::{delay::Delay, time::Rate};
use hd44780::{Geometry, Hd44780, Module, Pcf8574, PinMap};

const MODULE: Module = Module::new(Geometry::LCD_16X2);
/// A PCF8574A is usually at 0x3f.
const ADDRESS: u8 = 0x27;
const I2C_HZ: u32 = 100_000;

// The bootloader looks for this.
esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let p = esp_hal::init(esp_hal::Config::default());
    let delay = Delay::new();

    let config = Config::default().with_frequency(Rate::from_hz(I2C_HZ));
    let i2c = I2c::new(p.I2C0, config).unwrap();
    let i2c = i2c.with_sda(p.GPIO4).with_scl(p.GPIO5);
    let wiring = Pcf8574::new(i2c, ADDRESS, I2C_HZ, PinMap::COMMON);
    let mut lcd = Hd44780::new(wiring, delay, MODULE);
    lcd.init().unwrap();

    let mut seconds = 0_u32;
    loop {
        lcd.home().unwrap();
        write!(lcd, "Hello!\n{seconds} s").unwrap();
        delay.delay_millis(1000);
        seconds = seconds.wrapping_add(1);
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    esp_println::println!("{info}");
    loop {
        core::hint::spin_loop();
    }
}
