//! Characters, rows and formatting.

use std::fmt;

use hd44780::{
    Error, Geometry, Glyph, Hd44780Thin, Hd44780ThinAsync, Lcd16x2, Lcd20x4, Rom, Switch,
};
use lcd_sim::{Bus, CharacterPanel as Panel, Fault, Sim, block_on};
use ufmt::uwrite;

use crate::{HEART, codes, glass, module, plain, six_pins};

const LCD_16X2: Panel = Panel::hd44780(16, 2);

#[test]
fn text_goes_through_the_rom() {
    let (sim, mut lcd) = plain(LCD_16X2, Lcd16x2);
    lcd.write_str("27°C→\\é\t\x1B€").unwrap();
    assert_eq!(codes(&sim, 9), b"27\xDFC\x7E?? ?");

    let european = module!(Module::new(Geometry::LCD_16X2).with_rom(Rom::A02));
    let (sim, mut lcd) = plain(LCD_16X2.with_rom(lcd_sim::Rom::A02), european);
    lcd.write_str("27°C↑\\é").unwrap();
    assert_eq!(codes(&sim, 7), b"27\xB0C\x18\\\xE9");
}

#[test]
fn codes_0_to_7_in_a_string_are_the_glyph_slots() {
    let (sim, mut lcd) = plain(LCD_16X2, Lcd16x2);
    lcd.write_str("a\0b\x01\x07\u{E003}\u{E008}").unwrap();
    assert_eq!(codes(&sim, 7), b"a\0b\x01\x07\x03?");
    assert_eq!(lcd.define_glyph(8, HEART), Err(Error::NoSuchSlot));
}

#[test]
fn the_tall_font_has_four_slots_of_eleven_rows() {
    let tall = module!(Module::new(Geometry::tall(16).unwrap()));
    let (sim, mut lcd) = plain(Panel::hd44780(16, 1), tall);
    let rows = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
    lcd.define_glyph(3, Glyph::tall(rows)).unwrap();
    assert_eq!(lcd.define_glyph(4, HEART), Err(Error::NoSuchSlot));
    lcd.write_str("\x03\x04").unwrap();
    assert_eq!(glass(&sim).dots(0, 0), rows);
    assert_eq!(glass(&sim).code(1, 0), Some(b'?'));
    sim.assert_clean();
}

#[test]
fn a_newline_after_a_full_row_skips_nothing() {
    let (sim, mut lcd) = plain(Panel::hd44780(20, 4), Lcd20x4);
    lcd.write_str("12345678901234567890\nab\rc\r\n\nd\ne")
        .unwrap();
    sim.assert_text(&["12345678901234567890", "cb", "", "d"]);
}

#[test]
fn without_wrapping_a_long_row_is_cut() {
    let sim = Sim::new(Panel::hd44780(20, 4), Bus::M6800x4).unwrap();
    let mut lcd = Hd44780Thin::new(six_pins(&sim), sim.delay(), Lcd20x4).with_wrapping(Switch::Off);
    lcd.init().unwrap();
    lcd.write_str("A row that is far too long").unwrap();
    // The controller's own counter would have gone on to row 2.
    assert_eq!((lcd.cursor(), glass(&sim).cursor()), (None, Some((19, 0))));
    lcd.write_str("!\nNext").unwrap();
    sim.assert_text(&["A row that is far to", "Next", "", ""]);
}

