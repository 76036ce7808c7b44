//! A menu on two simulated modules, in a window. The arrow keys work it, and Escape ends it.
//!
//! It needs SDL2, such as Debian's `libsdl2-dev`. Start it with `cargo run` in this folder.

mod menu;

use std::error::Error;
use std::fmt;

use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use embedded_graphics_simulator::sdl2::Keycode;
use embedded_graphics_simulator::{OutputSettings, SimulatorDisplay, SimulatorEvent, Window};
use hd44780::{Hd44780, Pcf8574, PinMap, Screen};
use lcd_sim::{Bus, Panel, Sim, Wire};
use uc1698u::frame::{Font, FontStyle, Surface, Terminal};
use uc1698u::{SPIInterface, ShadowFrame, Uc1698u};

use menu::{COLUMNS, Key, Menu, ROWS};

fn main() -> Result<(), Box<dyn Error>> {
    let graphic = Sim::new(Panel::AMG160160Q, Bus::S8)?;
    let bus = SPIInterface::new(graphic.spi_device(25_000_000), graphic.pin(Wire::Cd));
    let mut graphic_lcd = Uc1698u::new(bus, graphic.delay(), uc1698u::Module::AMG160160Q);
    graphic_lcd.init()?;

    let character = Sim::new(Panel::AGM1604A, Bus::Pcf8574)?;
    let wiring = Pcf8574::new(character.i2c(100_000), 0x27, 100_000, PinMap::COMMON);
    let mut character_lcd = Hd44780::new(wiring, character.delay(), hd44780::Module::AGM1604A);
    character_lcd.init()?;

    let (left, right) = (graphic.look().size(), character.look().size());
    let mut display = SimulatorDisplay::<Rgb888>::new(left + right.x_axis());
    let mut window = Window::new("Menu", &OutputSettings::default());
    let (mut menu, mut frame) = (Menu::new(), ShadowFrame::new());
    loop {
        draw(&mut frame, &menu)?;
        graphic_lcd.flush(&mut frame)?;
        let mut screen = Screen::<COLUMNS, ROWS>::new();
        menu.write(&mut screen)?;
        character_lcd.flush(&mut screen)?;

        // Both modules as their pins left them, and below the second the frame as it is in RAM.
        graphic.look().draw(&mut display)?;
        let mut beside = display.translated(Point::zero() + left.x_axis());
        character.look().draw(&mut beside)?;
        frame.copy_to(&mut beside.translated(Point::new(40, left.height as i32 - 200)))?;
        window.update(&display);
        let text = character
            .characters()
            .ok_or("it shows no characters")?
            .to_string();
        println!(
            "{}",
            text.lines().nth(menu.selected_row()).unwrap_or_default()
        );

        match next_key(&mut window, &display) {
            Some(key) => menu.press(key),
            None => return Ok(()),
        }
    }
}

/// The menu's text, with the title and the bar that only a graphic module has room for.
fn draw(frame: &mut impl Surface<Color = BinaryColor>, menu: &Menu) -> fmt::Result {
    let (font, on, off) = (&Font::ASCII_6X10, BinaryColor::On, BinaryColor::Off);
    let Ok(()) = frame.clear(off);
    frame
        .scaled_view(3)
        .draw_text("Oven", Point::new(15, 7), FontStyle::new(font, on));
    frame.draw_line(Point::new(28, 58), Point::new(131, 58), on);

    let line = Size::new(font.width(" ") * COLUMNS as u32, font.height());
    let size = Size::new(line.width, line.height * ROWS as u32);
    let mut list = frame.part_view(&Rectangle::new(Point::new(32, 70), size));
    menu.write(&mut Terminal::new(font, on, off).on(&mut list))?;
    let top = line.height as i32 * menu.selected_row() as i32;
    list.invert(&Rectangle::new(Point::new(0, top), line));
    Ok(())
}

/// Keeps the window alive until an arrow key is pressed. `None` if the user leaves.
fn next_key(window: &mut Window, display: &SimulatorDisplay<Rgb888>) -> Option<Key> {
    loop {
        for event in window.events() {
            match event {
                SimulatorEvent::KeyDown { keycode, .. } => match keycode {
                    Keycode::Up => return Some(Key::Up),
                    Keycode::Down => return Some(Key::Down),
                    Keycode::Left => return Some(Key::Left),
                    Keycode::Right => return Some(Key::Right),
                    Keycode::Escape => return None,
                    _ => {}
                },
                SimulatorEvent::Quit => return None,
                _ => {}
            }
        }
        window.update(display);
    }
}
