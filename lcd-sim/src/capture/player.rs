//! Plays the value changes of a VCD file into the connector.

use std::io::Read;
use std::time::Duration;

use super::ReplayError;
use super::header::{FEMTOS_PER_NANO, Header};
use super::names::Source;
use super::tokens::Tokens;
use crate::report::nanos;
use crate::wire::DATA;
use crate::{Feed, Level, Wire};

pub(super) struct Player {
    feed: Feed,
    header: Header,
    sources: Vec<Source>,
    /// For each byte, the sources whose identifier starts with it, one bit each.
    by_first_byte: [u32; 256],
    time: Option<u128>,
    now: Duration,
    /// When the last sample was, and what every gap between samples is a multiple of, in ns.
    sampled_at: u64,
    common_step: u64,
    /// The changes of the present sample, and the mask of their wires.
    sample: Vec<(Wire, Level)>,
    in_sample: u32,
    /// False until the starting levels have been played.
    started: bool,
    /// The digits of a vector, while its identifier is read.
    digits: Vec<u8>,
}

impl Player {
    pub fn new(feed: Feed, header: Header, sources: Vec<Source>) -> Self {
        let mut by_first_byte = [0; 256];
        for (index, source) in sources.iter().enumerate() {
            by_first_byte[usize::from(source.id.first().copied().unwrap_or(0))] |= 1 << index;
        }
        Self {
            by_first_byte,
            feed,
            header,
            sources,
            time: None,
            now: Duration::ZERO,
            sampled_at: 0,
            common_step: 0,
            sample: Vec::new(),
            in_sample: 0,
            started: false,
            digits: Vec::new(),
        }
    }

    pub fn common_step(&self) -> Duration {
        Duration::from_nanos(self.common_step)
    }

    /// Returns whether the file was cut off in the middle of a word.
    pub fn play(&mut self, tokens: &mut Tokens<impl Read>) -> Result<bool, ReplayError> {
        let mut outcome = Ok(false);
        while tokens.advance()? {
            if let Err(problem) = self.play_word(tokens)? {
                let word = String::from_utf8_lossy(tokens.word());
                let word: String = word.escape_debug().take(24).collect();
                let problem = format!("\"{word}\" {problem}: export the capture again");
                let error = ReplayError::Syntax {
                    line: tokens.line(),
                    problem,
                };
                outcome = if tokens.is_at_end() {
                    Ok(true)
                } else {
                    Err(error)
                };
                break;
            }
        }
        self.end_sample();
        // The clock runs on to the last timestamp.
        self.feed.sample(self.now, &[]);
        outcome
    }

