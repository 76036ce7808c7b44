//! Two displays and a keypad on the same pins.

use std::cell::RefCell;

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embassy_futures::join::join3;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorKind, OutputPin};
use hd44780::{Gpio, Hd44780, Hd44780Async, Polled};
use lcd_bus::PinDirection::{self, Input, Output};
use lcd_bus::{
    Bus6800, Bus8080, BusWord, DataPins, Generic8BitBus, Generic16BitBus, OutputBus, ShareableBus,
    SharedPin, Yielding,
};
use lcd_sim::{Bus, Fault, Panel, Sim, Wire, Word, block_on};
use lcd_tests::graphic::full_noise;
use uc1698u::{BusWidth, Frame, Uc1698uAsync};

use crate::wires::{Clock, Handle, Wires};

const TEXT: hd44780::Module = hd44780::Module::AMC2002FR;
const GRAPHIC: uc1698u::Module = uc1698u::Module::PCOG160160P;

/// The bus of a character module that has only E to itself.
fn character_bus<'a, const N: usize, DATA>(
    wires: &'a Wires<N>,
    index: usize,
    data: DATA,
) -> Bus6800<DATA, Handle<'a>, lcd_sim::Pin, Clock> {
    let (rs, e) = (wires.pin(Wire::Rs), wires.sims[index].pin(Wire::E));
    Bus6800::new(data, rs, e, wires.clock(), TEXT.timing())
}

#[test]
fn two_character_modules_keep_their_text_only_if_their_buses_know_of_each_other() {
    for is_shared in [true, false] {
        let wires = Wires::<4>::new(Panel::AMC2002FR, Bus::M6800x4, &[Wire::Rs]);
        let mut lcds = [0, 1].map(|index| {
            let bus = character_bus(&wires, index, DataPins::new(wires.data()));
            let bus = if is_shared {
                bus.with_shared_pins()
            } else {
                bus
            };
            Hd44780::new(Gpio::new(bus), wires.clock(), TEXT)
        });
        for text in [["Tank", "Pump"], [" A", " B"], [": 12%", ": on"]] {
            for (lcd, text) in lcds.iter_mut().zip(text) {
                lcd.write_str(text).unwrap();
            }
        }
        let shown = (wires.sims.each_ref()).map(|sim| sim.characters().unwrap().lines().concat());
        let is_right = shown.each_ref().map(|it| it.trim_end()) == ["Tank A: 12%", "Pump B: on"];
        assert_eq!(is_right, is_shared, "{shown:?}");
    }
}

#[test]
fn polled_character_modules_share_rw_and_switchable_pins_with_a_keypad() {
    macro_rules! check {
        ($bus:expr, $lines:literal) => {
            let wires = Wires::<$lines>::new(Panel::AMC2002FR, $bus, &[Wire::Rs, Wire::Rw]);
            let mut lcds = [0, 1].map(|index| {
                let bus = character_bus(&wires, index, wires.switchable());
                let bus = bus.with_shared_pins().with_rw(wires.pin(Wire::Rw));
                Hd44780::new(Polled::new(Gpio::new(bus)), wires.clock(), TEXT)
            });
            let texts = ["Tank A holds 1200 l", "Pump B runs at 60 %"];
            for column in 0..19 {
                for (lcd, text) in lcds.iter_mut().zip(texts) {
                    let letter = &text[usize::from(column)..][..1];
                    wires.scan_keypad(&[Input, Output]);
                    lcd.write_str(letter).unwrap();
                    wires.scan_keypad(&[Input, Output]);
                    assert_eq!(lcd.read_code(column, 0), Ok(letter.as_bytes()[0]));
                }
            }
            for (sim, text) in wires.sims.iter().zip(texts) {
                sim.assert_text(&[text, ""]);
                sim.assert_clean();
            }
        };
    }
    check!(Bus::M6800x4, 4);
    check!(Bus::M6800x8, 8);
}

