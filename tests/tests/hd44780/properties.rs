//! Random sequences of calls.

use std::collections::HashMap;

use hd44780::{
    Budget, Charset, CursorStyle, Direction, EntryMode, Geometry, Glyph, Hd44780, Mcp23008, Module,
    PinMap, Polarity, Polled, Profile, Rom, Screen, Setting, Switch,
};
use lcd_sim::{Bus, CharacterPanel, Sim};
use lcd_tests::character::{Call, Call::*, Link, Setup};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{glass, lcd_20x2};

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(44780),
        failure_persistence: None,
        ..Default::default()
    }
}

fn text_of(characters: &str) -> impl Strategy<Value = String> + Clone + use<> {
    vec(select(characters.chars().collect::<Vec<_>>()), 0..45).prop_map(String::from_iter)
}

fn any_text() -> impl Strategy<Value = String> + Clone {
    let awkward = text_of("a \n\r\0\u{301}\u{308}ガéèêëàáâЖ€\\\u{E000}\u{E007}█");
    prop_oneof![
        awkward,
        vec(any::<char>(), 0..45).prop_map(String::from_iter)
    ]
}

fn call(
    text: impl Strategy<Value = String> + Clone + 'static,
    number: impl Strategy<Value = u8> + Clone + 'static,
) -> impl Strategy<Value = Call> {
    use {CursorStyle::*, EntryMode::*};
    let direction = || select(&[Direction::Left, Direction::Right][..]);
    let position = (number.clone(), number.clone().prop_map(|row| row / 8));
    let slot = number.prop_map(|slot| slot / 4);
    prop_oneof![
        6 => text.clone().prop_map(Write),
        2 => prop_oneof![
            3 => (text.clone(), select(&[FlushSlice as fn(_, _) -> _, RefreshSlice][..]), 0..20_000u32)
                .prop_map(|(text, call, us)| call(text, Budget::from_micros(us))),
            1 => select(&[0x01, 0x05, 0x08, 0x0F, 0x18, 0x40, 0x85][..]).prop_map(WriteInstruction),
            1 => (20..40u8).prop_map(|contrast| Set(Setting::Contrast, contrast)),
        ],
        2 => (text, select(&[Flush as fn(_) -> _, Flush, FlushAll, Refresh][..])).prop_map(|(text, call)| call(text)),
        2 => select(vec![Init, RefreshText, Clear, Home, ReadStatus, SetBacklight(Switch::Off)]),
        3 => position.clone().prop_map(|(column, row)| SetCursor(column, row)),
        4 => direction().prop_map(MoveCursor),
        2 => direction().prop_map(ShiftDisplay),
        2 => select(&[LeftToRight, RightToLeft, ScrollLeft, ScrollRight][..]).prop_map(SetEntryMode),
        2 => prop_oneof![
            select(&[Hidden, Blink, Underline, UnderlineAndBlink][..]).prop_map(SetCursorStyle),
            any::<bool>().prop_map(|on| SetDisplay(on.into())),
        ],
        1 => (slot.clone(), any::<[u8; 11]>()).prop_map(|(slot, rows)| DefineGlyph(slot, Glyph::tall(rows))),
        1 => prop_oneof![
            slot.clone().prop_map(FreeGlyph),
            slot.prop_map(ReadGlyph),
            position.prop_map(|(column, row)| ReadCode(column, row)),
        ],
    ]
}

fn setup() -> impl Strategy<Value = Setup> {
    let glass = |link| {
        let usual = Setup::agm1604a(link);
        let (row, module) = (usual.sized(16, 1), |geometry| {
            usual.module.with_geometry(geometry)
        });
        let split = Setup {
            panel: usual.panel.with_split_16x1(),
            module: module(Geometry::LCD_16X1_SPLIT),
            ..usual
        };
        let tall = Setup {
            module: module(Geometry::tall(16).unwrap()),
            ..row
        };
        [
            usual,
            Setup::amc2002fr(link),
            usual.sized(40, 4),
            row,
            split,
            tall,
        ]
    };
    let setups = [Link::ALL.map(glass).concat(), Setup::relatives()].concat();
    (select(setups), any::<bool>()).prop_map(|(setup, asynchronous)| Setup {
        asynchronous,
        ..setup
    })
}

