//! Carries out the commands.

use core::fmt::Write;

use embedded_hal::digital::PinState::{self, High, Low};
use lcd_bus::wait_us;

use crate::Line;
use crate::bus::Bus;
use crate::catalog::{Entry, MODULES, Settings};
use crate::choice::{Named, Names, pick};
use crate::command::{Command, write_help};
use crate::family::{Family, SettingsList};
use crate::finding::Finding;
use crate::hardware::Hardware;
use crate::problem::{Problem, Result};

/// The TFT needs 50 ms, and the UC1698u less.
const RESET_US: u32 = 50_000;

/// The module in use, and what has been done with it.
#[derive(Clone, Copy)]
struct Session {
    module: &'static Entry,
    settings: Settings,
    /// The index of the picture that is showing.
    picture: Option<usize>,
    lines: Option<Finding>,
}

pub(crate) struct Console<'a> {
    hardware: Hardware<'a>,
    session: Option<Session>,
    /// Whether the session's lines are outputs. They are not until asked for, so that it is safe to wire.
    is_driving: bool,
}

impl<'a> Console<'a> {
    pub fn new(hardware: Hardware<'a>) -> Self {
        Self {
            hardware,
            session: None,
            is_driving: false,
        }
    }

    pub fn run(&mut self, command: Command<'_>, out: &mut dyn Write) -> Result {
        match command {
            Command::Help => Ok(write_help(out)?),
            Command::Modules => list_modules(out),
            Command::Use { module, bus } => self.choose(module, bus, out),
            Command::Pins => self.list_pins(out),
            Command::Scan => self.scan(out),
            Command::Lines => self.test_lines(out),
            Command::Show { picture } => self.show_named(picture.unwrap_or("card"), out),
            Command::Next => self.show_next(out),
            Command::Set {
                name: Some(name),
                value: Some(value),
            } => self.set(name, value, out),
            Command::Set { name, .. } => self.list_settings(name, true, out),
            Command::Code => self.session()?.settings.family().write_code(out),
            Command::Report => self.report(out),
        }
    }

    /// A copy, which a command stores once it has succeeded.
    fn session(&self) -> Result<Session> {
        self.session.ok_or(Problem::Advice(
            "choose a module first, as in `use amg160160q s8`; `modules` lists them",
        ))
    }

    fn choose(&mut self, module: &str, bus: Option<&str>, out: &mut dyn Write) -> Result {
        let module: &'static Entry = pick(&MODULES, module)?;
        let usual = module.buses.first().map_or("", Named::name);
        let mut settings = module.on(*pick(&module.buses, bus.unwrap_or(usual))?)?;
        self.check_pins(settings.family())?;
        self.release_lines();
        (self.hardware.gpio).on_use(module.name, settings.family().bus().name());
        self.session = Some(Session {
            module,
            settings,
            picture: None,
            lines: None,
        });
        self.list_pins(out)
    }

    fn lines_of(&self, family: &dyn Family) -> impl Iterator<Item = Line> + use<> {
        let wires = family.wires(self.hardware.tolerates_5v).iter();
        (wires.map(|&(line, _)| line)).chain(family.bus().data_lines().map(Line::Data))
    }

    fn check_pins(&self, family: &dyn Family) -> Result {
        let has_pin = |line| self.hardware.gpio.pin_name(line).is_some();
        match self.lines_of(family).all(has_pin) {
            true => Ok(()),
            false => Err(Problem::Advice("this board has too few pins for that")),
        }
    }

