/// A module's limits on a parallel bus, in nanoseconds, as in its datasheet's AC table.
///
/// The drivers' `Module::timing` gives you one. To describe another, start from [`Timing::new`]:
///
/// ```
/// const TIMING: lcd_bus::Timing = lcd_bus::Timing::new(500, 230)
///     .with_address_ns(40, 10)
///     .with_data_ns(80, 10);
/// assert_eq!(TIMING.data_setup_ns(), 80);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    cycle: u16,
    active: u16,
    idle: u16,
    address_setup: u16,
    address_hold: u16,
    data_setup: u16,
    data_hold: u16,
    select_setup: u16,
    select_hold: u16,
    read_cycle: u16,
    read_active: u16,
    read_idle: u16,
    access: u16,
    output_disable: u16,
}

impl Timing {
    /// A cycle time and a strobe width, for both writing and reading. Every other figure is zero.
    pub const fn new(cycle_ns: u16, active_ns: u16) -> Self {
        Self {
            cycle: cycle_ns,
            active: active_ns,
            idle: 0,
            address_setup: 0,
            address_hold: 0,
            data_setup: 0,
            data_hold: 0,
            select_setup: 0,
            select_hold: 0,
            read_cycle: cycle_ns,
            read_active: active_ns,
            read_idle: 0,
            access: 0,
            output_disable: 0,
        }
    }

    /// Sets the least pause between strobes, for both writing and reading.
    #[must_use]
    pub const fn with_idle_ns(mut self, idle: u16) -> Self {
        self.idle = idle;
        self.read_idle = idle;
        self
    }

    /// Sets the set-up and hold times of CD and R/W.
    #[must_use]
    pub const fn with_address_ns(mut self, setup: u16, hold: u16) -> Self {
        self.address_setup = setup;
        self.address_hold = hold;
        self
    }

    /// Sets the set-up and hold times of written data.
    #[must_use]
    pub const fn with_data_ns(mut self, setup: u16, hold: u16) -> Self {
        self.data_setup = setup;
        self.data_hold = hold;
        self
    }

    /// Sets the set-up and hold times of chip select.
    #[must_use]
    pub const fn with_select_ns(mut self, setup: u16, hold: u16) -> Self {
        self.select_setup = setup;
        self.select_hold = hold;
        self
    }

    /// Sets the cycle time, strobe width and pause for reading alone.
    #[must_use]
    pub const fn with_read_ns(mut self, cycle: u16, active: u16, idle: u16) -> Self {
        self.read_cycle = cycle;
        self.read_active = active;
        self.read_idle = idle;
        self
    }

    /// Sets how late the controller starts and stops driving the bus in a read.
    #[must_use]
    pub const fn with_output_ns(mut self, access: u16, disable: u16) -> Self {
        self.access = access;
        self.output_disable = disable;
        self
    }

    /// The least time from one write strobe to the next.
    pub const fn cycle_ns(&self) -> u16 {
        self.cycle
    }

    /// The least width of a write strobe.
    pub const fn active_ns(&self) -> u16 {
        self.active
    }

    /// The least pause between write strobes.
    pub const fn idle_ns(&self) -> u16 {
        self.idle
    }

    /// How long CD and R/W must be steady before a strobe.
    pub const fn address_setup_ns(&self) -> u16 {
        self.address_setup
    }

    /// How long CD and R/W must stay after a strobe.
    pub const fn address_hold_ns(&self) -> u16 {
        self.address_hold
    }

    /// How long data must be steady before a write strobe ends.
    pub const fn data_setup_ns(&self) -> u16 {
        self.data_setup
    }

    /// How long data must stay after a write strobe.
    pub const fn data_hold_ns(&self) -> u16 {
        self.data_hold
    }

    /// How long the chip must be selected before a strobe.
    pub const fn select_setup_ns(&self) -> u16 {
        self.select_setup
    }

    /// How long the chip must stay selected after a strobe.
    pub const fn select_hold_ns(&self) -> u16 {
        self.select_hold
    }

    /// The least time from one read strobe to the next.
    pub const fn read_cycle_ns(&self) -> u16 {
        self.read_cycle
    }

    /// The least width of a read strobe.
    pub const fn read_active_ns(&self) -> u16 {
        self.read_active
    }

    /// The least pause between read strobes.
    pub const fn read_idle_ns(&self) -> u16 {
        self.read_idle
    }

    /// The longest time from the start of a read strobe to valid data.
    pub const fn access_ns(&self) -> u16 {
        self.access
    }

    /// The longest time that the controller drives the bus after a read strobe.
    pub const fn output_disable_ns(&self) -> u16 {
        self.output_disable
    }
}
