//! Finds the connector's wires among a capture's signals.

use super::ReplayError;
use super::header::Signal;
use crate::Wire;

const MOST_NAMES_LISTED: usize = 64;
/// Bits of a vector past this one are not looked at.
const WIDEST_VECTOR: u32 = 64;

/// Where a wire's level is in the file.
#[derive(Clone)]
pub(super) struct Source {
    pub wire: Wire,
    pub id: Vec<u8>,
    /// Counted from the right of a vector's value.
    pub bit: usize,
}

pub(super) struct Matcher<'a> {
    wanted: Vec<Wanted<'a>>,
    found: Vec<String>,
    is_four_bit: bool,
}

struct Wanted<'a> {
    wire: Wire,
    mapped_to: Option<&'a str>,
    /// The lowest rank wins: the closest name, and then the outermost scope.
    best: Option<((usize, usize), Source)>,
}

impl<'a> Matcher<'a> {
    pub fn new(wires: &[Wire], map: &'a [(Wire, String)]) -> Result<Self, ReplayError> {
        let is_wired = |wanted: Wire| wires.iter().any(|wire| wire.mask() == wanted.mask());
        if let Some((stray, _)) = map.iter().find(|(wire, _)| !is_wired(*wire)) {
            let names: Vec<_> = wires.iter().map(|wire| wire.name()).collect();
            let problem = format!(
                "this bus has no wire {stray}: use one of {}",
                names.join(", ")
            );
            return Err(ReplayError::Map(problem));
        }
        let want = |&wire: &Wire| {
            let entry = map.iter().rfind(|(mapped, _)| mapped.mask() == wire.mask());
            Wanted {
                wire,
                mapped_to: entry.map(|(_, name)| name.as_str()),
                best: None,
            }
        };
        Ok(Self {
            wanted: wires.iter().map(want).collect(),
            found: Vec::new(),
            is_four_bit: is_wired(Wire::D4) && !is_wired(Wire::D0),
        })
    }

    pub fn offer(&mut self, signal: &Signal) {
        let Signal { name, width, .. } = *signal;
        let range = signal.range.or((width > 1).then(|| (width - 1, 0)));
        if self.found.len() < MOST_NAMES_LISTED {
            let name = name.escape_debug();
            self.found.push(match range {
                None => name.to_string(),
                Some((left, right)) if left == right => format!("{name}[{left}]"),
                Some((left, right)) => format!("{name}[{left}:{right}]"),
            });
        }
        for bit in 0..width.min(WIDEST_VECTOR) {
            let index = range.map(|(left, right)| match left >= right {
                true => right.saturating_add(bit),
                false => right.saturating_sub(bit),
            });
            self.offer_bit(signal, bit, index);
        }
    }

    fn offer_bit(&mut self, signal: &Signal, bit: u32, index: Option<u32>) {
        let scopes: String = signal
            .scopes
            .iter()
            .map(|scope| format!(".{scope}"))
            .collect();
        let path = format!("{scopes}.{}", signal.name);
        let mut paths = Vec::from_iter((signal.width == 1).then(|| path.clone()));
        let mut plain_names = Vec::from_iter((signal.width == 1).then(|| plain(signal.name)));
        if let Some(index) = index {
            paths.extend([format!("{path}[{index}]"), format!("{path}{index}")]);
            // A vector of four, numbered from 0, is the whole of a 4-bit bus.
            let is_nibble = self.is_four_bit && signal.width == 4 && index < 4;
            plain_names.push(format!(
                "{}{}",
                plain(signal.name),
                index + u32::from(is_nibble) * 4
            ));
        }

        let mapped_rank = |name: &str| {
            paths
                .iter()
                .filter_map(|path| rank_mapped(path, name))
                .min()
        };
        let is_mapped = self
            .wanted
            .iter()
            .any(|wanted| wanted.mapped_to.and_then(mapped_rank).is_some());
        for wanted in &mut self.wanted {
            let rank = match wanted.mapped_to {
                Some(name) => mapped_rank(name),
                // An analyser's channel D4, once mapped to some wire, is not also the wire d4.
                None if is_mapped => None,
                None => plain_names
                    .iter()
                    .filter_map(|name| rank_usual(name, wanted.wire))
                    .min(),
            };
            let Some(rank) = rank.map(|rank| (rank, signal.scopes.len())) else {
                continue;
            };
            if wanted.best.as_ref().is_none_or(|(best, _)| rank < *best) {
                let source = Source {
                    wire: wanted.wire,
                    id: signal.id.into(),
                    bit: bit as usize,
                };
                wanted.best = Some((rank, source));
            }
        }
    }

    /// The source of each wire that was found, if no wire that is needed is missing.
    pub fn finish(self) -> Result<Vec<Source>, ReplayError> {
        let missing: Vec<_> = (self.wanted.iter())
            .filter(|wanted| wanted.best.is_none())
            .filter(|wanted| wanted.mapped_to.is_some() || !wanted.wire.is_optional())
            .map(|wanted| (wanted.wire, wanted.mapped_to.map(str::to_owned)))
            .collect();
        if !missing.is_empty() {
            return Err(ReplayError::MissingWires {
                missing,
                found: self.found,
            });
        }
        Ok(self
            .wanted
            .into_iter()
            .filter_map(|wanted| Some(wanted.best?.1))
            .collect())
    }
}

/// A mapped name is a signal's name, with as many of its scopes as the user cares to give.
fn rank_mapped(path: &str, name: &str) -> Option<usize> {
    let loose = |text: &str| text.to_lowercase().replace(' ', "_");
    let tail = format!(".{name}");
    [path.ends_with(&tail), loose(path).ends_with(&loose(&tail))]
        .iter()
        .position(|&matches| matches)
}

/// Lower case without punctuation, so that "R/W", "CS#" and "LCD_D4" are "rw", "cs" and "d4".
fn plain(name: &str) -> String {
    let name: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
    let name = name.to_ascii_lowercase();
    name.strip_prefix("lcd").unwrap_or(&name).to_owned()
}

fn rank_usual(name: &str, wire: Wire) -> Option<usize> {
    let others: &[&str] = match wire {
        _ if name == wire.name() => return Some(0),
        Wire::Cd | Wire::Rs => &["cd", "rs", "a0", "dc"],
        Wire::Cs => &["csn", "ncs", "cs0"],
        Wire::Wr => &["wrn", "nwr"],
        Wire::Rd => &["rdn", "nrd"],
        Wire::Rst => &["rstn", "nrst", "reset", "resetn", "nreset", "res"],
        Wire::E => &["e1", "en", "enable"],
        Wire::E2 => &["en2"],
        Wire::Sck => &["sclk", "scl", "clk"],
        Wire::Sda => &["mosi", "sdi", "din"],
        _ => {
            let number = wire.name().strip_prefix('d')?;
            return matches!(name.strip_suffix(number)?, "db" | "data").then_some(1);
        }
    };
    others
        .iter()
        .position(|&other| other == name)
        .map(|place| place + 1)
}

/// The wire that goes by this name, among others.
pub(super) fn usual_wire(name: &str) -> Option<Wire> {
    let name = plain(name);
    let ranked = Wire::ALL
        .iter()
        .filter_map(|&wire| Some((rank_usual(&name, wire)?, wire)));
    ranked.min().map(|(_, wire)| wire)
}
