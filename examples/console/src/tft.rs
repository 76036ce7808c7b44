//! The AFA480272CT.

use core::fmt::{self, Write};

use lcd_bus::Switch;
use lcd_scenes::self_test::{self, Lines};
use lcd_scenes::{Ink, pattern, test_card};
use ssd_tft480::{BitOrder, Frame, Module, Polarity, Tft480};

use crate::Line;
use crate::bus::{Bus, Wire};
use crate::choice::{Choice, choices, pick};
use crate::family::{Family, SettingsList};
use crate::finding::{Finding, answers};
use crate::hardware::Hardware;
use crate::picture::{Pictures, TestPicture, pictures};
use crate::problem::{Problem, Result};

// The preset's value is the first of each.
static POLARITIES: [Choice<Polarity>; 2] = choices![
    "white" => ssd_tft480::Polarity::OneIsWhite,
    "black" => ssd_tft480::Polarity::OneIsBlack,
];
static BIT_ORDERS: [Choice<BitOrder>; 2] = choices![
    "msb" => ssd_tft480::BitOrder::MsbLeft,
    "lsb" => ssd_tft480::BitOrder::LsbLeft,
];
static ON_COMMANDS: [Choice<ssd_tft480::DisplayCommand>; 2] = choices![
    "fd" => ssd_tft480::DisplayCommand::FdIsOn,
    "fc" => ssd_tft480::DisplayCommand::FcIsOn,
];
static SWITCH: [Choice<Switch>; 2] = choices![
    "off" => ssd_tft480::Switch::Off,
    "on" => ssd_tft480::Switch::On,
];

static PICTURES: Pictures = pictures![
    "q1" => TestPicture::Question(1),
    "q2" => TestPicture::Question(2),
    "q3" => TestPicture::Question(3),
    "q4" => TestPicture::Question(4),
    "q5" => TestPicture::Question(5),
    "q6" => TestPicture::Question(6),
];

const CARD_ADVICE: &str = "\
Expect a border on all four sides, DARK in a dark box, and straight diagonals.
  A dark screen: `lines`, and if they are good `set on-command fc`
  A negative: `set polarity black`
  Jagged diagonals: `set bit-order lsb`";

#[derive(Clone, Copy)]
pub(crate) struct Tft {
    polarity: &'static Choice<Polarity>,
    bit_order: &'static Choice<BitOrder>,
    on_command: &'static Choice<ssd_tft480::DisplayCommand>,
    row_wrap: &'static Choice<Switch>,
    dummy_read: &'static Choice<Switch>,
}

impl Tft {
    pub fn new() -> Self {
        Self {
            polarity: &POLARITIES[0],
            bit_order: &BIT_ORDERS[0],
            on_command: &ON_COMMANDS[0],
            row_wrap: &SWITCH[0],
            dummy_read: &SWITCH[0],
        }
    }

    fn module(&self) -> Module {
        Module::AFA480272CT
            .with_polarity(self.polarity.value)
            .with_bit_order(self.bit_order.value)
            .with_display_command(self.on_command.value)
            .with_row_wrap(self.row_wrap.value)
            .with_dummy_read(self.dummy_read.value)
    }
}

impl Family for Tft {
    fn bus(&self) -> Bus {
        Bus::I8080x8
    }

