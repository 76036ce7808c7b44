//! Every transport behind one type, so that a test can loop over them.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use display_interface_spi::SPIInterface;
use lcd_bus::{
    Bus6800, Bus8080, PinDirection, ReadBus, Register, Spi9, SpiCompact, SwitchablePins, Timing,
};
use lcd_sim::{Bus, Delay, Pin, Port, Sim, SpiBus, SpiDevice, Wire};

const SPI_HZ: u32 = 25_000_000;

/// How a graphic module is wired.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wiring {
    /// Single pins for every wire that this bus has.
    Full(Bus),
    /// An 8080 bus on a port, with CS and RD tied.
    Port,
}

impl Wiring {
    /// The UC1698u's seven buses, and the port.
    pub const ALL: [Wiring; 8] = [
        Wiring::Port,
        Wiring::Full(Bus::I8080x8),
        Wiring::Full(Bus::M6800x8),
        Wiring::Full(Bus::S8),
        Wiring::Full(Bus::S8uc),
        Wiring::Full(Bus::S9),
        Wiring::Full(Bus::I8080x16),
        Wiring::Full(Bus::M6800x16),
    ];

    /// The bus.
    pub fn bus(self) -> Bus {
        match self {
            Wiring::Full(bus) => bus,
            Wiring::Port => Bus::I8080x8,
        }
    }

    /// Whether it has 16 data lines.
    pub fn is_wide(self) -> bool {
        matches!(self.bus(), Bus::I8080x16 | Bus::M6800x16)
    }

    /// Whether it can be read.
    pub fn reads(self) -> bool {
        self != Wiring::Port && !matches!(self.bus(), Bus::S8 | Bus::S8uc | Bus::S9)
    }

    /// Whether the MCU drives CS.
    pub fn has_cs(self) -> bool {
        !matches!(self, Wiring::Port | Wiring::Full(Bus::S8uc))
    }
}

type Pins8080<const N: usize> = Bus8080<SwitchablePins<Pin, N>, Pin, Pin, Delay, Pin, Pin>;
type Pins6800<const N: usize> = Bus6800<SwitchablePins<Pin, N>, Pin, Pin, Delay, Pin, Pin>;

enum Kind {
    Port(Bus8080<Port<u8>, Pin, Pin, Delay>),
    I8080x8(Pins8080<8>),
    I8080x16(Pins8080<16>),
    M6800x8(Pins6800<8>),
    M6800x16(Pins6800<16>),
    S8(SPIInterface<SpiDevice, Pin>),
    S8uc(SpiCompact<SpiBus, Pin>),
    S9(Spi9<SpiDevice>),
}

/// The transport for a [`Wiring`]: blocking, async and, where wired, readable.
pub struct Transport {
    kind: Kind,
    suspends: bool,
}

fn switchable<const N: usize>(sim: &Sim) -> SwitchablePins<Pin, N> {
    SwitchablePins::new(sim.data_pins(), |pin, direction| {
        match direction {
            PinDirection::Input => pin.set_as_input(),
            PinDirection::Output => pin.set_as_output(),
        }
        Ok(())
    })
}

fn pins_8080<const N: usize>(sim: &Sim, timing: Timing) -> Pins8080<N> {
    let [cd, wr, cs, rd] = [Wire::Cd, Wire::Wr, Wire::Cs, Wire::Rd].map(|wire| sim.pin(wire));
    Bus8080::new(switchable(sim), cd, wr, sim.delay(), timing)
        .with_cs(cs)
        .with_rd(rd)
}

fn pins_6800<const N: usize>(sim: &Sim, timing: Timing) -> Pins6800<N> {
    let [cd, e, cs, rw] = [Wire::Cd, Wire::E, Wire::Cs, Wire::Rw].map(|wire| sim.pin(wire));
    Bus6800::new(switchable(sim), cd, e, sim.delay(), timing)
        .with_cs(cs)
        .with_rw(rw)
}