/// The documented behaviour, as plainly as it can be put.
struct Expected {
    geometry: Geometry,
    /// The length of a line of RAM.
    ring: i32,
    /// The codes that were written, by controller and address.
    ram: HashMap<(usize, u8), u8>,
    column: i32,
    row: i32,
    /// How far scrolling text has gone along the line since the cursor was placed.
    scrolled: i32,
    entry: EntryMode,
    shift: i32,
    style: CursorStyle,
    display: Switch,
}

impl Expected {
    fn size(&self) -> (i32, i32) {
        (self.geometry.columns().into(), self.geometry.rows().into())
    }

    fn scrolls(&self) -> bool {
        matches!(self.entry, EntryMode::ScrollLeft | EntryMode::ScrollRight)
    }

    /// The controller and address of the cursor, if it was placed here.
    fn address(&self, (column, row): (i32, i32)) -> (usize, u8) {
        let placed = i32::from(
            self.geometry
                .ddram_address(column as u8, row as u8)
                .unwrap(),
        );
        let line = match self.ring {
            16 => placed & 0x30,
            40 | 64 => placed & 0x40,
            _ => 0,
        };
        let address = line + (placed - line + self.scrolled).rem_euclid(self.ring);
        let is_second = self.geometry.controllers() == 2 && row >= 2;
        (is_second.into(), address as u8)
    }

    fn place(&mut self, column: i32, row: i32) {
        (self.column, self.row, self.scrolled) = (column, row, 0);
    }

    /// The direction of text, and the column where a row starts.
    fn flow(&self) -> (i32, i32) {
        match self.entry {
            EntryMode::LeftToRight | EntryMode::ScrollLeft => (1, 0),
            _ => (-1, self.size().0 - 1),
        }
    }

    fn cursor(&self) -> Option<(i32, i32)> {
        let (column, row) = self.placed()?;
        Some(((column + self.scrolled).rem_euclid(self.ring), row))
    }

    fn placed(&self) -> Option<(i32, i32)> {
        let inside = (0..self.size().0).contains(&self.column);
        let cursor = if inside {
            (self.column, self.row)
        } else {
            (self.flow().1, self.row + 1)
        };
        (cursor.1 < self.size().1).then_some(cursor)
    }

    fn settle(&mut self) {
        for _ in 0..2 {
            let (column, row) = self.cursor().unwrap_or((0, self.size().1));
            self.place(column, row);
        }
    }

    fn clear(&mut self) {
        self.place(0, 0);
        let (columns, rows) = self.size();
        for cell in 0..columns * rows {
            self.ram
                .remove(&self.address((cell % columns, cell / columns)));
        }
    }

    fn write(&mut self, text: &str) {
        let (step, start) = self.flow();
        for byte in text.bytes() {
            match (byte, self.placed()) {
                (b'\r', _) => self.place(start, self.row),
                (b'\n', _) => self.place(start, self.row + 1),
                (_, None) => {}
                (_, Some((column, row))) => {
                    self.ram.insert(self.address((column, row)), byte);
                    if self.scrolls() {
                        self.scrolled += step;
                        self.shift += step;
                    } else {
                        self.place(column + step, row);
                    }
                }
            }
        }
    }

    fn apply(&mut self, call: &Call) {
        let (columns, rows) = self.size();
        match *call {
            Write(ref text) => self.write(text),
            Flush(ref text)
            | FlushAll(ref text)
            | Refresh(ref text)
            | FlushSlice(ref text, _)
            | RefreshSlice(ref text, _) => {
                let entry = std::mem::take(&mut self.entry);
                self.clear();
                self.write(text);
                self.settle();
                self.entry = entry;
            }
            Init | Clear => {
                self.clear();
                self.ram.clear();
                self.shift = 0;
            }
            Home => (self.column, self.row, self.scrolled, self.shift) = (0, 0, 0, 0),
            SetCursor(column, row) if i32::from(column) >= columns => {
                let here = self.placed().filter(|&(_, here)| here == row.into());
                self.place(here.map_or(0, |(start, _)| start), row.into());
                self.scrolled = i32::from(column) - self.column;
            }
            SetCursor(column, row) => self.place(column.into(), row.into()),
            MoveCursor(direction) => {
                let step = if direction == Direction::Left { -1 } else { 1 };
                if self.cursor().is_some_and(|(column, _)| column >= columns) {
                    self.scrolled += step;
                    return;
                }
                let cell = self
                    .cursor()
                    .map_or(i32::MAX, |(column, row)| row * columns + column + step);
                let cell = cell.clamp(0, columns * rows - 1);
                self.place(cell % columns, cell / columns);
            }
            ShiftDisplay(direction) => {
                self.shift += if direction == Direction::Left { 1 } else { -1 }
            }
            SetEntryMode(entry) => {
                let scrolls = matches!(entry, EntryMode::ScrollLeft | EntryMode::ScrollRight);
                if !scrolls || self.scrolled % self.ring == 0 {
                    self.settle();
                }
                self.entry = entry;
            }
            SetCursorStyle(style) => self.style = style,
            SetDisplay(display) => self.display = display,
            _ => {}
        }
    }

