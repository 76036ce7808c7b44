use core::ops::RangeInclusive;

/// The facts from a module's datasheet that firmware can use.
///
/// ```
/// let ratings = lcd_bus::Ratings::new(2700..=3465, -20..=70, (340, 340))
///     .with_backlight_ua(60_000, 100_000, 1_440);
/// assert_eq!(ratings.backlight_limit_ua(25), Some(60_000));
/// assert_eq!(ratings.backlight_limit_ua(70), Some(35_200));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ratings {
    supply_mv: (u16, u16),
    temperature_c: (i8, i8),
    dot_pitch_um: (u16, u16),
    backlight: Option<Derating>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Derating {
    rated_ua: u32,
    at_25_c_ua: u32,
    drop_ua_per_c: u16,
}

impl Ratings {
    /// Ratings with no backlight derating. The dot pitch is across, then down.
    pub const fn new(
        supply_mv: RangeInclusive<u16>,
        temperature_c: RangeInclusive<i8>,
        dot_pitch_um: (u16, u16),
    ) -> Self {
        Self {
            supply_mv: (*supply_mv.start(), *supply_mv.end()),
            temperature_c: (*temperature_c.start(), *temperature_c.end()),
            dot_pitch_um,
            backlight: None,
        }
    }

    /// Adds a backlight whose current may be neither above `rated` nor above a line that starts from
    /// `at_25_c` and falls by `drop_per_c` with each degree over 25 °C.
    #[must_use]
    pub const fn with_backlight_ua(mut self, rated: u32, at_25_c: u32, drop_per_c: u16) -> Self {
        self.backlight = Some(Derating {
            rated_ua: rated,
            at_25_c_ua: at_25_c,
            drop_ua_per_c: drop_per_c,
        });
        self
    }

    /// The supply voltage in millivolts.
    pub const fn supply_mv(&self) -> RangeInclusive<u16> {
        self.supply_mv.0..=self.supply_mv.1
    }

    /// The operating temperature in degrees Celsius.
    pub const fn temperature_c(&self) -> RangeInclusive<i8> {
        self.temperature_c.0..=self.temperature_c.1
    }

    /// The distance between dot centres in micrometres: across, then down.
    pub const fn dot_pitch_um(&self) -> (u16, u16) {
        self.dot_pitch_um
    }

    /// The most current, in microamperes, that the backlight may take at an ambient temperature, or
    /// `None` if the datasheet gives no derating.
    pub fn backlight_limit_ua(&self, celsius: i8) -> Option<u32> {
        let derating = self.backlight?;
        let degrees_over = u32::from((celsius.max(25) - 25).unsigned_abs());
        let drop = degrees_over * u32::from(derating.drop_ua_per_c);
        Some(
            derating
                .rated_ua
                .min(derating.at_25_c_ua.saturating_sub(drop)),
        )
    }
}