#[test]
fn clearing_to_the_end_of_a_row_leaves_the_cursor_and_the_next_row() {
    let (sim, mut lcd) = plain(LCD_16X2, Lcd16x2);
    lcd.write_str("0123456789abcdefSecond").unwrap();
    lcd.home().unwrap();
    lcd.write_str("0123456789ABCDEF").unwrap();
    lcd.clear_to_end_of_row().unwrap();
    sim.assert_text(&["0123456789ABCDEF", "Second"]);

    lcd.set_cursor(3, 0).unwrap();
    lcd.clear_to_end_of_row().unwrap();
    assert_eq!(glass(&sim).cursor(), Some((3, 0)));
    lcd.write_str("x\n\n").unwrap();
    lcd.clear_to_end_of_row().unwrap();
    sim.assert_text(&["012x", "Second"]);

    let split = module!(Module::new(Geometry::LCD_16X1_SPLIT));
    let sim = Sim::new(Panel::hd44780(16, 1).with_split_16x1(), Bus::M6800x4).unwrap();
    let mut lcd = Hd44780ThinAsync::new(six_pins(&sim), sim.delay(), split);
    block_on(async {
        lcd.init().await?;
        lcd.write_str("0123456789abcdef\rxy").await?;
        lcd.clear_to_end_of_row().await?;
        lcd.write_str("z").await
    })
    .unwrap();
    sim.assert_text(&["xyz"]);
}

#[test]
fn formatted_text_shows_as_the_same_string_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    for turn in 0..200 {
        let mut text = || -> String {
            let pick = |_| {
                ['a', 'b', 'c', '°', '\0', 'd', 'e', 'f', '\n', '\r'][rng.usize(..10 - turn % 3)]
            };
            (0..turn % 45).map(pick).collect()
        };
        let (before, a, b) = (text(), text(), text());
        let wrapping = [Switch::On, Switch::Off][turn / 7 % 2];
        let [whole, blocking, asynchronous] =
            [(); 3].map(|()| Sim::new(Panel::hd44780(20, 4), Bus::M6800x4).unwrap());

        let thin =
            |sim| Hd44780Thin::new(six_pins(sim), sim.delay(), Lcd20x4).with_wrapping(wrapping);
        let mut lcd = thin(&whole);
        lcd.init().unwrap();
        lcd.write_str(&format!("{before}{a}{turn}{b}\nend"))
            .unwrap();

        let mut lcd = thin(&blocking);
        lcd.init().unwrap();
        lcd.write_str(&before).unwrap();
        write!(lcd, "{a}{turn}{b}").unwrap();
        let cursor = (lcd.cursor(), glass(&blocking).cursor());
        uwrite!(lcd, "\n{}", "end").unwrap();

        let lcd = Hd44780ThinAsync::new(six_pins(&asynchronous), asynchronous.delay(), Lcd20x4);
        let mut lcd = lcd.with_wrapping(wrapping);
        block_on(async {
            lcd.init().await?;
            lcd.write_str(&before).await?;
            write!(lcd, "{a}{turn}{b}").await?;
            assert_eq!((lcd.cursor(), glass(&asynchronous).cursor()), cursor);
            lcd.write_ufmt(|text| uwrite!(text, "\n{}", "end")).await
        })
        .unwrap();

        assert_eq!(glass(&blocking).lines(), glass(&whole).lines());
        assert_eq!(glass(&asynchronous).lines(), glass(&whole).lines());
    }
}

#[test]
fn a_failure_in_formatting_is_told_from_one_on_the_bus() {
    struct Failing;

    impl fmt::Display for Failing {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("half").and(Err(fmt::Error))
        }
    }

    struct Careless;

    impl fmt::Display for Careless {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            let _ = (f.write_str("a"), f.write_str("b"));
            Ok(())
        }
    }

    let (sim, mut lcd) = plain(LCD_16X2, Lcd16x2);
    assert_eq!(write!(lcd, "{Failing}!"), Err(Error::Format));
    sim.assert_text(&["half", ""]);
    sim.inject(Fault::once(3));
    assert!(matches!(write!(lcd, "{Careless}"), Err(Error::Bus(_))));
    assert_eq!(lcd.write_str("c"), Err(Error::NeedsInit));

    let mut lcd = Hd44780ThinAsync::new(six_pins(&sim), sim.delay(), Lcd16x2);
    block_on(lcd.init()).unwrap();
    assert_eq!(block_on(write!(lcd, "{Failing}!")), Err(Error::Format));
    sim.assert_text(&["half", ""]);
}
