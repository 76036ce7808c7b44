//! A character module's settings as Rust.

use core::fmt::{self, Write};

use hd44780::Geometry;

use super::Character;
use crate::bus::Bus;
use crate::family::ONCE_INITIALISED;
use crate::hardware::I2C_HZ;

pub(super) fn write(character: &Character, out: &mut dyn Write) -> fmt::Result {
    let Character {
        preset, geometry, ..
    } = *character;
    write!(out, "const MODULE: hd44780::Module = {}", preset.rust)?;
    if geometry == Geometry::LCD_16X1_SPLIT {
        write!(out, ".with_geometry(hd44780::Geometry::LCD_16X1_SPLIT)")?;
    } else if geometry != preset.value.geometry() {
        let (columns, rows) = (geometry.columns(), geometry.rows());
        write!(
            out,
            ".with_geometry(hd44780::Geometry::new({columns}, {rows}).unwrap())"
        )?;
    }
    if let Some(rom) = character.rom {
        write!(out, ".with_rom({})", rom.rust)?;
    }
    writeln!(out, ";")?;
    write_wiring(character, out)?;
    if let Some(contrast) = character.contrast {
        write!(
            out,
            "{ONCE_INITIALISED}\nlcd.set(hd44780::Setting::Contrast, {contrast}).unwrap();"
        )?;
    }
    Ok(())
}

fn write_wiring(character: &Character, out: &mut dyn Write) -> fmt::Result {
    let given = match character.bus {
        bus if bus.is_i2c() => "i2c runs at 100 kHz",
        Bus::Hc595 => "spi is an SpiDevice whose CS is the latch",
        Bus::S8 => "spi is an SpiDevice and rs a pin",
        _ if character.is_dual() => {
            "bus is a Bus6800 with MODULE.timing() and e2 a pin of the same type as its E"
        }
        _ => "bus is a Bus6800 with MODULE.timing()",
    };
    write!(out, "// In main, where {given}:\nlet wiring = hd44780::")?;
    let (address, map) = (character.address, character.pin_map.rust);
    let mut backpack = |chip| write!(out, "{chip}::new(i2c, {address:#04x}, {I2C_HZ}, {map})");
    match character.bus {
        Bus::Pcf8574 => backpack("Pcf8574"),
        Bus::Mcp23008 => backpack("Mcp23008"),
        Bus::Mcp23017 => backpack("Mcp23017"),
        Bus::Hc595 => write!(out, "Hc595::new(spi, {map})"),
        Bus::I2c => write!(out, "NativeI2c::new(i2c, {address:#04x}, {I2C_HZ})"),
        Bus::S8 => write!(out, "NativeSpi::new(spi, rs)"),
        _ if character.is_dual() => write!(out, "Gpio::new(bus).with_second_enable(e2)"),
        _ => write!(out, "Gpio::new(bus)"),
    }?;
    if let Some(backlight) = character.backlight {
        write!(out, ".with_rgb_backlight({})", backlight.rust)?;
    }
    write!(out, ";")
}
