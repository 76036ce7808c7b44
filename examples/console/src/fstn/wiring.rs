//! How to wire a UC1698u, and the test of those wires.

use core::fmt::{self, Write};

use embedded_hal::digital::PinState::{High, Low};
use lcd_bus::display_interface::{DataFormat, WriteOnlyDataCommand};
use lcd_bus::{ReadBus, Register, wait_us};
use lcd_scenes::self_test::{self, Lines};

use crate::Line;
use crate::bus::{Bus, Wire};
use crate::finding::{Finding, answers};
use crate::hardware::Hardware;
use crate::problem::Result;

pub(super) fn wires(bus: Bus) -> &'static [Wire] {
    const CS: Wire = (Line::Cs, "CS0");
    const CD: Wire = (Line::Cd, "CD");
    const RST: Wire = (Line::Rst, "RST");
    const SCK: Wire = (Line::Sck, "D0 (SCK)");
    const SDA: Wire = (Line::Mosi, "D8 (SDA)");
    match bus {
        Bus::S8 => &[CS, CD, SCK, SDA, RST],
        Bus::S8uc => &[CD, SCK, SDA, RST],
        Bus::S9 => &[CS, SCK, SDA, RST],
        Bus::M6800x8 | Bus::M6800x16 => {
            &[CS, CD, (Line::Rw, "WR0 (R/W)"), (Line::E, "WR1 (E)"), RST]
        }
        _ => &[
            CS,
            CD,
            (Line::Wr, "WR0 (/WR)"),
            (Line::Rd, "WR1 (/RD)"),
            RST,
        ],
    }
}

pub(super) fn explain(bus: Bus, out: &mut dyn Write) -> fmt::Result {
    let (high, low) = match bus {
        Bus::I8080x16 => (", BM1", ", BM0"),
        Bus::M6800x8 => (", BM0", ", BM1, D15 and the unused data pins"),
        Bus::M6800x16 => (", BM1, BM0", ""),
        Bus::S8 => (
            ", D15",
            ", BM1, BM0, D13, WR0, WR1 and the unused data pins",
        ),
        Bus::S8uc => (
            ", D15, D13",
            ", BM1, BM0, CS0, WR0, WR1 and the unused data pins",
        ),
        Bus::S9 => (
            ", BM0, D15",
            ", BM1, D13, CD, WR0, WR1 and the unused data pins",
        ),
        _ => ("", ", BM1, BM0, D15 and the unused data pins"),
    };
    writeln!(out, "To 3.3 V: VDD{high}.\nTo ground: VSS{low}.")?;
    writeln!(
        out,
        "Capacitors: 2.2 uF across VB0+/VB0- and across VB1+/VB1-;\n\
             220 nF 25 V across VS+/VS-; 330 nF 25 V from VLCD to ground."
    )
}

/// `unselected` is the same bus as `bus`, without CS. Each remembers the data lines' levels, so they take
/// only one turn each.
pub(super) fn test(
    mut bus: impl WriteOnlyDataCommand + ReadBus,
    unselected: impl ReadBus,
    hardware: &mut Hardware<'_>,
) -> Result<Finding> {
    Ok(
        match self_test::uc1698u_lines(&mut bus, &mut hardware.delay)? {
            Lines::Good if !resets(bus, hardware)? => Finding::NeverReset,
            Lines::Good if answers(unselected)? => Finding::AlwaysSelected,
            lines => Finding::Walk(lines),
        },
    )
}

/// Whether a pulse on RST undoes a setting.
fn resets(
    mut bus: impl WriteOnlyDataCommand + ReadBus,
    hardware: &mut Hardware<'_>,
) -> Result<bool> {
    const MIRROR_X: u8 = 0xC2;
    const STATUS_MIRROR_X: u16 = 0x40;

    bus.send_commands(DataFormat::U8(&[MIRROR_X]))?;
    for (level, us) in [(Low, 5_000), (High, 150_000)] {
        hardware.gpio.drive(Line::Rst, level);
        wait_us(&mut hardware.delay, us);
    }
    let mut status = [0];
    bus.read(Register::Control, &mut status)?;
    Ok(status[0] & STATUS_MIRROR_X == 0)
}
