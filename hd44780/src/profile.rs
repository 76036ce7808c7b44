/// How long the driver waits for the controller to execute each instruction.
///
/// Execution time follows the controller's RC oscillator, which is nominally 270 kHz but runs slower
/// when hot, at 3 V, or on a cheap module. Each [`Module`](crate::Module) starts with a profile that
/// holds over its whole temperature range.
///
/// ```
/// use hd44780::{Module, Profile};
///
/// const SLOW: Profile = Profile::for_oscillator_khz(140).unwrap();
/// assert_eq!(SLOW.instruction_us(), 76);
/// let module = Module::AGM1604A.with_profile(SLOW);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Profile {
    instruction_us: u16,
    data_us: u16,
    clear_us: u16,
    margin_us: u16,
}

impl Profile {
    /// 100 µs, and 4.1 ms for clear and home: enough for the slowest modules reported.
    pub const SAFE: Self = Self::new(100, 100, 4100);

    /// The datasheets' figures for 270 kHz, which hold at 5 V and room temperature only.
    pub const NOMINAL: Self = Self::scaled(270);

    /// Waits for an ordinary instruction, for a byte of data, and for clear or home.
    pub const fn new(instruction_us: u16, data_us: u16, clear_us: u16) -> Self {
        Self {
            instruction_us,
            data_us,
            clear_us,
            margin_us: 1,
        }
    }

    /// The waits for an oscillator no slower than `khz`. `None` outside 50 to 1,000 kHz.
    pub const fn for_oscillator_khz(khz: u16) -> Option<Self> {
        match khz {
            50..=1000 => Some(Self::scaled(khz as u32)),
            _ => None,
        }
    }

    pub(crate) const fn scaled(khz: u32) -> Self {
        // In thousandths of a clock, from the slowest clone's 39 µs, 43 µs and 1.53 ms at 270 kHz. The
        // address counter takes another clock and a half to move after data.
        const INSTRUCTION: u32 = 10_530;
        const DATA: u32 = 11_700 + 1_500;
        const CLEAR: u32 = 414_200;
        Self::new(
            INSTRUCTION.div_ceil(khz) as u16,
            DATA.div_ceil(khz) as u16,
            CLEAR.div_ceil(khz) as u16,
        )
    }

    /// Sets what is added to every wait, for a delay that rounds down or runs fast. The default is 1 µs.
    /// A timer with a coarse tick needs no more, since every wait [starts at a tick](lcd_bus::wait_us).
    #[must_use]
    pub const fn with_margin_us(mut self, margin_us: u16) -> Self {
        self.margin_us = margin_us;
        self
    }

    /// The wait after an ordinary instruction, without the margin.
    pub const fn instruction_us(&self) -> u16 {
        self.instruction_us
    }

    /// The wait after a byte of data, without the margin.
    pub const fn data_us(&self) -> u16 {
        self.data_us
    }

    /// The wait after clear or home, without the margin.
    pub const fn clear_us(&self) -> u16 {
        self.clear_us
    }

    /// The wait after a byte that may have been anything. Waking asks for more than 4.1 ms, whatever the
    /// oscillator.
    pub(crate) const fn slow_us(&self) -> u16 {
        if self.clear_us > 4100 {
            self.clear_us
        } else {
            4101
        }
    }

    /// What is added to every wait.
    pub const fn margin_us(&self) -> u16 {
        self.margin_us
    }
}
