//! The shortest times between the edges of an 8080 bus, and the clock that they allow.

use std::time::Duration;

use lcd_bus::Timing;
use lcd_sim::{Level, Wire};

/// The shortest that each part of a write has been.
#[derive(Default)]
pub struct Edges {
    cycle: Option<Duration>,
    strobe: Option<Duration>,
    pause: Option<Duration>,
    setup: Option<Duration>,
    hold: Option<Duration>,
    /// When WR last fell, when it last rose after that, and when a data line last moved.
    fell: Option<Duration>,
    rose: Option<Duration>,
    moved: Option<Duration>,
}

impl Edges {
    pub fn note(&mut self, now: Duration, wire: Wire, level: Level) {
        let shorten = |shortest: &mut Option<Duration>, since: Option<Duration>| {
            *shortest = shortest
                .iter()
                .copied()
                .chain(since.map(|then| now - then))
                .min();
        };
        match (wire, level) {
            (Wire::Wr, Level::Low) => {
                shorten(&mut self.cycle, self.fell);
                shorten(&mut self.pause, self.rose);
                self.fell = Some(now);
            }
            (Wire::Wr, Level::High) if self.fell.is_some() => {
                shorten(&mut self.strobe, self.fell);
                shorten(&mut self.setup, self.moved);
                self.rose = Some(now);
            }
            _ if wire <= Wire::D7 => {
                shorten(&mut self.hold, self.rose);
                self.moved = Some(now);
            }
            _ => {}
        }
    }

    /// How many times as fast the bus could run within `timing`, and the figure that then stops it.
    pub fn headroom(&self, timing: &Timing) -> Option<(f64, &'static str)> {
        [
            (self.cycle, timing.cycle_ns(), "cycle"),
            (self.strobe, timing.active_ns(), "strobe"),
            (self.pause, timing.idle_ns(), "pause"),
            (self.setup, timing.data_setup_ns(), "data set-up"),
            (self.hold, timing.data_hold_ns(), "data hold"),
        ]
        .into_iter()
        .filter(|&(_, needed_ns, _)| needed_ns != 0)
        .filter_map(|(shortest, needed_ns, name)| {
            Some((shortest?.as_nanos() as f64 / f64::from(needed_ns), name))
        })
        .min_by(|a, b| a.0.total_cmp(&b.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_figure_sets_the_headroom() {
        let mut edges = Edges::default();
        for (ns, wire, level) in [
            (0, Wire::Wr, Level::High),
            (10, Wire::Wr, Level::Low),
            (50, Wire::D3, Level::High),
            (110, Wire::Wr, Level::High),
            (130, Wire::D0, Level::High),
            (210, Wire::Wr, Level::Low),
        ] {
            edges.note(Duration::from_nanos(ns), wire, level);
        }
        let timing = Timing::new(100, 25);
        assert_eq!(edges.headroom(&timing), Some((2.0, "cycle")));
        assert_eq!(
            edges.headroom(&timing.with_data_ns(120, 10)),
            Some((0.5, "data set-up"))
        );
        assert_eq!(
            edges.headroom(&timing.with_data_ns(0, 80)),
            Some((0.25, "data hold"))
        );
    }
}
