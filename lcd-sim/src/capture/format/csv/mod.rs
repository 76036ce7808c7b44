//! Tables with a column for each channel, as Saleae, Kingst, DSView and sigrok write them, and as
//! spreadsheets save them again.

mod cells;
mod layout;
mod units;

use std::io::{self, BufRead, BufReader, Read};
use std::time::Duration;

use super::{Clock, Ending, Opened, Recording, Request, TimeColumn, clock_at};
use crate::capture::ReplayError;
use crate::capture::sample::{Probe, Sample, Signal, Sink};
use cells::Cells;
use layout::Unit;
pub(super) use layout::{Layout, is_decoded};

const LONGEST_LINE: usize = 64 << 10;
const ROUNDED: &str = "a wire changes twice at one time, so the times have been rounded, as a \
                       spreadsheet does: use the analyser's own file";

struct Table<R> {
    lines: Lines<R>,
    cells: Cells,
    lines_above: usize,
    time_column: Option<usize>,
    /// The nanoseconds in one unit of the times, or in one row if there are no times.
    unit: f64,
    is_unit_guessed: bool,
    hz: Option<f64>,
    rows: u64,
    /// The wires that have changed at the latest row's time.
    moved: u64,
    /// Times count from the first row's, since those before a trigger are negative.
    first_time: Option<i128>,
}

pub(super) fn open<'a>(source: impl Read + 'a, layout: Layout, request: Request) -> Opened<'a> {
    let hz = request.sample_rate_hz.or(layout.sample_rate_hz);
    let unit = match (layout.time, request.time_unit) {
        (None, _) => Unit::Samples(1.0),
        (Some(_), Some(given)) => Unit::Nanos(given.as_nanos() as f64),
        (Some((_, unit)), None) => unit,
    };
    let is_unit_guessed = matches!(unit, Unit::Guessed(_));
    let unit = match unit {
        Unit::Nanos(nanos) | Unit::Guessed(nanos) => nanos,
        Unit::Samples(count) => 1e9 / hz.ok_or(ReplayError::NoSampleRate)? / count,
    };
    for (column, name) in layout.names.iter().enumerate() {
        if !name.is_empty() {
            (request.declare)(&Signal::one_bit(&column.to_string(), name));
        }
    }
    Ok(Box::new(Table {
        lines: Lines::new(source),
        cells: Cells::new(layout.separator),
        lines_above: layout.lines_above,
        time_column: layout.time.map(|(column, _)| column),
        unit,
        is_unit_guessed,
        hz,
        rows: 0,
        moved: 0,
        first_time: None,
    }))
}

impl<R: Read> Recording for Table<R> {
    fn clock(&self) -> Clock {
        self.hz.map_or(Clock::Unstated, clock_at)
    }

    fn time_column(&self) -> TimeColumn {
        match self.time_column {
            None => TimeColumn::None,
            Some(_) if self.is_unit_guessed => {
                TimeColumn::Guessed(Duration::from_nanos(self.unit as u64))
            }
            Some(_) => TimeColumn::Known,
        }
    }

    fn play(&mut self, probes: &[Probe], sink: &mut dyn Sink) -> Result<Ending, ReplayError> {
        let column = |probe| Some((Probe::number(probe)?, probe));
        let mut columns: Vec<_> = probes.iter().filter_map(column).collect();
        for _ in 0..self.lines_above {
            self.lines.advance()?;
        }
        let (mut sample, mut is_cut_off) = (Sample::RESTING, false);
        while sink.wanted() != 0 && self.lines.advance()? {
            self.cells.split(&self.lines.line);
            if self.is_remark() {
                continue;
            }
            let wanted = sink.wanted();
            columns.retain(|(_, probe)| probe.mask & wanted != 0);
            match self.read_row(sample, &columns) {
                Ok(next) => sample = next,
                Err(_) if self.lines.is_unfinished && self.rows > 0 => is_cut_off = true,
                Err(problem) => return Err(self.lines.syntax_error(problem)),
            }
            self.rows += 1;
            sink.take(sample);
        }
        if self.rows == 0 && sink.wanted() != 0 {
            let problem = "the table has a header but no samples: export the capture again";
            return Err(ReplayError::Format(problem.to_owned()));
        }
        Ok(Ending {
            time: sample.time,
            is_cut_off,
        })
    }
}

