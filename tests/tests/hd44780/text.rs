//! From UTF-8 to codes, and layout.

mod languages;
mod letters;
mod roms;
mod room;
mod unicode;

use std::fmt;

use hd44780::{Charset, Error, Font, Glyph, Hd44780Async, Module, Rom};
use lcd_sim::{CharacterPanel, Sim, Word};
use lcd_tests::character::{Plain, bytes_sent, plain};

use crate::{HEART, HEART_ROWS, codes, european_20x2, glass, lcd_16x4, lcd_20x2};

pub const ROMS: [(Rom, lcd_sim::Rom); 5] = [
    (Rom::A00, lcd_sim::Rom::A00),
    (Rom::A02, lcd_sim::Rom::A02),
    (Rom::CYRILLIC, lcd_sim::Rom::Cyrillic),
    (Rom::ST7066U_0B, lcd_sim::Rom::St7066_0B),
    (Rom::ST7032, lcd_sim::Rom::St7032),
];

/// A 20x2 module with any ROM, to try one short text after another on.
pub struct Bench {
    pub sim: Sim,
    pub lcd: Plain,
}

impl Bench {
    pub fn new(rom: Rom, charset: Charset) -> Self {
        let model = ROMS.iter().find(|pair| pair.0 == rom).map(|pair| pair.1);
        let panel = CharacterPanel::AMC2002FR.with_rom(model.unwrap_or_default());
        let (sim, lcd) = plain(panel, Module::AMC2002FR.with_rom(rom), charset);
        Self { sim, lcd }
    }

    fn codes(&mut self, text: &str) -> Vec<u8> {
        self.lcd.clear().unwrap();
        // A character at a time, so that every accent comes in a later call.
        text.chars()
            .for_each(|character| write!(self.lcd, "{character}").unwrap());
        codes(&self.sim, self.lcd.cursor().unwrap().0)
    }

    /// For each cell, the dots of its glyph or else its code.
    fn shapes(&mut self, text: &str) -> Vec<Vec<u8>> {
        let (codes, glass) = (self.codes(text), glass(&self.sim));
        let shape = |(column, code)| {
            if code < 8 {
                glass.dots(column, 0)
            } else {
                vec![code]
            }
        };
        (0..).zip(codes).map(shape).collect()
    }
}

#[test]
fn a_users_font_feeds_the_slots() {
    const HEBREW: Font = Font::new("Hebrew", |character| match character {
        'א'..='ת' => Some(Glyph::new([character as u8; 8])),
        '’' | 'a' | '🔒' => Some(HEART),
        _ => None,
    })
    .with_stand_ins(|character| match character {
        'ש' => Some("sh"),
        '↻' => Some("↻"),
        _ => None,
    });
    let mut bench = Bench::new(Rom::A00, Charset::FULL.with_font(&HEBREW));
    // It comes before the look-alikes, and after the ROM. A vowel point takes no cell.
    let heart = HEART_ROWS.to_vec();
    assert_eq!(
        bench.shapes("’🔒aב\u{5B8}"),
        [heart.clone(), heart, vec![b'a'], vec![0x11; 8]]
    );
    assert_eq!(bench.codes("אבגדהוזחשתé↻")[8..], *b"sh?e?");
    let mut alone = Bench::new(Rom::A00, Charset::ROM.with_font(&HEBREW));
    assert_eq!(alone.codes("אé"), [7, b'?']);
}

#[test]
fn ufmt_writes_to_a_screen_and_to_both_drivers() {
    let (sim, mut lcd) = lcd_20x2(Charset::ROM);
    let mut screen = hd44780::Screen::<20, 2>::new();
    let Ok(()) = ufmt::uwrite!(screen, "{} rpm", 1200);
    let mut field = screen.field(10, 0, 10, hd44780::Align::Right).unwrap();
    let Ok(()) = ufmt::uwrite!(field, "{}%", 7);
    lcd.flush(&mut screen).unwrap();
    ufmt::uwrite!(lcd, "\n{}°C", -5).unwrap();
    sim.assert_text(&["1200 rpm          7%", "-5°C"]);

    let (wiring, delay) = lcd.release();
    let mut lcd = Hd44780Async::new(wiring, delay, Module::AMC2002FR);
    let Ok(()) = ufmt::uwrite!(lcd, "{} V", 12);
    embassy_futures::block_on(lcd.write_str("")).unwrap();
    sim.assert_text(&["12 V", ""]);
    // Any call sends the text, and leaves it where it was written.
    let Ok(()) = ufmt::uwrite!(lcd, " {} A", 3);
    embassy_futures::block_on(lcd.set_cursor(0, 1)).unwrap();
    embassy_futures::block_on(lcd.write_str("on")).unwrap();
    sim.assert_text(&["12 V 3 A", "on"]);
}