    fn list_pins(&self, out: &mut dyn Write) -> Result {
        let mut session = self.session()?;
        let family = session.settings.family();
        let (gpio, tolerates_5v) = (self.hardware.gpio, self.hardware.tolerates_5v);
        let pin = |line| gpio.pin_name(line).unwrap_or_default();
        let (module, bus) = (session.module.name, family.bus().name());
        writeln!(out, "Wire the {module} for {bus}, with the power off:")?;
        for &(line, name) in family.wires(tolerates_5v) {
            writeln!(out, "  {:<14}{name}", pin(line))?;
        }
        for number in family.bus().data_lines() {
            writeln!(out, "  {:<14}D{number}", pin(Line::Data(number)))?;
        }
        family.explain_wiring(tolerates_5v, out)?;
        Ok(out.write_str(match family.can_test_lines(tolerates_5v) {
            Ok(()) => "Then `lines` tests the wires, and `show` draws the test card.",
            Err(_) => "Then `show` draws the test card.",
        })?)
    }

    fn drive_reset(&self, family: &dyn Family, level: PinState) {
        if self.lines_of(family).any(|line| line == Line::Rst) {
            self.hardware.gpio.drive(Line::Rst, level);
        }
    }

    /// Puts the control lines at rest. RST is low meanwhile, so that no edge counts as a strobe.
    fn take_lines(&mut self, family: &dyn Family) {
        self.drive_reset(family, Low);
        for line in self.lines_of(family) {
            let level = match line {
                Line::Rst | Line::Scl | Line::Sda | Line::Data(_) => continue,
                Line::Wr | Line::Rd | Line::Cs | Line::Sck => High,
                Line::Cd | Line::E | Line::E2 | Line::Rw | Line::Mosi => Low,
            };
            self.hardware.gpio.drive(line, level);
        }
        wait_us(&mut self.hardware.delay, RESET_US);
        self.drive_reset(family, High);
        self.is_driving = true;
    }

    /// Floats the lines. RST stays low, so that noise on the others cannot change a voltage.
    fn release_lines(&mut self) {
        let (Some(mut session), true) = (self.session, self.is_driving) else {
            return;
        };
        let (gpio, family) = (self.hardware.gpio, session.settings.family());
        self.drive_reset(family, Low);
        self.lines_of(family)
            .filter(|line| !matches!(line, Line::Rst | Line::Scl | Line::Sda))
            .for_each(|line| gpio.float(line));
        self.is_driving = false;
    }

    fn scan(&mut self, out: &mut dyn Write) -> Result {
        let mut is_empty = true;
        let bus = self.session.map(|mut it| it.settings.family().bus());
        for address in 0x08..0x78 {
            let Ok(answers) = self.hardware.answers_at(address) else {
                return Err(Problem::Advice(
                    "the I2C bus is stuck; check SDA, SCL and their pull-ups",
                ));
            };
            if answers {
                is_empty = false;
                write!(out, "{address:#04x}  ")?;
                guess_device(address, bus, out)?;
            }
        }
        if is_empty {
            write!(out, "Nothing answers. Check the supply, SDA and SCL.")?;
        }
        Ok(())
    }

    fn test_lines(&mut self, out: &mut dyn Write) -> Result {
        let mut session = self.session()?;
        let family = session.settings.family();
        let (gpio, tolerates_5v) = (self.hardware.gpio, self.hardware.tolerates_5v);
        family.can_test_lines(tolerates_5v)?;
        self.take_lines(family);
        let finding = family.test_lines(&mut self.hardware)?;
        let wires = family.wires(tolerates_5v).iter();
        (session.lines, session.picture) = (Some(finding), None);
        self.session = Some(session);
        write!(out, "{finding}")?;
        for &(line, name) in wires.filter(|&&(line, _)| finding.suspects(line)) {
            let pin = gpio.pin_name(line).unwrap_or_default();
            write!(out, "\n  {pin:<14}{name}")?;
        }
        Ok(())
    }

    fn show_named(&mut self, name: &str, out: &mut dyn Write) -> Result {
        let pictures = self.session()?.settings.family().pictures();
        let index = pictures.iter().position(|picture| picture.name == name);
        self.show(index.ok_or(Problem::NotOneOf(pictures))?, out)
    }

