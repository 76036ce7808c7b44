use lcd_bus::{Ratings, Timing};

use crate::controller::Controller;
use crate::{Geometry, Profile, Rom, Setting};

/// A character module: its size, controller, character ROM, timing and ratings.
///
/// ```
/// use hd44780::{Geometry, Module, Rom};
///
/// const EUROPEAN_1602: Module = Module::new(Geometry::LCD_16X2).with_rom(Rom::A02);
/// assert_eq!(Module::AGM1604A.ratings().backlight_limit_ua(70), Some(45_600));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Module {
    geometry: Geometry,
    controller: &'static Controller,
    rom: Rom,
    /// The ROM for each value of [`Setting::FontTable`], if the module has several.
    pub(crate) font_tables: &'static [Rom],
    /// What the glass leaves of the controller's.
    glyph_slots: u8,
    profile: Profile,
    timing: Timing,
    ratings: Ratings,
}

impl Module {
    /// Orient Display AMC2002FR: 20x2, white on blue.
    ///
    /// Its datasheet derates the backlight by 1.44 mA/°C but does not say from where. The ratings start
    /// from the absolute maximum of 70 mA, and never allow more than the rated 60 mA.
    pub const AMC2002FR: Self = Self::new(Geometry::LCD_20X2)
        .with_timing(
            Timing::new(400, 150)
                .with_address_ns(30, 10)
                .with_data_ns(40, 10)
                .with_output_ns(100, 0),
        )
        .with_ratings(
            Ratings::new(4500..=5500, -20..=70, (980, 1160))
                .with_backlight_ua(60_000, 70_000, 1_440),
        );

    /// AGTechnologies AGM1604A: 16x4, dark on yellow-green. Its waits suit a 190 kHz oscillator.
    pub const AGM1604A: Self = Self::new(Geometry::LCD_16X4)
        .with_profile(Profile::scaled(190))
        .with_timing(
            Timing::new(500, 230)
                .with_idle_ns(230)
                .with_address_ns(40, 10)
                .with_data_ns(80, 10)
                .with_output_ns(120, 0),
        )
        .with_ratings(
            Ratings::new(4750..=5250, -20..=70, (600, 600))
                .with_backlight_ua(120_000, 240_000, 4_320),
        );

    /// Any other module, with ROM A00, [`Profile::SAFE`], and bus timing slow enough for an HD44780U or
    /// an ST7066U at 2.7 V.
    ///
    /// Its ratings are placeholders: 4.75 to 5.25 V, 0 to 50 °C and a dot pitch of 0.
    pub const fn new(geometry: Geometry) -> Self {
        Self {
            geometry,
            controller: &Controller::HD44780,
            rom: Rom::A00,
            font_tables: &[],
            glyph_slots: 8,
            profile: Profile::SAFE,
            timing: Timing::new(1200, 460)
                .with_address_ns(60, 20)
                .with_data_ns(195, 10)
                .with_output_ns(360, 0),
            ratings: Ratings::new(4750..=5250, 0..=50, (0, 0)),
        }
    }

    /// Sets the size. A wider one than the glass has lets you write to cells that
    /// [`shift_display`](crate::Hd44780::shift_display) brings into view.
    #[must_use]
    pub const fn with_geometry(mut self, geometry: Geometry) -> Self {
        self.geometry = geometry;
        self
    }

    /// Sets the controller, if it is not an HD44780 or a plain clone.
    #[must_use]
    pub const fn with_controller(mut self, controller: &'static Controller) -> Self {
        self.controller = controller;
        self
    }

    /// Sets the character ROM that the controller was made with.
    #[must_use]
    pub const fn with_rom(mut self, rom: Rom) -> Self {
        self.rom = rom;
        self
    }

    /// Lists the ROM that each value of [`Setting::FontTable`] selects, from 0, in place of
    /// [`with_rom`](Self::with_rom). The driver then encodes text for the table that is set, and refuses a
    /// value beyond the list.
    #[must_use]
    pub const fn with_font_tables(mut self, roms: &'static [Rom]) -> Self {
        self.font_tables = roms;
        self
    }

    /// Sets the number of glyph slots, for glass that leaves the controller fewer than its eight. Straps
    /// give an ST7032 or ST7036 8, 6 or none; the other codes below 16 then show characters of the ROM.
    ///
    /// ```
    /// use hd44780::{Module, Supply};
    ///
    /// const MODULE: Module = Module::aqm0802(Supply::V3_3).with_glyph_slots(6);
    /// assert_eq!(MODULE.glyph_slots(), 6);
    /// ```
    #[must_use]
    pub const fn with_glyph_slots(mut self, count: u8) -> Self {
        self.glyph_slots = if count < 8 { count } else { 8 };
        self
    }

    /// Sets the waits after instructions.
    #[must_use]
    pub const fn with_profile(mut self, profile: Profile) -> Self {
        self.profile = profile;
        self
    }

    /// Sets the limits on the parallel bus.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.timing = timing;
        self
    }

    /// Sets the ratings, which the driver itself does not use.
    #[must_use]
    pub const fn with_ratings(mut self, ratings: Ratings) -> Self {
        self.ratings = ratings;
        self
    }

    /// The columns and rows.
    // Inlined, so that it folds away for a preset.
    #[inline(always)]
    pub const fn geometry(&self) -> Geometry {
        self.geometry.with_line_length(self.controller.line_length)
    }

    /// The controller.
    pub const fn controller(&self) -> &'static Controller {
        self.controller
    }

    /// The character ROM. Of several [font tables](Self::with_font_tables), it is the one that the
    /// controller starts with.
    pub const fn rom(&self) -> Rom {
        let table = self.controller.initial.get(Setting::FontTable);
        match self.font_tables.split_at_checked(table as usize) {
            Some((_, [rom, ..])) => *rom,
            _ => self.rom,
        }
    }

    /// The number of glyph slots, from 0 to 8. The 5x10 font has half as many.
    pub const fn glyph_slots(&self) -> u8 {
        if self.glyph_slots < self.controller.glyph_slots {
            self.glyph_slots
        } else {
            self.controller.glyph_slots
        }
    }

    /// Whether codes 8 to 15 show the glyph slots again.
    pub(crate) const fn repeats_glyph_codes(&self) -> bool {
        self.controller.repeats_glyph_codes && self.glyph_slots == 8
    }

    /// The waits after instructions.
    pub const fn profile(&self) -> Profile {
        self.profile
    }

    /// The limits on the parallel bus, to hand to [`Bus6800`](lcd_bus::Bus6800).
    pub const fn timing(&self) -> Timing {
        self.timing
    }

    /// Supply, temperature range, dot pitch and backlight current.
    pub const fn ratings(&self) -> Ratings {
        self.ratings
    }
}
