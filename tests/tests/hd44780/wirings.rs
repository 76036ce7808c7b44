//! Every geometry, wiring and front against the model.

use std::cell::RefCell;
use std::rc::Rc;

use embedded_hal_mock::eh1::digital::{Mock as Pin, State, Transaction as Set};
use hd44780::wiring::Wiring;
use hd44780::{
    CursorStyle, Direction, EntryMode, Geometry, Hc595, Hd44780, Mcp23008, Module, Pcf8574, PinMap,
    Polarity, Switch,
};
use lcd_sim::{Bus, CharacterPanel, Sim};
use lcd_tests::character::{Call::*, Link, Setup};

use crate::{HEART, HEART_ROWS, glass, lcd_20x2};

/// Every link, with and without polling where it can.
fn setups(make: impl Fn(Link) -> Setup) -> Vec<Setup> {
    let faster = [
        Link::Pcf8574(400_000),
        Link::Mcp23008(100_000),
        Link::Mcp23008(1_700_000),
    ];
    let plain = Link::ALL.into_iter().chain(faster).map(make);
    plain
        .flat_map(|setup| {
            [
                setup,
                Setup {
                    polled: true,
                    ..setup
                },
            ]
        })
        .filter(|setup| !setup.polled || setup.reads())
        .collect()
}

#[test]
fn text_fills_every_geometry_on_every_wiring() {
    let sizes = [
        (8, 1),
        (16, 1),
        (40, 1),
        (8, 2),
        (16, 2),
        (20, 2),
        (24, 2),
        (40, 2),
        (16, 4),
        (20, 4),
        (27, 4),
        (40, 4),
    ];
    let split = |link| Setup {
        panel: CharacterPanel::AGM1604A.with_split_16x1(),
        module: Module::AGM1604A.with_geometry(Geometry::LCD_16X1_SPLIT),
        ..Setup::agm1604a(link)
    };
    let sized = sizes.into_iter().flat_map(|(columns, rows)| {
        [Setup::amc2002fr, Setup::agm1604a]
            .map(|module| setups(|link| module(link).sized(columns, rows)))
    });
    for setup in sized.flatten().chain(setups(split)) {
        let (columns, rows) = setup.panel.size();
        // 59 characters, so that no two rows are alike.
        let mut pattern = ('!'..='[').cycle();
        let lines: Vec<String> = (0..rows)
            .map(|_| pattern.by_ref().take(columns.into()).collect())
            .collect();
        let mut rig = setup.rig();
        rig.run(&[Init, Write(lines.concat())]);
        assert_eq!(glass(&rig.sim).lines(), lines, "{setup:?}");
        rig.sim.assert_clean();
    }
}

#[test]
fn both_fronts_make_the_same_edges_at_the_same_times() {
    let calls = [
        Init,
        DefineGlyph(1, HEART),
        Write("Größe \u{E001}\nżółć".into()),
        SetCursorStyle(CursorStyle::Blink),
        SetCursor(3, 1),
        MoveCursor(Direction::Left),
        SetEntryMode(EntryMode::ScrollRight),
        WriteCodes(vec![0xFF, 1]),
        ShiftDisplay(Direction::Left),
        ReadStatus,
        ReadCode(0, 0),
        ReadGlyph(1),
        RefreshText,
        Home,
        SetBacklight(Switch::Off),
        SetDisplay(Switch::Off),
        Flush("one".into()),
        FlushAll("two".into()),
        Refresh("три".into()),
        Clear,
    ];
    let dual = |link| Setup::agm1604a(link).sized(40, 4);
    for setup in [
        setups(Setup::amc2002fr),
        setups(Setup::agm1604a),
        setups(dual),
    ]
    .concat()
    {
        let [blocking, asynchronous] = [false, true].map(|asynchronous| {
            let mut rig = Setup {
                asynchronous,
                ..setup
            }
            .rig();
            let edges = Rc::new(RefCell::new(Vec::new()));
            let log = edges.clone();
            rig.sim
                .on_wire(move |time, wire, level| log.borrow_mut().push((time, wire, level)));
            let possible = calls.iter().filter(|call| setup.reads() || !call.is_read());
            let replies: Vec<_> = possible.map(|call| rig.attempt(call).unwrap()).collect();
            rig.sim.assert_clean();
            assert!(
                rig.sim.warnings().is_empty(),
                "{setup:?}: {}",
                rig.sim.warnings()
            );
            (edges.take(), replies)
        });
        assert!(blocking.0.len() > 1000);
        assert!(blocking == asynchronous, "{setup:?}");
    }
}