    /// The inner error says what is wrong with the word.
    fn play_word(
        &mut self,
        tokens: &mut Tokens<impl Read>,
    ) -> std::io::Result<Result<(), &'static str>> {
        const NO_VALUE: &str = "is not a value change";
        match tokens.word() {
            [b'#', digits @ ..] => return Ok(self.timestamp(digits)),
            [b'$', keyword @ ..] => {
                let keyword = keyword.to_ascii_lowercase();
                if keyword == b"end" && self.header.is_exact {
                    self.end_sample();
                } else if keyword != b"end" && !keyword.starts_with(b"dump") {
                    tokens.section()?;
                }
            }
            [
                kind @ (b'b' | b'B' | b'r' | b'R' | b's' | b'S'),
                digits @ ..,
            ] => {
                let is_vector = kind.eq_ignore_ascii_case(&b'b');
                digits.clone_into(&mut self.digits);
                let is_valid =
                    !digits.is_empty() && digits.iter().all(|&digit| level(digit).is_some());
                if (is_vector && !is_valid) || !tokens.advance()? {
                    return Ok(Err(NO_VALUE));
                }
                if is_vector {
                    self.change(tokens.word());
                }
            }
            [digit, id @ ..] if level(*digit).is_some() => {
                self.digits.clear();
                self.digits.push(*digit);
                // Some writers put a space between a bit and its identifier.
                match id.is_empty() {
                    false => self.change(id),
                    true if tokens.advance()? => self.change(tokens.word()),
                    true => return Ok(Err(NO_VALUE)),
                }
            }
            _ => return Ok(Err(NO_VALUE)),
        }
        Ok(Ok(()))
    }

    fn timestamp(&mut self, digits: &[u8]) -> Result<(), &'static str> {
        let femtos = femtos(digits, self.header.tick).ok_or("is not a time")?;
        if self.time.is_some_and(|time| femtos < time) {
            return Err("goes back in time");
        }
        if self.time.replace(femtos).is_some_and(|time| femtos > time) {
            self.end_sample();
        }
        // Dividing 128 bits is slow, and only needed five hours in.
        let nanos = match u64::try_from(femtos) {
            Ok(femtos) => femtos / FEMTOS_PER_NANO as u64,
            Err(_) => u64::try_from(femtos / FEMTOS_PER_NANO).map_err(|_| "is centuries away")?,
        };
        self.now = Duration::from_nanos(nanos);
        Ok(())
    }

    /// Gives `self.digits` to every wire that the signal `id` carries.
    fn change(&mut self, id: &[u8]) {
        let mut candidates = id
            .first()
            .map_or(0, |&first| self.by_first_byte[usize::from(first)]);
        while candidates != 0 {
            let source = &self.sources[candidates.trailing_zeros() as usize];
            candidates &= candidates - 1;
            if !source.id.iter().eq(id) {
                continue;
            }
            // A short value is padded with 0 on the left, or with x or z if it starts with one.
            let padding = self
                .digits
                .first()
                .filter(|&&digit| level(digit) != Some(Level::High));
            let digit = self.digits.iter().rev().nth(source.bit).or(padding);
            self.set(
                source.wire,
                digit.and_then(|&digit| level(digit)).unwrap_or(Level::Low),
            );
        }
    }

    fn set(&mut self, wire: Wire, level: Level) {
        if self.started && self.header.is_exact {
            return self.set_exactly(wire, level);
        }
        // A wire that moves twice at one time has made a pulse of no width.
        if self.in_sample & wire.mask() != 0 {
            match self.started {
                true => self.end_sample(),
                false => self.sample.retain(|&(earlier, _)| earlier != wire),
            }
        }
        self.in_sample |= wire.mask();
        self.sample.push((wire, level));
    }

    /// In the simulator's own files a floating data line reads high, and x is two drivers at once.
    fn set_exactly(&mut self, wire: Wire, level: Level) {
        match level {
            Level::Floating if wire.mask() & DATA != 0 => {
                self.feed.sample(self.now, &[(wire, Level::High)])
            }
            Level::Unknown if wire.mask() & DATA != 0 => self.feed.contention(self.now),
            _ => {}
        }
        self.feed.sample(self.now, &[(wire, level)]);
    }

    fn end_sample(&mut self) {
        if !self.sample.is_empty() {
            self.feed.sample(self.now, &self.sample);
            self.sample.clear();
            let now = nanos(self.now);
            let gap = now - std::mem::replace(&mut self.sampled_at, now);
            if self.started {
                self.common_step = greatest_common_divisor(gap, self.common_step);
            }
            (self.in_sample, self.started) = (0, true);
        }
    }
}

fn greatest_common_divisor(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// A timestamp in femtoseconds. A few writers give it a fraction.
fn femtos(digits: &[u8], tick: u128) -> Option<u128> {
    let append = |ticks: u64, digit: &u8| {
        ticks
            .checked_mul(10)?
            .checked_add(char::from(*digit).to_digit(10)?.into())
    };
    if let Some(ticks) = digits
        .iter()
        .try_fold(0, append)
        .filter(|_| !digits.is_empty())
    {
        return Some(u128::from(ticks) * tick);
    }
    let ticks: f64 = std::str::from_utf8(digits).ok()?.parse().ok()?;
    (ticks >= 0.0).then_some((ticks * tick as f64) as u128)
}

/// VHDL simulators add weak levels, "uninitialised" and "don't care".
fn level(digit: u8) -> Option<Level> {
    match digit.to_ascii_lowercase() {
        b'0' | b'l' => Some(Level::Low),
        b'1' | b'h' => Some(Level::High),
        b'z' => Some(Level::Floating),
        b'x' | b'u' | b'w' | b'-' => Some(Level::Unknown),
        _ => None,
    }
}