#[track_caller]
fn assert_codes(rom: Rom, charset: Charset, text: &str, expected: &[u8]) {
    let (sim, mut lcd) = if rom == Rom::A00 {
        lcd_20x2(charset)
    } else {
        european_20x2(charset)
    };
    lcd.write_str(text).unwrap();
    assert_eq!(codes(&sim, expected.len() as u8), expected, "{text}");
    assert_eq!(lcd.cursor(), Some((expected.len() as u8, 0)), "{text}");
}

#[test]
fn both_micro_and_ohm_signs_need_no_tables() {
    let text = "\u{B5}\u{3BC}\u{2126}\u{3A9}";
    assert_codes(Rom::A00, Charset::ROM, text, &[0xE4, 0xE4, 0xF4, 0xF4]);
    assert_codes(Rom::A02, Charset::ROM, text, &[0xB5, 0xB5, 0x9A, 0x9A]);
}

#[test]
fn what_the_rom_lacks_is_never_shown_as_something_else() {
    assert_codes(Rom::A00, Charset::ROM, "\\~¥→é😀", b"??\x5C\x7E??");
    assert_codes(Rom::A02, Charset::ROM, "\\~¥¨´€", b"\\~\xA5???");
}

#[test]
fn lookalikes_take_no_slot() {
    for charset in [Charset::LOOKALIKES, Charset::FULL] {
        assert_codes(
            Rom::A00,
            charset,
            "‘a’“b”–—−\u{A0}\u{202F}Ａ１",
            b"'a'\"b\"---  A1",
        );
        assert_codes(Rom::A02, charset, "“a”’\u{A0}", b"\x12a\x13' ");
        assert_codes(Rom::A00, charset, "•·∙・", &[0xA5; 4]);
        assert_codes(Rom::A02, charset, "•·∙・", &[0xB7; 4]);
        assert_codes(Rom::A00, charset, "ТОРТ сахар", b"TOPT caxap");
        assert_codes(
            Rom::A00,
            charset,
            "「アイス」。",
            &[0xA2, 0xB1, 0xB2, 0xBD, 0xA3, 0xA1],
        );
    }
}

#[test]
fn full_width_katakana_become_their_half_width_forms() {
    let pairs = [
        (
            "ァアィイゥウェエォオッャュョヮヰヱヵヶ",
            "ｧｱｨｲｩｳｪｴｫｵｯｬｭｮﾜｲｴｶｹ",
        ),
        (
            "カキクケコサシスセソタチツテトナニヌネノ",
            "ｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉ",
        ),
        (
            "ハヒフヘホマミムメモヤユヨラリルレロワヲ",
            "ﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜｦ",
        ),
        ("ガギグゲゴザジズゼゾ", "ｶﾞｷﾞｸﾞｹﾞｺﾞｻﾞｼﾞｽﾞｾﾞｿﾞ"),
        ("ダヂヅデドバビブベボ", "ﾀﾞﾁﾞﾂﾞﾃﾞﾄﾞﾊﾞﾋﾞﾌﾞﾍﾞﾎﾞ"),
        ("パピプペポヴンーカ\u{3099}", "ﾊﾟﾋﾟﾌﾟﾍﾟﾎﾟｳﾞﾝｰｶﾞ"),
    ];
    for (full, half) in pairs {
        let (sim, mut lcd) = lcd_20x2(Charset::LOOKALIKES);
        lcd.write_str(full).unwrap();
        sim.assert_text(&[half, ""]);
    }
}

#[test]
fn a_combining_accent_joins_its_letter() {
    assert_codes(
        Rom::A00,
        Charset::LOOKALIKES,
        "a\u{308}n\u{303}e\u{301}",
        b"\xE1\xEEe",
    );
    assert_codes(
        Rom::A02,
        Charset::LOOKALIKES,
        "e\u{301}C\u{327}И\u{306}Е\u{308}",
        b"\xE9\xC7\x85\xCB",
    );
    assert_codes(
        Rom::A02,
        Charset::LOOKALIKES,
        "\u{301}e\u{301}\u{302}q\u{301}",
        b"\xE9q",
    );
    assert_codes(Rom::A02, Charset::ROM, "e\u{301}!", b"e!");

    // Also in the last cell, and when it arrives in a later call.
    let (sim, mut lcd) = european_20x2(Charset::LOOKALIKES);
    lcd.set_cursor(19, 1).unwrap();
    lcd.write_str("u").unwrap();
    lcd.write_str("\u{308}").unwrap();
    assert_eq!((glass(&sim).code(19, 1), lcd.dropped()), (Some(0xFC), 0));
    // The accent of a dropped letter goes with it.
    lcd.set_cursor(19, 1).unwrap();
    lcd.write_str("ae\u{301}").unwrap();
    assert_eq!((glass(&sim).code(19, 1), lcd.dropped()), (Some(b'a'), 1));
}