impl<R> Table<R> {
    /// An empty row, a comment, or the fence around text that was pasted from a chat.
    fn is_remark(&self) -> bool {
        let first = self.cells.iter().find(|cell| !cell.is_empty());
        first.is_none_or(|cell| matches!(cell, [b';', ..] | [b'#', b' ', ..] | [b'`', ..]))
    }

    fn read_row(&mut self, last: Sample, columns: &[(usize, &Probe)]) -> Result<Sample, String> {
        let mut sample = last;
        sample.time = self.read_time()?;
        if sample.time < last.time {
            return Err("the time goes back: sort the rows by time".to_owned());
        }
        if sample.time > last.time {
            self.moved = 0;
        }
        for &(column, probe) in columns {
            let cell = self.cells.get(column);
            match cells::level(cell) {
                Some(level) => sample.set(probe.mask, level),
                // A column that is no wire may hold anything.
                None if !probe.is_needed => {}
                None if column >= self.cells.len() => {
                    return Err(format!("the row ends before {}", probe.name));
                }
                None => {
                    let (cell, name) = (quote(cell), &probe.name);
                    return Err(format!(
                        "{cell} under {name} is not 0, 1 or X: export the digital channels"
                    ));
                }
            }
        }
        let is_needed = |(_, probe): &&(usize, &Probe)| probe.is_needed && self.rows > 0;
        let needed = columns.iter().filter(is_needed);
        let moved = needed.fold(0, |all, (_, probe)| all | probe.mask) & sample.differences(&last);
        if self.moved & moved != 0 {
            return Err(ROUNDED.to_owned());
        }
        self.moved |= moved;
        Ok(sample)
    }

    fn read_time(&mut self) -> Result<u64, String> {
        let Some(column) = self.time_column else {
            return Ok((self.rows as f64 * self.unit) as u64);
        };
        let cell = self.cells.get(column);
        let time = cells::time(cell, self.unit).ok_or_else(|| {
            let cell = quote(cell);
            format!("{cell} is not a time such as 0.25 or -1.5e-6: export the capture again")
        })?;
        let elapsed = time.saturating_sub(*self.first_time.get_or_insert(time));
        u64::try_from(elapsed).map_err(|_| match elapsed {
            ..0 => "the time goes back: sort the rows by time".to_owned(),
            _ => format!("{} is centuries away", quote(cell)),
        })
    }
}

fn quote(cell: &[u8]) -> String {
    let text: String = String::from_utf8_lossy(cell).chars().take(40).collect();
    format!("{text:?}")
}

/// The lines that are not empty, ended by LF, CR LF or CR.
struct Lines<R> {
    source: BufReader<R>,
    line: Vec<u8>,
    number: u64,
    /// The line break that was read last.
    last_break: u8,
    /// The file ends in this line, so it may have been cut short.
    is_unfinished: bool,
}

impl<R: Read> Lines<R> {
    fn new(source: R) -> Self {
        Self {
            source: BufReader::new(source),
            line: Vec::new(),
            number: 0,
            last_break: b'\n',
            is_unfinished: false,
        }
    }

    fn advance(&mut self) -> Result<bool, ReplayError> {
        self.line.clear();
        loop {
            let bytes = match self.source.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                bytes => bytes?,
            };
            let end = bytes.iter().position(|byte| b"\r\n".contains(byte));
            let (length, line_break) = (end.unwrap_or(bytes.len()), end.map(|end| bytes[end]));
            self.line.extend(&bytes[..length]);
            self.source.consume(length + usize::from(end.is_some()));
            if self.line.len() > LONGEST_LINE {
                self.number += 1;
                return Err(self.syntax_error("it is longer than the limit of 64 KiB".to_owned()));
            }
            match line_break {
                None if length > 0 => {}
                None => {
                    (self.number, self.is_unfinished) = (self.number + 1, true);
                    return Ok(!self.line.is_empty());
                }
                Some(line_break) => {
                    let ends = [
                        std::mem::replace(&mut self.last_break, line_break),
                        line_break,
                    ];
                    self.number += u64::from(!(self.line.is_empty() && ends == *b"\r\n"));
                    if !self.line.is_empty() {
                        return Ok(true);
                    }
                }
            }
        }
    }

    fn syntax_error(&self, problem: String) -> ReplayError {
        ReplayError::Syntax {
            line: self.number,
            problem,
        }
    }
}