macro_rules! on_each {
    ($transport:ident, $bus:ident => $call:expr) => {
        match &mut $transport.kind {
            Kind::Port($bus) => $call,
            Kind::I8080x8($bus) => $call,
            Kind::I8080x16($bus) => $call,
            Kind::M6800x8($bus) => $call,
            Kind::M6800x16($bus) => $call,
            Kind::S8($bus) => $call,
            Kind::S8uc($bus) => $call,
            Kind::S9($bus) => $call,
        }
    };
}

impl Transport {
    /// Takes the pins from `sim`.
    pub fn new(sim: &Sim, wiring: Wiring, timing: Timing) -> Self {
        let cd = || sim.pin(Wire::Cd);
        let kind = match wiring {
            Wiring::Port => Kind::Port(Bus8080::new(
                sim.port(),
                cd(),
                sim.pin(Wire::Wr),
                sim.delay(),
                timing,
            )),
            Wiring::Full(Bus::I8080x8) => Kind::I8080x8(pins_8080(sim, timing)),
            Wiring::Full(Bus::I8080x16) => Kind::I8080x16(pins_8080(sim, timing)),
            Wiring::Full(Bus::M6800x8) => Kind::M6800x8(pins_6800(sim, timing)),
            Wiring::Full(Bus::M6800x16) => Kind::M6800x16(pins_6800(sim, timing)),
            Wiring::Full(Bus::S8) => Kind::S8(SPIInterface::new(sim.spi_device(SPI_HZ), cd())),
            Wiring::Full(Bus::S8uc) => Kind::S8uc(SpiCompact::new(sim.spi_bus(SPI_HZ), cd())),
            Wiring::Full(Bus::S9) => Kind::S9(Spi9::new(sim.spi_device(SPI_HZ))),
            Wiring::Full(bus) => panic!("no graphic module has a {bus} bus"),
        };
        Self {
            kind,
            suspends: false,
        }
    }

    /// Makes the async side suspend before each byte, as a bus with DMA may be cut off at any.
    pub fn suspending(self) -> Self {
        Self {
            suspends: true,
            ..self
        }
    }

    async fn send_async(
        &mut self,
        register: Register,
        words: DataFormat<'_>,
    ) -> Result<(), DisplayError> {
        match words {
            DataFormat::U8(bytes) if self.suspends => {
                for byte in bytes.chunks(1) {
                    embassy_futures::yield_now().await;
                    self.transfer(register, DataFormat::U8(byte)).await?;
                }
                Ok(())
            }
            words => self.transfer(register, words).await,
        }
    }

    async fn transfer(
        &mut self,
        register: Register,
        words: DataFormat<'_>,
    ) -> Result<(), DisplayError> {
        match register {
            Register::Control => {
                on_each!(self, bus => AsyncWriteOnlyDataCommand::send_commands(bus, words).await)
            }
            Register::Data => {
                on_each!(self, bus => AsyncWriteOnlyDataCommand::send_data(bus, words).await)
            }
        }
    }
}

impl WriteOnlyDataCommand for Transport {
    fn send_commands(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
        on_each!(self, bus => WriteOnlyDataCommand::send_commands(bus, words))
    }

    fn send_data(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
        on_each!(self, bus => WriteOnlyDataCommand::send_data(bus, words))
    }
}

impl AsyncWriteOnlyDataCommand for Transport {
    async fn send_commands(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_async(Register::Control, words).await
    }

    async fn send_data(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_async(Register::Data, words).await
    }
}

impl ReadBus for Transport {
    fn read(&mut self, register: Register, words: &mut [u16]) -> Result<(), DisplayError> {
        match &mut self.kind {
            Kind::I8080x8(bus) => bus.read(register, words),
            Kind::I8080x16(bus) => bus.read(register, words),
            Kind::M6800x8(bus) => bus.read(register, words),
            Kind::M6800x16(bus) => bus.read(register, words),
            _ => panic!("this wiring cannot be read"),
        }
    }
}
