//! Works out from a table's first lines where its header, times and channels are.

use super::cells::{self, Cells};
use super::units;
use crate::capture::format::hertz;

/// The header is looked for in this many lines.
const LINES_SEARCHED: usize = 200;

pub(in crate::capture::format) struct Layout {
    pub(super) separator: u8,
    /// The lines above the first sample, not counting empty ones.
    pub(super) lines_above: usize,
    pub(super) names: Vec<String>,
    /// Without a column of times, each row is one sample.
    pub(super) time: Option<(usize, Unit)>,
    pub(super) sample_rate_hz: Option<f64>,
}

/// What a column of times counts.
#[derive(Clone, Copy)]
pub(super) enum Unit {
    /// So many nanoseconds.
    Nanos(f64),
    /// This many to the sample.
    Samples(f64),
    /// The file does not say, and so many nanoseconds are likeliest.
    Guessed(f64),
}

type Row = Vec<String>;

impl Layout {
    /// `None` if `head` is not the start of a table of levels.
    pub fn find(head: &[u8]) -> Option<Self> {
        let (separator, rows) = best_table(head)?;
        let header = rows.iter().rposition(|row| time_column(row).is_some());
        let after_header = header.map_or(0, |header| header + 1);
        let first_sample = (after_header..rows.len()).find(|&line| match header {
            Some(_) => !is_comment(&rows[line]) && levels(&rows[line]) > 0,
            None => is_bare_sample(&rows[line], rows.get(line + 1)),
        });
        let lines_above = first_sample.or(header.map(|_| rows.len()))?;
        let (above, samples) = rows.split_at(lines_above);
        let notes = Notes::read(above);

        let labels = match header {
            Some(header) => Some(&rows[header]),
            None => above.last().filter(|row| !is_comment(row)),
        };
        let time = (labels.and_then(time_column))
            .or_else(|| labels.and_then(column_with_unit))
            .or_else(|| counting_column(samples));
        let time = time.map(|(column, unit)| {
            let cell = |row: &Row| row.get(column).cloned().unwrap_or_default();
            let in_label = labels.and_then(|labels| units::in_label(&cell(labels)));
            let below = || units::named(&cell(rows[after_header..lines_above].first()?));
            // The last row may have been cut short.
            let whole = samples.split_last().map_or(samples, |(_, whole)| whole);
            let times: Vec<_> = whole
                .iter()
                .filter_map(|row| cells::number(&cell(row)))
                .collect();
            let first = samples.first().and_then(|row| cells::number(&cell(row)));
            let stated = (notes.sigrok_unit(first).or(unit))
                .or_else(|| in_label.or_else(below).map(Unit::Nanos));
            let unit = stated.unwrap_or_else(|| match first {
                Some(_) => Unit::Guessed(units::guess(&times)),
                // Each time is a date, or has a unit of its own.
                None => Unit::Nanos(1e9),
            });
            (column, unit)
        });
        let width = labels.or(samples.first())?.len();
        Some(Self {
            separator,
            lines_above,
            names: channel_names(labels, &notes, width, time.map(|(column, _)| column)),
            time,
            sample_rate_hz: notes.sample_rate_hz,
        })
    }
}

/// Whether `head` starts a table of what a protocol decoder found, which has bytes in place of levels.
pub(in crate::capture::format) fn is_decoded(head: &[u8]) -> bool {
    const LABELS: [&str; 6] = [
        "packet id",
        "ack/nak",
        "start_time",
        "analyzer name",
        "parity error",
        "address/data",
    ];

    let (_, rows) = best_table(head).unwrap_or_default();
    let is_most =
        |test: &dyn Fn(&Row) -> bool| 2 * rows.iter().filter(|row| test(row)).count() > rows.len();
    let is_label = |cell: &String| {
        LABELS
            .iter()
            .any(|label| cell.to_lowercase().ends_with(label))
    };
    let has_byte = |row: &Row| row.len() > 1 && row.iter().any(|cell| cell.contains("0x"));
    let has_levels = |row: &Row| {
        row.iter()
            .skip(1)
            .filter(|cell| cells::level(cell.as_bytes()).is_some())
            .count()
            > 1
    };
    !is_most(&has_levels) && (is_most(&has_byte) || rows.iter().flatten().any(is_label))
}

/// The first lines, split by the separator that makes most sense of them.
fn best_table(head: &[u8]) -> Option<(u8, Vec<Row>)> {
    let lines = head.split(|byte| b"\r\n".contains(byte));
    let lines: Vec<_> = (lines.filter(|line| !line.is_empty()).take(LINES_SEARCHED)).collect();
    let tables = [b'\t', b';', b','].map(|separator| (separator, split(&lines, separator)));
    tables.into_iter().max_by_key(|(_, rows)| {
        let times = rows.iter().filter_map(time_column).count();
        rows.iter().map(levels).sum::<usize>() + times
    })
}

/// A spreadsheet on Windows may save `µ` as Latin-1.
fn text(cell: &[u8]) -> String {
    str::from_utf8(cell).map_or_else(
        |_| cell.iter().copied().map(char::from).collect(),
        str::to_owned,
    )
}

fn split(lines: &[&[u8]], separator: u8) -> Vec<Row> {
    let mut cells = Cells::new(separator);
    let row = |line: &&[u8]| {
        cells.split(line);
        cells.iter().map(text).collect()
    };
    lines.iter().map(row).collect()
}