    fn wires(&self, _: bool) -> &'static [Wire] {
        &[
            (Line::Cs, "/CS"),
            (Line::Cd, "A0"),
            (Line::Wr, "/WR"),
            (Line::Rd, "/RD"),
            (Line::Rst, "/RST"),
        ]
    }

    fn explain_wiring(&self, _: bool, out: &mut dyn Write) -> fmt::Result {
        writeln!(
            out,
            "VDD and LED+ go to 3.3 V, and draw up to 195 mA. VSS goes to ground."
        )
    }

    fn list_settings(&self, list: &mut SettingsList<'_>) -> Result {
        list.add_choice("polarity", self.polarity, &POLARITIES)?;
        list.add_choice("bit-order", self.bit_order, &BIT_ORDERS)?;
        list.add_choice("on-command", self.on_command, &ON_COMMANDS)?;
        list.add_choice("row-wrap", self.row_wrap, &SWITCH)?;
        list.add_choice("dummy-read", self.dummy_read, &SWITCH)
    }

    fn set(&mut self, name: &str, value: &str) -> Result {
        match name {
            "polarity" => self.polarity = pick(&POLARITIES, value)?,
            "bit-order" => self.bit_order = pick(&BIT_ORDERS, value)?,
            "on-command" => self.on_command = pick(&ON_COMMANDS, value)?,
            "row-wrap" => self.row_wrap = pick(&SWITCH, value)?,
            "dummy-read" => self.dummy_read = pick(&SWITCH, value)?,
            _ => return Err(Problem::NO_SUCH_SETTING),
        }
        Ok(())
    }

    fn write_code(&self, out: &mut dyn Write) -> Result {
        let preset = Self::new();
        write!(
            out,
            "const MODULE: ssd_tft480::Module = ssd_tft480::Module::AFA480272CT"
        )?;
        for (method, rust, usual) in [
            ("polarity", self.polarity.rust, preset.polarity.rust),
            ("bit_order", self.bit_order.rust, preset.bit_order.rust),
            (
                "display_command",
                self.on_command.rust,
                preset.on_command.rust,
            ),
            ("row_wrap", self.row_wrap.rust, preset.row_wrap.rust),
            ("dummy_read", self.dummy_read.rust, preset.dummy_read.rust),
        ] {
            if rust != usual {
                write!(out, ".with_{method}({rust})")?;
            }
        }
        Ok(write!(out, ";")?)
    }

    fn pictures(&self) -> &'static Pictures {
        &PICTURES
    }

    fn show(
        &self,
        picture: TestPicture,
        hardware: &mut Hardware<'_>,
        out: &mut dyn Write,
    ) -> Result {
        let (module, reset) = (self.module(), hardware.gpio.pin(Line::Rst));
        let bus = hardware
            .bus_8080::<8>(module.timing())
            .with_cs(hardware.gpio.pin(Line::Cs));
        let mut lcd = Tft480::new(bus, &mut *hardware.delay, module).with_reset(reset);
        lcd.init()?;
        let mut frame = Frame::new();
        match picture {
            TestPicture::Question(number) => {
                let (mut bus, ..) = lcd.release();
                if let Some(step) = self_test::tft480_question(&mut bus, number)? {
                    writeln!(out, "{step}")?;
                }
                out.write_str(match number {
                    1 => "  LsbLeft: `set bit-order lsb`     OneIsBlack: `set polarity black`\n",
                    2 => "  To switch it on: `set row-wrap on`\n",
                    4 => "  To switch it: `set dummy-read on`, or `set dummy-read off`\n",
                    _ => "",
                })?;
                Ok(write!(
                    out,
                    "The questions bypass the settings; `show` draws the card with them."
                )?)
            }
            TestPicture::Pattern(which) => {
                let Ok(()) = pattern(&mut frame, which);
                lcd.flush(&mut frame)?;
                Ok(write!(out, "{}", which.step())?)
            }
            _ => {
                let Ok(()) = test_card(&mut frame, Ink::Light);
                lcd.flush(&mut frame)?;
                Ok(out.write_str(CARD_ADVICE)?)
            }
        }
    }

    fn can_test_lines(&self, _: bool) -> Result {
        Ok(())
    }

    fn test_lines(&self, hardware: &mut Hardware<'_>) -> Result<Finding> {
        let (timing, cs) = (self.module().timing(), hardware.gpio.pin(Line::Cs));
        let bus = &mut hardware.bus_8080::<8>(timing).with_cs(cs);
        Ok(match self_test::tft480_lines(bus, &mut hardware.delay)? {
            Lines::Good if answers(hardware.bus_8080::<8>(timing))? => Finding::AlwaysSelected,
            // The datasheet does not say what a reset changes.
            Lines::Good => Finding::GoodExcept("no read can show whether /RST ever goes low"),
            lines => Finding::Walk(lines),
        })
    }
}
