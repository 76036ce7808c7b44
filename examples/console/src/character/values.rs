//! The values that a character module's settings can take.

use hd44780::{Geometry, PinMap, RgbBacklight, Rom};

use crate::bus::Bus;
use crate::choice::{Choice, choices};

pub(super) static ROMS: [Choice<Rom>; 5] = choices![
    "a00" => hd44780::Rom::A00,
    "a02" => hd44780::Rom::A02,
    "cyrillic" => hd44780::Rom::CYRILLIC,
    "0b" => hd44780::Rom::ST7066U_0B,
    "st7032" => hd44780::Rom::ST7032,
];
/// The first is the only one with a second enable, and the last the only one with 16 outputs.
static PIN_MAPS: [Choice<PinMap>; 12] = choices![
    "common-40x4" => hd44780::PinMap::COMMON_40X4,
    "common" => hd44780::PinMap::COMMON,
    "adafruit-i2c" => hd44780::PinMap::ADAFRUIT_I2C,
    "adafruit-spi" => hd44780::PinMap::ADAFRUIT_SPI,
    "lcm1602" => hd44780::PinMap::LCM1602,
    "mjkdz" => hd44780::PinMap::MJKDZ,
    "lcdxio" => hd44780::PinMap::LCDXIO,
    "wide-hk" => hd44780::PinMap::WIDE_HK,
    "jeelabs" => hd44780::PinMap::JEELABS,
    "elecfreaks" => hd44780::PinMap::ELECFREAKS,
    "mlt-blue-board" => hd44780::PinMap::MLT_BLUE_BOARD,
    "adafruit-rgb-plate" => hd44780::PinMap::ADAFRUIT_RGB_PLATE,
];
pub(super) static BACKLIGHTS: [Choice<RgbBacklight>; 3] = choices![
    "grove-v4" => hd44780::RgbBacklight::GROVE_V4,
    "grove-v5" => hd44780::RgbBacklight::GROVE_V5,
    "waveshare" => hd44780::RgbBacklight::WAVESHARE,
];
/// One row that is addressed as two halves.
pub(super) const SPLIT: &str = "16x1-split";

type PinMaps = &'static [Choice<PinMap>];

/// The maps that can drive a module with one controller or two, through a bus's expander.
pub(super) fn pin_maps(bus: Bus, is_dual: bool) -> &'static PinMaps {
    static DUAL: PinMaps = PIN_MAPS.split_at(1).0;
    static NARROW: PinMaps = PIN_MAPS.split_at(PIN_MAPS.len() - 1).0;
    static ALL: PinMaps = &PIN_MAPS;
    match (is_dual, bus) {
        (true, _) => &DUAL,
        (false, Bus::Mcp23017) => &ALL,
        (false, _) => &NARROW,
    }
}

/// The map of the board that most people have.
pub(super) fn usual_pin_map(bus: Bus, is_dual: bool) -> &'static Choice<PinMap> {
    match (is_dual, bus) {
        (true, _) => &PIN_MAPS[0],
        (_, Bus::Mcp23008) => &PIN_MAPS[2],
        (_, Bus::Hc595) => &PIN_MAPS[3],
        (_, Bus::Mcp23017) => &PIN_MAPS[11],
        _ => &PIN_MAPS[1],
    }
}

pub(super) fn parse_size(text: &str) -> Option<Geometry> {
    if text == SPLIT {
        return Some(Geometry::LCD_16X1_SPLIT);
    }
    let (columns, rows) = text.split_once('x')?;
    Geometry::new(columns.parse().ok()?, rows.parse().ok()?)
}

/// Hexadecimal, as `scan` prints it, with or without `0x`.
pub(super) fn parse_address(text: &str) -> Option<u8> {
    let address = u8::from_str_radix(text.strip_prefix("0x").unwrap_or(text), 16).ok()?;
    (0x08..0x78).contains(&address).then_some(address)
}
