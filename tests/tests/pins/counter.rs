//! Strobes that are timed by a cycle counter.

use std::time::Duration;

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use hd44780::{Gpio, Hd44780, Polled};
use lcd_bus::{Bus6800, Bus8080, CounterDelay, PinDirection, StrobeDelay, SwitchablePins, Timing};
use lcd_sim::{Bus, Panel, Pin, Sim, Wire, Word};

const TFT: Timing = ssd_tft480::Module::AFA480272CT.timing();
const CLOCKS_HZ: [u32; 4] = [16_000_000, 100_000_000, 168_000_000, 1_000_000_000];

/// A core on which nothing takes time but a reading of its counter, which takes a cycle.
#[derive(Clone, Copy, Debug)]
struct Core {
    hz: u32,
    first_count: u32,
    /// Interrupts come before and after readings. This is the place of one, and its length.
    interrupt: Option<(u32, Duration)>,
}

impl Core {
    fn at(hz: u32) -> Self {
        Self {
            hz,
            first_count: 0,
            interrupt: None,
        }
    }

    fn delay(self, sim: &Sim) -> CounterDelay<impl FnMut() -> u32 + use<>> {
        let (sim, start, mut places) = (sim.clone(), sim.now(), 0..);
        CounterDelay::new(self.hz, move || {
            let mut pass_a_place = || match (self.interrupt, places.next()) {
                (Some((place, length)), here) if here == Some(place) => sim.wait(length),
                _ => {}
            };
            pass_a_place();
            sim.wait(Duration::from_nanos(
                1_000_000_000_u64.div_ceil(self.hz.into()),
            ));
            let cycles = (sim.now() - start).as_nanos() * u128::from(self.hz) / 1_000_000_000;
            pass_a_place();
            self.first_count.wrapping_add(cycles as u32)
        })
    }
}

fn tft_bus<D: StrobeDelay>(sim: &Sim, delay: D) -> impl WriteOnlyDataCommand + use<D> {
    let (cd, wr, cs) = (sim.pin(Wire::Cd), sim.pin(Wire::Wr), sim.pin(Wire::Cs));
    Bus8080::new(sim.port::<u8>(), cd, wr, delay, TFT).with_cs(cs)
}

fn ready_tft() -> Sim {
    let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8).unwrap();
    sim.wait(Duration::from_millis(100));
    sim
}

/// Sends two transfers within the timing, and returns how long they took.
fn send(sim: &Sim, core: Core) -> Duration {
    let (mut bus, start) = (tft_bus(sim, core.delay(sim)), sim.now());
    let sent = sim.record(|| {
        bus.send_commands(DataFormat::U8(&[0x80])).unwrap();
        bus.send_data(DataFormat::U8(&[0x55, 0xAA, 0x0F])).unwrap();
    });
    let expected = [0x55, 0xAA, 0x0F].map(Word::Data);
    assert_eq!(sent, [&[Word::Command(0x80)], &expected[..]].concat());
    assert!(
        sim.violations().is_empty(),
        "{core:?}: {}",
        sim.violations()
    );
    sim.now() - start
}

/// The cycles of [`send`] when nothing interrupts it.
fn cycles(sim: &Sim, hz: u32) -> u32 {
    (send(sim, Core::at(hz)).as_secs_f64() * f64::from(hz)).ceil() as u32
}

#[test]
fn the_counter_may_wrap_at_any_cycle() {
    let sim = ready_tft();
    for hz in CLOCKS_HZ {
        let usual = send(&sim, Core::at(hz));
        for before_the_wrap in 0..cycles(&sim, hz) {
            let core = Core {
                first_count: u32::MAX - before_the_wrap,
                ..Core::at(hz)
            };
            assert_eq!(send(&sim, core), usual, "{core:?}");
        }
    }
}

#[test]
fn an_interrupt_at_any_point_shortens_no_wait_and_costs_only_its_own_time() {
    let sim = ready_tft();
    for hz in [100_000_000, 168_000_000] {
        let usual = send(&sim, Core::at(hz));
        for length_ns in [30, 100, 250, 5_000, 10_000_000_000] {
            let length = Duration::from_nanos(length_ns);
            for place in 0..2 * cycles(&sim, hz) {
                let core = Core {
                    interrupt: Some((place, length)),
                    ..Core::at(hz)
                };
                assert!(send(&sim, core) <= usual + length + Duration::from_nanos(30));
            }
        }
    }
}

#[test]
fn the_time_that_a_word_takes_to_come_is_part_of_the_pause() {
    let sim = ready_tft();
    let mut bus = tft_bus(&sim, Core::at(200_000_000).delay(&sim));
    bus.send_data(DataFormat::U8(&[0])).unwrap();
    let start = sim.now();
    let mut words = (0..50).inspect(|_| sim.wait(Duration::from_nanos(100)));
    bus.send_data(DataFormat::U8Iter(&mut words)).unwrap();
    // The wire's 320 ns and one reading each, and the first word's own time.
    assert!(sim.now() - start <= Duration::from_nanos(50 * 325 + 150));
    sim.assert_clean();
}

#[test]
fn a_counter_that_stands_still_is_an_error_and_sends_nothing() {
    let sim = ready_tft();
    let mut bus = tft_bus(&sim, CounterDelay::new(100_000_000, || 7));
    let result = bus.send_commands(DataFormat::U8(&[0x80]));
    assert!(matches!(result, Err(DisplayError::BusWriteError)));
    assert_eq!(sim.words_written(), 0);
}

#[test]
fn a_character_module_is_written_and_read_within_its_timing() {
    for hz in CLOCKS_HZ {
        let module = hd44780::Module::AGM1604A;
        let sim = Sim::new(Panel::AGM1604A, Bus::M6800x4).unwrap();
        let data = SwitchablePins::new(sim.data_pins::<4>(), |pin: &mut Pin, direction| {
            match direction {
                PinDirection::Input => pin.set_as_input(),
                PinDirection::Output => pin.set_as_output(),
            }
            Ok(())
        });
        let (rs, e, rw) = (sim.pin(Wire::Rs), sim.pin(Wire::E), sim.pin(Wire::Rw));
        let bus = Bus6800::new(data, rs, e, Core::at(hz).delay(&sim), module.timing());
        let wiring = Polled::new(Gpio::new(bus.with_rw(rw)));
        let mut lcd = Hd44780::new(wiring, sim.delay(), module);
        lcd.write_str("Hello").unwrap();
        assert_eq!(lcd.read_code(1, 0), Ok(b'e'));
        sim.assert_clean();
    }
}
