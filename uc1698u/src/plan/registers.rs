//! The settings as the bytes that the controller takes.

use super::areas::row_columns;
use super::settings::{Partial, Settings};
use crate::command::{self, Bias, ColorPattern, Column, Mapping, Pump, Row};
use crate::module::RAM_ROWS;
use crate::voltage::{POTENTIOMETER, STEEPEST_COMPENSATION};
use crate::{Module, Switch};

/// Up to this LCD voltage, the highest of a preset, a window is guarded only if the module asks for it:
/// users' mock tests pin the bytes of a flush.
const UNGUARDED_MV: u16 = 16_500;

/// A byte of the script that depends on the settings or the module.
#[derive(Clone, Copy)]
pub(super) enum Field {
    Power,
    Pattern,
    /// The power control again, if the LCD voltage is external: a reset chooses the internal pump.
    ExternalPower,
    /// The bias at which the potentiometer is set.
    FirstBias,
    Bias,
    Compensation,
    Potentiometer,
    /// The compensation again, if the potentiometer's value may have counted as a steeper one.
    CompensationAgain,
    LineRate,
    LineInversion,
    Inverse,
    AllOn,
    ScrollLow,
    ScrollHigh,
    FixedLines,
    PartialStart,
    PartialEnd,
    ComEnd,
    Mapping,
    PartialOn,
}

/// Worked out when a setting changes, not when it is sent. So in a program that changes none they are
/// constants, and the encoders take no flash.
#[derive(Clone, Copy, Debug)]
pub(super) struct Registers {
    /// In the order of [`Field`].
    fields: [u8; 20],
    /// The gentlest compensation command that would pass 18 V, or `u8::MAX`.
    unsafe_compensation: u8,
    guards_windows: bool,
    /// Whether the window round the whole glass has the steepest compensation as a parameter.
    pub are_due_after_clear: bool,
}

impl Registers {
    pub const fn new(settings: &Settings, module: &Module) -> Self {
        let (drive, coldest_c) = (settings.drive, module.coldest_c());
        let [power] = command::power_control(module.pump(), module.load);
        // The controller's mirror turns the columns round, but not the three dots inside each.
        let [pattern] = command::color_pattern(match module.mirrors_x() {
            true => ColorPattern::Bgr,
            false => ColorPattern::Rgb,
        });
        // A value that may count as too steep a compensation goes at a bias where none is, and is undone.
        let may_steepen = drive.value_may_steepen(coldest_c);
        let [compensation] = command::temperature_compensation(drive.compensation);
        let [scroll_low, scroll_high] = command::scroll_line(scroll_line(settings, module));
        let (first_com, last_com) = driven_lines(settings, module);
        let is_partial = !matches!(settings.partial, Partial::Off);
        let (columns, steepest) = (row_columns(module), STEEPEST_COMPENSATION as usize);
        Self {
            fields: [
                power,
                pattern,
                only_if(matches!(module.pump(), Pump::External), power),
                command::bias(if may_steepen { Bias::Tenth } else { drive.bias })[0],
                command::bias(drive.bias)[0],
                compensation,
                drive.value_to_send(),
                only_if(may_steepen, compensation),
                command::line_rate(settings.line_rate)[0],
                command::line_inversion(settings.line_inversion)[1],
                command::inverse(settings.inverse)[0],
                command::all_pixels_on(settings.all_on)[0],
                scroll_low,
                scroll_high,
                command::fixed_lines(settings.fixed)[1],
                first_com,
                last_com,
                module.com_end() - 1,
                command::mapping(mapping(settings, module))[0],
                only_if(is_partial, command::partial_display(Switch::On)[0]),
            ],
            unsafe_compensation: drive.gentlest_unsafe_compensation(coldest_c),
            guards_windows: module.voltage_guard.is_on() || drive.is_above(UNGUARDED_MV),
            are_due_after_clear: columns.start == steepest || columns.end - 1 == steepest,
        }
    }

    pub fn get(&self, field: Field) -> u8 {
        self.fields.get(field as usize).copied().unwrap_or_default()
    }

    /// Whether a parameter, taken for a command, could raise the voltage past 18 V or reach the MTP.
    pub fn is_hazard(&self, parameter: u8) -> bool {
        let [highest_bias] = command::bias(Bias::Twelfth);
        match parameter {
            STEEPEST_COMPENSATION | POTENTIOMETER | 0xB8 | 0xB9 => true,
            ..STEEPEST_COMPENSATION => parameter >= self.unsafe_compensation,
            _ => self.get(Field::Bias) < parameter && parameter <= highest_bias,
        }
    }

    /// Whether the compensation must follow a window, since one of its columns would set too steep a
    /// one were it taken for a command. No column is high enough to be any other hazard.
    pub fn guards(&self, first: Column, last: Column) -> bool {
        let hazards = self.unsafe_compensation..=STEEPEST_COMPENSATION;
        self.guards_windows && (hazards.contains(&first.get()) || hazards.contains(&last.get()))
    }
}

/// The first and last COM line of the rows that are driven.
const fn driven_lines(settings: &Settings, module: &Module) -> (u8, u8) {
    let (top, height) = match settings.partial {
        Partial::Off => (0, module.rows()),
        Partial::Rows { top, height } | Partial::RowsAndFixedLines { top, height } => (top, height),
    };
    let first = match module.mirrors_y() {
        true => module.com_end() - top - height,
        false => module.rows_above_glass() + top,
    };
    (first, first + height - 1)
}

/// The scroll, less what it takes to bring row 0 of RAM down to the top of the glass.
const fn scroll_line(settings: &Settings, module: &Module) -> Row {
    match settings.scroll.checked_sub(module.rows_above_glass()) {
        Some(line) => Row(line),
        None => Row(RAM_ROWS - module.rows_above_glass() + settings.scroll),
    }
}

const fn mapping(settings: &Settings, module: &Module) -> Mapping {
    let keeps_fixed = matches!(settings.partial, Partial::RowsAndFixedLines { .. });
    Mapping::from_bits_retain(
        only_if(module.mirrors_x(), Mapping::MIRROR_X.bits())
            | only_if(module.mirrors_y(), Mapping::MIRROR_Y.bits())
            | only_if(keeps_fixed, Mapping::FIXED_LINES_LIT.bits()),
    )
}

const fn only_if(condition: bool, byte: u8) -> u8 {
    if condition { byte } else { 0 }
}
