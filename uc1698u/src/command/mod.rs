//! An encoder for every command in the datasheet's table.
//!
//! The drivers are built on these, and you need them only to talk to the controller yourself. They
//! check nothing beyond their fields' ranges: [`potentiometer`] with the wrong [`bias`] can take the
//! pump past its limit. A command and its parameters all go out with CD low, and belong in one
//! transfer, since a parameter that loses its opcode is taken for another command.
//!
//! ```
//! use uc1698u::command::{self, Bias, Row};
//!
//! assert_eq!(command::bias(Bias::Tenth), [0xE9]);
//! assert_eq!(Row::new(159).map(command::row_address), Some([0x6F, 0x79]));
//! assert_eq!(Row::new(160), None);
//! ```

mod fields;
#[cfg(feature = "mtp")]
pub mod mtp;

pub use fields::*;
use lcd_bus::Switch;

/// Sets the column address.
pub const fn column_address(column: Column) -> [u8; 2] {
    [column.get() & 0x0F, 0x10 | column.get() >> 4]
}

/// Sets how the LCD voltage follows the temperature.
pub const fn temperature_compensation(slope: TemperatureCompensation) -> [u8; 1] {
    [0x24 | slope as u8]
}

/// Chooses the voltage source and its load. Change the source only just after a reset.
pub const fn power_control(pump: Pump, load: PanelLoad) -> [u8; 1] {
    [0x28 | (pump as u8) << 1 | load as u8]
}

/// Moves the picture up by a number of rows.
pub const fn scroll_line(line: Row) -> [u8; 2] {
    [0x40 | line.get() & 0x0F, 0x50 | line.get() >> 4]
}

/// Sets the row address.
pub const fn row_address(row: Row) -> [u8; 2] {
    [0x60 | row.get() & 0x0F, 0x70 | row.get() >> 4]
}

/// Sets the potentiometer, which with the bias gives the LCD voltage.
pub const fn potentiometer(value: u8) -> [u8; 2] {
    [0x81, value]
}

/// Drives only the rows from [`partial_start`] to [`partial_end`].
pub const fn partial_display(state: Switch) -> [u8; 1] {
    [0x84 | state as u8]
}

/// Sets how the address moves after each access.
pub const fn address_control(flags: AddressControl) -> [u8; 1] {
    [0x88 | flags.bits() & 0x07]
}

/// Keeps rows at both ends out of scrolling.
pub const fn fixed_lines(lines: FixedLines) -> [u8; 2] {
    [0x90, (lines.top() / 2) << 4 | (lines.bottom() / 2)]
}

/// Sets the rate at which rows are scanned.
pub const fn line_rate(rate: LineRate) -> [u8; 1] {
    [0xA0 | rate as u8]
}

/// Drives every dot, whatever is in RAM.
pub const fn all_pixels_on(state: Switch) -> [u8; 1] {
    [0xA4 | state as u8]
}

/// Shows the inverse of RAM.
pub const fn inverse(state: Switch) -> [u8; 1] {
    [0xA6 | state as u8]
}

/// Wakes the display or puts it to sleep. The same byte holds the modulation, and green enhancement,
/// which splits 12-bit data 4-5-3 instead of 4-4-4.
pub const fn display_enable(state: Switch, shades: Shades, green: GreenEnhance) -> [u8; 1] {
    [0xA8 | (green as u8) << 2 | (shades as u8) << 1 | state as u8]
}

/// Sets the mirrors, and whether fixed lines stay lit in partial display.
pub const fn mapping(flags: Mapping) -> [u8; 1] {
    [0xC0 | flags.bits() & 0x07]
}

/// Sets N-line inversion, which trades power for less crosstalk.
pub const fn line_inversion(inversion: LineInversion) -> [u8; 2] {
    let parameter = match inversion {
        LineInversion::Off => 0,
        LineInversion::Every(lines) => 0x10 | lines as u8,
        LineInversion::EveryXorFrame(lines) => 0x18 | lines as u8,
    };
    [0xC8, parameter]
}

/// Sets the order of the three dots of a column.
pub const fn color_pattern(pattern: ColorPattern) -> [u8; 1] {
    [0xD0 | pattern as u8]
}

/// Sets how many bits the three dots of a column take on the bus.
pub const fn color_mode(mode: ColorMode) -> [u8; 1] {
    [0xD4 | mode as u8]
}

/// Sets how shades are made.
pub const fn com_scan(flags: ComScan) -> [u8; 1] {
    [0xD8 | flags.bits() & 0x07]
}

/// Resets every register and drains the pump. RAM is kept.
pub const fn system_reset() -> [u8; 1] {
    [0xE2]
}

/// Does nothing. It is no filler: taken as the parameter of [`potentiometer`], it can mean 20 V.
pub const fn nop() -> [u8; 1] {
    [0xE3]
}

/// Sets the bias ratio.
pub const fn bias(ratio: Bias) -> [u8; 1] {
    [0xE8 | ratio as u8]
}

/// Sets the last COM line in use: the number of rows less one.
pub const fn com_end(last: Row) -> [u8; 2] {
    // All eight bits count. The command table shows seven, which cannot hold its own default of 159.
    [0xF1, last.get()]
}

/// Sets the first COM line of partial display.
pub const fn partial_start(first: Row) -> [u8; 2] {
    [0xF2, first.get()]
}

/// Sets the last COM line of partial display.
pub const fn partial_end(last: Row) -> [u8; 2] {
    [0xF3, last.get()]
}

/// Sets the window's first column.
pub const fn window_first_column(column: Column) -> [u8; 2] {
    [0xF4, column.get()]
}

/// Sets the window's first row.
pub const fn window_first_row(row: Row) -> [u8; 2] {
    [0xF5, row.get()]
}

/// Sets the window's last column.
pub const fn window_last_column(column: Column) -> [u8; 2] {
    [0xF6, column.get()]
}

/// Sets the window's last row.
pub const fn window_last_row(row: Row) -> [u8; 2] {
    [0xF7, row.get()]
}

/// Chooses the side of the window on which writes land.
pub const fn window_mode(mode: WindowMode) -> [u8; 1] {
    [0xF8 | mode as u8]
}