async fn scan_at_every_turn<const N: usize>(wires: &Wires<N>) {
    for _ in 0..1000 {
        wires.scan_keypad(&[Output]);
        embassy_futures::yield_now().await;
    }
}

#[test]
fn tasks_that_write_text_and_scan_a_keypad_take_turns_on_the_pins() {
    let wires = Wires::<4>::new(Panel::AMC2002FR, Bus::M6800x4, &[Wire::Rs]);
    let write = async |index: usize, text| {
        let bus = character_bus(&wires, index, DataPins::new(wires.data())).with_shared_pins();
        let mut lcd = Hd44780Async::new(Gpio::new(bus), wires.clock(), TEXT);
        lcd.write_str(text).await.unwrap();
        wires.sims[index].assert_text(&[text, ""]);
        wires.sims[index].assert_clean();
    };
    let scan = scan_at_every_turn(&wires);
    block_on(join3(write(0, "Tank A"), write(1, "Pump B"), scan));
}

#[test]
fn tasks_that_flush_pictures_and_scan_a_keypad_take_turns_on_the_pins() {
    let wires = Wires::<8>::new(Panel::PCOG160160P, Bus::I8080x8, &[Wire::Cd, Wire::Wr]);
    let flush = async |index: usize| {
        let (sim, data) = (&wires.sims[index], DataPins::new(wires.data()));
        let (cd, wr) = (wires.pin(Wire::Cd), wires.pin(Wire::Wr));
        let bus = Bus8080::new(data, cd, wr, wires.clock(), GRAPHIC.timing());
        let bus = Yielding::new(bus.with_cs(sim.pin(Wire::Cs)).with_shared_pins());
        let mut lcd = Uc1698uAsync::new(bus, wires.clock(), GRAPHIC);
        let mut frame = Frame::new();
        let expected = full_noise(&mut frame, index as u64);
        lcd.flush(&mut frame).await.unwrap();
        sim.picture().assert_eq(&expected);
        sim.assert_clean();
    };
    block_on(join3(flush(0), flush(1), scan_at_every_turn(&wires)));
}

/// Sends random words to two graphic modules that share all but CS, on both families of bus, with a
/// keypad scan before each transfer.
fn check_lines<const N: usize>(
    directions: &[PinDirection],
    bus_for: impl for<'a> Fn(&'a Wires<N>, &Sim) -> Box<dyn WriteOnlyDataCommand + 'a>,
) {
    let (i8080, m6800) = match N {
        8 => (Bus::I8080x8, Bus::M6800x8),
        _ => (Bus::I8080x16, Bus::M6800x16),
    };
    for (bus, control) in [
        (i8080, [Wire::Cd, Wire::Wr, Wire::Rd]),
        (m6800, [Wire::Cd, Wire::E, Wire::Rw]),
    ] {
        let wires = Wires::<N>::new(Panel::PCOG160160P, bus, &control);
        let mut buses = wires.sims.each_ref().map(|sim| bus_for(&wires, sim));
        wires.clock().delay_ms(150);
        let mut random = fastrand::Rng::with_seed(2);
        for turn in 0..100 {
            wires.scan_keypad(directions);
            let (index, word) = (random.usize(..2), random.u16(..) >> (16 - N));
            let sent = wires.sims[index].record(|| {
                let (wide, narrow) = ([word], [word as u8]);
                let words = match N {
                    8 => DataFormat::U8(&narrow),
                    _ => DataFormat::U16(&wide),
                };
                buses[index].send_data(words).unwrap();
            });
            assert_eq!(sent, [Word::Data(word)], "turn {turn} on {bus}");
        }
        wires.sims.iter().for_each(Sim::assert_clean);
        assert_eq!(wires.sims.iter().map(Sim::words_written).sum::<u64>(), 100);
    }
}

