//! Standard input and output as the console's serial port, with the module drawn among the answers.

use std::io::{self, BufRead, IsTerminal, StdinLock};

use embedded_io::{ErrorType, Read, Write};

use super::board::Board;
use crate::{console, preview};

const PROMPT: &str = "lcd> ";
/// The console starts its answer with this when it has drawn something.
const PICTURE: &str = "Picture ";
const BYTE_ORDER_MARKS: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];

pub struct Terminal {
    board: Board,
    input: StdinLock<'static>,
    /// What the console has written since its last prompt.
    answer: Vec<u8>,
    /// `None` before the first.
    last_key: Option<u8>,
}

impl Terminal {
    pub fn new(board: Board) -> Self {
        Self {
            board,
            input: io::stdin().lock(),
            answer: Vec::new(),
            last_key: None,
        }
    }

    fn print(&self, answer: &str) {
        // A person's terminal has echoed the command already.
        let is_echoed =
            self.last_key.is_some() && self.input.is_terminal() && console::is_terminal();
        for line in answer.lines().skip(is_echoed.into()) {
            console::say(line);
            if let Some(sim) = self.board.module().filter(|_| line.starts_with(PICTURE)) {
                preview::print(&sim);
            }
        }
        console::prompt(PROMPT);
    }

    fn next_key(&mut self) -> io::Result<Option<u8>> {
        if self.last_key.is_none() {
            let start = self.input.fill_buf()?;
            let mark = BYTE_ORDER_MARKS.iter().find(|mark| start.starts_with(mark));
            self.input.consume(mark.map_or(0, |mark| mark.len()));
        }
        // Without the zeros, commands in UTF-16 are ASCII.
        let mut keys = io::Read::bytes(&mut self.input).filter(|key| !matches!(key, Ok(0)));
        let is_unfinished = !matches!(self.last_key, None | Some(b'\r' | b'\n'));
        self.last_key = keys.next().transpose()?.or(is_unfinished.then_some(b'\n'));
        Ok(self.last_key)
    }
}

impl ErrorType for Terminal {
    type Error = io::Error;
}

impl Read for Terminal {
    fn read(&mut self, bytes: &mut [u8]) -> Result<usize, io::Error> {
        let Some(first) = bytes.first_mut() else {
            return Ok(0);
        };
        match self.next_key()? {
            Some(key) => *first = key,
            None => {
                console::say("");
                return Ok(0);
            }
        }
        Ok(1)
    }
}

impl Write for Terminal {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, io::Error> {
        self.answer.extend(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> Result<(), io::Error> {
        if let Some(answer) = self.answer.strip_suffix(PROMPT.as_bytes())
            && answer.ends_with(b"\n")
        {
            self.print(&String::from_utf8_lossy(answer));
            self.answer.clear();
        }
        Ok(())
    }
}
