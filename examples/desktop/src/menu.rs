//! The interface. It needs only `core`, so it can move to the firmware as it is.

use core::fmt::{self, Write};

/// The columns that a line fills.
pub const COLUMNS: usize = 16;
/// The lines that show at once.
pub const ROWS: usize = 4;

pub enum Key {
    Up,
    Down,
    Left,
    Right,
}

enum Value {
    Number(u8, &'static str),
    Switch(bool),
}

pub struct Menu {
    items: [(&'static str, Value); 5],
    selected: usize,
}

impl Menu {
    pub const fn new() -> Self {
        let items = [
            ("Peak", Value::Number(245, "C")),
            ("Soak", Value::Number(90, "s")),
            ("Fan", Value::Number(40, "%")),
            ("Light", Value::Switch(false)),
            ("Buzzer", Value::Switch(true)),
        ];
        Self { items, selected: 0 }
    }

    pub fn press(&mut self, key: Key) {
        let count = self.items.len();
        match (key, &mut self.items[self.selected].1) {
            (Key::Up, _) => self.selected = (self.selected + count - 1) % count,
            (Key::Down, _) => self.selected = (self.selected + 1) % count,
            (Key::Left, Value::Number(number, _)) => *number = number.saturating_sub(5),
            (Key::Right, Value::Number(number, _)) => *number = number.saturating_add(5),
            (Key::Left | Key::Right, Value::Switch(is_on)) => *is_on = !*is_on,
        }
    }

    /// Which of the lines that show is selected.
    pub fn selected_row(&self) -> usize {
        self.selected.min(ROWS - 1)
    }

    /// Writes the lines that show, to a character module's `Screen` or a graphic one's `Terminal`.
    pub fn write(&self, out: &mut impl Write) -> fmt::Result {
        let shown = self.items.iter().skip(self.selected - self.selected_row());
        for (row, (name, value)) in shown.take(ROWS).enumerate() {
            let mark = if row == self.selected_row() { '>' } else { ' ' };
            write!(out, "{mark}{name:10}")?;
            match *value {
                Value::Number(number, unit) => writeln!(out, "{number:3} {unit}")?,
                Value::Switch(is_on) => writeln!(out, "{:>5}", if is_on { "On" } else { "Off" })?,
            }
        }
        Ok(())
    }
}
