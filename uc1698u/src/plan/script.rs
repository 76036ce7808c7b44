//! The commands that put the settings into the controller's registers.
//!
//! They are ordered so that no single upset takes the pump over 18 V or starts an MTP operation, as far
//! as any order can. An upset is a byte that is lost or doubled, or a reset of the controller between
//! any two. A reset restores a bias of 1/12 and 16.3 V, and turns the display off. Each can make a
//! parameter count as a command.

use bitflags::bitflags;
use lcd_bus::Switch;

use super::buffer::FILLER;
use super::registers::{Field, Registers};
use crate::command::{self, AddressControl, ColorMode, ComScan, Row, WindowMode};
use crate::module::RAM_ROWS;
use crate::voltage::POTENTIOMETER;

/// Follows a hazardous parameter, and is that one's own parameter if it is taken for a command. It is a
/// low potentiometer value and the default of MTP control, and as a command it only sets a column.
const HARMLESS_PARAMETER: u8 = 0x10;

bitflags! {
    /// Registers that are sent together.
    #[derive(Clone, Copy, Debug)]
    pub(super) struct Groups: u16 {
        /// Those that never change.
        const CONSTANT = 1 << 0;
        const VOLTAGE = 1 << 1;
        const LINE_RATE = 1 << 2;
        const LINE_INVERSION = 1 << 3;
        const INVERSE = 1 << 4;
        const ALL_ON = 1 << 5;
        const SCROLL = 1 << 6;
        /// Fixed lines, partial display and the mapping, which depend on each other.
        const SCAN = 1 << 7;
        /// The voltage with no byte repeated, where `Drive::needs_repeats` allows it.
        const SHORT_VOLTAGE = 1 << 8;
        /// In place of the voltage if `SCAN` has a hazard: the lowest before it, and the wanted one after.
        const AROUND_HAZARD = 1 << 9;
    }
}

impl Groups {
    pub const EVERY_REGISTER: Self =
        Self::all().difference(Self::SHORT_VOLTAGE.union(Self::AROUND_HAZARD));
}

#[derive(Clone, Copy)]
enum Item {
    /// What follows belongs to the group with this bit.
    Group(u8),
    Fixed(u8),
    Byte(Field),
    /// Left out if it is zero.
    Optional(Field),
    /// A parameter that the user chooses. [`HARMLESS_PARAMETER`] follows if it is a hazard.
    Guarded(Field),
}

const fn group(group: Groups) -> Item {
    Item::Group(group.bits().trailing_zeros() as u8)
}

/// The first byte of a command.
const fn opcode(command: &[u8]) -> Item {
    Item::Fixed(if let [first, ..] = command {
        *first
    } else {
        FILLER
    })
}

/// Every command, in the order in which they go out. The datasheet's table of them is on page 14.
///
/// Static discharge may have changed any register of the voltage, so those always go together. First
/// comes potentiometer 0, which is safe at every bias and compensation, and then those two. Each goes
/// twice in case a byte is lost, and the filler stands in for a lost value. The bias is also last, in
/// case a reset came since.
#[rustfmt::skip]
const SCRIPT: &[Item] = {
    use Field::*;
    use Item::{Byte, Fixed, Guarded, Optional};
    const SET: Item = Fixed(POTENTIOMETER);
    const FILL: Item = Fixed(FILLER);
    &[
        group(Groups::CONSTANT),
        Byte(Power), Byte(Pattern),
        opcode(&command::color_mode(ColorMode::Bits12)),
        opcode(&command::com_scan(ComScan::PWM)),
        opcode(&command::address_control(AddressControl::WRAP)),
        opcode(&command::window_first_row(Row(0))), Fixed(0),
        opcode(&command::window_last_row(Row(0))), Fixed(RAM_ROWS - 1),
        opcode(&command::window_mode(WindowMode::Inside)),

        group(Groups::VOLTAGE),
        Optional(ExternalPower), SET, Fixed(0), FILL, SET, Fixed(0), FILL,
        Byte(FirstBias), Byte(Compensation), Byte(FirstBias), Byte(Compensation),
        SET, Byte(Potentiometer), FILL, Optional(CompensationAgain), Byte(Bias),

        group(Groups::SHORT_VOLTAGE),
        SET, Fixed(0), Byte(Bias), Byte(Compensation), SET, Byte(Potentiometer),

        group(Groups::AROUND_HAZARD), SET, Fixed(0), FILL, SET, Fixed(0), FILL,

        group(Groups::LINE_RATE), Byte(LineRate),
        group(Groups::LINE_INVERSION),
        opcode(&command::line_inversion(command::LineInversion::Off)), Byte(LineInversion),
        group(Groups::INVERSE), Byte(Inverse),
        group(Groups::ALL_ON), Byte(AllOn),
        group(Groups::SCROLL), Byte(ScrollLow), Byte(ScrollHigh),

        group(Groups::SCAN),
        // Off while its bounds move, since they may cross on the way.
        opcode(&command::partial_display(Switch::Off)),
        opcode(&command::fixed_lines(command::FixedLines::NONE)), Guarded(FixedLines),
        opcode(&command::partial_start(Row(0))), Guarded(PartialStart),
        opcode(&command::partial_end(Row(0))), Guarded(PartialEnd),
        opcode(&command::com_end(Row(0))), Guarded(ComEnd),
        Byte(Mapping), Optional(PartialOn),

        group(Groups::AROUND_HAZARD),
        Optional(ExternalPower), SET, Fixed(0), FILL, SET, Fixed(0), FILL,
        Byte(FirstBias), Byte(Compensation), Byte(FirstBias), Byte(Compensation),
        SET, Byte(Potentiometer), FILL, Optional(CompensationAgain), Byte(Bias),
    ]
};

/// Writes the commands for some groups, which go out in one transfer. They are at most 56 bytes.
pub(super) fn write<'a>(out: &'a mut [u8], registers: &Registers, mut groups: Groups) -> &'a [u8] {
    let (mut len, mut is_sent, mut items) = (0, false, SCRIPT.iter());
    while let Some(&item) = items.next() {
        let byte = match item {
            Item::Group(bit) => {
                is_sent = groups.bits() >> bit & 1 != 0;
                continue;
            }
            Item::Fixed(byte) => byte,
            Item::Byte(field) | Item::Optional(field) | Item::Guarded(field) => {
                registers.get(field)
            }
        };
        if !is_sent || matches!((item, byte), (Item::Optional(_), 0)) {
            continue;
        }
        let is_hazard = matches!(item, Item::Guarded(_)) && registers.is_hazard(byte);
        if is_hazard && !groups.contains(Groups::AROUND_HAZARD) {
            // Start again, with the voltage out of the way.
            groups = (groups - Groups::VOLTAGE - Groups::SHORT_VOLTAGE) | Groups::AROUND_HAZARD;
            (len, items) = (0, SCRIPT.iter());
        } else if let Some([slot, next, ..]) = out.get_mut(len..) {
            (*slot, *next) = (byte, HARMLESS_PARAMETER);
            len += 1 + usize::from(is_hazard);
        }
    }
    out.get(..len).unwrap_or_default()
}
