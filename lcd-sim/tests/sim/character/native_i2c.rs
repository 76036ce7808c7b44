//! The AiP31068's I2C interface, and the RGB backlights beside it.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use embedded_hal::i2c::I2c;
use lcd_sim::{Bus, CharacterPanel, Level, Panel, RgbBacklight, Rule, Sim, Upset, Wire};

const GROVE: CharacterPanel = CharacterPanel::GROVE16X2;

fn ready() -> Sim {
    let sim = Sim::new(GROVE, Bus::I2c).unwrap();
    sim.wait(Duration::from_millis(15));
    // DL is ignored, so 28 leaves bytes whole.
    sim.i2c(100_000)
        .write(0x3E, &[0x00, 0x28, 0x0C, 0x01])
        .unwrap();
    sim.wait(Duration::from_micros(2200));
    sim
}

#[test]
fn control_bytes_frame_single_bytes_and_streams() {
    let sim = ready();
    let mut i2c = sim.i2c(100_000);
    i2c.write(0x3E, b"\xC0H\xC0i\x80\xC1\x40th\xC0").unwrap();
    // A new transfer starts with a control byte, also after one that broke off.
    i2c.write(0x3E, &[0x80]).unwrap();
    i2c.write(0x3E, b"\x40!").unwrap();
    sim.assert_text(&["Hi", " thﾀ!"]);
    sim.assert_clean();

    i2c.write(0x3E, b"Hi").unwrap();
    assert_eq!(sim.violations().rules(), [Rule::UndefinedCommand]);
}

#[test]
fn a_byte_that_comes_while_it_is_busy_is_acknowledged_and_lost() {
    // Data takes 43 µs at 270 kHz and so 61.1 at 190; a byte takes 22.5 µs at 400 kHz.
    let sim = ready();
    sim.i2c(400_000).write(0x3E, b"\x40abcdefg").unwrap();
    sim.assert_text(&["adg", ""]);
    assert_eq!(sim.violations().count(Rule::Busy), 4);
}

#[test]
fn it_listens_after_15_ms_and_at_up_to_400_khz() {
    let sim = Sim::new(GROVE, Bus::I2c).unwrap();
    sim.wait(Duration::from_millis(14));
    sim.i2c(400_000).write(0x3E, &[0x00, 0x28]).unwrap();
    assert_eq!(sim.violations().rules(), [Rule::PowerOnWait]);

    let sim = ready();
    sim.i2c(410_000).write(0x3E, &[0x00, 0x28]).unwrap();
    assert_eq!(sim.violations().rules(), [Rule::CycleTime]);
}

#[test]
fn a_read_is_a_violation_on_the_grove_and_unanswered_by_an_st7032() {
    let sim = ready();
    sim.i2c(100_000).read(0x3E, &mut [0]).unwrap();
    assert_eq!(sim.violations().rules(), [Rule::Unspecified]);

    let sim = Sim::new(Panel::AQM0802, Bus::I2c).unwrap();
    assert!(sim.i2c(100_000).read(0x3E, &mut [0]).is_err());
}

#[test]
fn upsets_count_the_bytes_that_reach_the_controller() {
    let sim = ready();
    sim.upset_at(1, Upset::LostWord);
    sim.i2c(100_000).write(0x3E, b"\x40abc").unwrap();
    sim.assert_text(&["ac", ""]);
    sim.upset_at(0, Upset::Reset);
    sim.i2c(100_000).write(0x3E, b"\x40d").unwrap();
    sim.assert_text(&["", ""]);
}

#[test]
fn a_backlight_is_dark_until_it_is_set_up() {
    let pca9633: &[[u8; 2]] = &[[0x08, 0xFF], [0x01, 0x20], [0x00, 0x00]];
    let boards = [
        (RgbBacklight::GroveV4, 0x62, pca9633, [4, 3, 2]),
        (RgbBacklight::Waveshare, 0x60, pca9633, [4, 3, 2]),
        (RgbBacklight::GroveV5, 0x30, &[[0x04, 0x15]], [6, 7, 8]),
    ];
    for (backlight, address, setup, registers) in boards {
        let sim = Sim::new(GROVE.with_rgb_backlight(backlight), Bus::I2c).unwrap();
        let mut i2c = sim.i2c(400_000);
        let found: Vec<u8> = (0..128).filter(|&at| i2c.write(at, &[]).is_ok()).collect();
        assert!(found.len() == 2 && found.contains(&address) && found.contains(&0x3E));
        for (register, level) in registers.into_iter().zip([10, 20, 30]) {
            i2c.write(address, &[register, level]).unwrap();
        }
        for write in setup {
            assert_eq!(sim.backlight_rgb(), Some([0; 3]));
            i2c.write(address, write).unwrap();
        }
        assert_eq!(sim.backlight_rgb(), Some([10, 20, 30]));
        sim.assert_clean();
    }
    let plain = Sim::new(GROVE.with_rgb_backlight(RgbBacklight::None), Bus::I2c).unwrap();
    assert_eq!(plain.backlight_rgb(), None);
}

