//! What firmware meets and asks for: real timers, a reset pin across sleep, drawing while sending,
//! one function for either module, and one delay.

use std::time::Duration;

use embassy_futures::join::join;
use embassy_futures::yield_now;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use lcd_frame::{AnyBand, MonoDisplay, MonoDisplayAsync, MonoFrame, Packed, Shadowed};
use lcd_sim::{Bus, Delay, Panel, Sim, Wire, block_on, cancel_at};
use lcd_tests::graphic::{
    FRONTS, Readable, Wiring, cost, full_noise, negative, noise, on_panel, rectangle, tft, uc,
};
use uc1698u::{Mirror, Switch};

const MICROSECOND: Duration = Duration::from_micros(1);

/// embassy-time at three rates and several phases, and nrf-hal's `Timer`.
fn real_timers() -> impl Iterator<Item = Box<dyn Fn(&Sim) -> Delay>> {
    let ticking = [
        (32_768, 7),
        (1_000, 1),
        (1_000, 997),
        (100, 3),
        (100, 5_000),
    ]
    .map(|(hz, phase)| {
        Box::new(move |sim: &Sim| {
            sim.delay()
                .with_tick(hz, phase * MICROSECOND)
                .refusing_zero()
        }) as _
    });
    let whole = |sim: &Sim| sim.delay().rounding_down_to(MICROSECOND).refusing_zero();
    ticking.into_iter().chain([Box::new(whole) as _])
}

#[test]
fn the_uc1698us_waits_hold_on_any_timer_on_every_bus() {
    use uc::Call::*;
    let glass = uc::glass(16, 16, 112, Mirror::None);
    for timer in real_timers() {
        for (wiring, front) in Wiring::ALL
            .into_iter()
            .flat_map(|it| FRONTS.map(|front| (it, front)))
        {
            for first in [Flush, RefreshInSlices] {
                let mut rig = uc::Rig::<MonoFrame<16, 16>>::new(glass, wiring, front);
                rig.lcd = uc::driver(
                    &wiring.rig(&rig.sim).with_delay(timer(&rig.sim)),
                    glass.0,
                    front,
                );
                let picture = full_noise(&mut rig.frame, 1);
                rig.run(&[
                    first,
                    Display(Switch::Off),
                    Display(Switch::On),
                    PowerDown,
                    Refresh,
                ]);
                rig.sim.picture().assert_eq(&picture);
                rig.sim.assert_clean();
                assert!(rig.sim.warnings().is_empty(), "{}", rig.sim.warnings());
            }
        }
    }
}

#[test]
fn the_tfts_waits_hold_on_any_timer() {
    for timer in real_timers() {
        for in_slices in [false, true] {
            let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8).unwrap();
            let rig = Wiring::Port.rig(&sim).with_delay(timer(&sim));
            let mut lcd = rig
                .tft(ssd_tft480::Module::AFA480272CT)
                .with_reset(sim.pin(Wire::Rst));
            let mut frame = ssd_tft480::Frame::new();
            noise(&mut frame, rectangle(0, 0, 50, 50), 1);
            let budget = ssd_tft480::Budget::from_micros(2_000);
            while in_slices && !lcd.flush_slice(&mut frame, budget).unwrap().is_done() {}
            lcd.flush(&mut frame).unwrap();
            sim.picture().assert_eq(&negative(&frame.look()));
            sim.assert_clean();
        }
    }
}

#[test]
fn a_timer_with_a_coarse_tick_can_time_the_strobes_too() {
    let ticking = |sim: &Sim| {
        sim.delay()
            .with_tick(32_768, 7 * MICROSECOND)
            .refusing_zero()
    };
    let glass = uc::glass(16, 16, 112, Mirror::None);
    for wiring in Wiring::ALL {
        let sim = Sim::new(glass.1, wiring.bus()).unwrap();
        let mut lcd = wiring
            .rig(&sim)
            .with_strobe_delay(ticking(&sim))
            .uc1698u(glass.0);
        check_flush::<MonoFrame<16, 16>>(&sim, &mut lcd);
    }
    let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8).unwrap();
    let rig = Wiring::Port.rig(&sim).with_strobe_delay(ticking(&sim));
    check_flush::<ssd_tft480::Frame>(&sim, &mut rig.tft(ssd_tft480::Module::AFA480272CT));
}

