//! Winstar's WS0010 OLED controller, and the RS0010.

use lcd_bus::{Ratings, Timing};

use super::Action::{self, FunctionSet, Instruction, SlowStrobe, Strobe};
use super::Controller;
use crate::command::{self, Width};
use crate::{CursorStyle, Geometry, Module, Profile, Rom, RomRange, Switch};

/// The four character ROMs of a WS0010.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum FontTable {
    /// [`Rom::A00`], and the one that the controller starts with.
    Japanese = 0,
    /// A Western set, of which the driver knows only the ASCII. It needs eight data lines.
    Western1 = 1,
    /// [`Rom::CYRILLIC`].
    Russian = 2,
    /// [`Rom::ST7066U_0B`]. It needs eight data lines.
    Western2 = 3,
}

/// Page 8. As on A00, a yen sign and an arrow stand in place of `\` and `~`.
const WESTERN_1: Rom = Rom::new(
    "WS0010_WESTERN_1",
    &[
        RomRange::new(' '..='[', 0x20),
        RomRange::new(']'..='}', 0x5D),
    ],
);

const DISPLAY_OFF: u8 = command::display_control(Switch::Off, CursorStyle::Hidden);
const TEXT_MODE_POWER_ON: u8 = 0x17;

/// The "synchronization function" of page 43. The HD44780's way leaves this controller out of step.
const RESYNC_FOUR_BITS: &[Action] = &[
    Strobe(0x00),
    Strobe(0x00),
    Strobe(0x00),
    Strobe(0x00),
    Strobe(0x00),
    // Just after power-on this sets the width. Later it is the lower half of a Return Home.
    SlowStrobe(0x20),
    FunctionSet(0),
];

/// Page 31 wants the function set first, and also with the display off. An earlier program may have
/// left it on, so on either bus the function set comes twice.
const WAKE_FOUR_BITS: &[Action] = &[
    Strobe(0x00),
    Strobe(0x00),
    Strobe(0x00),
    Strobe(0x00),
    Strobe(0x00),
    SlowStrobe(0x20),
    FunctionSet(0),
    Instruction(DISPLAY_OFF),
    FunctionSet(0),
];

const RESYNC_EIGHT_BITS: &[Action] = &[
    // Should noise have left half a byte pending, a 3 could complete it as the test instruction 03.
    Strobe(0x80),
    Strobe(0x30),
    Strobe(0x30),
    Strobe(0x30),
    FunctionSet(0),
];

const WAKE_EIGHT_BITS: &[Action] = &[
    Strobe(0x80),
    Strobe(0x30),
    Strobe(0x30),
    Strobe(0x30),
    Instruction(DISPLAY_OFF),
    FunctionSet(0),
];

const fn ws0010(table: FontTable) -> Controller {
    Controller::HD44780
        // 500 ms (page 22), and 10 for the supply to rise.
        .with_power_up_ms(510)
        .with_wake_up(Width::Four, WAKE_FOUR_BITS)
        .with_resync(Width::Four, RESYNC_FOUR_BITS)
        .with_wake_up(Width::Eight, WAKE_EIGHT_BITS)
        .with_resync(Width::Eight, RESYNC_EIGHT_BITS)
        // The mode outlasts a reset of the MCU.
        .with_configuration(&[Instruction(TEXT_MODE_POWER_ON)])
        .with_function_bits(table as u8)
        .with_line_length(64)
}

const JAPANESE: Controller = ws0010(FontTable::Japanese);
const RUSSIAN: Controller = ws0010(FontTable::Russian);
// Page 24 forbids these two on four data lines.
const WESTERN1: Controller = ws0010(FontTable::Western1).without_four_bit_bus();
const WESTERN2: Controller = ws0010(FontTable::Western2).without_four_bit_bus();

impl Module {
    /// A character OLED with a WS0010 or RS0010, of up to 80 cells, on any wiring that an HD44780 has.
    ///
    /// `init` first waits half a second for the supply. The font table is chosen here, since text is
    /// encoded for it, and a refresh restores it. On four data lines, a table that needs eight makes
    /// every call fail with [`WiringError::BusWidth`](crate::WiringError::BusWidth). The display shifts
    /// within lines of 64 cells.
    ///
    /// ```
    /// use hd44780::{FontTable, Geometry, Module, Rom};
    ///
    /// const OLED: Module = Module::ws0010(Geometry::LCD_16X2, FontTable::Russian);
    /// assert_eq!(OLED.rom(), Rom::CYRILLIC);
    /// ```
    pub const fn ws0010(geometry: Geometry, table: FontTable) -> Self {
        let (controller, rom) = match table {
            FontTable::Japanese => (&JAPANESE, Rom::A00),
            FontTable::Western1 => (&WESTERN1, WESTERN_1),
            FontTable::Russian => (&RUSSIAN, Rom::CYRILLIC),
            FontTable::Western2 => (&WESTERN2, Rom::ST7066U_0B),
        };
        Self::new(geometry)
            .with_controller(controller)
            .with_rom(rom)
            // Page 24 gives every time but Clear's as 0. The luma.oled driver waits 50 µs.
            .with_profile(Profile::new(50, 50, 6200))
            .with_timing(
                Timing::new(500, 250)
                    .with_address_ns(20, 0)
                    .with_data_ns(40, 20)
                    .with_output_ns(180, 10),
            )
            .with_ratings(Ratings::new(3000..=5300, -40..=80, (0, 0)))
    }
}