    fn check(&self, sim: &Sim, after_flush: bool) {
        let glass = glass(sim);
        let last = (self.size().0 - 1, self.size().1 - 1);
        let (cursor_chip, cursor_address) = self.address(self.placed().unwrap_or(last));
        for (index, chip) in glass.chips().iter().enumerate() {
            for (address, held) in (0..0x80).filter_map(|at| Some((at, chip.ddram(at)?))) {
                let expected = self.ram.get(&(index, address)).unwrap_or(&b' ');
                assert_eq!(
                    held, *expected,
                    "address {address:#x} of controller {index}"
                );
            }
            assert_eq!(i32::from(chip.shift()), self.shift.rem_euclid(self.ring));
            assert_eq!(
                2 * u8::from(chip.increments()) + u8::from(chip.shifts_on_write()),
                self.entry as u8
            );
            assert_eq!(chip.is_display_on(), self.display.is_on());
            let style = if index == cursor_chip {
                self.style
            } else {
                CursorStyle::Hidden
            };
            assert_eq!(
                2 * u8::from(chip.is_cursor_on()) + u8::from(chip.is_blink_on()),
                style as u8
            );
        }
        // A flush spends no byte on a cursor that cannot be seen; the next call places it.
        if self.style != CursorStyle::Hidden || self.cursor().is_some() && !after_flush {
            let chip = &glass.chips()[cursor_chip];
            assert_eq!(
                (chip.is_in_cgram(), chip.address()),
                (false, cursor_address)
            );
        }
    }
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn the_driver_and_the_model_stay_in_step(
        setup in setup(),
        calls in vec(call(text_of("abcdefghijklmnop  \r\n"), 0..41u8), 1..30),
    ) {
        let mut rig = setup.rig();
        rig.run(&[Init]);
        let mut expected = Expected {
            geometry: setup.module.geometry(),
            ring: match setup.panel.size().1 {
                3 => 16,
                _ if rig.sim.ws0010().is_some() => 64,
                _ if glass(&rig.sim).chip().has_two_lines() => 40,
                _ => 80,
            },
            ram: HashMap::new(),
            scrolled: 0,
            column: 0,
            row: 0,
            entry: EntryMode::LeftToRight,
            shift: 0,
            style: CursorStyle::Hidden,
            display: Switch::On,
        };
        let (mut after_flush, mut has_work_left) = (false, false);
        for call in calls.iter().filter(|call| setup.reads() || !call.is_read()) {
            let is_slice = matches!(call, FlushSlice(..) | RefreshSlice(..));
            if is_slice && has_work_left {
                // It might not get to its own screen. The fault sweeps try that.
                continue;
            }
            if let (Ok(answer), false) = (rig.attempt(call), matches!(call, FreeGlyph(_))) {
                expected.apply(call);
                after_flush = is_slice || after_flush && has_work_left
                    || matches!(call, Flush(_) | FlushAll(_) | Refresh(_));
                has_work_left = is_slice && answer == [0] || matches!(call, WriteInstruction(_));
            }
            assert_eq!(rig.cursor().map(|(column, row)| (column.into(), row.into())), expected.cursor());
            if !has_work_left {
                expected.check(&rig.sim, after_flush);
            }
        }
        rig.sim.assert_clean();
    }

    #[test]
    fn any_arguments_break_no_rule(
        setup in setup(),
        calls in vec(prop_oneof![
            8 => call(any_text(), prop_oneof![0..41u8, any::<u8>()]),
            1 => vec(any::<u8>(), 0..200).prop_map(WriteCodes),
        ], 1..20),
    ) {
        let mut rig = setup.rig();
        for call in calls.iter().filter(|call| setup.reads() || !call.is_read()) {
            let before = (rig.sim.words_written(), rig.cursor());
            if rig.attempt(call).is_err() {
                assert_eq!((rig.sim.words_written(), rig.cursor()), before, "{call:?}");
            }
        }
        rig.sim.assert_clean();
    }