fn graphic_bus<'a, const N: usize>(
    wires: &'a Wires<N>,
    sim: &Sim,
    data: impl ShareableBus<Word: BusWord> + 'a,
) -> Box<dyn WriteOnlyDataCommand + 'a> {
    let (cd, cs) = (wires.pin(Wire::Cd), sim.pin(Wire::Cs));
    let width = if N == 8 {
        BusWidth::Eight
    } else {
        BusWidth::Sixteen
    };
    let (clock, timing) = (
        wires.clock(),
        GRAPHIC.with_bus_width(width).unwrap().timing(),
    );
    if matches!(sim.bus(), Bus::I8080x8 | Bus::I8080x16) {
        let bus = Bus8080::new(data, cd, wires.pin(Wire::Wr), clock, timing).with_shared_pins();
        Box::new(bus.with_cs(cs).with_rd(wires.pin(Wire::Rd)))
    } else {
        let bus = Bus6800::new(data, cd, wires.pin(Wire::E), clock, timing).with_shared_pins();
        Box::new(bus.with_cs(cs).with_rw(wires.pin(Wire::Rw)))
    }
}

struct Port<'a>([Handle<'a>; 8]);

impl OutputBus for Port<'_> {
    type Word = u8;

    fn set_value(&mut self, value: u8) -> Result<(), DisplayError> {
        for (bit, pin) in self.0.iter_mut().enumerate() {
            pin.set_state((value >> bit & 1 == 1).into()).unwrap();
        }
        Ok(())
    }
}

impl ShareableBus for Port<'_> {}

#[test]
fn every_kind_of_data_lines_is_taken_back_from_a_keypad() {
    macro_rules! check {
        ($lines:literal, $directions:expr, |$wires:ident| $data:expr) => {
            check_lines::<$lines>(&$directions, |$wires, sim| graphic_bus($wires, sim, $data))
        };
    }
    check!(8, [Output], |wires| DataPins::new(wires.data()));
    check!(16, [Output], |wires| DataPins::new(wires.data()));
    check!(8, [Input, Output], |wires| wires.switchable());
    check!(16, [Input, Output], |wires| wires.switchable());
    check!(8, [Output], |wires| Port(wires.data()));
    check!(8, [Output], |wires| Generic8BitBus::new(
        wires.data().into()
    ));
    check!(16, [Output], |wires| {
        let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] = wires.data();
        Generic16BitBus::new((a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p))
    });
}

#[test]
fn a_pin_that_fails_while_mixed_pins_are_taken_back_spoils_no_word() {
    for point in 0..40 {
        let wires = Wires::<8>::new(Panel::PCOG160160P, Bus::I8080x8, &[Wire::Cd, Wire::Wr]);
        let (sim, data) = (&wires.sims[0], Generic8BitBus::new(wires.data().into()));
        let (cd, wr) = (wires.pin(Wire::Cd), wires.pin(Wire::Wr));
        let bus = Bus8080::new(data, cd, wr, wires.clock(), GRAPHIC.timing());
        let mut bus = bus.with_cs(sim.pin(Wire::Cs)).with_shared_pins();
        wires.clock().delay_ms(150);
        bus.send_data(DataFormat::U8(&[0x5A])).unwrap();
        wires.scan_keypad(&[Output]);
        sim.inject(Fault::once(point));
        let mut result = Ok(());
        let sent = sim.record(|| result = bus.send_data(DataFormat::U8(&[0x5A])));
        let is_right = sent == [Word::Data(0x5A)];
        assert!(is_right || (result.is_err() && sent.is_empty()), "{point}");
    }
}

#[test]
fn a_shared_pin_fails_while_its_cell_is_borrowed() {
    let sim = Sim::new(Panel::AMC2002FR, Bus::M6800x4).unwrap();
    let cell = RefCell::new(sim.pin(Wire::Rs));
    let held = cell.borrow();
    assert_eq!(SharedPin::new(&cell).set_high(), Err(ErrorKind::Other));
    drop(held);
    assert_eq!(SharedPin::new(&cell).set_high(), Ok(()));
}
