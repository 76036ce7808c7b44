//! Character modules.

mod code;
mod values;
mod wiring;

use core::fmt::{self, Write};
use core::ops::RangeInclusive;

use embedded_hal::delay::DelayNs;
use hd44780::wiring::{DataLines, Wiring};
use hd44780::{
    Geometry, Gpio, Hc595, Hd44780, Mcp23008, Mcp23017, Module, NativeI2c, NativeSpi, Pcf8574,
    PinMap, RgbBacklight, Rom, Setting,
};
use lcd_scenes::self_test::{self, Lines, TextPicture};

use self::values::{BACKLIGHTS, ROMS, SPLIT, parse_address, parse_size, pin_maps, usual_pin_map};
use crate::Line;
use crate::bus::{Bus, Wire};
use crate::choice::{Choice, Names, number, pick};
use crate::family::{Family, SettingsList};
use crate::finding::Finding;
use crate::hardware::{BorrowedI2c, Data, Hardware, I2C_HZ, Pins6800};
use crate::picture::{Pictures, TestPicture, pictures};
use crate::problem::{Problem, Result};
use crate::spi::Spi;

static PICTURES: Pictures = pictures![
    "rom" => TestPicture::Rom,
    "contrast" => TestPicture::Contrast,
];

const CONTRASTS: RangeInclusive<u16> = 0..=63;

const ROM_ADVICE: &str = "\
The first character tells the ROM. With the right one, 25 degrees C follows it.
  a with two dots: `set rom a00`     a with an accent: `set rom a02`
  Cyrillic tse: `set rom cyrillic`   Greek gamma: `set rom 0b`
  i with an accent: `set rom st7032`";

/// What sets a module's contrast.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Contrast {
    Pot,
    Command,
    Fixed,
}

#[derive(Clone, Copy)]
pub(crate) struct Character {
    preset: &'static Choice<Module>,
    contrast_by: Contrast,
    bus: Bus,
    geometry: Geometry,
    /// `None` for the preset's.
    rom: Option<&'static Choice<Rom>>,
    pin_map: &'static Choice<PinMap>,
    address: u8,
    /// `None` for the preset's.
    contrast: Option<u8>,
    backlight: Option<&'static Choice<RgbBacklight>>,
}

impl Character {
    pub fn new(preset: &'static Choice<Module>, contrast_by: Contrast, bus: Bus) -> Self {
        let address = match bus {
            Bus::Mcp23008 | Bus::Mcp23017 => 0x20,
            Bus::I2c => 0x3E,
            _ => 0x27,
        };
        Self {
            preset,
            contrast_by,
            bus,
            geometry: preset.value.geometry(),
            rom: None,
            pin_map: usual_pin_map(bus, false),
            address,
            contrast: None,
            backlight: None,
        }
    }

    fn module(&self) -> Module {
        let module = self.preset.value.with_geometry(self.geometry);
        self.rom.map_or(module, |rom| module.with_rom(rom.value))
    }

    fn has_pin_map(&self) -> bool {
        matches!(
            self.bus,
            Bus::Pcf8574 | Bus::Mcp23008 | Bus::Mcp23017 | Bus::Hc595
        )
    }

    fn is_dual(&self) -> bool {
        self.geometry.controllers() == 2
    }

    fn draw(&self, wiring: impl Wiring, delay: &mut dyn DelayNs, picture: TestPicture) -> Result {
        let mut lcd = Hd44780::new(wiring, delay, self.module());
        lcd.init()?;
        if let Some(contrast) = self.contrast {
            lcd.set(Setting::Contrast, contrast)?;
        }
        let picture = match picture {
            TestPicture::Pattern(which) => TextPicture::Pattern(which),
            TestPicture::Contrast => TextPicture::Contrast,
            TestPicture::Rom => {
                lcd.write_codes(&[Rom::TEST_CODE])?;
                return Ok(lcd.write_str(" 25°C")?);
            }
            _ => TextPicture::Card,
        };
        Ok(self_test::hd44780_picture(&mut lcd, picture)?)
    }

    fn draw_on_gpio<const N: usize>(
        &self,
        hardware: &mut Hardware<'_>,
        picture: TestPicture,
    ) -> Result
    where
        for<'a> Data<'a, N>: DataLines,
        for<'a> Pins6800<'a, N>: lcd_bus::display_interface::WriteOnlyDataCommand,
    {
        let wiring = Gpio::new(hardware.bus_6800::<N>(Line::E, self.module().timing()));
        if self.is_dual() {
            let second = hardware.gpio.pin(Line::E2);
            self.draw(wiring.with_second_enable(second), hardware.delay, picture)
        } else {
            self.draw(wiring, hardware.delay, picture)
        }
    }

