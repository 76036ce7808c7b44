//! The made-up reflow oven whose readings the instrument screens show.

/// The length of one run, in seconds.
pub(crate) const RUN_SECONDS: i32 = 300;
/// Where lead-free solder melts, in tenths of a degree.
pub(crate) const LIQUIDUS: i32 = 2170;
/// Each phase's name and the second at which it ends.
pub(crate) const PHASES: [(&str, i32); 4] = [
    ("Preheat", 70),
    ("Soak", 150),
    ("Reflow", 225),
    ("Cool", RUN_SECONDS),
];

/// The profile's corners: seconds, and tenths of a degree.
const PROFILE: [(i32, i32); 6] = [
    (0, 250),
    (70, 1500),
    (150, 1800),
    (195, 2450),
    (225, 2450),
    (RUN_SECONDS, 600),
];
/// Tick 0 falls near the peak, so that a still picture has a chart worth looking at.
const FIRST_SECOND: u32 = 204;

/// The oven at one second of its run.
#[derive(Clone, Copy)]
pub(crate) struct Oven {
    pub(crate) second: i32,
}

impl Oven {
    pub(crate) fn at_tick(tick: u32) -> Self {
        let run = RUN_SECONDS as u32;
        Self {
            second: ((tick % run + FIRST_SECOND) % run) as i32,
        }
    }

    /// The temperature that the profile asks for, in tenths of a degree.
    pub(crate) fn target(self) -> i32 {
        let second = self.second.clamp(0, RUN_SECONDS);
        PROFILE
            .iter()
            .zip(PROFILE.iter().skip(1))
            .find(|(_, end)| second <= end.0)
            .map_or(0, |(&(t0, c0), &(t1, c1))| {
                c0 + (c1 - c0) * (second - t0) / (t1 - t0)
            })
    }

    /// The measured temperature, in tenths of a degree: the target, smoothed by thermal mass.
    pub(crate) fn temperature(self) -> i32 {
        let recent = [-6, 1, 8, 15].map(|age| self.later(-age).target());
        recent.iter().sum::<i32>() / 4
    }

    /// Heater power in percent: enough to cover the losses and follow the profile's slope.
    pub(crate) fn heater(self) -> i32 {
        let rise = self.later(4).temperature() - self.temperature();
        (self.temperature() / 45 + rise).clamp(0, 100)
    }

    /// Fan speed in percent.
    pub(crate) fn fan(self) -> i32 {
        if self.phase() == PHASES.len() - 1 {
            100
        } else {
            35
        }
    }

    /// An index into [`PHASES`].
    pub(crate) fn phase(self) -> usize {
        PHASES.iter().filter(|(_, end)| *end <= self.second).count()
    }

    pub(crate) fn phase_name(self) -> &'static str {
        PHASES.get(self.phase()).map_or("", |(name, _)| name)
    }

    fn later(self, seconds: i32) -> Self {
        Self {
            second: self.second + seconds,
        }
    }
}
