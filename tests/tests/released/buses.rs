//! The transports, pin by pin. The drivers' recordings stop at the bus, so these complete them.

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, WriteOnlyDataCommand};
use lcd_bus::{
    Bus6800, Bus8080, DataPins, Generic8BitBus, ReadBus, Register, Spi9, SpiCompact, SwitchablePins,
};
use uc1698u::{Module, SPIInterface};

use crate::notation::in_full;
use crate::recorder::{Fault, Recorder};
use crate::recording::{compare, compare_fronts};
use crate::sequence::{Turn, play, show};

#[derive(Clone, Copy, Debug)]
enum Transfer {
    Commands(&'static [u8]),
    Data(&'static [u8]),
    /// This many bytes that count up.
    LongData(u8),
    Words(&'static [u16]),
}
use Transfer::{Commands, Data, LongData, Words};

fn turns(long_data: u8) -> Vec<Turn<Transfer>> {
    let transfers = [
        Commands(&[0x81, 0x0F]),
        Data(&[0x5A, 0x5A, 0xA5]),
        Data(&[0xA5]),
        Words(&[0x1234, 0xFF00]),
        Commands(&[]),
        LongData(long_data),
    ];
    let mut turns: Vec<_> = transfers.map(|transfer| Turn::new(transfer, None)).into();
    for calls in 0..12 {
        turns.push(Turn::new(Data(&[0xC3, 0x03]), Some(calls)));
        turns.push(Turn::new(Commands(&[0x01]), None));
    }
    turns
}

macro_rules! send {
    ($bus:ident, $interface:ident, $turn:ident $(, $await:ident)?) => {{
        let long: Vec<u8>;
        show(match $turn.call {
            Commands(bytes) => $interface::send_commands(&mut $bus, DataFormat::U8(bytes))$(.$await)?,
            Data(bytes) => $interface::send_data(&mut $bus, DataFormat::U8(bytes))$(.$await)?,
            Words(words) => $interface::send_data(&mut $bus, DataFormat::U16(words))$(.$await)?,
            LongData(bytes) => {
                long = (0..bytes).collect();
                $interface::send_data(&mut $bus, DataFormat::U8(&long))$(.$await)?
            }
        })
    }};
}

fn check<B>(name: &str, long_data: u8, wire: impl Fn(&Recorder) -> B)
where
    B: WriteOnlyDataCommand + AsyncWriteOnlyDataCommand,
{
    let (turns, hal) = (turns(long_data), Recorder::default());
    let mut bus = wire(&hal);
    let blocking = play(&turns, Fault::Fails, &hal, in_full, async |turn| {
        send!(bus, WriteOnlyDataCommand, turn)
    });
    let mut bus = wire(&hal);
    let asynch = play(&turns, Fault::Fails, &hal, in_full, async |turn| {
        send!(bus, AsyncWriteOnlyDataCommand, turn, await)
    });
    compare_fronts(name, &blocking, &asynch);
}

fn check_reads(name: &str, hal: &Recorder, mut bus: impl WriteOnlyDataCommand + ReadBus) {
    let mut turns = Vec::new();
    for fault_after in [None, Some(0), Some(5), Some(14), Some(20)] {
        turns.push(Turn::new(Register::Data, fault_after));
        turns.push(Turn::new(Register::Control, None));
    }
    let lines = play(&turns, Fault::Fails, hal, in_full, async |turn| {
        let read = bus.read(turn.call, &mut [0; 2]);
        show(read.and_then(|()| bus.send_commands(DataFormat::U8(&[0xE3]))))
    });
    compare(name, &lines);
}

pub fn switchable<const N: usize>(hal: &Recorder) -> SwitchablePins<Recorder, N> {
    SwitchablePins::new(hal.data_pins(), |pin, direction| pin.set(show(direction)))
}

fn bus_8080<DATA>(hal: &Recorder, data: DATA) -> Bus8080<DATA, Recorder, Recorder, Recorder> {
    let timing = ssd_tft480::Module::AFA480272CT.timing();
    Bus8080::new(data, hal.pin("CD"), hal.pin("WR"), hal.clone(), timing)
}

fn bus_6800<DATA>(hal: &Recorder, data: DATA) -> Bus6800<DATA, Recorder, Recorder, Recorder> {
    let timing = Module::AMG160160Q.timing();
    Bus6800::new(data, hal.pin("CD"), hal.pin("E"), hal.clone(), timing)
}

#[test]
fn parallel_writes() {
    check("bus-8080", 5, |hal| {
        bus_8080(hal, DataPins::new(hal.data_pins::<8>()))
    });
    check("bus-8080-16-lines", 5, |hal| {
        bus_8080(hal, DataPins::new(hal.data_pins::<16>())).with_cs(hal.pin("CS"))
    });
    check("bus-8080-mixed-pins", 5, |hal| {
        bus_8080(hal, Generic8BitBus::new(hal.data_pins::<8>().into()))
    });
    check("bus-6800", 5, |hal| {
        bus_6800(hal, switchable::<8>(hal))
            .with_rw(hal.pin("RW"))
            .with_cs(hal.pin("CS"))
    });
    check("bus-6800-4-lines", 5, |hal| {
        bus_6800(hal, DataPins::new(hal.data_pins::<4>()))
    });
}

#[test]
fn parallel_reads() {
    let hal = &Recorder::default();
    let bus = bus_8080(hal, switchable::<8>(hal)).with_rd(hal.pin("RD"));
    check_reads("bus-8080-reads", hal, bus.with_cs(hal.pin("CS")));
    let bus = bus_6800(hal, switchable::<8>(hal)).with_rw(hal.pin("RW"));
    check_reads("bus-6800-reads", hal, bus);
}

#[test]
fn serial_writes() {
    check("bus-s8", 200, |hal| {
        SPIInterface::new(hal.clone(), hal.pin("CD"))
    });
    check("bus-s8uc", 200, |hal| {
        SpiCompact::new(hal.clone(), hal.pin("CD"))
    });
    check("bus-s9", 200, |hal| Spi9::new(hal.clone()));
}