    /// An ST7036 has three rows only in one size.
    fn has_fixed_size(&self) -> bool {
        self.geometry.rows() == 3
    }

    fn set_size(&mut self, value: &str) -> Result {
        const SIZE: Problem = Problem::Advice("give columns and rows, such as 16x2 or 20x4");
        let was_dual = self.is_dual();
        self.geometry = parse_size(value).ok_or(SIZE)?;
        if self.is_dual() && matches!(self.bus, Bus::I2c | Bus::S8) {
            return Err(Problem::Advice(
                "that takes two controllers, and this module has one",
            ));
        }
        if self.is_dual() != was_dual {
            self.pin_map = usual_pin_map(self.bus, self.is_dual());
        }
        Ok(())
    }

    fn advise_on_card(&self, tolerates_5v: bool, out: &mut dyn Write) -> fmt::Result {
        let has_maps = self.has_pin_map() && !self.is_dual();
        let lines = [
            (
                self.contrast_by == Contrast::Pot,
                "Blank, or solid blocks: turn the pot",
            ),
            (
                self.contrast_by == Contrast::Command,
                "Blank, or solid blocks: `set contrast`",
            ),
            (
                true,
                "Still blank, or noise: check the supply and the wires against `pins`",
            ),
            (
                self.can_test_lines(tolerates_5v).is_ok(),
                "Letters that repeat or change places: `lines`",
            ),
            (
                has_maps,
                "One row of blocks, or a backlight that blinks: try each `set map`",
            ),
            (
                !self.has_fixed_size(),
                "Rows that start in the wrong place: `set size`",
            ),
        ];
        out.write_str("Expect each row's number at both ends, and the alphabet between.")?;
        let mut wanted = lines.iter().filter(|(applies, _)| *applies);
        wanted.try_for_each(|(_, line)| write!(out, "\n  {line}"))
    }

    /// Through one of the enables.
    fn walk(&self, enable: Line, hardware: &mut Hardware<'_>) -> Result<Lines> {
        let (timing, rw) = (self.module().timing(), hardware.gpio.pin(Line::Rw));
        Ok(if self.bus == Bus::M6800x8 {
            let bus = &mut hardware.bus_6800::<8>(enable, timing).with_rw(rw);
            self_test::hd44780_lines_8_bit(bus, &mut hardware.delay)?
        } else {
            let bus = &mut hardware.bus_6800::<4>(enable, timing).with_rw(rw);
            self_test::hd44780_lines_4_bit(bus, &mut hardware.delay)?
        })
    }
}

impl Family for Character {
    fn bus(&self) -> Bus {
        self.bus
    }

