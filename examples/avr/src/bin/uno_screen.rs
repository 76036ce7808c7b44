//! A field and a bar on a 20x4 `Screen`, on an Arduino Uno. `board::uno` lists the pins.
#![no_std]
#![no_main]

use avr_examples::board;
use embedded_hal::delay::DelayNs;
use hd44780::{Align, Error, Geometry, Hd44780, Module, Screen, Wiring};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let (wiring, delay) = board::uno();
    let mut lcd = Hd44780::new(wiring, delay, Module::new(Geometry::LCD_20X4));
    loop {
        // After an error, the next flush repairs the display.
        let _ = charge(&mut lcd);
        lcd.delay_mut().delay_ms(500);
    }
}

fn charge<W: Wiring>(lcd: &mut Hd44780<W, impl DelayNs>) -> Result<(), Error<W::Error>> {
    let mut screen = Screen::<20, 4>::new();
    screen.write_str("Charging");
    for percent in 0..=100 {
        write!(screen.field(15, 0, 5, Align::Right)?, "{percent} %")?;
        screen.draw_bar(0, 1, 20, percent)?;
        lcd.flush(&mut screen)?;
    }
    Ok(())
}
