//! The files that logic analysers save, told apart by their content and read as streams.

mod csv;
mod sigrok;
mod utf16;
mod vcd;

use std::io::{self, Cursor, Read, Seek};
use std::time::Duration;

use super::ReplayError;
use super::sample::{Probe, Signal, Sink};
use utf16::Utf16;

/// This much of a file's start decides its format.
const HEAD_BYTES: u64 = 64 << 10;
const ZIP_MARK: &[u8] = b"PK\x03\x04";
/// An archive from a pipe goes to a temporary file once it is this long.
const LONGEST_ARCHIVE_IN_MEMORY: usize = 4 << 20;

const DECODED: &str = "this is a protocol decoder's table of bytes, and a replay needs the wires' levels: export \
    the raw digital channels as CSV or VCD (in Saleae's Logic, with File, Export Data, and not from an analyser's menu)";

/// An open file, whose signals have been declared and whose samples are still to come.
pub(super) trait Recording {
    fn clock(&self) -> Clock;

    fn time_column(&self) -> TimeColumn {
        TimeColumn::None
    }

    fn play(&mut self, probes: &[Probe], sink: &mut dyn Sink) -> Result<Ending, ReplayError>;
}

/// What a file says about how it was sampled.
///
/// A measured interval may be short of the true one by just under the nanoseconds given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Clock {
    /// This crate wrote the file: it starts at power-on and has changes in their true order.
    Exact(u64),
    /// The sample rate is known.
    Sampled(u64),
    /// The file has a timescale, and may come from a simulator that does not sample at all.
    Ticks(u64),
    /// An analyser sampled it, at a rate that only the times themselves tell.
    Unstated,
}

/// Whether a file has a table's column of times, whose unit may be in doubt.
pub(super) enum TimeColumn {
    None,
    Known,
    Guessed(Duration),
}

pub(super) struct Ending {
    /// The file's last time, in nanoseconds.
    pub time: u64,
    pub is_cut_off: bool,
}

/// What the caller knows, and wants to know, while a header is read.
pub(super) struct Request<'a> {
    /// Overrides what the file states.
    pub sample_rate_hz: Option<f64>,
    /// Overrides what a table states.
    pub time_unit: Option<Duration>,
    pub declare: &'a mut dyn FnMut(&Signal),
}

pub(super) type Opened<'a> = Result<Box<dyn Recording + 'a>, ReplayError>;

pub(super) fn open<'a>(mut source: impl Read + 'a, request: Request) -> Opened<'a> {
    let head = read_head(&mut source)?;
    if !head.starts_with(ZIP_MARK) {
        return open_text(head, source, request);
    }
    // An archive's directory is at its end.
    let mut copy = tempfile::spooled_tempfile(LONGEST_ARCHIVE_IN_MEMORY);
    let mut archive = Cursor::new(head).chain(source).take(sigrok::MOST_BYTES + 1);
    if io::copy(&mut archive, &mut copy)? > sigrok::MOST_BYTES {
        return Err(sigrok::too_large());
    }
    sigrok::open(copy, request)
}

pub(super) fn open_seekable<'a>(mut source: impl Read + Seek + 'a, request: Request) -> Opened<'a> {
    let head = read_head(&mut source)?;
    if head.starts_with(ZIP_MARK) {
        sigrok::open(source, request)
    } else {
        open_text(head, source, request)
    }
}

fn read_head(source: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    source.take(HEAD_BYTES).read_to_end(&mut head)?;
    Ok(head)
}

fn open_text<'a>(head: Vec<u8>, rest: impl Read + 'a, request: Request) -> Opened<'a> {
    if head.starts_with(b"<SALEAE>") || contains(&head[..head.len().min(32)], b"Data save") {
        return Err(ReplayError::saleae("a Saleae .logicdata or binary file"));
    }
    let after_mark = |length: usize| Cursor::new(head[length..].to_vec()).chain(rest);
    let mut text: Box<dyn Read> = match head[..] {
        [0xEF, 0xBB, 0xBF, ..] => Box::new(after_mark(3)),
        // PowerShell writes UTF-16 when a tool's output is redirected, and Excel when asked to.
        [0xFF, 0xFE, ..] => Box::new(Utf16::new(after_mark(2), u16::from_le_bytes)),
        [0xFE, 0xFF, ..] => Box::new(Utf16::new(after_mark(2), u16::from_be_bytes)),
        _ => Box::new(after_mark(0)),
    };
    let head = read_head(&mut text)?;
    let lower_case = head.to_ascii_lowercase();
    let is_vcd = [&b"$timescale"[..], b"$var", b"$comment"]
        .iter()
        .any(|keyword| contains(&lower_case, keyword));
    if !is_vcd && csv::is_decoded(&head) {
        return Err(ReplayError::Format(DECODED.to_owned()));
    }
    let layout = csv::Layout::find(&head).filter(|_| !is_vcd);
    let text = Cursor::new(head).chain(text);
    match layout {
        Some(layout) => csv::open(text, layout, request),
        None => vcd::open(text, request),
    }
}

fn contains(bytes: &[u8], part: &[u8]) -> bool {
    bytes.windows(part.len()).any(|window| window == part)
}

/// Reads `2000000`, `500 kHz` or `12,5MHz`.
fn hertz(text: &str) -> Option<f64> {
    let (count, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let scale = match unit.trim().to_ascii_lowercase().as_str() {
        "" | "hz" => 1.0,
        "k" | "khz" => 1e3,
        "m" | "mhz" => 1e6,
        "g" | "ghz" => 1e9,
        _ => return None,
    };
    let hz = count.trim().replace(',', ".").parse::<f64>().ok()? * scale;
    (hz >= 1.0).then_some(hz)
}

/// The clock of a file whose times are rounded to whole nanoseconds.
fn clock_at(hz: f64) -> Clock {
    let period = 1e9 / hz;
    let rounding = if period.fract() == 0.0 { 0.0 } else { 1.0 };
    Clock::Sampled((period + rounding).ceil() as u64)
}
