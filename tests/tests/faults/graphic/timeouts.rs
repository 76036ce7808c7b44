//! A repair finishes under a timeout that it does not fit.

use std::pin::pin;
use std::time::Duration;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_hal_async::delay::DelayNs;
use lcd_frame::MonoDisplayAsync;
use lcd_sim::{Bus, Fault, Panel, Sim, block_on, cancel_at};
use lcd_tests::graphic::{Readable, Transport, Wiring, full_noise, negative, on_panel};
use ssd_tft480::{PageFlip, Tft480Async};
use uc1698u::Uc1698uAsync;

use super::Context;
use super::drawing::{Drawing, assert_right_edge_shows};

/// A delay that a timeout can cut short, as it can a real one.
struct Timer(lcd_sim::Delay);

impl DelayNs for Timer {
    async fn delay_ns(&mut self, mut ns: u32) {
        while ns != 0 {
            let step = ns.min(100_000);
            self.0.delay_ns(step).await;
            ns -= step;
        }
    }
}

/// Whether a call finishes within `micros` of virtual time. If not, it is dropped then.
fn finishes<E: std::fmt::Debug>(
    sim: &Sim,
    micros: u64,
    call: impl Future<Output = Result<(), E>>,
) -> bool {
    let (deadline, mut call) = (sim.now() + Duration::from_micros(micros), pin!(call));
    while sim.now() < deadline {
        if let Some(result) = cancel_at(0, call.as_mut()) {
            result.unwrap();
            return true;
        }
    }
    false
}

fn uc1698u(bus: Bus) -> (Sim, Uc1698uAsync<Transport, Timer>) {
    let (sim, module) = (
        Sim::new(Panel::AMG160160Q, bus).unwrap(),
        uc1698u::Module::AMG160160Q,
    );
    let rig = Wiring::Full(bus).rig(&sim).with_clock_hz(8_000_000);
    let lcd = Uc1698uAsync::new(rig.transport(module.timing()), Timer(sim.delay()), module);
    (sim, lcd)
}

fn tft() -> (Sim, Tft480Async<Transport, Timer>) {
    let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8).unwrap();
    let module = ssd_tft480::Module::AFA480272CT;
    let bus = Wiring::Port
        .rig(&sim)
        .transport(module.timing())
        .suspending();
    let lcd = Tft480Async::new(bus, Timer(sim.delay()), module);
    (sim, lcd)
}

/// Cuts off one flush of a whole new picture, and then flushes under a timeout. Returns how many of
/// those were dropped before one finished.
fn drops_until_repaired<F: Readable<Color = BinaryColor>>(
    (sim, mut lcd): (Sim, impl MonoDisplayAsync),
    timeout_us: u64,
    redraws: bool,
) -> u64 {
    let _context = Context(format!(
        "{timeout_us} µs on {}, redrawing: {redraws}",
        sim.bus()
    ));
    let mut frame = F::default();
    block_on(lcd.init()).unwrap();
    full_noise(&mut frame, 0);
    assert!(!finishes(&sim, 1_000, lcd.flush(&mut frame)));
    let mut drops = 0;
    while !finishes(&sim, timeout_us, lcd.flush(&mut frame)) {
        drops += 1;
        assert!(drops < 50, "the repair does not finish");
        if redraws {
            full_noise(&mut frame, drops);
        }
    }
    sim.picture().assert_eq(&on_panel(frame.look(), lcd.ink()));
    // Only the first reset finds the display on, and then the one after a cut in the last rows.
    assert!(sim.blankings() <= 2, "{} blankings", sim.blankings());
    sim.assert_clean();
    drops
}

#[test]
fn the_uc1698u_is_repaired_under_30_ms_on_s8_and_s9() {
    for bus in [Bus::S8, Bus::S9] {
        for redraws in [false, true] {
            assert!(drops_until_repaired::<uc1698u::Frame>(uc1698u(bus), 30_000, redraws) <= 1);
        }
    }
}

/// At 8 MHz a whole frame takes 13 ms on S8, and 15 ms on S9.
#[test]
fn the_uc1698u_is_repaired_under_any_timeout_from_5_ms() {
    for bus in [Bus::S8, Bus::S9] {
        for timeout_us in (5_000..30_000).step_by(1_900) {
            drops_until_repaired::<uc1698u::Frame>(uc1698u(bus), timeout_us, false);
        }
        // A program that redraws everything must fit two frames and the 13 ms of waits into two calls.
        for timeout_us in (24_000..30_000).step_by(1_900) {
            drops_until_repaired::<uc1698u::Frame>(uc1698u(bus), timeout_us, true);
        }
    }
}

