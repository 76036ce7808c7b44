//! The description of a character module.

use super::geometry::Geometry;
use super::relative::Relative;
use super::{CustomRom, Datasheet, Hd44780, Rom, St703xState, Ws0010State};
use crate::backpack::Backpack;
use crate::expander::Expander;
use crate::native_i2c::NativeI2c;
use crate::parts::Parts;
use crate::{Bus, Error, PinMap, RgbBacklight, Wire};

/// A character module with an HD44780, a clone or a relative, and its backpack if the bus has one.
///
/// A preset gives the controller, its AC table and execution times, and the look. The builders
/// change the rest. A relative's preset says how it differs from an HD44780.
///
/// Where the datasheets say nothing, the model assumes this:
///
/// - Nothing is accepted for 40 ms after power-on, and both memories then hold garbage.
/// - If the first instructions are 8-bit function sets, 4.1 ms and then 100 µs lie between them.
/// - A byte is lost if any of it comes while the controller is busy, but its nibbles still count.
/// - If RS or R/W differs between a byte's nibbles, the first decides what the byte is.
/// - D0 to D3 read high on a 4-bit bus, and the line count and font can change at any time.
/// - After a data access, status reads show the old address for 1.5 clocks past the busy flag.
///
/// ```
/// use embedded_hal::{delay::DelayNs, i2c::I2c};
/// use lcd_sim::{Bus, CharacterPanel, Sim};
///
/// let sim = Sim::new(CharacterPanel::AMC2002FR.with_size(8, 2), Bus::Pcf8574)?;
/// let (mut i2c, mut delay) = (sim.i2c(100_000), sim.delay());
///
/// // A driver would do this part: 4-bit mode, two lines, display on, clear, "Hi".
/// delay.delay_ms(40);
/// let (setup, text) = ([2, 2, 8, 0, 0xC, 0, 1], [4, 8, 6, 9]);
/// for (rs, nibbles) in [(0, &setup[..]), (1, &text)] {
///     for nibble in nibbles {
///         let port = nibble << 4 | rs;
///         i2c.write(0x27, &[port, port | 0b100, port])?;
///     }
///     delay.delay_ms(5);
/// }
///
/// sim.assert_clean();
/// sim.assert_text(&["Hi", ""]);
/// assert_eq!(sim.characters().unwrap().cursor(), Some((2, 0)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CharacterPanel {
    pub(crate) name: &'static str,
    pub(crate) datasheet: Datasheet,
    pub(super) geometry: Geometry,
    pub(super) rom: CustomRom,
    pub(super) glyph_slots: u8,
    pub(super) supply_mv: u16,
    rgb_backlight: RgbBacklight,
    pub(super) oscillator_khz: Option<u16>,
    pub(super) rw_tied_low: bool,
    pin_map: Option<PinMap>,
    address: Option<u8>,
}

impl CharacterPanel {
    pub(super) const fn new(
        name: &'static str,
        datasheet: Datasheet,
        columns: u8,
        rows: u8,
    ) -> Self {
        Self {
            name,
            datasheet,
            geometry: Geometry {
                columns,
                rows,
                split: false,
            },
            rom: CustomRom::new(Rom::A00, &[]),
            glyph_slots: 8,
            supply_mv: 3300,
            rgb_backlight: RgbBacklight::None,
            oscillator_khz: None,
            rw_tied_low: false,
            pin_map: None,
            address: None,
        }
    }

    /// Other glass: up to 40 columns, in 1, 2 or 4 rows.
    ///
    /// Four rows of more than 20 columns have a second controller, on [`Wire::E2`]; no relative is
    /// made that way. An ST7032 has 1 or 2 rows, and an ST7036 may also have 3 of up to 16 columns.
    #[must_use]
    pub const fn with_size(self, columns: u8, rows: u8) -> Self {
        Self {
            geometry: Geometry {
                columns,
                rows,
                split: false,
            },
            ..self
        }
    }

    /// The usual 16x1 glass, whose right half is the controller's second line.
    #[must_use]
    pub const fn with_split_16x1(self) -> Self {
        Self {
            geometry: Geometry {
                columns: 16,
                rows: 1,
                split: true,
            },
            ..self
        }
    }

