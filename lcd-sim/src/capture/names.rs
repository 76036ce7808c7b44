//! Finds wires among a capture's signals, by name.

use super::sample::{FIRST_CHANNEL_BIT, Probe, Signal};
use crate::Wire;
use crate::wire::DATA;

const MOST_NAMES_LISTED: usize = 64;
const MOST_CHANNELS: usize = u64::BITS as usize - FIRST_CHANNEL_BIT;
/// Bits of a vector past this one are not looked at.
const WIDEST_VECTOR: u32 = 64;

pub(super) struct Matcher {
    found: Found,
    is_four_bit: bool,
}

/// What a file's header held.
pub(super) struct Found {
    wanted: Vec<Wanted>,
    /// The file's signals; of very many, the first few.
    pub names: Vec<String>,
    pub channels: Vec<Probe>,
}

struct Wanted {
    wire: Wire,
    mapping: Option<Mapping>,
    /// The lowest rank wins: the closest name, and then the outermost scope.
    best: Option<((usize, usize), Probe)>,
}

#[derive(Clone)]
enum Mapping {
    Own(String),
    /// With the other data lines, as a part of this vector.
    Vector(String),
}

/// The names that one bit of a signal goes by.
struct Names {
    /// With their scopes, as a map may give them.
    paths: Vec<String>,
    /// Without punctuation, as the usual names are compared.
    plain: Vec<String>,
    /// The vector that it is in, with the data line that it is if the vector is the data bus.
    data_line: Option<(String, u32)>,
}

impl Found {
    fn wanted(&self, wire: Wire) -> Option<&Wanted> {
        self.wanted
            .iter()
            .find(|wanted| wanted.wire.mask() == wire.mask())
    }

    pub fn probe(&self, wire: Wire) -> Option<&Probe> {
        self.wanted(wire)?.best.as_ref().map(|(_, probe)| probe)
    }

    pub fn probes(&self) -> impl Iterator<Item = (Wire, &Probe)> {
        (self.wanted.iter()).filter_map(|wanted| Some((wanted.wire, &wanted.best.as_ref()?.1)))
    }

    pub fn mapped_to(&self, wire: Wire) -> Option<String> {
        let (Mapping::Own(name) | Mapping::Vector(name)) = self.wanted(wire)?.mapping.clone()?;
        Some(name)
    }
}

impl Wanted {
    fn mapped_rank(&self, names: &Names) -> Option<usize> {
        let rank_among_paths = |name: &str| {
            let ranks = names
                .paths
                .iter()
                .filter_map(|path| rank_mapped(path, name));
            ranks.min()
        };
        let number = self.wire.mask().trailing_zeros();
        match (self.mapping.as_ref()?, &names.data_line) {
            (Mapping::Own(name), _) => rank_among_paths(name),
            (Mapping::Vector(name), Some((path, line))) => {
                rank_mapped(path, name).filter(|_| *line == number)
            }
            // An analyser has no vectors, but may have channels PB0, PB1 and so on.
            (Mapping::Vector(name), None) => rank_among_paths(&format!("{name}{number}"))
                .or_else(|| rank_among_paths(&format!("{name} {number}"))),
        }
    }
}

impl Matcher {
    pub fn new(
        wires: &[Wire],
        map: &[(Wire, String)],
        vector: Option<&str>,
        is_four_bit: bool,
    ) -> Self {
        let want = |&wire: &Wire| {
            let own = map.iter().rfind(|(mapped, _)| mapped.mask() == wire.mask());
            let shared = vector.filter(|_| wire.mask() & DATA != 0);
            Wanted {
                wire,
                mapping: (own.map(|(_, name)| Mapping::Own(name.clone())))
                    .or(shared.map(|name| Mapping::Vector(name.to_owned()))),
                best: None,
            }
        };
        Self {
            found: Found {
                wanted: wires.iter().map(want).collect(),
                names: Vec::new(),
                channels: Vec::new(),
            },
            is_four_bit,
        }
    }

