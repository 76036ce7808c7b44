//! Gathers a terminal's keys into lines, whichever codes it sends for them.

use core::fmt::{self, Write};

/// The longest line that is carried out.
pub(crate) const LONGEST_LINE: usize = 64;

const CTRL_C: u8 = 0x03;
const BACKSPACE: u8 = 0x08;
const CTRL_U: u8 = 0x15;
const ESCAPE: u8 = 0x1B;
const DELETE: u8 = 0x7F;

/// How a line ended.
pub(crate) enum Entry<'a> {
    /// In lower case.
    Line(&'a str),
    /// Its start must not run: `set contrast 16000`, cut short, is another command.
    TooLong,
    Cancelled,
}

/// Progress through an escape sequence, such as an arrow key sends. They are all ignored.
#[derive(Clone, Copy, Default)]
enum Escape {
    #[default]
    Outside,
    Begun,
    AwaitingFinalByte,
}

pub(crate) struct Editor {
    line: [u8; LONGEST_LINE],
    /// It counts on past the end of `line`.
    length: usize,
    escape: Escape,
    after_return: bool,
}

impl Editor {
    pub fn new() -> Self {
        Self {
            line: [0; LONGEST_LINE],
            length: 0,
            escape: Escape::Outside,
            after_return: false,
        }
    }

    /// Takes a byte from the terminal, and echoes what it does to the line.
    pub fn accept(
        &mut self,
        byte: u8,
        echo: &mut dyn Write,
    ) -> Result<Option<Entry<'_>>, fmt::Error> {
        let after_return = core::mem::replace(&mut self.after_return, byte == b'\r');
        match (core::mem::take(&mut self.escape), byte) {
            (_, b'\n') if after_return => {}
            (_, b'\r' | b'\n') => {
                let line = self.line.get(..core::mem::take(&mut self.length));
                let text = line.and_then(|line| core::str::from_utf8(line).ok());
                echo.write_str("\n")?;
                return Ok(Some(text.map_or(Entry::TooLong, Entry::Line)));
            }
            (_, CTRL_C) => {
                self.length = 0;
                echo.write_str("^C\n")?;
                return Ok(Some(Entry::Cancelled));
            }
            (_, CTRL_U) => self.erase(self.length, echo)?,
            (_, ESCAPE) => self.escape = Escape::Begun,
            (Escape::Begun, b'[' | b'O') | (Escape::AwaitingFinalByte, 0x20..=0x3F) => {
                self.escape = Escape::AwaitingFinalByte;
            }
            (Escape::AwaitingFinalByte, _) => {}
            (_, BACKSPACE | DELETE) => self.erase(1, echo)?,
            (_, b'\t') => self.insert(b' ', echo)?,
            (_, b' '..=b'~') => self.insert(byte.to_ascii_lowercase(), echo)?,
            // The first byte of a character outside ASCII, which no command has.
            (_, 0xC0..) => self.insert(b'?', echo)?,
            _ => {}
        }
        Ok(None)
    }

    fn insert(&mut self, byte: u8, echo: &mut dyn Write) -> fmt::Result {
        if let Some(place) = self.line.get_mut(self.length) {
            *place = byte;
            echo.write_char(byte.into())?;
        }
        self.length = self.length.saturating_add(1);
        Ok(())
    }

    fn erase(&mut self, count: usize, echo: &mut dyn Write) -> fmt::Result {
        let shown = self.length.min(LONGEST_LINE);
        self.length = self.length.saturating_sub(count);
        (self.length..shown).try_for_each(|_| echo.write_str("\x08 \x08"))
    }
}