    /// The character ROM, in place of the preset's. A WS0010 ignores it: see [`Self::WS0010`].
    #[must_use]
    pub const fn with_rom(self, rom: Rom) -> Self {
        self.with_custom_rom(CustomRom::new(rom, &[]))
    }

    /// Like [`with_rom`](Self::with_rom), for a ROM that you describe.
    #[must_use]
    pub const fn with_custom_rom(self, rom: CustomRom) -> Self {
        Self { rom, ..self }
    }

    /// The glyph slots of an ST7032 or ST7036, in place of 8: straps on the glass can make it 6 or 0.
    ///
    /// The codes from there to `0F` are then characters. With 6, codes `06` and `07` are `↓` and `→`.
    #[must_use]
    pub const fn with_glyph_slots(self, glyph_slots: u8) -> Self {
        Self {
            glyph_slots,
            ..self
        }
    }

    /// The supply of an ST7032 or ST7036, in place of 3,300 mV: 2,700 to 5,500.
    ///
    /// It sets the LCD voltage and the AC tables. Above 3,500 mV the booster must stay off.
    /// The other controllers' models do not depend on it.
    #[must_use]
    pub const fn with_supply_mv(self, supply_mv: u16) -> Self {
        Self { supply_mv, ..self }
    }

    /// The chip that drives an RGB backlight, beside a controller on [`Bus::I2c`].
    #[must_use]
    pub const fn with_rgb_backlight(self, rgb_backlight: RgbBacklight) -> Self {
        Self {
            rgb_backlight,
            ..self
        }
    }

    /// Takes the execution times from an oscillator frequency. An HD44780's is 270 kHz.
    #[must_use]
    pub const fn with_oscillator_khz(self, khz: u16) -> Self {
        Self {
            oscillator_khz: Some(khz),
            ..self
        }
    }

    /// Grounds R/W at the module, so that what the firmware means as a read is a write.
    #[must_use]
    pub const fn with_rw_tied_low(self) -> Self {
        Self {
            rw_tied_low: true,
            ..self
        }
    }

    /// The backpack's wiring.
    ///
    /// The defaults are [`PinMap::COMMON`] for a PCF8574 ([`PinMap::COMMON_40X4`] on a 40x4),
    /// [`PinMap::ADAFRUIT_I2C`] for an MCP23008, [`PinMap::ADAFRUIT_RGB_PLATE`] for an MCP23017
    /// and [`PinMap::ADAFRUIT_SPI`] for a 74HC595.
    #[must_use]
    pub const fn with_pin_map(self, map: PinMap) -> Self {
        Self {
            pin_map: Some(map),
            ..self
        }
    }

    /// The I2C address, in place of 0x27 for a PCF8574, 0x20 for an MCP23008 or MCP23017, and 0x3C
    /// for an ST7036. An AiP31068 and an ST7032 have only 0x3E.
    #[must_use]
    pub const fn with_address(self, address: u8) -> Self {
        Self {
            address: Some(address),
            ..self
        }
    }

    /// The number of columns and of rows.
    pub const fn size(&self) -> (u8, u8) {
        (self.geometry.columns, self.geometry.rows)
    }

    /// The supply in millivolts, as [`with_supply_mv`](Self::with_supply_mv) sets it.
    pub const fn supply_mv(&self) -> u16 {
        self.supply_mv
    }

    /// The chip that drives an RGB backlight.
    pub const fn rgb_backlight(&self) -> RgbBacklight {
        self.rgb_backlight
    }

