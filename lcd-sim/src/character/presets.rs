//! The character modules that have a name.

use super::{CharacterPanel, Datasheet, Rom};
use crate::RgbBacklight;

impl CharacterPanel {
    /// 20x2, white on blue. It is busy for 100 µs and 4.1 ms, its worst case over temperature.
    pub const AMC2002FR: Self = Self::new("amc2002fr", Datasheet::Amc2002fr, 20, 2);
    /// 16x4, yellow-green. Its execution times are its table's, scaled to a 190 kHz oscillator.
    pub const AGM1604A: Self = Self::new("agm1604a", Datasheet::Agm1604a, 16, 4);

    /// A plain HD44780 module of no particular make, in a size that
    /// [`with_size`](Self::with_size) takes.
    ///
    /// It has the chip's AC table for 5 V, and its execution times scaled to a 190 kHz oscillator.
    pub const fn hd44780(columns: u8, rows: u8) -> Self {
        Self::new("hd44780", Datasheet::Hd44780, columns, rows)
    }
}

/// # Relatives of the HD44780
///
/// Each is as slow as its datasheet's slowest oscillator makes it. On I2C an acknowledge does not
/// mean ready, so a byte that comes too soon is lost, as on any other bus.
impl CharacterPanel {
    /// Seeed's Grove 16x2, with an AiP31068 on I2C and [`RgbBacklight::GroveV4`].
    ///
    /// It listens 15 ms after power-on. A byte keeps it busy for up to 62 µs, which is almost
    /// three bytes at 400 kHz. It cannot be read, and trying is a violation.
    pub const GROVE16X2: Self = Self::new("grove16x2", Datasheet::Aip31068, 16, 2)
        .with_rgb_backlight(RgbBacklight::GroveV4);

    /// An 8x2 module with an ST7032 at 3.3 V. [`St703xState`](crate::St703xState) has the details.
    ///
    /// The module itself has only I2C; the model also has the chip's other buses.
    pub const AQM0802: Self = Self::sitronix("aqm0802", Datasheet::St7032, 8, 2);
    /// Like [`AQM0802`](Self::AQM0802), 16x2.
    pub const AQM1602: Self = Self::sitronix("aqm1602", Datasheet::St7032, 16, 2);

    /// The EA DOGM081: 8x1, with an ST7036 at 3.3 V. [`St703xState`](crate::St703xState) has the
    /// details.
    ///
    /// The module has SPI, which is [`Bus::S8`](crate::Bus::S8), and the parallel buses; the model
    /// also has the ST7036i's I2C. Below 4.5 V that wants SCL low for 2.5 µs, so a clock above
    /// 200 kHz is a warning, and one above 300 kHz a violation.
    pub const DOGM081: Self = Self::sitronix("dogm081", Datasheet::St7036, 8, 1);
    /// Like [`DOGM081`](Self::DOGM081), 16x2.
    pub const DOGM162: Self = Self::sitronix("dogm162", Datasheet::St7036, 16, 2);
    /// Like [`DOGM081`](Self::DOGM081), 16x3. Its rows start at `00`, `10` and `20`.
    pub const DOGM163: Self = Self::sitronix("dogm163", Datasheet::St7036, 16, 3);

    /// A 16x2 OLED module with a WS0010. [`Ws0010State`](crate::Ws0010State) has the details.
    ///
    /// Its function set picks the ROM.
    pub const WS0010: Self = Self::new("ws0010", Datasheet::Ws0010, 16, 2);

    const fn sitronix(name: &'static str, datasheet: Datasheet, columns: u8, rows: u8) -> Self {
        Self::new(name, datasheet, columns, rows).with_rom(Rom::St7032)
    }
}