    pub fn offer(&mut self, signal: &Signal) {
        let Signal { name, width, .. } = *signal;
        let range = signal.range.or((width > 1).then(|| (width - 1, 0)));
        if self.found.names.len() < MOST_NAMES_LISTED {
            let name = name.escape_debug();
            self.found.names.push(match range {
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
            let lowest = range.map_or(0, |(left, right)| left.min(right));
            self.offer_bit(
                signal,
                bit,
                index.map(|index| (index, index.saturating_sub(lowest))),
            );
        }
    }

    /// `index` is the bit's declared index, and its place counted from the lowest of those.
    fn offer_bit(&mut self, signal: &Signal, bit: u32, index: Option<(u32, u32)>) {
        let names = self.names_of(signal, index);
        let probe = |mask| Probe {
            id: signal.id.to_owned(),
            bit: bit as usize,
            mask,
            name: match index {
                None => signal.name.escape_debug().to_string(),
                Some((index, _)) => format!("{}[{index}]", signal.name.escape_debug()),
            },
            is_needed: false,
        };
        let Found {
            wanted, channels, ..
        } = &mut self.found;
        if channels.len() < MOST_CHANNELS {
            channels.push(probe(1 << (FIRST_CHANNEL_BIT + channels.len())));
        }
        let is_mapped = wanted
            .iter()
            .any(|wanted| wanted.mapped_rank(&names).is_some());
        for wanted in wanted {
            let rank = match wanted.mapping {
                Some(_) => wanted.mapped_rank(&names),
                // An analyser's channel D4, once mapped to some wire, is not also the wire d4.
                None if is_mapped => None,
                None => (names.plain.iter())
                    .filter_map(|name| rank_usual(name, wanted.wire))
                    .min(),
            };
            let Some(rank) = rank.map(|rank| (rank, signal.scopes.len())) else {
                continue;
            };
            if wanted.best.as_ref().is_none_or(|(best, _)| rank < *best) {
                wanted.best = Some((rank, probe(wanted.wire.mask().into())));
            }
        }
    }

    fn names_of(&self, signal: &Signal, index: Option<(u32, u32)>) -> Names {
        let scopes: String = signal
            .scopes
            .iter()
            .map(|scope| format!(".{scope}"))
            .collect();
        let path = format!("{scopes}.{}", signal.name);
        let is_scalar = signal.width == 1;
        let mut names = Names {
            paths: Vec::from_iter(is_scalar.then(|| path.clone())),
            plain: Vec::from_iter(is_scalar.then(|| plain(signal.name))),
            data_line: None,
        };
        if let Some((index, place)) = index {
            names
                .paths
                .extend([format!("{path}[{index}]"), format!("{path}{index}")]);
            // A vector of four is the whole of a 4-bit bus.
            let nibble = 4 * u32::from(self.is_four_bit && signal.width == 4);
            let number = if index < 4 { index + nibble } else { index };
            names.plain.push(format!("{}{number}", plain(signal.name)));
            names.data_line = (!is_scalar).then_some((path, place + nibble));
        }
        names
    }

    pub fn finish(self) -> Found {
        self.found
    }
}

/// `D3`, `Channel 3`, `CH3`, `3` and the like.
pub(super) fn is_default_name(name: &str) -> bool {
    let name = plain(name);
    let prefix = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let defaults = ["", "d", "ch", "chan", "channel", "probe", "dio", "logic"];
    prefix.len() < name.len() && defaults.contains(&prefix)
}

/// Whether a map means all the data lines by this name.
pub(super) fn is_data_bus(name: &str) -> bool {
    ["d", "db", "data"].contains(&plain(name).as_str())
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
        Wire::Cs => &[
            "csn", "ncs", "cs0", "ss", "nss", "latch", "rclk", "stcp", "rck", "lat",
        ],
        Wire::Wr => &["wrn", "nwr"],
        Wire::Rd => &["rdn", "nrd"],
        Wire::Rst => &["rstn", "nrst", "reset", "resetn", "nreset", "res"],
        Wire::E => &["e1", "en", "enable"],
        Wire::E2 => &["en2"],
        Wire::Sck | Wire::Scl => &[
            "sclk", "scl", "sck", "clk", "clock", "i2cscl", "srclk", "shcp", "srck",
        ],
        Wire::Sda => &["mosi", "sdi", "din", "i2csda", "ser", "ds", "si", "dat"],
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
