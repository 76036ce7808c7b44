//! Splits lines into cells, and reads the levels and times in them.

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

use super::units;
use crate::Level;

const NANOS_PER_SECOND: i128 = 1_000_000_000;

/// The cells of one line.
pub(super) struct Cells {
    reader: Reader,
    text: Vec<u8>,
    ends: Vec<usize>,
    count: usize,
}

impl Cells {
    pub fn new(separator: u8) -> Self {
        Self {
            reader: ReaderBuilder::new().delimiter(separator).build(),
            text: Vec::new(),
            ends: Vec::new(),
            count: 0,
        }
    }

    /// No analyser puts a line break in a cell, so a stray quote spoils one line at most.
    pub fn split(&mut self, line: &[u8]) {
        self.text.resize(line.len() + 1, 0);
        self.ends.resize(line.len() + 2, 0);
        self.reader.reset();
        let (result, _, written, count) =
            self.reader
                .read_record(line, &mut self.text, &mut self.ends);
        self.count = count;
        if result == ReadRecordResult::InputEmpty {
            let (text, ends) = (&mut self.text[written..], &mut self.ends[count..]);
            self.count += self.reader.read_record(&[], text, ends).3;
        }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    /// A cell without the spaces and quotes around it. One past the last is empty.
    pub fn get(&self, column: usize) -> &[u8] {
        if column >= self.count {
            return &[];
        }
        let start = column.checked_sub(1).map_or(0, |before| self.ends[before]);
        match self.text[start..self.ends[column]].trim_ascii() {
            [b'"', quoted @ .., b'"'] => quoted.trim_ascii(),
            cell => cell,
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.count).map(|column| self.get(column))
    }
}

/// Logic 2 writes X where it has no data. A spreadsheet may write 1 as `1.0` or `1,00E+00`.
pub(super) fn level(cell: &[u8]) -> Option<Level> {
    match cell {
        b"0" => Some(Level::Low),
        b"1" => Some(Level::High),
        b"X" | b"x" => Some(Level::Unknown),
        b"Z" | b"z" => Some(Level::Floating),
        _ => match number(str::from_utf8(cell).ok()?)? {
            0.0 => Some(Level::Low),
            1.0 => Some(Level::High),
            _ => None,
        },
    }
}

/// Times have no thousands separators, so a comma is a decimal one.
pub(super) fn number(text: &str) -> Option<f64> {
    let respelt = || text.replace(',', ".").replace('−', "-").parse().ok();
    let number: f64 = text.parse().ok().or_else(respelt)?;
    number.is_finite().then_some(number)
}

/// A number of `usual_unit`s, a number with a unit of its own, or a date and time, in nanoseconds.
pub(super) fn time(cell: &[u8], usual_unit: f64) -> Option<i128> {
    let text = str::from_utf8(cell).ok()?;
    let digits = text.trim_end_matches(char::is_alphabetic);
    let Some(count) = number(digits.trim_end()) else {
        return date_and_time(text);
    };
    let unit = match &text[digits.len()..] {
        "" => usual_unit,
        name => units::named(name)?,
    };
    Some((count * unit).round() as i128)
}

/// ISO 8601, as in `2026-03-01T23:59:59.000996000+00:00`.
fn date_and_time(text: &str) -> Option<i128> {
    let (date, time) = text.split_once(['T', ' '])?;
    let (clock, zone) = time.split_at(time.find(['+', '-', 'Z']).unwrap_or(time.len()));
    let (clock, fraction) = clock.split_once(['.', ',']).unwrap_or((clock, "0"));
    let [year, month, day] = numbers(date, '-')?;
    let [hours, minutes, seconds] = numbers(clock, ':')?;
    let zone_minutes = match zone.split_at_checked(1) {
        None | Some(("Z", "")) => 0,
        Some((sign, offset)) => {
            let [hours_and_minutes] = numbers(&offset.replace(':', ""), ':')?;
            let minutes = hours_and_minutes / 100 * 60 + hours_and_minutes % 100;
            if sign == "-" { -minutes } else { minutes }
        }
    };
    // Years that start in March have their leap day last.
    let (year, month) = (year - i128::from(month < 3), (month + 9) % 12);
    let days = year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
    let seconds = ((days * 24 + hours) * 60 + minutes - zone_minutes) * 60 + seconds;
    let nanos: u32 = format!("{fraction:0<9.9}").parse().ok()?;
    Some(seconds * NANOS_PER_SECOND + i128::from(nanos))
}

fn numbers<const N: usize>(text: &str, separator: char) -> Option<[i128; N]> {
    let parts = text.split(separator);
    let parsed = parts.map(|part| part.parse::<u16>().ok().map(i128::from));
    parsed.collect::<Option<Vec<_>>>()?.try_into().ok()
}