    pub(crate) fn buses(&self) -> &'static [Bus] {
        use Bus::{Hc595, I2c, M6800x4, M6800x8, Mcp23008, Mcp23017, Pcf8574, S8};
        match self.datasheet {
            Datasheet::Aip31068 => &[I2c],
            Datasheet::St7032 => &[I2c, S8, M6800x4, M6800x8],
            Datasheet::St7036 => &[S8, I2c, M6800x4, M6800x8],
            _ => &[M6800x4, M6800x8, Pcf8574, Mcp23008, Hc595, Mcp23017],
        }
    }

    /// The registers that the controller has beyond an HD44780's, as they are after a reset.
    pub(super) fn relative(&self) -> Relative {
        match self.datasheet {
            Datasheet::St7032 => Relative::St703x(St703xState::st7032(self.supply_mv)),
            Datasheet::St7036 => {
                Relative::St703x(St703xState::st7036(self.supply_mv, self.geometry.rows))
            }
            Datasheet::Ws0010 => Relative::Ws0010(Ws0010State::AFTER_RESET),
            _ => Relative::None,
        }
    }

    /// Says why this module cannot exist.
    fn check(&self) -> Result<(), &'static str> {
        let Geometry { columns, rows, .. } = self.geometry;
        let has_one_chip = self.geometry.chips() == 1;
        let (fits, sizes) = match self.datasheet {
            Datasheet::St7032 => (
                matches!(rows, 1 | 2),
                "an ST7032 has 1 or 2 rows of 1 to 40 columns",
            ),
            Datasheet::St7036 => (
                matches!((columns, rows), (_, 1 | 2) | (..=16, 3)),
                "an ST7036 has 1 or 2 rows of 1 to 40 columns, or 3 rows of up to 16",
            ),
            Datasheet::Aip31068 | Datasheet::Ws0010 => (
                matches!(rows, 1 | 2 | 4) && has_one_chip,
                "this controller has 1 or 2 rows of 1 to 40 columns, or 4 rows of up to 20",
            ),
            _ => (
                matches!(rows, 1 | 2 | 4),
                "character glass has 1 to 40 columns, and 1, 2 or 4 rows",
            ),
        };
        let has_straps = matches!(self.datasheet, Datasheet::St7032 | Datasheet::St7036);
        if !fits || !(1..=40).contains(&columns) {
            Err(sizes)
        } else if self.oscillator_khz == Some(0) {
            Err("the oscillator must run; 270 kHz is nominal")
        } else if !(2700..=5500).contains(&self.supply_mv) {
            Err("the supply must be 2700 to 5500 mV")
        } else if !matches!((self.glyph_slots, has_straps), (8, _) | (6 | 0, true)) {
            Err("there are 8 glyph slots, or on an ST7032 or ST7036 also 6 or 0")
        } else if !self.rom.is_possible() {
            Err("a ROM's runs must lie within codes 08 to FF, and must not overlap")
        } else {
            Ok(())
        }
    }

    /// What stands between the MCU's bus and the controller, if anything does.
    fn expander(&self, bus: Bus) -> Result<Option<Box<dyn Expander>>, &'static str> {
        if bus == Bus::I2c {
            let address = match (self.datasheet, self.address) {
                (Datasheet::St7036, None) => 0x3C,
                (Datasheet::St7036, Some(address @ 0x3C..=0x3F)) => address,
                (_, None | Some(0x3E)) => 0x3E,
                _ => {
                    return Err("this controller's address is 0x3E, or 0x3C to 0x3F for an ST7036");
                }
            };
            let fastest_hz = self.datasheet.fastest_i2c_hz(self.supply_mv);
            let mut chip = NativeI2c::new(address, fastest_hz, self.rgb_backlight);
            chip.long_low_ns = self.datasheet.long_scl_low(self.supply_mv);
            chip.hangs_on_read = self.datasheet == Datasheet::Aip31068;
            return Ok(Some(Box::new(chip)));
        }
        let chips = self.geometry.chips();
        let Some(backpack) = Backpack::new(bus, self.pin_map, self.address, chips) else {
            return Ok(None);
        };
        backpack.check(chips)?;
        Ok(Some(Box::new(backpack)))
    }

    pub(crate) fn parts(&self, bus: Bus) -> Result<Parts, Error> {
        self.check().map_err(Error::InvalidPanel)?;
        let control_wires = match bus {
            Bus::I2c => vec![Wire::Scl, Wire::Sda],
            Bus::S8 => vec![Wire::Cs, Wire::Rs, Wire::Sck, Wire::Sda],
            _ if self.geometry.chips() == 2 => vec![Wire::Rs, Wire::Rw, Wire::E, Wire::E2],
            _ => vec![Wire::Rs, Wire::Rw, Wire::E],
        };
        Ok(Parts {
            controller: Box::new(Hd44780::new(self, bus)),
            expander: self.expander(bus).map_err(Error::InvalidPanel)?,
            control_wires,
            serial_timing: Datasheet::serial_timing(self.supply_mv),
        })
    }
}
