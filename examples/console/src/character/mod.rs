//! Character modules.

mod values;
mod wiring;

use core::fmt::{self, Write};

use embedded_hal::delay::DelayNs;
use hd44780::wiring::{DataLines, Wiring};
use hd44780::{
    Geometry, Gpio, Hc595, Hd44780, Mcp23008, Mcp23017, Module, NativeI2c, NativeSpi, Pcf8574,
    PinMap, RgbBacklight, Rom, Setting,
};
use lcd_scenes::self_test::{self, Lines, TextPicture};

use self::values::{BACKLIGHTS, PIN_MAPS, ROMS, SPLIT, parse_address, parse_size};
use crate::Line;
use crate::bus::{Bus, Wire};
use crate::choice::{Choice, Names, pick};
use crate::family::{Family, SettingsList};
use crate::hardware::{BorrowedI2c, Data, Hardware, I2C_HZ, Pins6800};
use crate::picture::{Pictures, TestPicture, pictures};
use crate::problem::{Problem, Result};
use crate::spi::Spi;

static PICTURES: Pictures = pictures![
    "rom" => TestPicture::Rom,
    "contrast" => TestPicture::Contrast,
];

const CARD_ADVICE: &str = "\
Expect each row's number at both ends, and the alphabet between.
  Blank, or solid blocks: turn the pot, or `set contrast`; on a backpack, try each `set map`
  Rows that start in the wrong place: `set size`";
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
        let (pin_map, address) = match bus {
            Bus::Mcp23008 => (&PIN_MAPS[1], 0x20),
            Bus::Hc595 => (&PIN_MAPS[2], 0),
            Bus::Mcp23017 => (&PIN_MAPS[3], 0x20),
            Bus::I2c => (&PIN_MAPS[0], 0x3E),
            _ => (&PIN_MAPS[0], 0x27),
        };
        Self {
            preset,
            contrast_by,
            bus,
            geometry: preset.value.geometry(),
            rom: None,
            pin_map,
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
        let wiring = Gpio::new(hardware.bus_6800::<N>(self.module().timing()));
        if self.is_dual() {
            let second = hardware.gpio.pin(Line::E2);
            self.draw(wiring.with_second_enable(second), hardware.delay, picture)
        } else {
            self.draw(wiring, hardware.delay, picture)
        }
    }

    fn write_wiring(&self, out: &mut dyn Write) -> fmt::Result {
        let (address, map) = (self.address, self.pin_map.rust);
        write!(out, " let wiring = hd44780::")?;
        let mut backpack = |chip| write!(out, "{chip}::new(i2c, {address:#04x}, {I2C_HZ}, {map})");
        match self.bus {
            Bus::Pcf8574 => backpack("Pcf8574"),
            Bus::Mcp23008 => backpack("Mcp23008"),
            Bus::Mcp23017 => backpack("Mcp23017"),
            Bus::Hc595 => write!(out, "Hc595::new(spi, {map})"),
            Bus::I2c => write!(out, "NativeI2c::new(i2c, {address:#04x}, {I2C_HZ})"),
            Bus::S8 => write!(out, "NativeSpi::new(spi, rs)"),
            _ => write!(out, "Gpio::new(bus)"),
        }?;
        if let Some(backlight) = self.backlight {
            write!(out, ".with_rgb_backlight({})", backlight.rust)?;
        }
        write!(out, ";")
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
        match self.geometry == Geometry::LCD_16X1_SPLIT {
            true => add_size(&SPLIT),
            false => add_size(&format_args!("{columns}x{rows}")),
        }?;
        let rom = ROMS.iter().find(|rom| rom.value == self.module().rom());
        list.add_choice("rom", rom.unwrap_or(&ROMS[0]), &ROMS)?;
        if self.has_pin_map() {
            list.add_choice("map", self.pin_map, &PIN_MAPS)?;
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
            (Contrast::Command, Some(contrast)) => list.add("contrast", contrast, "0 to 63")?,
            (Contrast::Command, None) => list.add("contrast", "preset", "0 to 63")?,
            _ => {}
        }
        Ok(())
    }

    fn set(&mut self, name: &str, value: &str) -> Result {
        const SIZE: Problem = Problem::Advice("give columns and rows, such as 16x2, 20x4 or 40x4");
        const ADDRESS: Problem = Problem::Advice("give an address from 0x08 to 0x77");
        const CONTRAST: Problem = Problem::Advice("give a number from 0 to 63");
        match name {
            "size" if self.geometry.rows() == 3 => {
                return Err(Problem::Advice("that is fixed on this module"));
            }
            "size" => self.geometry = parse_size(value).ok_or(SIZE)?,
            "rom" => self.rom = Some(pick(&ROMS, value)?),
            "map" if self.has_pin_map() => self.pin_map = pick(&PIN_MAPS, value)?,
            "address" if self.bus.is_i2c() => self.address = parse_address(value).ok_or(ADDRESS)?,
            "backlight" if self.bus == Bus::I2c && value == "none" => self.backlight = None,
            "backlight" if self.bus == Bus::I2c => self.backlight = Some(pick(&BACKLIGHTS, value)?),
            "contrast" if self.contrast_by == Contrast::Command => {
                let contrast = value.parse().ok().filter(|&contrast| contrast <= 63);
                self.contrast = Some(contrast.ok_or(CONTRAST)?);
            }
            _ => return Err(Problem::NO_SUCH_SETTING),
        }
        Ok(())
    }

    fn write_code(&self, out: &mut dyn Write) -> Result {
        write!(out, "let module = {}", self.preset.rust)?;
        let (columns, rows) = (self.geometry.columns(), self.geometry.rows());
        if self.geometry == Geometry::LCD_16X1_SPLIT {
            write!(out, ".with_geometry(hd44780::Geometry::LCD_16X1_SPLIT)")?;
        } else if self.geometry != self.preset.value.geometry() {
            write!(
                out,
                ".with_geometry(const {{ hd44780::Geometry::new({columns}, {rows}).unwrap() }})"
            )?;
        }
        if let Some(rom) = self.rom {
            write!(out, ".with_rom({})", rom.rust)?;
        }
        write!(out, ";")?;
        self.write_wiring(out)?;
        if let Some(contrast) = self.contrast {
            write!(
                out,
                " let mut lcd = hd44780::Hd44780::new(wiring, delay, module);"
            )?;
            write!(out, " lcd.set(hd44780::Setting::Contrast, {contrast})?;")?;
        }
        Ok(())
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
            TestPicture::Contrast => write!(out, "{}", TextPicture::Contrast.step()),
            TestPicture::Rom => out.write_str(ROM_ADVICE),
            _ => out.write_str(CARD_ADVICE),
        }?)
    }

    fn test_lines(&self, hardware: &mut Hardware<'_>) -> Result<Lines> {
        // A WS0010 counts addresses in another way, and a bad line could start an ST7036's booster.
        if self.module().controller() != &hd44780::Controller::HD44780 {
            return Err(Problem::Advice(
                "only an HD44780's lines can be tested; go on to `show`",
            ));
        }
        if !hardware.tolerates_5v {
            return Err(Problem::Advice(
                "this board cannot take the 5 V that a read may give; go on to `show`",
            ));
        }
        let (timing, rw) = (self.module().timing(), hardware.gpio.pin(Line::Rw));
        Ok(if self.bus == Bus::M6800x8 {
            let bus = &mut hardware.bus_6800::<8>(timing).with_rw(rw);
            self_test::hd44780_lines_8_bit(bus, &mut hardware.delay)?
        } else {
            let bus = &mut hardware.bus_6800::<4>(timing).with_rw(rw);
            self_test::hd44780_lines_4_bit(bus, &mut hardware.delay)?
        })
    }
}