fn check_flush<F: Readable<Color = BinaryColor>>(sim: &Sim, lcd: &mut impl MonoDisplay) {
    let mut frame = F::default();
    let picture = on_panel(full_noise(&mut frame, 1), lcd.ink());
    lcd.flush(&mut frame).unwrap();
    sim.picture().assert_eq(&picture);
    sim.assert_clean();
}

#[test]
fn one_function_serves_either_module() {
    fn check<F, B>(sim: &Sim, lcd: &mut impl MonoDisplay, size: Size)
    where
        F: Readable<Color = BinaryColor>,
        B: AnyBand<Color = BinaryColor> + Default,
    {
        assert_eq!(lcd.size(), size);
        lcd.init().unwrap();
        check_flush::<F>(sim, lcd);
        let (mut frame, patch) = (F::default(), rectangle(5, 20, 30, 30));
        let draw = |band: &mut B| {
            noise(band, patch, 2);
            Ok(())
        };
        lcd.flush_bands(&mut B::default(), draw).unwrap();
        noise(&mut frame, patch, 2);
        sim.picture().assert_eq(&on_panel(frame.look(), lcd.ink()));
        lcd.flush(&mut frame).unwrap();
        sim.scramble_controller(3);
        lcd.refresh(&mut frame).unwrap();
        sim.picture().assert_eq(&on_panel(frame.look(), lcd.ink()));
    }
    let (sim, mut lcd) = uc::blocking(uc::AMG, Wiring::Port);
    check::<uc1698u::Frame, uc1698u::Band>(&sim, &mut lcd, Size::new(160, 160));
    let (sim, mut lcd) = tft::plain();
    check::<ssd_tft480::Frame, ssd_tft480::Band>(&sim, &mut lcd, Size::new(480, 272));
}

#[test]
fn either_module_sleeps_and_wakes_with_what_was_flushed_meanwhile() {
    fn check<F: Readable<Color = BinaryColor>>(
        sim: &Sim,
        lcd: &mut impl MonoDisplay,
        is_on: impl Fn() -> bool,
    ) {
        let mut frame = F::default();
        let picture = on_panel(full_noise(&mut frame, 1), lcd.ink());
        lcd.sleep()
            .and(lcd.sleep())
            .and(lcd.flush(&mut frame))
            .unwrap();
        assert!(!is_on());
        lcd.wake().unwrap();
        sim.picture().assert_eq(&picture);
        sim.assert_clean();
    }
    let (sim, mut lcd) = uc::blocking(uc::AMG, Wiring::Port);
    check::<uc1698u::Frame>(&sim, &mut lcd, || uc::registers(&sim).display_on);
    let (sim, mut lcd) = tft::plain();
    let display_and_backlight = || tft::settings(&sim).1[1..].to_vec();
    check::<ssd_tft480::Frame>(&sim, &mut lcd, || display_and_backlight().contains(&true));
    assert_eq!(display_and_backlight(), [true, true]);
    // A backlight that was off stays off.
    lcd.set_backlight(Switch::Off)
        .and(lcd.sleep())
        .and(lcd.wake())
        .unwrap();
    assert_eq!(display_and_backlight(), [true, false]);

    let sim = Sim::new(uc::AMG.1, Bus::S8).unwrap();
    let mut lcd = Wiring::Full(Bus::S8).rig(&sim).uc1698u_async(uc::AMG.0);
    block_on(lcd.sleep()).unwrap();
    assert!(!uc::registers(&sim).display_on);
    block_on(lcd.wake()).unwrap();
    assert!(uc::registers(&sim).display_on);
}

/// Clears the frame and draws a fixed patch, and a dot that moves.
fn redraw(
    frame: &mut impl DrawTarget<Color = BinaryColor, Error = std::convert::Infallible>,
    step: i32,
) {
    let Ok(()) = frame.clear(BinaryColor::Off);
    noise(frame, rectangle(0, 0, 160, 100), 1);
    let Ok(()) = Pixel(Point::new(8 * step, 120), BinaryColor::On).draw(frame);
}

