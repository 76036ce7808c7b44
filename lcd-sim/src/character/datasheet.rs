//! The timing figures of the character modules, in nanoseconds.

use crate::model::{ParallelTiming, SerialTiming};

/// The Sitronix chips' faster tables apply from this supply on.
const FAST_SUPPLY_MV: u16 = 4500;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Datasheet {
    /// The chip's own figures at 5 V, for a module of no particular make.
    Hd44780,
    Amc2002fr,
    Agm1604a,
    Aip31068,
    St7032,
    St7036,
    Ws0010,
}

/// How long the controller stays busy.
#[derive(Clone, Copy, Debug)]
pub(super) struct Execution {
    pub instruction: u32,
    pub data: u32,
    pub clear_or_home: u32,
    /// tADD: the address counter moves this long after a data access ends.
    pub address_update: u32,
    /// From the busy flag's fall to the next write, for firmware that polls it.
    pub after_poll: u32,
}

/// What keeps the controller busy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Work {
    #[default]
    Instruction,
    Data,
    ClearOrHome,
}

impl Execution {
    pub fn of(&self, work: Work) -> u32 {
        match work {
            Work::Instruction => self.instruction,
            Work::Data => self.data,
            Work::ClearOrHome => self.clear_or_home,
        }
    }
}

impl Datasheet {
    /// From power-on to the first instruction.
    pub(super) fn power_on_wait(self) -> u32 {
        match self {
            Self::Aip31068 => 15_000_000,
            Self::Ws0010 => 500_000_000,
            _ => 40_000_000,
        }
    }

    /// Between the 8-bit function sets that begin initialisation by instruction.
    pub(super) fn init_waits(self, has_four_wires: bool) -> &'static [u32] {
        match self {
            Self::Hd44780 | Self::Amc2002fr | Self::Agm1604a => &[4_100_000, 100_000],
            Self::St7032 | Self::St7036 if has_four_wires => &[1_600_000],
            _ => &[],
        }
    }

    /// The slowest oscillator that the datasheet allows, and the nominal one.
    fn oscillators_khz(self) -> (u16, u16) {
        match self {
            Self::St7032 | Self::St7036 => (350, 540),
            Self::Ws0010 => (250, 250),
            _ => (190, 270),
        }
    }

    /// For a controller that speaks I2C itself.
    pub(super) fn fastest_i2c_hz(self, supply_mv: u16) -> u32 {
        match self {
            Self::St7036 if supply_mv < FAST_SUPPLY_MV => 300_000,
            _ => 400_000,
        }
    }

    /// SCL's low time, where it is more than I2C's fast mode gives (ST7036 datasheet, page 56).
    pub(super) fn long_scl_low(self, supply_mv: u16) -> Option<u32> {
        (self == Self::St7036 && supply_mv < FAST_SUPPLY_MV).then_some(2500)
    }

    /// Only the ST7032 and ST7036 have a serial bus, and they share one table.
    pub(super) fn serial_timing(supply_mv: u16) -> SerialTiming {
        let (cycle, low, address_hold, select_hold) = match supply_mv {
            ..FAST_SUPPLY_MV => (200, 160, 250, 350),
            _ => (100, 120, 150, 200),
        };
        SerialTiming {
            cycle,
            low,
            high: 20,
            data_setup: 10,
            address_hold,
            select_setup: 20,
            select_hold,
        }
    }

    /// Reads and writes share one table.
    pub(super) fn bus_timing(self, supply_mv: u16) -> ParallelTiming {
        let is_slow = supply_mv < FAST_SUPPLY_MV;
        let (cycle, pulse, gap, address_setup, data_setup, access) = match self {
            Self::Hd44780 | Self::Aip31068 => (500, 230, 0, 40, 80, 160),
            Self::Amc2002fr => (400, 150, 0, 30, 40, 100),
            Self::Agm1604a => (500, 230, 230, 40, 80, 120),
            Self::St7032 | Self::St7036 if is_slow => (400, 200, 150, 20, 100, 500),
            Self::St7032 | Self::St7036 => (280, 120, 130, 20, 80, 400),
            Self::Ws0010 => (500, 250, 0, 20, 40, 180),
        };
        let (address_hold, data_hold, output_hold) = match self {
            Self::St7032 | Self::St7036 if is_slow => (20, 40, 300),
            Self::St7032 | Self::St7036 => (20, 20, 150),
            Self::Ws0010 => (0, 20, 10),
            _ => (10, 10, 5),
        };
        ParallelTiming {
            cycle,
            pulse,
            gap,
            address_setup,
            address_hold,
            data_setup,
            data_hold,
            access,
            output_hold,
            // The sheets give no maximum, but the data is still driven during its hold time.
            output_disable: output_hold,
            ..ParallelTiming::default()
        }
    }

    /// The times at an oscillator frequency of at least 1 kHz, or else at the nominal one.
    pub(super) fn typical_execution(self, oscillator_khz: Option<u16>) -> Execution {
        self.execution(oscillator_khz.or(Some(self.oscillators_khz().1)))
    }

    /// The times at an oscillator frequency of at least 1 kHz, or else the worst case.
    pub(super) fn execution(self, oscillator_khz: Option<u16>) -> Execution {
        let khz = u32::from(oscillator_khz.unwrap_or(self.oscillators_khz().0));
        let clocks = |count: u32| count * 1_000_000 / khz;
        let from_270_khz = |time: u32| time * 270 / khz;
        let (instruction, data, clear_or_home) = match (self, oscillator_khz) {
            (Self::Hd44780, _) => (
                from_270_khz(37_000),
                from_270_khz(37_000),
                from_270_khz(1_520_000),
            ),
            (Self::Amc2002fr, None) => (100_000, 100_000, 4_100_000),
            (Self::Amc2002fr, Some(190)) => (53_000, 53_000, 2_160_000),
            (Self::Amc2002fr, Some(270)) => (38_000, 38_000, 1_520_000),
            (Self::Amc2002fr, Some(350)) => (29_000, 29_000, 1_180_000),
            // The three columns above are 10 and 410 clocks, rounded up.
            (Self::Amc2002fr, Some(_)) => (clocks(10), clocks(10), clocks(410)),
            (Self::St7032 | Self::St7036, _) => {
                let from_380_khz = |time: u32| time * 380 / khz;
                (
                    from_380_khz(26_300),
                    from_380_khz(26_300),
                    from_380_khz(1_080_000),
                )
            }
            (Self::Ws0010, _) => (0, 0, 6_200_000 * 250 / khz),
            (Self::Agm1604a | Self::Aip31068, _) => (
                from_270_khz(39_000),
                from_270_khz(43_000),
                from_270_khz(1_530_000),
            ),
        };
        Execution {
            instruction,
            data,
            clear_or_home,
            address_update: clocks(3) / 2,
            after_poll: if self == Self::Agm1604a {
                clocks(1) / 2
            } else {
                0
            },
        }
    }
}
