//! Calls in an order that the usual program does not take.

use embedded_hal::digital::OutputPin;
use lcd_sim::{Bus, Delay, Sim, TftPanel, Wire, Word};
use lcd_tests::graphic::uc::{self, Call, Rig};
use lcd_tests::graphic::{FRONTS, Transport, Wiring, full_noise, negative, noise, rectangle, tft};
use ssd_tft480::{Layer, Layers, PageFlip, Tft480};
use uc1698u::{Switch, Uc1698u};

#[test]
fn a_probe_before_init_lets_go_of_the_reset_pin() {
    let (module, panel) = uc::AMG;
    let sim = Sim::new(panel, Bus::I8080x8).unwrap();
    // As most HALs create an output.
    let mut reset = sim.pin(Wire::Rst);
    reset.set_low().unwrap();
    sim.wait(std::time::Duration::from_millis(1));
    let bus = Transport::new(&sim, Wiring::Full(Bus::I8080x8), module.timing());
    let mut lcd = Uc1698u::new(bus, sim.delay(), module).with_reset(reset);
    assert_eq!(lcd.probe(), Ok(true));
    sim.assert_clean();
}

#[test]
fn the_call_after_a_power_down_turns_the_display_on() {
    for front in FRONTS {
        let mut rig = Rig::<uc1698u::Frame>::new(uc::AMG, Wiring::Port, front);
        let picture = full_noise(&mut rig.frame, 1);
        rig.run(&[Call::Display(Switch::Off), Call::PowerDown, Call::Flush]);
        rig.sim.picture().assert_eq(&picture);
        rig.sim.assert_clean();
    }
}

#[test]
fn a_flip_with_nothing_new_still_makes_the_shown_layer_the_written_one() {
    let module = ssd_tft480::Module::AFA480272CT;
    let (sim, mut lcd) = tft::blocking(module, TftPanel::AFA480272CT, Wiring::Port);
    let mut frame = ssd_tft480::Frame::new();
    full_noise(&mut frame, 1);
    lcd.flush(&mut frame).unwrap();
    lcd.set_layers(Layers::all(Layer::One).with_written(Layer::Two))
        .unwrap();
    lcd.flip(&mut frame, &mut PageFlip::new()).unwrap();
    let picture = negative(&full_noise(&mut frame, 2));
    lcd.flush(&mut frame).unwrap();
    sim.picture().assert_eq(&picture);
}

/// What a new driver sends for a patch of noise after `start`, on a panel that has been through init.
fn first_flush_on_uc1698u(start: fn(&mut Uc1698u<Transport, Delay>)) -> Vec<Word> {
    let (sim, lcd) = uc::blocking(uc::AMG, Wiring::Port);
    let (bus, delay, _) = lcd.release();
    let mut lcd = Uc1698u::new(bus, delay, uc::AMG.0);
    start(&mut lcd);
    let mut frame = uc1698u::Frame::new();
    noise(&mut frame, rectangle(5, 7, 30, 9), 1);
    sim.record(|| lcd.flush(&mut frame).unwrap())
}

fn first_flush_on_tft(start: fn(&mut Tft480<Transport, Delay>)) -> Vec<Word> {
    let module = ssd_tft480::Module::AFA480272CT;
    let (sim, lcd) = tft::blocking(module, TftPanel::AFA480272CT, Wiring::Port);
    let (bus, delay, _) = lcd.release();
    let mut lcd = Tft480::new(bus, delay, module);
    start(&mut lcd);
    let mut frame = ssd_tft480::Frame::new();
    noise(&mut frame, rectangle(5, 7, 30, 9), 1);
    sim.record(|| lcd.flush(&mut frame).unwrap())
}

#[test]
fn after_assume_init_a_driver_sends_what_it_would_after_init() {
    assert_eq!(
        first_flush_on_uc1698u(|lcd| lcd.assume_init()),
        first_flush_on_uc1698u(|lcd| lcd.init().unwrap())
    );
    assert_eq!(
        first_flush_on_tft(|lcd| lcd.assume_init()),
        first_flush_on_tft(|lcd| lcd.init().unwrap())
    );
}
