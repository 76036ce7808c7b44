//! Units of time, as people and programs spell them.

/// What a column of times is called. Under any other name it is known by its unit or by its rising.
pub(super) const TIME: [&str; 11] = [
    "time",
    "timestamp",
    "zeit",
    "temps",
    "tiempo",
    "tempo",
    "tijd",
    "czas",
    "время",
    "时间",
    "時間",
];

const SECONDS: [&str; 22] = [
    "s",
    "sec",
    "secs",
    "sek",
    "seg",
    "second",
    "seconds",
    "seconde",
    "secondes",
    "seconden",
    "secondi",
    "segundo",
    "segundos",
    "sekund",
    "sekunde",
    "sekunden",
    "sekunder",
    "sekundy",
    "с",
    "сек",
    "секунды",
    "秒",
];

/// Each prefix's spellings, and the nanoseconds in so many seconds. `âµ` is UTF-8 read as Latin-1.
const PREFIXES: [(&[&str], f64); 5] = [
    (&[""], 1e9),
    (&["m", "milli", "mili", "м", "милли", "毫", "ミリ"], 1e6),
    (
        &[
            "u",
            "µ",
            "μ",
            "âµ",
            "micro",
            "mikro",
            "мк",
            "микро",
            "微",
            "マイクロ",
        ],
        1e3,
    ),
    (&["n", "nano", "н", "нано", "纳", "ナノ"], 1.0),
    (&["p", "pico", "piko", "п", "пико"], 1e-3),
];

/// The nanoseconds in a unit such as `ms`, `[µs]`, `micros` or `Millisekunden`.
pub(super) fn named(name: &str) -> Option<f64> {
    let name = name.trim_matches([' ', '[', ']', '(', ')']).to_lowercase();
    let is_spelt = |prefix: &&str| {
        name.strip_prefix(prefix)
            .is_some_and(|rest| SECONDS.contains(&rest))
    };
    let found = PREFIXES
        .iter()
        .find(|(prefixes, _)| prefixes.iter().any(is_spelt));
    found.map(|&(_, nanos)| nanos)
}

/// The unit that a column's label ends in, whatever it calls the time: `Zeit [ms]`, `t/us`, `timeNs`.
pub(super) fn in_label(label: &str) -> Option<f64> {
    // A number may scale the unit.
    if label.contains(|letter: char| letter.is_ascii_digit()) {
        return None;
    }
    let word = label
        .split(|letter| !is_in_word(letter))
        .rfind(|word| !word.is_empty())?;
    let after_hump = || {
        let before = word
            .trim_end_matches(char::is_lowercase)
            .trim_end_matches(char::is_uppercase);
        Some(&word[before.len()..]).filter(|end| end.len() > 1)
    };
    named(word).or_else(|| named(after_hump()?))
}

/// `?s` has lost its prefix to an encoding, and is no second.
pub(super) fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '?' | char::REPLACEMENT_CHARACTER)
}

/// The likeliest unit of times that name none: seconds, unless they are whole numbers that would
/// then have a pause far longer than a capture's.
pub(super) fn guess(times: &[f64]) -> f64 {
    const LONGEST_PAUSE_NS: f64 = 10e9;

    let pause = (times.windows(2).map(|pair| pair[1] - pair[0])).fold(0.0, f64::max);
    if times.iter().any(|time| time.fract() != 0.0) {
        return 1e9;
    }
    // Whole milliseconds are too coarse to show a strobe.
    let fits = |nanos: &f64| pause * nanos <= LONGEST_PAUSE_NS;
    [1e9, 1e3].into_iter().find(fits).unwrap_or(1.0)
}