/// `most_words` is what two cells of one row cost.
fn check_drawing_while_sending<const W: usize, const H: usize>(
    sim: &Sim,
    lcd: &mut impl MonoDisplayAsync,
    most_words: u64,
) where
    BinaryColor: Packed<W>,
{
    let mut frame = Shadowed::<MonoFrame<W, H>>::new();
    block_on(lcd.init()).unwrap();
    redraw(&mut frame, 0);
    for step in 1..6 {
        let expected = on_panel(frame.look(), lcd.ink());
        let (ready, next) = frame.split();
        let mut drawn_at = 0;
        let draw = async {
            yield_now().await;
            redraw(next, step);
            drawn_at = sim.words_written();
        };
        let words = cost(sim, || block_on(join(lcd.flush(ready), draw)).0.unwrap());
        assert!(
            drawn_at < sim.words_written(),
            "the flush was over before the drawing"
        );
        assert!(step == 1 || words <= most_words, "{words} words");
        sim.picture().assert_eq(&expected);
    }
    // A flush that is dropped loses neither its own picture nor the next.
    let (ready, next) = frame.split();
    assert!(cancel_at(2, lcd.flush(ready)).is_none());
    noise(next, rectangle(3, 130, 40, 9), 2);
    block_on(lcd.flush(&mut frame)).unwrap();
    sim.picture().assert_eq(&on_panel(frame.look(), lcd.ink()));
    sim.assert_clean();
}

#[test]
fn drawing_while_sending_costs_only_the_true_difference() {
    let sim = Sim::new(uc::AMG.1, Bus::S8).unwrap();
    let mut lcd = Wiring::Full(Bus::S8).rig(&sim).uc1698u_async(uc::AMG.0);
    // The filler, a window, at most eight columns, and the padding to an even length.
    check_drawing_while_sending::<160, 160>(&sim, &mut lcd, 1 + 8 + 12 + 5);

    let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8).unwrap();
    let lcd_tests::graphic::Either::Async(mut lcd) =
        tft::suspending_driver(&Wiring::Port.rig(&sim))
    else {
        unreachable!("only an async driver suspends");
    };
    check_drawing_while_sending::<480, 272>(&sim, &mut lcd, 3 + 2);
}

#[test]
fn the_main_loop_can_borrow_the_delay() {
    let (uc_sim, mut uc) = uc::blocking(uc::AMG, Wiring::Port);
    let (tft_sim, mut tft) = tft::plain();
    for (sim, delay) in [(uc_sim, uc.delay_mut()), (tft_sim, tft.delay_mut())] {
        let start = sim.now();
        delay.delay_ms(20);
        assert_eq!(sim.now() - start, Duration::from_millis(20));
    }
}

/// A reset pin as the program creates it after waking: high, or low as most HALs do.
fn reset_pin(sim: &Sim, is_high: bool) -> lcd_sim::Pin {
    let mut pin = sim.pin(Wire::Rst);
    pin.set_state(is_high.into()).unwrap();
    sim.wait(Duration::from_millis(60));
    pin
}

#[test]
fn resume_keeps_the_picture_under_a_high_reset_pin_and_recovers_from_a_low_one() {
    for is_high in [true, false] {
        let (sim, mut before) = uc::blocking(uc::AMG, Wiring::Port);
        check_flush::<uc1698u::Frame>(&sim, &mut before);
        let splash = sim.picture();
        let mut lcd = Wiring::Port
            .rig(&sim)
            .uc1698u(uc::AMG.0)
            .with_reset(reset_pin(&sim, is_high));
        lcd.resume().unwrap();
        assert_eq!(sim.picture() == splash, is_high);
        // A blank frame, which a driver that took the panel for blank would not send.
        lcd.flush(&mut uc1698u::Frame::new()).unwrap();
        sim.picture().assert_eq(&uc1698u::Frame::new().look());
        check_flush::<uc1698u::Frame>(&sim, &mut lcd);
        assert_eq!(sim.blankings(), u64::from(!is_high));

        let (sim, mut before) = tft::plain();
        check_flush::<ssd_tft480::Frame>(&sim, &mut before);
        let splash = sim.picture();
        let lcd = Wiring::Port.rig(&sim).tft(ssd_tft480::Module::AFA480272CT);
        let mut lcd = lcd.with_reset(reset_pin(&sim, is_high));
        lcd.resume().unwrap();
        assert_eq!(sim.picture() == splash, is_high);
        lcd.flush(&mut ssd_tft480::Frame::new()).unwrap();
        sim.picture()
            .assert_eq(&negative(&ssd_tft480::Frame::new().look()));
        check_flush::<ssd_tft480::Frame>(&sim, &mut lcd);
    }
}