    fn wires(&self, tolerates_5v: bool) -> &'static [Wire] {
        wiring::wires(self.bus, tolerates_5v, self.is_dual())
    }

    fn explain_wiring(&self, tolerates_5v: bool, out: &mut dyn Write) -> fmt::Result {
        wiring::explain(self, tolerates_5v, out)
    }

    fn list_settings(&self, list: &mut SettingsList<'_>) -> Result {
        let (columns, rows) = (self.geometry.columns(), self.geometry.rows());
        let mut add_size = |size: &dyn fmt::Display| {
            list.add("size", size, format_args!("COLUMNSxROWS, or {SPLIT}"))
        };
        if self.geometry == Geometry::LCD_16X1_SPLIT {
            add_size(&SPLIT)?;
        } else if !self.has_fixed_size() {
            add_size(&format_args!("{columns}x{rows}"))?;
        }
        let rom = ROMS.iter().find(|rom| rom.value == self.module().rom());
        list.add_choice("rom", rom.unwrap_or(&ROMS[0]), &ROMS)?;
        if self.has_pin_map() {
            list.add_choice("map", self.pin_map, pin_maps(self.bus, self.is_dual()))?;
        }
        if self.bus.is_i2c() {
            list.add(
                "address",
                format_args!("{:#04x}", self.address),
                "from `scan`",
            )?;
        }
        if self.bus == Bus::I2c {
            let name = self.backlight.map_or("none", |backlight| backlight.name);
            list.add(
                "backlight",
                name,
                format_args!("none {}", &BACKLIGHTS as &dyn Names),
            )?;
        }
        match (self.contrast_by, self.contrast) {
            (Contrast::Command, Some(contrast)) => {
                list.add_number("contrast", contrast, CONTRASTS, "")?
            }
            (Contrast::Command, None) => list.add_number("contrast", "preset", CONTRASTS, "")?,
            _ => {}
        }
        Ok(())
    }

    fn set(&mut self, name: &str, value: &str) -> Result {
        const ADDRESS: Problem = Problem::Advice("give an address from 0x08 to 0x77");
        match name {
            "size" if self.has_fixed_size() => {
                return Err(Problem::Advice("that is fixed on this module"));
            }
            "size" => self.set_size(value)?,
            "rom" => self.rom = Some(pick(&ROMS, value)?),
            "map" if self.has_pin_map() => {
                self.pin_map = pick(pin_maps(self.bus, self.is_dual()), value)?
            }
            "address" if self.bus.is_i2c() => self.address = parse_address(value).ok_or(ADDRESS)?,
            "backlight" if self.bus == Bus::I2c && value == "none" => self.backlight = None,
            "backlight" if self.bus == Bus::I2c => self.backlight = Some(pick(&BACKLIGHTS, value)?),
            "contrast" if self.contrast_by == Contrast::Command => {
                self.contrast = Some(number(value, CONTRASTS)? as u8);
            }
            _ => return Err(Problem::NO_SUCH_SETTING),
        }
        Ok(())
    }

    fn write_code(&self, out: &mut dyn Write) -> Result {
        Ok(code::write(self, out)?)
    }

    fn pictures(&self) -> &'static Pictures {
        &PICTURES
    }

    fn show(
        &self,
        picture: TestPicture,
        hardware: &mut Hardware<'_>,
        out: &mut dyn Write,
    ) -> Result {
        let (address, map) = (self.address, self.pin_map.value);
        if self.bus.is_i2c() && hardware.answers_at(address) != Ok(true) {
            return Err(Problem::NoAnswer(address));
        }
        let (i2c, delay) = (BorrowedI2c(hardware.i2c), &mut *hardware.delay);
        match self.bus {
            Bus::Pcf8574 => self.draw(Pcf8574::new(i2c, address, I2C_HZ, map), delay, picture),
            Bus::Mcp23008 => self.draw(Mcp23008::new(i2c, address, I2C_HZ, map), delay, picture),
            Bus::Hc595 => self.draw(Hc595::new(Spi::new(hardware.gpio), map), delay, picture),
            Bus::Mcp23017 => self.draw(Mcp23017::new(i2c, address, I2C_HZ, map), delay, picture),
            Bus::I2c => {
                let mut wiring = NativeI2c::new(i2c, address, I2C_HZ);
                if let Some(backlight) = self.backlight {
                    wiring = wiring.with_rgb_backlight(backlight.value);
                }
                self.draw(wiring, delay, picture)
            }
            Bus::S8 => {
                let (spi, rs) = (Spi::new(hardware.gpio), hardware.gpio.pin(Line::Cd));
                self.draw(NativeSpi::new(spi, rs), delay, picture)
            }
            Bus::M6800x8 => self.draw_on_gpio::<8>(hardware, picture),
            Bus::M6800x4 => self.draw_on_gpio::<4>(hardware, picture),
            Bus::I8080x8 | Bus::I8080x16 | Bus::M6800x16 | Bus::S8uc | Bus::S9 => {
                Err(Problem::Advice("no character module has this bus"))
            }
        }?;
        Ok(match picture {
            TestPicture::Pattern(which) => write!(out, "{}", which.step()),
            TestPicture::Contrast if self.contrast_by == Contrast::Command => {
                out.write_str("`set contrast` as high as it goes before the empty cells show.")
            }
            TestPicture::Contrast if self.contrast_by == Contrast::Fixed => out.write_str(
                "Expect the left half solid and the right half clear. The contrast is fixed.",
            ),
            TestPicture::Contrast => write!(out, "{}", TextPicture::Contrast.step()),
            TestPicture::Rom => out.write_str(ROM_ADVICE),
            _ => self.advise_on_card(hardware.tolerates_5v, out),
        }?)
    }

    fn can_test_lines(&self, tolerates_5v: bool) -> Result {
        if self.bus.data_lines().is_empty() {
            return Err(Problem::NOT_PARALLEL);
        }
        // A WS0010 counts addresses in another way, and a bad line could start an ST7036's booster.
        if self.module().controller() != &hd44780::Controller::HD44780 {
            return Err(Problem::Advice(
                "only an HD44780's lines can be tested; go on to `show`",
            ));
        }
        if !tolerates_5v {
            return Err(Problem::Advice(
                "this board cannot take the 5 V that a read may give; go on to `show`",
            ));
        }
        Ok(())
    }

    fn test_lines(&self, hardware: &mut Hardware<'_>) -> Result<Finding> {
        let first = self.walk(Line::E, hardware)?;
        Ok(if first != Lines::Good || !self.is_dual() {
            Finding::Walk(first)
        } else if self.walk(Line::E2, hardware)? != Lines::Good {
            Finding::NoSecondController
        } else {
            Finding::GoodExcept("if row 3 is at the top of the card, E and E2 are swapped")
        })
    }
}
