use core::fmt;

use embassy_rp::dma::ChannelInstance;
use embassy_rp::gpio::{Drive, Level, SlewRate};
use embassy_rp::interrupt::typelevel::{Binding, DMA_IRQ_1};
use embassy_rp::pio::{
    Common, Config, Direction, Instance, Pin, ShiftConfig, ShiftDirection, StateMachine,
};
use embassy_rp::{Peri, clocks};
use lcd_bus::display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError};
use lcd_bus::{Register, Timing};

use crate::cycle::Cycle;
use crate::dma::Copier;
use crate::ring::Route;
use crate::writer::Writer;
use crate::{Error, InterruptHandler, PioBlock, Queue, program};

/// The pins of a [`PioBus8080`], each from [`Common::make_pio_pin`].
pub struct Pins<'d, PIO: Instance> {
    data: [Pin<'d, PIO>; 8],
    cd: Pin<'d, PIO>,
    wr: Pin<'d, PIO>,
}

impl<'d, PIO: Instance> Pins<'d, PIO> {
    /// D0 to D7 on consecutive pins, and CD and WR on any two others.
    pub const fn new(data: [Pin<'d, PIO>; 8], cd: Pin<'d, PIO>, wr: Pin<'d, PIO>) -> Self {
        Self { data, cd, wr }
    }

    /// Returns the data lines, CD and WR.
    pub fn release(self) -> ([Pin<'d, PIO>; 8], Pin<'d, PIO>, Pin<'d, PIO>) {
        (self.data, self.cd, self.wr)
    }
}

/// A write-only 8080 bus with eight data lines. See the [crate's front page](crate) for an example.
///
/// It takes [`DataFormat::U8`], which is all that the drivers send on eight lines. Dropping it blocks
/// until its queue has been sent. It stays on the core that made it, where its interrupt runs.
pub struct PioBus8080<'d, PIO: PioBlock, const SM: usize> {
    // First, so that the queue is sent before the state machine is dropped and stops.
    writer: Writer<PIO>,
    machine: StateMachine<'d, PIO, SM>,
    pins: Pins<'d, PIO>,
}

impl<'d, PIO: PioBlock, const SM: usize> PioBus8080<'d, PIO, SM> {
    /// Loads a program of ten instructions, which stays in the PIO block, and drives WR high.
    ///
    /// It gives every pin 8 mA of drive and the fast slew rate.
    ///
    /// The strobes keep to `timing` at the system clock as it is now. For wires that need more time,
    /// pass a slower [`Timing`]. If CS is on a pin, keep it high until this returns.
    pub fn new<COPY: ChannelInstance, FEED: ChannelInstance>(
        common: &mut Common<'d, PIO>,
        mut machine: StateMachine<'d, PIO, SM>,
        _channels: (Peri<'d, COPY>, Peri<'d, FEED>),
        _irq: impl Binding<DMA_IRQ_1, InterruptHandler<PIO>>,
        mut pins: Pins<'d, PIO>,
        timing: Timing,
    ) -> Result<Self, Error> {
        if !pins
            .data
            .is_sorted_by(|low, high| low.pin() + 1 == high.pin())
        {
            return Err(Error::PinsNotConsecutive);
        }
        let mut writer = Writer::claim(Copier::new(COPY::number()))?;
        let cycle = Cycle::new(&timing, clocks::clk_sys_freq());
        let program = common.try_load_program(&program::assemble(cycle));
        let program = program.map_err(|_| Error::NoRoomForProgram)?;

        // `make_pio_pin` leaves 2 mA and slow edges, and a UC1698u's strobe has only 3 ns to spare.
        for pin in pins.data.iter_mut().chain([&mut pins.cd, &mut pins.wr]) {
            pin.set_drive_strength(Drive::_8mA);
            pin.set_slew_rate(SlewRate::Fast);
        }

        let data = pins.data.each_ref();
        let mut config = Config::default();
        config.use_program(&program, &[&pins.wr]);
        config.set_out_pins(&data);
        config.set_set_pins(&[&pins.cd]);
        config.clock_divider = cycle.divider.into();
        config.shift_out = ShiftConfig {
            threshold: 32,
            direction: ShiftDirection::Right,
            auto_fill: true,
        };

        machine.set_enable(false);
        // `set_config` runs a jump whose side-set is low. That must not strobe a WR that an earlier
        // bus left as an output.
        machine.set_pin_dirs(Direction::In, &[&pins.wr]);
        machine.set_config(&config);
        machine.clear_fifos();
        machine.restart();
        machine.set_pins(Level::High, &[&pins.wr]);
        machine.set_pin_dirs(Direction::Out, &[&pins.wr, &pins.cd]);
        machine.set_pin_dirs(Direction::Out, &data);
        machine.set_enable(true);
        let route = Route {
            channel: FEED::number(),
            machine: SM as u8,
            origin: program.origin,
        };
        writer.connect(route, machine.tx_treq());
        Ok(Self {
            writer,
            machine,
            pins,
        })
    }

    /// The queue, for use after a driver has taken the bus.
    pub fn queue(&self) -> Queue<PIO> {
        Queue::new()
    }

    /// Blocks until the queue has been sent, stops the state machine, and returns it with the pins.
    pub fn release(mut self) -> (StateMachine<'d, PIO, SM>, Pins<'d, PIO>) {
        drop(self.writer);
        self.machine.set_enable(false);
        (self.machine, self.pins)
    }
}

impl<PIO: PioBlock, const SM: usize> AsyncWriteOnlyDataCommand for PioBus8080<'_, PIO, SM> {
    fn send_commands(
        &mut self,
        commands: DataFormat<'_>,
    ) -> impl Future<Output = Result<(), DisplayError>> {
        self.writer.send(Register::Control, commands)
    }

    fn send_data(
        &mut self,
        data: DataFormat<'_>,
    ) -> impl Future<Output = Result<(), DisplayError>> {
        self.writer.send(Register::Data, data)
    }
}

impl<PIO: Instance> fmt::Debug for Pins<'_, PIO> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pins")
            .field("data", &self.data.each_ref().map(Pin::pin))
            .field("cd", &self.cd.pin())
            .field("wr", &self.wr.pin())
            .finish()
    }
}

impl<PIO: PioBlock, const SM: usize> fmt::Debug for PioBus8080<'_, PIO, SM> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PioBus8080")
            .field("pins", &self.pins)
            .finish_non_exhaustive()
    }
}
