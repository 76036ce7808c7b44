//! An async flush on GPIO beside other tasks.

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::task::{Context, Wake, Waker};
use std::time::Duration;

use display_interface::{AsyncWriteOnlyDataCommand, WriteOnlyDataCommand};
use lcd_bus::{Bus8080, Yielding};
use lcd_sim::{Bus, Delay, Panel, Sim, Wire, block_on, cancel_at};
use lcd_tests::graphic::{full_noise, negative};
use ssd_tft480::{Frame, Module, Tft480Async};

const MODULE: Module = Module::AFA480272CT;

fn gpio(sim: &Sim) -> impl WriteOnlyDataCommand + AsyncWriteOnlyDataCommand + use<> {
    let (cd, wr, cs) = (sim.pin(Wire::Cd), sim.pin(Wire::Wr), sim.pin(Wire::Cs));
    Bus8080::new(sim.port::<u8>(), cd, wr, sim.delay(), MODULE.timing()).with_cs(cs)
}

fn tft<B: AsyncWriteOnlyDataCommand>(bus: impl Fn(&Sim) -> B) -> (Sim, Tft480Async<B, Delay>) {
    let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8).unwrap();
    let mut lcd = Tft480Async::new(bus(&sim), sim.delay(), MODULE);
    block_on(lcd.init()).unwrap();
    (sim, lcd)
}

#[derive(Default)]
struct Wakes(AtomicU32);

impl Wake for Wakes {
    fn wake(self: Arc<Self>) {
        self.0.fetch_add(1, Relaxed);
    }
}

#[test]
fn a_flush_yields_after_each_row_and_asks_to_be_polled_again() {
    let (sim, mut lcd) = tft(|sim| Yielding::new(gpio(sim)));
    let mut frame = Frame::new();
    let wakes = Arc::new(Wakes::default());
    let waker = Waker::from(wakes.clone());
    let mut flush = pin!(lcd.flush_all(&mut frame));
    let (mut yields, mut polled_at) = (0, sim.now());
    while (flush.as_mut().poll(&mut Context::from_waker(&waker))).is_pending() {
        yields += 1;
        assert_eq!(wakes.0.load(Relaxed), yields);
        // A row is 60 bytes of 320 ns, after its address.
        assert!(sim.now() - polled_at < Duration::from_micros(22));
        polled_at = sim.now();
    }
    assert_eq!(yields, 272);
}

#[test]
fn the_pins_move_just_as_without_it() {
    fn traffic<B: AsyncWriteOnlyDataCommand>(
        bus: impl Fn(&Sim) -> B,
    ) -> (Vec<lcd_sim::HalCall>, Duration) {
        let ((sim, mut lcd), mut frame) = (tft(bus), Frame::new());
        full_noise(&mut frame, 1);
        let calls = sim.record_calls(|| block_on(lcd.flush(&mut frame)).unwrap());
        (calls, sim.now())
    }
    let plain = traffic(gpio);
    assert!(plain.0.len() > 2 * 16_320 && plain == traffic(|sim| Yielding::new(gpio(sim))));
}

#[test]
fn a_flush_that_is_cancelled_at_a_yield_is_made_good_by_the_next() {
    let (sim, mut lcd) = tft(|sim| Yielding::new(gpio(sim)));
    let mut frame = Frame::new();
    for point in [0, 1, 2, 100, 270, 271] {
        full_noise(&mut frame, point);
        assert!(cancel_at(point, lcd.flush(&mut frame)).is_none());
        let expected = negative(&full_noise(&mut frame, point + 1000));
        block_on(lcd.flush(&mut frame)).unwrap();
        sim.picture().assert_eq(&expected);
        sim.assert_clean();
    }
}
