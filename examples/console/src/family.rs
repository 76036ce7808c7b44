//! What the console asks of each family of modules.

use core::fmt::{self, Display, Write};
use core::ops::RangeInclusive;

use crate::bus::{Bus, Wire};
use crate::choice::{Choice, Names};
use crate::finding::Finding;
use crate::hardware::Hardware;
use crate::picture::{Pictures, TestPicture};
use crate::problem::Result;

/// In `code`, it comes before the calls on the driver.
pub(crate) const ONCE_INITIALISED: &str =
    "\n// After lcd.init(); an async driver needs .await before each .unwrap():";

/// A module on a bus, with the settings chosen for it so far.
pub(crate) trait Family {
    fn bus(&self) -> Bus;

    /// The control lines. The data lines follow from the bus.
    fn wires(&self, tolerates_5v: bool) -> &'static [Wire];

    /// Explains the supply, the straps and the pins that are tied.
    fn explain_wiring(&self, tolerates_5v: bool, out: &mut dyn Write) -> fmt::Result;

    fn list_settings(&self, list: &mut SettingsList<'_>) -> Result;

    /// Changes one setting. The console calls it on a copy, which it drops if this fails.
    fn set(&mut self, name: &str, value: &str) -> Result;

    /// Writes the settings as Rust that needs no imports, and no function that returns a `Result`.
    fn write_code(&self, out: &mut dyn Write) -> Result;

    fn pictures(&self) -> &'static Pictures;

    /// Starts the module afresh, shows a picture, and says what to look for in it.
    fn show(
        &self,
        picture: TestPicture,
        hardware: &mut Hardware<'_>,
        out: &mut dyn Write,
    ) -> Result;

    /// Says why the lines cannot be tested, if they cannot.
    fn can_test_lines(&self, tolerates_5v: bool) -> Result;

    /// Runs the walking-bit test, and then tests the control lines that it does not need.
    fn test_lines(&self, hardware: &mut Hardware<'_>) -> Result<Finding>;
}

/// Prints settings as a table with their choices, or on one line for the report.
pub(crate) struct SettingsList<'a> {
    pub out: &'a mut dyn Write,
    pub with_choices: bool,
    /// The one setting to print, if not all.
    pub only: Option<&'a str>,
    pub is_empty: bool,
}

impl SettingsList<'_> {
    pub fn add(&mut self, name: &str, value: impl Display, choices: impl Display) -> Result {
        if self.only.is_some_and(|only| only != name) {
            return Ok(());
        }
        self.is_empty = false;
        Ok(match self.with_choices {
            true => writeln!(self.out, "  {name:<14}{value}   ({choices})"),
            false => write!(self.out, " {name}={value}"),
        }?)
    }

    pub fn add_number(
        &mut self,
        name: &str,
        value: impl Display,
        range: RangeInclusive<u16>,
        unit: &str,
    ) -> Result {
        let (least, most) = range.into_inner();
        self.add(name, value, format_args!("{least} to {most}{unit}"))
    }

    pub fn add_choice<T>(&mut self, name: &str, value: &Choice<T>, all: &dyn Names) -> Result {
        self.add(name, value.name, all)
    }
}