    fn show_next(&mut self, out: &mut dyn Write) -> Result {
        let mut session = self.session()?;
        let count = session.settings.family().pictures().len();
        let next = session.picture.map(|index| index + 1);
        self.show(next.filter(|&index| index < count).unwrap_or(0), out)
    }

    fn show(&mut self, index: usize, out: &mut dyn Write) -> Result {
        let mut session = self.session()?;
        // Even if it fails, so that the setting that cures it draws it again.
        session.picture = Some(index);
        self.session = Some(session);
        let family = session.settings.family();
        let Some(picture) = family.pictures().get(index) else {
            return Ok(());
        };
        let count = family.pictures().len();
        writeln!(out, "Picture {} of {count}: {}", index + 1, picture.name)?;
        self.take_lines(family);
        family.show(picture.value, &mut self.hardware, out)
    }

    fn list_settings(&self, only: Option<&str>, with_choices: bool, out: &mut dyn Write) -> Result {
        let mut list = SettingsList {
            out,
            with_choices,
            only,
            is_empty: true,
        };
        self.session()?.settings.family().list_settings(&mut list)?;
        match list.is_empty {
            true => Err(Problem::NO_SUCH_SETTING),
            false => Ok(()),
        }
    }

    fn set(&mut self, name: &str, value: &str, out: &mut dyn Write) -> Result {
        let mut session = self.session()?;
        let wires_before = self.lines_of(session.settings.family()).count();
        session.settings.family().set(name, value)?;
        self.check_pins(session.settings.family())?;
        self.session = Some(session);
        if self.lines_of(session.settings.family()).count() != wires_before {
            self.list_pins(out)?;
            writeln!(out)?;
        }
        match session.picture {
            Some(index) => self.show(index, out),
            None => Ok(write!(out, "Set. `show` draws the test card.")?),
        }
    }

    fn report(&self, out: &mut dyn Write) -> Result {
        let mut session = self.session()?;
        let family = session.settings.family();
        writeln!(out, "console:  {}", env!("CARGO_PKG_VERSION"))?;
        writeln!(out, "board:    {}", self.hardware.board_name)?;
        writeln!(
            out,
            "module:   {} on {}",
            session.module.name,
            family.bus().name()
        )?;
        match session.lines {
            Some(lines) => writeln!(out, "lines:    {lines}")?,
            None => writeln!(out, "lines:    not tested")?,
        }
        write!(out, "settings:")?;
        self.list_settings(None, false, out)?;
        write!(out, "\ncode:     ")?;
        family.write_code(out)?;
        Ok(write!(
            out,
            "\nPlease add the module's markings, and a photo of the test card."
        )?)
    }
}

fn list_modules(out: &mut dyn Write) -> Result {
    for module in MODULES {
        let buses: &dyn Names = &module.buses;
        writeln!(out, "  {:<13}{:<22}{buses}", module.name, module.what)?;
    }
    Ok(write!(out, "Choose one, as in `use amg160160q s8`.")?)
}

/// `bus` is the one in use, if any.
fn guess_device(address: u8, bus: Option<Bus>, out: &mut dyn Write) -> Result {
    let backlight = match address {
        0x30 => Some("grove-v5"),
        0x60 => Some("waveshare"),
        0x62 => Some("grove-v4"),
        _ => None,
    };
    Ok(match (address, backlight) {
        (0x20..=0x27, _) => writeln!(out, "a backpack: pcf8574, mcp23008 or mcp23017"),
        (0x38..=0x3B, _) => writeln!(out, "a backpack: pcf8574"),
        (0x3C..=0x3F, _) => writeln!(
            out,
            "a backpack (pcf8574), or a module that speaks I2C itself"
        ),
        (_, Some(name)) if bus == Some(Bus::I2c) => {
            writeln!(out, "perhaps a backlight: `set backlight {name}`")
        }
        (_, Some(_)) => writeln!(out, "perhaps a backlight: `use grove16x2`, and scan again"),
        _ => writeln!(out, "some other device"),
    }?)
}
