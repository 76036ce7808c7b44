//! Letters in the glyph slots, and controllers that have fewer slots.

use hd44780::{Charset, Error, Geometry, Hd44780ThinAsync, Module, Rom, Supply, letters};
use lcd_sim::{Bus, CharacterPanel as Panel, Sim, block_on};

use crate::{HEART, HEART_ROWS, codes, glass, module, plain, six_pins};

const LCD_16X2: Panel = Panel::hd44780(16, 2);

#[test]
fn eight_letters_show_as_the_fonts_draw_them_after_every_init() {
    // The Cyrillic С and о have look-alikes, and ä is in the ROM.
    const TEXT: &str = "ÄÖÜ łę Сон äЖя";
    let display = module!(Module::new(Geometry::LCD_16X2), letters!(Rom::A00, [TEXT]));
    let (expected, mut full) =
        lcd_tests::character::plain(LCD_16X2, Module::new(Geometry::LCD_16X2), Charset::FULL);
    full.write_str(TEXT).unwrap();
    assert!(!glass(&expected).lines()[0].contains('?'));

    let (sim, mut lcd) = plain(LCD_16X2, display);
    lcd.write_str(TEXT).unwrap();
    assert_eq!(sim.picture(), expected.picture());
    assert_eq!(lcd.define_glyph(0, HEART), Err(Error::SlotInUse));
    sim.assert_clean();

    sim.scramble_controller(1);
    let mut lcd = Hd44780ThinAsync::new(six_pins(&sim), sim.delay(), display);
    block_on(lcd.init()).unwrap();
    block_on(write!(lcd, "{TEXT}")).unwrap();
    assert_eq!(sim.picture(), expected.picture());
}

#[test]
fn a_glyph_of_ones_own_comes_before_the_rom_and_leaves_the_low_slots() {
    let letters = module!(
        Module::new(Geometry::LCD_16X2),
        letters!(Rom::A00, ["é"], [('ß', HEART)])
    );
    let (sim, mut lcd) = plain(LCD_16X2, letters);
    assert_eq!(lcd.define_glyph(6, HEART), Err(Error::SlotInUse));
    lcd.define_glyph(5, hd44780::Glyph::new([1; 8])).unwrap();
    lcd.write_str("ß\x05è").unwrap();
    assert_eq!(glass(&sim).dots(0, 0), HEART_ROWS);
    assert_eq!(codes(&sim, 3)[1..], *b"\x05?");
}

#[test]
fn glass_with_six_slots_never_gets_the_other_two() {
    let six = module!(
        Module::aqm1602(Supply::V3_3).with_glyph_slots(6),
        letters!(Rom::ST7032, [], [('♥', HEART)])
    );
    let (sim, mut lcd) = plain(Panel::AQM1602.with_glyph_slots(6), six);
    assert_eq!(lcd.define_glyph(5, HEART), Err(Error::SlotInUse));
    assert_eq!(lcd.define_glyph(6, HEART), Err(Error::NoSuchSlot));
    lcd.write_str("♥\x06\u{E007}").unwrap();
    assert_eq!(codes(&sim, 3), b"\x05??");
    assert_eq!(glass(&sim).dots(0, 0), HEART_ROWS);
    sim.assert_clean();
}

#[test]
fn both_controllers_of_a_40x4_get_the_letters() {
    let wide = module!(
        Module::new(Geometry::LCD_40X4),
        letters!(Rom::A00, [], [('♥', HEART)])
    );
    let panel = Panel::hd44780(40, 4).with_pin_map(lcd_sim::PinMap::COMMON_40X4);
    let sim = Sim::new(panel, Bus::Pcf8574).unwrap();
    let wiring = hd44780::Pcf8574::new(
        sim.i2c(100_000),
        0x27,
        100_000,
        hd44780::PinMap::COMMON_40X4,
    );
    let mut lcd = hd44780::Hd44780Thin::new(wiring, sim.delay(), wide);
    lcd.init().unwrap();
    lcd.write_str("♥\n\n\n♥").unwrap();
    assert_eq!([0, 3].map(|row| glass(&sim).dots(0, row)), [HEART_ROWS; 2]);
    sim.assert_clean();
}