#[test]
fn reads_return_what_the_controller_holds() {
    let dual = |link| Setup::amc2002fr(link).sized(40, 4);
    for setup in [setups(Setup::agm1604a), setups(dual)]
        .concat()
        .into_iter()
        .filter(Setup::reads)
    {
        let mut rig = setup.rig();
        let walking_bit: Vec<u8> = (0..8).map(|bit| 1 << bit).collect();
        rig.run(&[
            DefineGlyph(5, HEART),
            SetCursor(0, 3),
            WriteCodes(walking_bit.clone()),
        ]);
        let read: Vec<u8> = (0..8)
            .flat_map(|column| rig.attempt(&ReadCode(column, 3)).unwrap())
            .collect();
        assert_eq!(read, walking_bit, "{setup:?}");
        assert_eq!(rig.attempt(&ReadGlyph(5)).unwrap()[..8], HEART_ROWS);

        // Reading left the cursor where it was.
        let row_start = if setup.panel.size().0 == 40 {
            0x40
        } else {
            0x50
        };
        assert_eq!(rig.attempt(&ReadStatus), Ok(vec![0, row_start + 8]));
        rig.run(&[Write("!".into())]);
        assert_eq!(glass(&rig.sim).code(8, 3), Some(b'!'));
        rig.sim.assert_clean();
    }
}

#[test]
fn a_read_asks_the_controller_and_not_the_copy() {
    let setup = Setup::amc2002fr(Link::Pcf8574(100_000));
    let mut rig = setup.rig();
    rig.run(&[Write("A".into())]);
    setup.rig_on(rig.sim.clone()).run(&[Write("B".into())]);
    assert_eq!(rig.attempt(&ReadCode(0, 0)), Ok(vec![b'B']));
}

fn check_board(sim: &Sim, wiring: impl Wiring, switches_backlight: bool) {
    let mut lcd = Hd44780::new(wiring, sim.delay(), Module::AMC2002FR);
    lcd.write_str("Hi, ?K").unwrap();
    sim.assert_text(&["Hi, ?K", ""]);
    assert_eq!(sim.backpack_backlight(), Some(true));
    lcd.set_backlight(Switch::Off).unwrap();
    assert_eq!(sim.backpack_backlight(), Some(!switches_backlight));
    sim.assert_clean();
}