#[test]
fn without_the_font_a_letter_falls_back_to_its_base() {
    assert_codes(
        Rom::A00,
        Charset::LOOKALIKES,
        "Łódź Ærø șț 1ª €",
        b"Lodz AEro st 1a EUR",
    );
    assert_codes(Rom::A02, Charset::LOOKALIKES, "жук", b"\x82yK");
}

#[test]
fn control_characters_are_neither_instructions_nor_slots() {
    for (sim, mut lcd) in [lcd_20x2(Charset::FULL), european_20x2(Charset::ROM)] {
        let controls = ('\0'..' ')
            .chain('\u{7F}'..='\u{9F}')
            .filter(|c| !"\t\n\r".contains(*c));
        let text: String = controls
            .chain(
                "\u{FEFF}\u{200D}\u{202A}\u{202E}\u{2060}\u{2069}\u{483}\u{5C1}\u{64E}\u{20E3}\u{FE0F}\u{AD}a\t\u{E003}".chars(),
            )
            .collect();
        let sent = bytes_sent(&sim, || lcd.write_str(&text).unwrap());
        assert_eq!(sent, [0x61, 0x20, 0x3F].map(Word::Data));
    }
}

#[test]
fn text_wraps_to_the_next_visible_row() {
    let (sim, mut lcd) = lcd_16x4(Charset::ROM);
    lcd.set_cursor(14, 0).unwrap();
    lcd.write_str("abcdefghijklmnopqrstuvwxyz").unwrap();
    sim.assert_text(&["              ab", "cdefghijklmnopqr", "stuvwxyz", ""]);
}

#[test]
fn line_endings() {
    let full = "0123456789ABCDEF";
    for (text, rows) in [
        ("a\nb\r\nc\n".into(), ["a", "b", "c", ""]),
        ("hello\rJ".into(), ["Jello", "", "", ""]),
        ("a\n\nb".into(), ["a", "", "b", ""]),
        (format!("{full}\n{full}\r\nx"), [full, full, "x", ""]),
        (format!("{full}\n\nx"), [full, "", "x", ""]),
        (format!("{full}\r_"), ["_123456789ABCDEF", "", "", ""]),
    ] {
        let (sim, mut lcd) = lcd_16x4(Charset::ROM);
        lcd.write_str(&text).unwrap();
        sim.assert_text(&rows);
    }
}

#[test]
fn what_passes_the_last_cell_is_dropped_and_counted() {
    let (sim, mut lcd) = lcd_20x2(Charset::ROM);
    writeln!(lcd, "top\n{:>20}", "end").unwrap();
    assert_eq!((lcd.dropped(), lcd.cursor()), (0, None));
    assert_eq!(
        sim.record(|| lcd.write_str(&format!("{}lost", "\n".repeat(300))).unwrap()),
        []
    );
    assert_eq!(lcd.dropped(), 4);
    sim.assert_text(&["top", "                 end"]);
    lcd.set_cursor(0, 0).unwrap();
    assert_eq!(lcd.dropped(), 0);
}

#[test]
fn the_driver_is_a_fmt_write() {
    struct Broken;

    impl fmt::Display for Broken {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            Err(fmt::Error)
        }
    }

    let (sim, mut lcd) = lcd_20x2(Charset::ROM);
    let writer: &mut dyn fmt::Write = &mut lcd;
    write!(writer, "{:.1}", 21.46).unwrap();
    writer.write_char('V').unwrap();
    assert_eq!(write!(lcd, " {}", Broken), Err(Error::Format));
    sim.assert_text(&["21.5V", ""]);
}

#[test]
fn charsets_are_told_apart() {
    let all = [Charset::ROM, Charset::LOOKALIKES, Charset::FULL];
    assert_eq!(format!("{all:?}"), "[ROM, LOOKALIKES, FULL]");
    assert_eq!(
        all.map(|one| one == Charset::default()),
        [true, false, false]
    );
    let greek = Charset::new(&[Font::PUNCTUATION, Font::GREEK]);
    assert_eq!(format!("{greek:?}"), "[PUNCTUATION, GREEK]");
    assert!(!all.contains(&greek));
}
