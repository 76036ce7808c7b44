//! Sitronix's ST7032 and ST7036, which make their own LCD voltage. Page numbers are the ST7032's.

use lcd_bus::{Ratings, Timing};

use super::Action::{self, FunctionSet, Instruction, InstructionWith, SupplyWaitMs, WaitUs};
use super::{Bits, Controller, Setting};
use crate::{Geometry, Module, Profile, Rom};

/// The supply of a module with an ST7032 or ST7036, which decides whether its booster runs.
///
/// **State the voltage that the module really gets.** The booster doubles it, so [`V3_3`](Self::V3_3) on
/// a 5 V supply can destroy the controller. The other mistake only leaves the glass blank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Supply {
    /// 2.7 to 3.5 V, with the booster on.
    V3_3,
    /// 4.5 to 5.5 V, with the booster off.
    V5,
}

/// In a function set: the instructions below take the place of the shifts and the glyph address.
const TABLE_1: u8 = 0x01;

// Each with the oscillator as it is after a reset (page 26).
const FIFTH_BIAS: u8 = 0x14;
const QUARTER_BIAS: u8 = 0x1C;
/// In an ST7036's bias set.
const THREE_ROWS: u8 = 0x01;

const POWER: u8 = 0x50;
const BOOSTER_ON: u8 = 0x04;
/// Takes the follower's ratio, 0 to 7.
const FOLLOWER_ON: u8 = 0x68;
const CONTRAST: u8 = 0x70;

const CONTRAST_LOW: Bits = Bits::of(Setting::Contrast, 0x0F);
const CONTRAST_HIGH: Bits = Bits::of(Setting::Contrast, 0x30).shifted_right(4);

/// Until the bias is set, noise or a stray half byte may have left the oscillator at two thirds of its
/// usual speed (page 26).
const SLOW_OSCILLATOR: Action = WaitUs(15);

/// The flow chart on page 33.
const fn configuration(supply: Supply, bias: u8, ratio: u8) -> [Action; 9] {
    let booster = match supply {
        Supply::V3_3 => BOOSTER_ON,
        Supply::V5 => 0,
    };
    [
        SLOW_OSCILLATOR,
        FunctionSet(TABLE_1),
        SLOW_OSCILLATOR,
        Instruction(bias),
        InstructionWith(CONTRAST, CONTRAST_LOW),
        InstructionWith(POWER | booster, CONTRAST_HIGH),
        Instruction(FOLLOWER_ON | ratio),
        FunctionSet(0),
        SupplyWaitMs(200),
    ]
}

/// The HD44780's wake-up serves: it is the Sitronix one with longer waits, and works from any state.
const fn st7032(configuration: &'static [Action], contrast: u8) -> Controller {
    Controller::HD44780
        .with_configuration(configuration)
        .with_setting(Setting::Contrast, contrast, 63)
}

/// On EA's glass, codes 8 to 15 are characters (DOG-M datasheet, page 5).
const fn dogm(configuration: &'static [Action], contrast: u8) -> Controller {
    st7032(configuration, contrast).without_repeated_glyph_codes()
}

// For 3.3 V, then for 5 V. At 5 V the AQMs have the ratio that page 43 advises, and the contrast that
// gives the same LCD voltage as at 3.3 V.
const AQM0802: [Controller; 2] = [
    st7032(&configuration(Supply::V3_3, FIFTH_BIAS, 4), 32),
    st7032(&configuration(Supply::V5, FIFTH_BIAS, 1), 36),
];
const AQM1602: [Controller; 2] = [
    st7032(&configuration(Supply::V3_3, FIFTH_BIAS, 4), 35),
    st7032(&configuration(Supply::V5, FIFTH_BIAS, 1), 39),
];

// The examples in the DOG-M datasheet, page 7.
const DOGM081: [Controller; 2] = [
    dogm(&configuration(Supply::V3_3, FIFTH_BIAS, 5), 28),
    dogm(&configuration(Supply::V5, QUARTER_BIAS, 2), 20),
];
const DOGM162: [Controller; 2] = [
    dogm(&configuration(Supply::V3_3, FIFTH_BIAS, 5), 24),
    dogm(&configuration(Supply::V5, QUARTER_BIAS, 1), 36),
];
const DOGM163: [Controller; 2] = [
    dogm(&configuration(Supply::V3_3, FIFTH_BIAS | THREE_ROWS, 6), 18),
    dogm(&configuration(Supply::V5, QUARTER_BIAS | THREE_ROWS, 4), 12),
];

/// Each row is a ring of 16 cells (ST7036 datasheet, page 20).
const LCD_16X3: Geometry = Geometry::with_row_addresses(16, &[0x00, 0x10, 0x20], 16).unwrap();