#[test]
fn every_pin_map_preset_drives_its_board() {
    use lcd_sim::PinMap as Board;
    let sim = |bus, board| Sim::new(CharacterPanel::AMC2002FR.with_pin_map(board), bus).unwrap();
    for (map, board) in [
        (PinMap::COMMON, Board::COMMON),
        (PinMap::LCM1602, Board::LCM1602),
        (PinMap::MJKDZ, Board::MJKDZ),
        (PinMap::LCDXIO, Board::LCDXIO),
    ] {
        let sim = sim(Bus::Pcf8574, board);
        check_board(
            &sim,
            Pcf8574::new(sim.i2c(100_000), 0x27, 100_000, map),
            board != Board::LCDXIO,
        );
    }
    for (map, board) in [
        (PinMap::ADAFRUIT_I2C, Board::ADAFRUIT_I2C),
        (PinMap::WIDE_HK, Board::WIDE_HK),
        (PinMap::JEELABS, Board::JEELABS),
        (PinMap::ELECFREAKS, Board::ELECFREAKS),
        (PinMap::MLT_BLUE_BOARD, Board::MLT_BLUE_BOARD),
    ] {
        let sim = sim(Bus::Mcp23008, board);
        check_board(
            &sim,
            Mcp23008::new(sim.i2c(100_000), 0x20, 100_000, map),
            true,
        );
    }
    let described = PinMap::new(7, 0, [2, 4, 1, 6]).with_backlight(3, Polarity::ActiveLow);
    let board = Board::new(7, 0, [2, 4, 1, 6]).with_backlight_active_low(3);
    for (map, board) in [
        (PinMap::ADAFRUIT_SPI, Board::ADAFRUIT_SPI),
        (described, board),
    ] {
        let sim = sim(Bus::Hc595, board);
        check_board(&sim, Hc595::new(sim.spi_device(12_000_000), map), true);
    }
}

#[test]
fn a_gpio_backlight_comes_on_with_init_and_follows_the_switch() {
    for (polarity, on, off) in [
        (Polarity::ActiveHigh, State::High, State::Low),
        (Polarity::ActiveLow, State::Low, State::High),
    ] {
        let (sim, lcd) = lcd_20x2(hd44780::Charset::ROM);
        let mut light = Pin::new(&[on, off, off].map(Set::set));
        let wiring = lcd.release().0.with_backlight(&mut light, polarity);
        let mut lcd = Hd44780::new(wiring, sim.delay(), Module::AMC2002FR);
        lcd.init().unwrap();
        lcd.set_backlight(Switch::Off).unwrap();
        lcd.refresh_text().unwrap();
        light.done();
    }
}

#[test]
fn after_assume_init_a_call_sends_the_same_as_after_init() {
    for setup in setups(Setup::amc2002fr) {
        let [real, assumed] = [false, true].map(|assumes| {
            let mut rig = setup.rig();
            rig.run(&[Init]);
            if assumes {
                rig = setup.rig_on(rig.sim);
                let start = rig.sim.fault_points();
                rig.run(&[AssumeInit]);
                assert_eq!(rig.sim.fault_points(), start);
            }
            let sim = rig.sim.clone();
            let sent = sim.record(|| rig.run(&[Write("Hi".into())]));
            sim.assert_text(&["Hi", ""]);
            sim.assert_clean();
            (sent, sim.backpack_backlight())
        });
        assert_eq!(real, assumed, "{setup:?}");
    }
}

#[test]
fn the_documented_scan_finds_a_backpack_and_disturbs_nothing() {
    use embedded_hal::i2c::I2c;
    let sim = Sim::new(CharacterPanel::AMC2002FR.with_address(0x3F), Bus::Pcf8574).unwrap();
    let mut i2c = sim.i2c(100_000);
    let found = (0x20..=0x27)
        .chain(0x38..=0x3F)
        .find(|&address| i2c.read(address, &mut [0]).is_ok());
    check_board(
        &sim,
        Pcf8574::new(i2c, found.unwrap(), 100_000, PinMap::COMMON),
        true,
    );
}

#[test]
fn refresh_repairs_an_mcp23008_that_lost_power() {
    use embedded_hal::i2c::I2c;
    let mut rig = Setup::amc2002fr(Link::Mcp23008(100_000)).rig();
    rig.run(&[Write("ok".into())]);
    // After a brown-out its pointer advances, so the next stream lands in every register in turn:
    // here IODIR, IPOL and IOCON.
    for write in [[0x00, 0xFF], [0x01, 0x0F], [0x05, 0x00]] {
        rig.sim.i2c(100_000).write(0x20, &write).unwrap();
    }
    rig.run(&[RefreshText]);
    assert_eq!(rig.attempt(&ReadCode(1, 0)), Ok(vec![b'k']));
}