#[test]
fn the_wires_show_starts_bits_acknowledges_and_stops() {
    let (watched, unwatched) = (ready(), ready());
    assert_eq!(watched.wires(), [Wire::Scl, Wire::Sda]);
    let heard = Rc::new(RefCell::new(String::new()));
    let (log, mut scl, mut sda) = (heard.clone(), true, true);
    watched.on_wire(move |_, wire, level| {
        let is_high = level == Level::High;
        let symbol = match (wire, is_high) {
            (Wire::Scl, true) if !scl => ["0", "1"][usize::from(sda)],
            (Wire::Sda, _) if scl && is_high != sda => ["S", "P"][usize::from(is_high)],
            _ => "",
        };
        *(if wire == Wire::Scl {
            &mut scl
        } else {
            &mut sda
        }) = is_high;
        log.borrow_mut().push_str(symbol);
    });
    for sim in [&watched, &unwatched] {
        sim.i2c(390_000).write(0x3E, b"\x40A").unwrap();
        sim.i2c(390_000).write(0x27, &[0]).unwrap_err();
    }
    // The 0 before each stop is SCL rising for it.
    let expected = "S 01111100 0 01000000 0 01000001 0 0P  S 01001110 1 0P";
    assert_eq!(*heard.borrow(), expected.replace(' ', ""));
    assert_eq!(watched.now(), unwatched.now());
}

/// A module whose backlight chip has been sent these registers and values.
fn lit(backlight: RgbBacklight, address: u8, writes: &[[u8; 2]]) -> Sim {
    let sim = Sim::new(GROVE.with_rgb_backlight(backlight), Bus::I2c).unwrap();
    for write in writes {
        sim.i2c(400_000).write(address, write).unwrap();
    }
    sim
}

#[test]
fn a_pca9633s_group_dims_or_blinks_only_the_outputs_that_are_under_it() {
    // Red at 200, and the group on for half of each second.
    let reds = |mode2: u8, ledout: u8| {
        let writes = [
            [0, 0],
            [4, 200],
            [6, 0x7F],
            [7, 23],
            [1, mode2],
            [8, ledout],
        ];
        let sim = lit(RgbBacklight::GroveV4, 0x62, &writes);
        [(); 4].map(|()| {
            sim.wait(Duration::from_millis(300));
            sim.backlight_rgb().unwrap()[0]
        })
    };
    assert_eq!(reds(0x20, 0xFF), [200, 0, 0, 200]);
    assert_eq!(reds(0x00, 0xFF), [99; 4]);
    assert_eq!(reds(0x20, 0xAA), [200; 4]);
}

#[test]
fn an_sgm31323_has_192_steps_and_the_lowest_is_not_off() {
    for (enable, levels, microamperes, rgb) in [
        (0x15, [0, 0x4F, 190], [125, 10_000, 23_875], [1, 0x4F, 190]),
        (0x15, [191, 192, 255], [24_000; 3], [191, 192, 255]),
        (0x04, [0, 0, 255], [0, 125, 0], [0, 1, 0]),
    ] {
        let [red, green, blue] = levels;
        let writes = [[4, enable], [6, red], [7, green], [8, blue]];
        let sim = lit(RgbBacklight::GroveV5, 0x30, &writes);
        assert_eq!(sim.backlight_ua(), Some(microamperes));
        assert_eq!(sim.backlight_rgb(), Some(rgb));
    }
    assert_eq!(ready().backlight_ua(), None);
}

#[test]
fn an_st7036i_below_4_5_v_wants_a_long_low_clock() {
    for (panel, address, hz, warnings, violations) in [
        (CharacterPanel::DOGM162, 0x3C, 200_000, 0, 0),
        (CharacterPanel::DOGM162, 0x3C, 201_000, 2, 0),
        (CharacterPanel::DOGM162, 0x3C, 300_000, 2, 0),
        (CharacterPanel::DOGM162, 0x3C, 301_000, 0, 2),
        (
            CharacterPanel::DOGM162.with_supply_mv(4500),
            0x3C,
            400_000,
            0,
            0,
        ),
        (CharacterPanel::AQM1602, 0x3E, 400_000, 0, 0),
    ] {
        let sim = Sim::new(panel, Bus::I2c).unwrap();
        sim.wait(Duration::from_millis(40));
        sim.i2c(hz).write(address, &[0x00, 0x38]).unwrap();
        assert_eq!(sim.warnings().count(Rule::PulseWidth), warnings, "{hz}");
        assert_eq!(sim.violations().count(Rule::CycleTime), violations, "{hz}");
    }
}