/// # Modules with an ST7032 or ST7036
///
/// They have [`Setting::Contrast`], from 0 to 63, and `init` takes 200 ms longer while their LCD voltage
/// settles. Tie the reset pin high. For other glass on these chips, take the preset with the same number
/// of rows, give it a [size](Self::with_geometry), and adjust the contrast.
///
/// ```
/// # use embedded_hal::{delay::DelayNs, i2c::I2c};
/// use hd44780::{Error, Hd44780, Module, NativeI2c, Setting, Supply};
///
/// # fn show<I: I2c>(i2c: I, delay: impl DelayNs) -> Result<(), Error<I::Error>> {
/// let wiring = NativeI2c::new(i2c, 0x3E, 400_000);
/// let mut lcd = Hd44780::new(wiring, delay, Module::aqm0802(Supply::V3_3));
/// lcd.init()?;
/// lcd.set(Setting::Contrast, 40)?;
/// lcd.write_str("Hello")
/// # }
/// ```
///
/// Straps on the glass give these chips 8, 6 or no glyph slots, and the presets take it to be 8. EA says so
/// of the DOGMs, and it is reported of the AQM1602. If glyphs show as `→` and `↓`, yours has 6: state that with
/// [`with_glyph_slots`](Self::with_glyph_slots).
///
/// At 5 V the driver sends no byte that would start the booster in either instruction table, but for
/// the addresses of [`read_glyph`](crate::Hd44780::read_glyph). On four data lines, noise that swallows
/// half a byte can make any instruction of the next two halves, so prefer another bus at 5 V. With
/// four lines every refresh also passes through double height for a moment, as the datasheet's own
/// initialisation does, since the open lines read high.
impl Module {
    /// AQM0802: 8x2, with an ST7032 at I2C address 0x3E. Its wiring is [`NativeI2c`](crate::NativeI2c), at
    /// up to 400 kHz.
    ///
    /// The settings for 3.3 V are those of one other driver, gfd-dennou-club/mrubyc-gem-aqm0802a. Those for
    /// 5 V are worked out from the controller's datasheet; check that your module is rated for it.
    pub const fn aqm0802(supply: Supply) -> Self {
        Self::sitronix(Geometry::LCD_8X2, &AQM0802, supply)
    }

    /// AQM1602: like the [AQM0802](Self::aqm0802), 16x2.
    ///
    /// Its contrast starts three steps higher, as in a much-copied driver that is found in
    /// tatsuya-fukuoka/Temperature-sensor-measurement-program.
    pub const fn aqm1602(supply: Supply) -> Self {
        Self::sitronix(Geometry::LCD_16X2, &AQM1602, supply)
    }

    /// EA DOGM081: 8x1, with an ST7036. Its wiring is [`NativeSpi`](crate::NativeSpi) or
    /// [`Gpio`](crate::Gpio). The settings for both supplies are those on page 7 of EA's DOG-M datasheet.
    ///
    /// Glass with an ST7036i takes [`NativeI2c`](crate::NativeI2c), at 0x3C to 0x3F. Below 4.5 V its
    /// clock must be low for 2.5 µs, which on most masters means 200 kHz at most.
    pub const fn dogm081(supply: Supply) -> Self {
        Self::sitronix(Geometry::LCD_8X1, &DOGM081, supply).with_dogm_ratings((1000, 1500))
    }

    /// EA DOGM162: like the [DOGM081](Self::dogm081), 16x2.
    pub const fn dogm162(supply: Supply) -> Self {
        Self::sitronix(Geometry::LCD_16X2, &DOGM162, supply).with_dogm_ratings((500, 700))
    }

    /// EA DOGM163: like the [DOGM081](Self::dogm081), 16x3.
    pub const fn dogm163(supply: Supply) -> Self {
        Self::sitronix(LCD_16X3, &DOGM163, supply).with_dogm_ratings((500, 460))
    }

    /// The DOG-M datasheet, pages 1 and 8.
    const fn with_dogm_ratings(self, dot_pitch_um: (u16, u16)) -> Self {
        let supply_mv = self.ratings().supply_mv();
        self.with_ratings(Ratings::new(supply_mv, -20..=70, dot_pitch_um))
    }

    const fn sitronix(
        geometry: Geometry,
        [low, high]: &'static [Controller; 2],
        supply: Supply,
    ) -> Self {
        let (controller, supply_mv) = match supply {
            Supply::V3_3 => (low, 2700..=3500),
            Supply::V5 => (high, 4500..=5500),
        };
        Self::new(geometry)
            .with_controller(controller)
            .with_rom(Rom::ST7032)
            // 26.3 µs and 1.08 ms at 380 kHz (page 20), and the oscillator may run at 350 (page 48).
            .with_profile(Profile::new(29, 29, 1173))
            // The slower column of page 44.
            .with_timing(
                Timing::new(400, 200)
                    .with_idle_ns(150)
                    .with_address_ns(20, 20)
                    .with_data_ns(100, 40)
                    .with_output_ns(500, 300),
            )
            .with_ratings(Ratings::new(supply_mv, 0..=50, (0, 0)))
    }
}