#[test]
fn a_program_that_only_refreshes_or_draws_in_bands_is_repaired_under_30_ms() {
    for (bus, in_bands) in [Bus::S8, Bus::S9]
        .into_iter()
        .flat_map(|bus| [(bus, false), (bus, true)])
    {
        // In the commands, in the wait for the pump, and in the rows.
        for cut_us in [10, 5_000, 20_000] {
            let ((sim, mut lcd), mut frame) = (uc1698u(bus), uc1698u::Frame::new());
            let (picture, mut band) = (full_noise(&mut frame, 1), uc1698u::Band::new());
            block_on(lcd.init()).unwrap();
            assert!(!finishes(&sim, cut_us, lcd.refresh(&mut frame)));
            let draw = |band: &mut uc1698u::Band| {
                full_noise(band, 1);
                Ok(())
            };
            assert!((0..2).any(|_| match in_bands {
                true => finishes(&sim, 30_000, lcd.flush_bands(&mut band, draw)),
                false => finishes(&sim, 30_000, lcd.refresh(&mut frame)),
            }));
            sim.picture().assert_eq(&picture);
            sim.assert_clean();
        }
    }
}

#[test]
fn the_tft_is_repaired_under_any_timeout_from_1_ms() {
    assert_eq!(
        drops_until_repaired::<ssd_tft480::Frame>(tft(), 30_000, true),
        0
    );
    for timeout_us in [1_000, 2_300, 4_000] {
        assert!(drops_until_repaired::<ssd_tft480::Frame>(tft(), timeout_us, false) > 0);
    }
}

#[test]
fn a_first_flush_gets_through_the_init_under_a_timeout() {
    fn check<F: Readable<Color = BinaryColor>>(
        (sim, mut lcd): (Sim, impl MonoDisplayAsync),
        timeout_us: u64,
    ) {
        let mut frame = F::default();
        let picture = full_noise(&mut frame, 1);
        assert!((0..100).any(|_| finishes(&sim, timeout_us, lcd.flush(&mut frame))));
        sim.picture().assert_eq(&on_panel(picture, lcd.ink()));
        sim.assert_clean();
    }
    for timeout_us in [5_000, 30_000] {
        check::<uc1698u::Frame>(uc1698u(Bus::S8), timeout_us);
        check::<uc1698u::Frame>(uc1698u(Bus::S9), timeout_us);
        check::<ssd_tft480::Frame>(tft(), timeout_us);
    }
}

#[test]
fn flips_get_through_a_repair_and_never_show_half_a_frame() {
    let (sim, mut lcd) = tft();
    let (mut frame, mut pages) = (ssd_tft480::Frame::new(), PageFlip::new());
    block_on(lcd.init()).unwrap();
    for seed in 0..4 {
        let picture = negative(&full_noise(&mut frame, seed));
        assert!((0..10).any(|_| finishes(&sim, 2_000, lcd.flip(&mut frame, &mut pages))));
        sim.picture().assert_eq(&picture);
    }
    assert_eq!(sim.tft().unwrap().writes_while_shown, 0);
    sim.assert_clean();
}

/// Makes a call under a timeout that it fits, fails it once at a point, and goes on. Returns how many
/// calls were dropped before ten in a row finished.
fn drops_after_an_error<E: std::fmt::Debug>(
    sim: &Sim,
    timeout_us: u64,
    point: u64,
    mut call: impl AsyncFnMut(u64) -> Result<(), E>,
) -> u64 {
    for turn in 0..4 {
        block_on(call(turn)).unwrap();
    }
    assert!(finishes(sim, timeout_us, call(4)), "it never fitted");
    sim.inject(Fault::once(point));
    assert!(block_on(call(5)).is_err());
    let (mut drops, mut in_a_row) = (0, 0);
    for turn in 6.. {
        match finishes(sim, timeout_us, call(turn)) {
            true => in_a_row += 1,
            false => (drops, in_a_row) = (drops + 1, 0),
        }
        assert!(drops < 150, "the timeout never fits again");
        if in_a_row == 10 {
            break;
        }
    }
    sim.assert_clean();
    drops
}

fn flushes_after_an_error<F: Readable<Color = BinaryColor>>(
    (sim, mut lcd): (Sim, impl MonoDisplayAsync),
    timeout_us: u64,
    drawing: Drawing,
) -> u64 {
    let _context = Context(format!("{timeout_us} µs on {}, {drawing:?}", sim.bus()));
    let mut frame = F::default();
    full_noise(&mut frame, 0);
    let drops = drops_after_an_error(&sim, timeout_us, timeout_us % 97, async |turn| {
        drawing.draw(&mut frame, turn);
        lcd.flush(&mut frame).await
    });
    sim.picture().assert_eq(&on_panel(frame.look(), lcd.ink()));
    drops
}

