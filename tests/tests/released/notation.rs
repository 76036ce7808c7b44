//! How traffic is written down.
//!
//! | Words | Mean |
//! |---|---|
//! | `command[38]`, `i2c@27[0C 08]`, `spi[F8]` | one transfer, with its bytes in hex |
//! | `E=1`, `D7=?` | a pin is set, or read |
//! | `1us`, `11ms` | one call to the delay |
//! | `{2D 29}x20` | what is in the braces, twenty times |
//! | `data[81 bytes #1f3a09c2]` | a row of dots, hashed |
//! | `(310 more transfers, 12400 bytes #…)` | the rest of a long run of dots with their addresses, hashed |

/// One call to a pin, a bus or a delay.
#[derive(Debug)]
pub struct Event {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Event {
    fn is_data(&self) -> bool {
        self.name.starts_with("data")
    }
}

/// Transfers at the start of a run of dots that are spelled out.
const SHOWN_TRANSFERS: usize = 4;
const LONGEST_SHOWN_DATA: usize = 12;
const LONGEST_REPEAT: usize = 40;

pub fn duration(ns: u32) -> String {
    match (ns % 1_000_000, ns % 1_000) {
        (0, _) => format!("{}ms", ns / 1_000_000),
        (_, 0) => format!("{}us", ns / 1_000),
        _ => format!("{ns}ns"),
    }
}

/// Every byte of a character module's traffic is text or a command, so none is hashed.
pub fn in_full(events: &[Event]) -> String {
    fold(&events.iter().map(spell).collect::<Vec<_>>())
}

pub fn with_dots_hashed(mut events: &[Event]) -> String {
    let mut words = Vec::new();
    while !events.is_empty() {
        let (run, later) = events.split_at(run_of_dots(events).max(1));
        let (shown, rest) = run.split_at(run.len().min(SHOWN_TRANSFERS));
        words.extend(shown.iter().map(|event| {
            if event.is_data() && event.bytes.len() > LONGEST_SHOWN_DATA {
                format!("{}[{}]", event.name, summary(std::slice::from_ref(event)))
            } else {
                spell(event)
            }
        }));
        if !rest.is_empty() {
            words.push(format!(
                "({} more transfers, {})",
                rest.len(),
                summary(rest)
            ));
        }
        events = later;
    }
    fold(&words)
}

/// How many of the first events are data, or the commands just before data.
fn run_of_dots(events: &[Event]) -> usize {
    let is_address = |index: usize| {
        events[index].name.starts_with("command")
            && events.get(index + 1).is_some_and(Event::is_data)
    };
    (0..events.len())
        .take_while(|&index| events[index].is_data() || is_address(index))
        .count()
}

fn spell(event: &Event) -> String {
    let bytes: Vec<_> = event
        .bytes
        .iter()
        .map(|byte| format!("{byte:02X}"))
        .collect();
    if bytes.is_empty() {
        event.name.clone()
    } else {
        format!("{}[{}]", event.name, fold(&bytes))
    }
}

fn summary(events: &[Event]) -> String {
    let bytes: usize = events.iter().map(|event| event.bytes.len()).sum();
    let marked = events.iter().flat_map(|event| {
        let boundary = event
            .name
            .bytes()
            .chain((event.bytes.len() as u32).to_le_bytes());
        boundary.chain(event.bytes.iter().copied())
    });
    format!("{bytes} bytes #{:08x}", hash(marked))
}

/// FNV-1a.
pub fn hash(bytes: impl Iterator<Item = u8>) -> u32 {
    bytes.fold(0x811C_9DC5, |hash, byte| {
        (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
    })
}

/// Joins words, and writes those that repeat three times or more only once.
fn fold(mut words: &[String]) -> String {
    let mut folded = Vec::new();
    while !words.is_empty() {
        let repeat = (1..=LONGEST_REPEAT.min(words.len())).find_map(|length| {
            let times = words
                .chunks(length)
                .take_while(|part| *part == &words[..length])
                .count();
            (times >= 3).then_some((length, times))
        });
        let (length, times) = repeat.unwrap_or((1, 1));
        folded.push(match repeat {
            Some(_) => format!("{{{}}}x{times}", words[..length].join(" ")),
            None => words[0].clone(),
        });
        words = &words[length * times..];
    }
    folded.join(" ")
}
