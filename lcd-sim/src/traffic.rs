//! What went over the bus: raw words, and decoded commands.

use std::fmt;
use std::time::Duration;

/// One word written to the controller: a strobe, or a serial word.
///
/// On a 4-bit bus it is a nibble.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Word {
    /// Sent with CD or RS low.
    Command(u16),
    /// Sent with CD or RS high.
    Data(u16),
}

/// What kind of traffic a [`Command`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Traffic {
    /// One command with its parameters, or a pulse on RST.
    Command,
    /// A run of writes to RAM.
    DataWrite,
    /// A run of reads from RAM.
    DataRead,
    /// A run of status reads.
    StatusRead,
}

/// A decoded command, or a run of data words. It prints as one line of a listing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Command {
    time: Duration,
    traffic: Traffic,
    words: Vec<u16>,
    word_count: u64,
    meaning: String,
}

impl Command {
    /// When the command was complete, or the run's first word.
    pub fn time(&self) -> Duration {
        self.time
    }

    /// Whether this is a command or a run.
    pub fn traffic(&self) -> Traffic {
        self.traffic
    }

    /// The raw words: all of a command's, and the first 80 of a run's.
    pub fn words(&self) -> &[u16] {
        &self.words
    }

    /// The number of words, those not kept included.
    pub fn word_count(&self) -> u64 {
        self.word_count
    }

    /// What it does, in words. The wording may change between releases.
    pub fn meaning(&self) -> &str {
        &self.meaning
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 4;
        let mut raw: String = self
            .words
            .iter()
            .take(SHOWN)
            .map(|w| format!("{w:02X} "))
            .collect();
        if self.word_count > SHOWN as u64 {
            raw.push_str("..");
        }
        let ns = self.time.as_nanos();
        write!(
            f,
            "{:6}.{:06} ms  {raw:14}  {}",
            ns / 1_000_000,
            ns % 1_000_000,
            self.meaning
        )
    }
}

const KEPT_PER_RUN: usize = 80;

/// Hands commands to an observer, joining data words into runs.
pub(crate) struct Listing {
    observer: Box<dyn FnMut(&Command)>,
    /// Until the run ends, its `meaning` holds just the text that it spells.
    run: Option<Command>,
}

impl Listing {
    pub fn new(observer: Box<dyn FnMut(&Command)>) -> Self {
        Listing {
            observer,
            run: None,
        }
    }

    pub fn command(&mut self, time: Duration, bytes: &[u8], meaning: String) {
        self.end_run();
        (self.observer)(&Command {
            time,
            traffic: Traffic::Command,
            words: bytes.iter().copied().map(u16::from).collect(),
            word_count: bytes.len() as u64,
            meaning,
        });
    }

    pub fn extend_run(&mut self, time: Duration, traffic: Traffic, word: u16, text: Option<char>) {
        if self.run.as_ref().is_some_and(|run| run.traffic != traffic) {
            self.end_run();
        }
        let run = self.run.get_or_insert_with(|| Command {
            time,
            traffic,
            words: Vec::new(),
            word_count: 0,
            meaning: String::new(),
        });
        run.word_count += 1;
        if run.words.len() < KEPT_PER_RUN {
            run.words.push(word);
            run.meaning.extend(text);
        }
    }

    pub fn end_run(&mut self) {
        let Some(mut run) = self.run.take() else {
            return;
        };
        let (verb, noun) = match run.traffic {
            Traffic::StatusRead => ("read", "status"),
            Traffic::DataRead => ("read", "data"),
            Traffic::DataWrite | Traffic::Command => ("write", "data"),
        };
        let plural = if run.word_count == 1 { "" } else { "s" };
        let mut meaning = format!("{verb} {} {noun} word{plural}", run.word_count);
        if !run.meaning.is_empty() {
            meaning = format!("{meaning}: \"{}\"", run.meaning);
        }
        run.meaning = meaning;
        (self.observer)(&run);
    }
}