/// A row takes 78 µs on S8, and 88 on S9.
#[test]
fn a_timeout_that_the_uc1698us_flushes_fitted_fits_again_while_the_program_draws() {
    for (bus, timeout_us, rows, most_drops) in [
        (Bus::S8, 1_500, 4, 110),
        (Bus::S8, 2_000, 12, 80),
        (Bus::S9, 2_100, 8, 80),
        (Bus::S8, 3_300, 25, 50),
        (Bus::S8, 5_000, 40, 40),
        (Bus::S9, 5_000, 40, 40),
        (Bus::S8, 9_000, 90, 30),
        (Bus::S8, 14_500, 160, 20),
    ] {
        for drawing in [Drawing::SameRows(rows), Drawing::OtherRows(rows)] {
            let drops = flushes_after_an_error::<uc1698u::Frame>(uc1698u(bus), timeout_us, drawing);
            assert!(drops <= most_drops, "{drops} drops at {timeout_us} µs");
        }
    }
}

#[test]
fn a_timeout_that_the_same_rows_only_just_fitted_fits_again() {
    for (timeout_us, rows) in [(3_150, 40), (7_850, 100)] {
        let drawing = Drawing::SameRows(rows);
        flushes_after_an_error::<uc1698u::Frame>(uc1698u(Bus::S8), timeout_us, drawing);
    }
}

#[test]
fn a_timeout_that_bands_a_refresh_or_waking_fitted_fits_again() {
    for (call, timeout_us) in [(0, 13_500), (0, 20_000), (1, 24_500), (2, 11_500)] {
        let _context = Context(format!("call {call} under {timeout_us} µs"));
        let ((sim, mut lcd), mut frame) = (uc1698u(Bus::S8), uc1698u::Frame::new());
        let (picture, mut band) = (full_noise(&mut frame, 1), uc1698u::Band::new());
        let draw = |band: &mut uc1698u::Band| {
            full_noise(band, 1);
            Ok(())
        };
        block_on(lcd.flush(&mut frame)).unwrap();
        let drops = drops_after_an_error(&sim, timeout_us, 5, async |_| match call {
            0 => lcd.flush_bands(&mut band, draw).await,
            1 => lcd.refresh(&mut frame).await,
            _ => lcd.set_display(uc1698u::Switch::On).await,
        });
        assert!(drops <= 10, "{drops} drops");
        sim.picture().assert_eq(&picture);
    }
}

#[test]
fn the_panel_is_lit_again_under_a_timeout_that_the_drawing_outruns() {
    let ((sim, mut lcd), mut frame) = (uc1698u(Bus::S8), uc1698u::Frame::new());
    full_noise(&mut frame, 0);
    block_on(lcd.flush(&mut frame)).unwrap();
    let mut lit = 0;
    for turn in 0..100 {
        Drawing::SameRows(160).draw(&mut frame, turn);
        assert!(!finishes(&sim, 5_000, lcd.flush(&mut frame)));
        if sim.uc1698u().unwrap().registers.display_on {
            lit += 1;
            if lit % 20 == 0 {
                assert_right_edge_shows(&sim, &frame.look());
            }
        }
    }
    assert!(lit > 70, "lit after {lit} calls");
    // With no timeout, the next call ends.
    block_on(lcd.flush(&mut frame)).unwrap();
    sim.picture().assert_eq(&frame.look());
    sim.assert_clean();
}

/// A row takes 20 µs.
#[test]
fn a_timeout_that_the_tfts_flushes_and_flips_fitted_fits_again_while_the_program_draws() {
    for (timeout_us, rows) in [(700, 8), (2_000, 40)] {
        for drawing in [Drawing::SameRows(rows), Drawing::OtherRows(rows)] {
            flushes_after_an_error::<ssd_tft480::Frame>(tft(), timeout_us, drawing);

            let _context = Context(format!("flips under {timeout_us} µs, {drawing:?}"));
            let ((sim, mut lcd), mut pages) = (tft(), PageFlip::new());
            let mut frame = ssd_tft480::Frame::new();
            drops_after_an_error(&sim, timeout_us, 50, async |turn| {
                drawing.draw(&mut frame, turn);
                lcd.flip(&mut frame, &mut pages).await
            });
            sim.picture().assert_eq(&negative(&frame.look()));
            assert_eq!(sim.tft().unwrap().writes_while_shown, 0);
        }
    }
}

/// The figures in docs/recovery.md. The longest repair follows a drop in the wait for the pump.
#[test]
fn the_longest_repairs() {
    for (bus, millis) in [(Bus::S8, 37), (Bus::S9, 38)] {
        let ((sim, mut lcd), mut frame) = (uc1698u(bus), uc1698u::Frame::new());
        block_on(lcd.init()).unwrap();
        assert!(!finishes(&sim, 1_000, lcd.refresh_settings()));
        let start = sim.now();
        block_on(lcd.flush(&mut frame)).unwrap();
        assert_eq!((sim.now() - start).as_micros().div_ceil(1_000), millis);
    }
    let ((sim, mut lcd), mut frame) = (tft(), ssd_tft480::Frame::new());
    block_on(lcd.init()).unwrap();
    assert!(!finishes(&sim, 1_000, lcd.flush_all(&mut frame)));
    let start = sim.now();
    block_on(lcd.flush(&mut frame)).unwrap();
    assert_eq!((sim.now() - start).as_micros().div_ceil(1_000), 6);
}
