//! A BDF file's lines, read as a stream.

use std::io::{BufReader, Bytes, Read};

use anyhow::{Context, Result, ensure};

use crate::input::text;

const LONGEST_LINE: usize = 64 << 10;

/// A line's keyword, and the rest of it.
pub struct Statement {
    pub line: usize,
    pub keyword: String,
    pub value: String,
}

impl Statement {
    /// `None` for a comment or an empty line.
    pub fn parse(line: usize, text: &str) -> Option<Self> {
        // DOS editors end a file with Ctrl-Z.
        let text = text
            .trim_matches(|letter: char| letter.is_whitespace() || "\u{FEFF}\x1A".contains(letter));
        let (keyword, value) = text.split_once([' ', '\t']).unwrap_or((text, ""));
        (!["", "COMMENT"].contains(&keyword)).then(|| Self {
            line,
            keyword: keyword.to_owned(),
            value: value.trim().trim_matches('"').to_owned(),
        })
    }

    /// Sizes are kept to 16 bits, so that sums of them cannot overflow.
    pub fn numbers<const N: usize>(&self) -> Result<[i32; N]> {
        let Self { line, keyword, .. } = self;
        let words = self.value.split_whitespace().take(N);
        let numbers = words.map_while(|word| word.parse::<i16>().ok().map(i32::from));
        let numbers = numbers.collect::<Vec<_>>().try_into().ok();
        numbers.with_context(|| format!("line {line}: {keyword} needs whole numbers, {N} of them"))
    }
}

/// Lines may end in LF, CR LF or CR.
pub struct Statements<R> {
    bytes: Bytes<BufReader<R>>,
    text: Vec<u8>,
    line: usize,
    after_return: bool,
}

impl<R: Read> Statements<R> {
    pub fn new(source: R) -> Self {
        Self {
            bytes: BufReader::new(source).bytes(),
            text: Vec::new(),
            line: 0,
            after_return: false,
        }
    }

    pub fn read(&mut self) -> Result<Option<Statement>> {
        while self.read_line()? {
            let statement = match str::from_utf8(&self.text) {
                Ok(text) => Statement::parse(self.line, text),
                Err(_) => Statement::parse(self.line, &text::lenient(&self.text)),
            };
            if statement.is_some() {
                return Ok(statement);
            }
        }
        Ok(None)
    }

    fn read_line(&mut self) -> Result<bool> {
        self.text.clear();
        self.line += 1;
        for byte in &mut self.bytes {
            let byte = byte?;
            match (
                byte,
                std::mem::replace(&mut self.after_return, byte == b'\r'),
            ) {
                (b'\n', true) => {}
                (b'\n' | b'\r', _) => return Ok(true),
                _ => self.text.push(byte),
            }
            ensure!(
                self.text.len() <= LONGEST_LINE,
                "line {} is longer than 64 KiB",
                self.line
            );
        }
        Ok(!self.text.is_empty())
    }
}