    #[test]
    fn a_glyph_that_stays_keeps_its_slot_and_no_stand_in_outlasts_its_cause(
        frames in vec(vec((0..20usize, select("ab àáâãåçèéêëЖЯ€".chars().collect::<Vec<_>>())), 0..12), 1..10),
    ) {
        let (sim, mut lcd) = lcd_20x2(Charset::FULL);
        let (mut screen, mut line) = (Screen::<20, 2>::new(), [' '; 20]);
        for edits in frames {
            let (was, before) = (line, glass(&sim));
            edits.into_iter().for_each(|(column, character)| line[column] = character);
            screen.clear();
            screen.write_str(&String::from_iter(line));
            lcd.flush(&mut screen).unwrap();

            let after = glass(&sim);
            let slots: std::collections::HashSet<_> =
                (0..20).filter_map(|column| after.code(column, 0)).filter(|&code| code < 8).collect();
            for (column, (was, is)) in (0..).zip(was.into_iter().zip(line)) {
                let code = after.code(column, 0).unwrap();
                if was == is && before.code(column, 0) < Some(8) {
                    assert_eq!((before.code(column, 0), before.dots(column, 0)), (Some(code), after.dots(column, 0)));
                } else if !is.is_ascii() {
                    assert!(code < 8 || slots.len() == 8, "{is} fell back with a slot free");
                }
            }
        }
    }

    #[test]
    fn any_screen_can_be_drawn_and_flushed(
        text in any_text(),
        bars in vec((prop_oneof![0..21u8, any::<u8>()], prop_oneof![0..3u8, any::<u8>()], 0..22u8, any::<u16>()), 0..12),
        charset in select(vec![Charset::ROM, Charset::LOOKALIKES, Charset::FULL]),
    ) {
        let (sim, mut lcd) = lcd_20x2(charset);
        let mut screen = Screen::<20, 2>::new();
        for (column, row, cells, dots) in bars {
            assert_eq!(screen.set_cursor(column, row).is_ok(), column < 20 && row < 2);
            let _ = screen.draw_bar(column, row, cells, dots >> (dots % 16));
            let _ = screen.draw_vertical_bar(column, row, cells % 4, dots % 20);
            screen.write_codes(&[column]);
            screen.write_str(&text);
            lcd.flush(&mut screen).unwrap();
            assert_eq!(sim.record(|| lcd.flush(&mut screen).unwrap()), []);
        }
        sim.assert_clean();
    }

    #[test]
    fn any_description_gives_a_result(
        (columns, rows, address, hz) in (0..45u8, 0..6u8, prop_oneof![Just(0x20), any::<u8>()], any::<u32>()),
        pins in prop_oneof![Just([0, 1, 2, 3, 4, 5, 6, 7]).prop_shuffle(), any::<[u8; 8]>()],
        waits in any::<[u16; 4]>(),
        character in any::<char>(),
    ) {
        let [rs, e, rw, light, data @ ..] = pins;
        let map = PinMap::new(rs, e, data).with_rw(rw).with_backlight(light, Polarity::ActiveLow);
        let profile = Profile::for_oscillator_khz(waits[0] >> 5)
            .unwrap_or(Profile::new(waits[0], waits[1], waits[2]))
            .with_margin_us(waits[3]);
        let geometry = Geometry::new(columns, rows).or(Geometry::tall(columns)).unwrap_or(Geometry::LCD_8X1);
        assert_eq!(geometry.ddram_address(rs, e).is_some(), rs < geometry.columns() && e < geometry.rows());
        assert!(Rom::A02.code(character).is_none_or(|code| code >= 0x10));

        let sim = Sim::new(CharacterPanel::AMC2002FR, Bus::Mcp23008).unwrap();
        let wiring = Polled::new(Mcp23008::new(sim.i2c(400_000), address, hz >> (hz % 32), map));
        let mut lcd = Hd44780::new(wiring, sim.delay(), Module::new(geometry).with_profile(profile));
        let _ = write!(lcd, "{character}\n{character}");
        let _ = (lcd.move_cursor(Direction::Left), lcd.read_code(rs, e), lcd.refresh_text());
    }
}
