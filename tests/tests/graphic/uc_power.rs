//! The UC1698u's drive in a partial display, an external LCD voltage, and cutting the supply.

use embedded_hal::digital::OutputPin;
use lcd_sim::{Bus, Fault, Rule, Sim, Wire};
use lcd_tests::graphic::uc::{self, AMG, Call, PCOG, Rig, blocking};
use lcd_tests::graphic::{FRONTS, Wiring, cost, full_noise};
use uc1698u::{Bias, Error, Frame, Partial, Pump, Switch, TemperatureCompensation};

/// The RMS millivolts on a clear and on a dark dot, from the controller's registers.
fn rms_mv(sim: &Sim, rows: u8) -> (f64, f64) {
    let chip = sim.uc1698u().unwrap();
    let (bias, rows) = (f64::from(chip.registers.bias), f64::from(rows));
    let rms =
        |steps: f64| f64::from(chip.vlcd_mv) / bias * ((steps * steps + rows - 1.0) / rows).sqrt();
    (rms(bias - 2.0), rms(bias))
}

#[test]
fn a_partial_display_at_the_full_voltage_is_warned_of() {
    let (sim, mut lcd) = blocking(AMG, Wiring::Port);
    lcd.set_partial(Partial::Rows { top: 0, height: 80 })
        .unwrap();
    assert_eq!(sim.warnings().rules(), [Rule::Drive]);
}

#[test]
fn a_matched_drive_keeps_clear_dots_clear_and_dark_dots_dark_at_every_height() {
    for glass in [AMG, PCOG] {
        let (sim, mut lcd) = blocking(glass, Wiring::Port);
        let (before, (full_clear, full_dark)) = (uc::registers(&sim), rms_mv(&sim, 160));
        // Where the crystal turns.
        let middle = (full_clear + full_dark) / 2.0;
        let mut refused = Vec::new();
        for height in 10..=160 {
            if lcd
                .set_partial_matched(Partial::Rows { top: 0, height })
                .is_err()
            {
                refused.push(height);
                continue;
            }
            let (clear, dark) = rms_mv(&sim, height);
            assert!(
                clear < middle && middle < dark,
                "{height} rows: {clear}, {dark}"
            );
            assert!(sim.warnings().is_empty(), "{}", sim.warnings());
        }
        assert_eq!(refused, []);
        lcd.set_partial_matched(Partial::Off).unwrap();
        assert_eq!(uc::registers(&sim), before);
        sim.assert_clean();
    }
}

#[test]
fn a_matched_drive_counts_lit_fixed_lines_and_returns_to_the_last_contrast() {
    let (sim, mut lcd) = blocking(AMG, Wiring::Port);
    lcd.set_contrast_mv(16_800).unwrap();
    let full_mv = lcd.contrast_mv();
    lcd.set_partial_matched(Partial::Rows {
        top: 40,
        height: 50,
    })
    .unwrap();
    let fifty_rows_mv = lcd.contrast_mv();
    lcd.set_fixed_lines(20, 10).unwrap();
    lcd.set_partial_matched(Partial::RowsAndFixedLines {
        top: 40,
        height: 20,
    })
    .unwrap();
    assert_eq!(lcd.contrast_mv(), fifty_rows_mv);
    lcd.set_partial_matched(Partial::Off).unwrap();
    assert_eq!(lcd.contrast_mv(), full_mv);
    assert!(sim.warnings().is_empty(), "{}", sim.warnings());
}

#[test]
fn with_an_external_supply_the_pump_never_runs() {
    let glass = (
        AMG.0.with_pump(Pump::External),
        AMG.1.with_external_vlcd_mv(16_500),
    );
    for front in FRONTS {
        let mut rig = Rig::<Frame>::new(glass, Wiring::Port, front);
        let picture = full_noise(&mut rig.frame, 1);
        for call in [
            Call::Flush,
            Call::Display(Switch::On),
            Call::Refresh,
            Call::RefreshInSlices,
        ] {
            rig.run(&[call]);
            // A reset chooses the pump, whether it is the driver's or static discharge.
            rig.sim.inject(Fault::once(5));
            assert!(lcd_sim::block_on(rig.start(Call::FlushAll)).is_err());
            rig.run(&[Call::Flush]);
            rig.sim.picture().assert_eq(&picture);
            rig.sim.reset_controller();
        }
        assert_eq!(rig.sim.uc1698u().unwrap().peak_vlcd_mv, 0);
        assert_eq!(rig.sim.violations().count(Rule::Setting), 0);
    }
    let (sim, mut lcd) = blocking(glass, Wiring::Port);
    let words = cost(&sim, || {
        let results = [
            lcd.set_contrast_mv(16_000),
            lcd.set_bias(Bias::Eleventh, 16_000),
            lcd.set_temperature_compensation(TemperatureCompensation::Low),
            lcd.set_partial_matched(Partial::Off),
            lcd.step_contrast(1),
        ];
        assert_eq!(results, [Err(Error::ExternalSupply); 5]);
    });
    assert_eq!(words, 0);
}

#[test]
fn the_supply_may_be_cut_after_power_down_once_every_line_is_low() {
    for lowers_lines in [true, false] {
        let sim = Sim::new(AMG.1, Bus::S8).unwrap();
        let mut lcd = Wiring::Full(Bus::S8)
            .rig(&sim)
            .uc1698u(AMG.0)
            .with_reset(sim.pin(Wire::Rst));
        lcd.init().and_then(|()| lcd.power_down()).unwrap();
        // In the order that `power_down` gives: CS goes last, or the controller would take a clock.
        for wire in [Wire::Rst, Wire::Cd, Wire::Sck, Wire::Sda, Wire::Cs] {
            if lowers_lines {
                sim.pin(wire).set_low().unwrap();
            }
        }
        sim.cut_supply();
        let expected: &[Rule] = if lowers_lines {
            &[]
        } else {
            &[Rule::PowerDown]
        };
        assert_eq!(sim.violations().rules(), expected);
    }
}

/// The datasheet asks for a reset pulse of at least 3 µs (page 66).
#[test]
fn no_call_cuts_short_the_reset_pulse_that_a_slice_began() {
    let (module, panel) = AMG;
    for call in 0..5 {
        let sim = Sim::new(panel, Bus::I8080x8).unwrap();
        let mut reset = sim.pin(Wire::Rst);
        reset.set_high().unwrap();
        let rig = Wiring::Full(Bus::I8080x8).rig(&sim);
        let mut lcd = rig.uc1698u(module).with_reset(reset);
        let no_time = uc1698u::Budget::from_micros(0);
        assert!(
            !lcd.flush_slice(&mut Frame::new(), no_time)
                .unwrap()
                .is_done()
        );
        match call {
            0 => lcd.power_down(),
            1 => lcd.resume(),
            2 => lcd.probe().map(drop),
            3 => lcd.read_status().map(drop),
            _ => lcd.init(),
        }
        .unwrap();
        sim.assert_clean();
    }
}