fn levels(row: &Row) -> usize {
    let is_level = |cell: &&String| cells::level(cell.as_bytes()).is_some();
    row.iter().filter(is_level).count()
}

/// With semicolons between cells, the one that opens a comment leaves an empty first cell.
fn is_comment(row: &Row) -> bool {
    match &row[..] {
        [first, ..] if first.starts_with([';', '#']) => true,
        [first, rest @ ..] => first.is_empty() && levels(row) == 0 && !rest.is_empty(),
        [] => true,
    }
}

/// In a table with no header for its times. Channels that are named 0, 1, 2 are not a sample.
fn is_bare_sample(row: &Row, next: Option<&Row>) -> bool {
    let is_value = |cell: &String| cell.is_empty() || cells::number(cell).is_some();
    let is_whole = next.is_some_and(|next| levels(row) + 1 >= levels(next));
    let counts_up = (0..3).all(|number| row.get(number) == Some(&number.to_string()));
    levels(row) >= 2 && row.iter().all(is_value) && is_whole && !counts_up
}

/// Finds `Time [s]`, `Time(ms)`, `microseconds` or `Sample` among other columns.
///
/// It gives the unit too, if that follows at once.
fn time_column(row: &Row) -> Option<(usize, Option<Unit>)> {
    if is_comment(row) || row.iter().filter(|cell| !cell.is_empty()).count() < 2 {
        return None;
    }
    row.iter().enumerate().find_map(|(column, label)| {
        let label = label.to_lowercase();
        let mut words = label.split(|letter| !units::is_in_word(letter));
        let mut word = || words.find(|word| !word.is_empty());
        let unit = match (word()?, word()) {
            (name, None) if units::TIME.contains(&name) => None,
            (name, Some(unit)) if name == "t" || units::TIME.contains(&name) => {
                Some(Unit::Nanos(units::named(unit)?))
            }
            ("sample" | "samples", None | Some("number")) => Some(Unit::Samples(1.0)),
            (unit, None) if unit.ends_with("seconds") => Some(Unit::Nanos(units::named(unit)?)),
            _ => return None,
        };
        Some((column, unit))
    })
}

/// Finds `Zeit [ms]` or `Temps (µs)`. Without brackets, it could be a channel such as `LCD_MS`.
fn column_with_unit(labels: &Row) -> Option<(usize, Option<Unit>)> {
    let has_unit = |label: &String| label.ends_with([']', ')']) && units::in_label(label).is_some();
    Some((labels.iter().position(has_unit)?, None))
}

/// A first column that only ever rises holds the times, whatever its header calls them.
fn counting_column(samples: &[Row]) -> Option<(usize, Option<Unit>)> {
    // The last row may have been cut short.
    let (_, whole) = samples.split_last()?;
    let number = |row: &Row| cells::number(row.first()?);
    let mut numbers: Vec<_> = whole.iter().filter_map(number).collect();
    numbers.dedup();
    (numbers.len() > 2 && numbers.is_sorted()).then_some((0, None))
}

/// sigrok labels every channel `logic`, or none at all, and names them in a comment.
fn channel_names(labels: Option<&Row>, notes: &Notes, width: usize, time: Option<usize>) -> Row {
    let mut names = match labels {
        Some(labels) if !labels.iter().any(|label| label == "logic") => labels.clone(),
        _ => {
            let count = width - usize::from(time.is_some());
            let mut names = notes.channels.clone();
            if names.is_empty() {
                names.extend((0..count).map(|number| format!("D{number}")));
            }
            if let Some(column) = time {
                names.insert(column.min(names.len()), String::new());
            }
            names
        }
    };
    if let Some(name) = time.and_then(|column| names.get_mut(column)) {
        name.clear();
    }
    names
}

/// What sigrok and DSView say in comments above the table.
#[derive(Default)]
struct Notes {
    sample_rate_hz: Option<f64>,
    channels: Row,
    is_from_sigrok: bool,
}

impl Notes {
    fn read(rows: &[Row]) -> Self {
        let mut notes = Self::default();
        for row in rows {
            // A spreadsheet splits a comment into cells, and pads it with empty ones.
            let line = row.join(",");
            let line = line.trim_matches([';', '#', ',', ' ']);
            notes.is_from_sigrok |= line.starts_with("CSV generated by libsigrok");
            let (key, value) = line.split_once(':').unwrap_or_default();
            let key = key.to_lowercase().replace(' ', "");
            if key.ends_with("samplerate") {
                notes.sample_rate_hz = hertz(value.trim_start_matches(','));
            } else if key.starts_with("channels(") {
                notes.channels = value.split(',').map(|name| name.trim().into()).collect();
            }
        }
        notes
    }

    /// sigrok counts in the longest unit that is no longer than a sample. Up to version 0.5 it
    /// rounds the period down to a whole number of them, and starts at that number.
    fn sigrok_unit(&self, first_time: Option<f64>) -> Option<Unit> {
        let hz = self.sample_rate_hz.filter(|_| self.is_from_sigrok)?;
        let per_second = [1.0, 1e3, 1e6, 1e9, 1e12].into_iter().find(|&n| n >= hz)?;
        let period = (per_second / hz).floor();
        match first_time? {
            first if first == period => Some(Unit::Samples(period)),
            _ => Some(Unit::Nanos(1e9 / per_second)),
        }
    }
}
