//! Every call of the HD44780 driver, on every wiring and controller.

use hd44780::bus::{Bus6800, DataPins, NoDelay};
use hd44780::wiring::{AsyncReadWiring, AsyncWiring, ReadWiring, Wiring};
use hd44780::{
    Align, Budget, Charset, Color, CursorStyle, Dimmed, Direction, EntryMode, FontTable, Geometry,
    Glyph, Gpio, Hc595, Hd44780, Hd44780Async, Mcp23008, Mcp23017, Module, NativeI2c, NativeSpi,
    Pcf8574, PinMap, Polarity, Polled, Profile, RgbBacklight, Screen, Setting, Supply, Switch,
};

use crate::buses::switchable;
use crate::notation::in_full;
use crate::recorder::{Fault, Recorder};
use crate::recording::{compare_fronts, compare_with_drops};
use crate::sequence::{Turn, play, show, shuffled};

/// What is on the `Screen` when it is flushed.
#[derive(Clone, Copy, Debug)]
enum Page {
    Same,
    Text(&'static str),
    Field(&'static str),
    Bar(u16),
    BigDigits(&'static str),
}

/// Each is named after its method. A slice has its budget in microseconds.
#[derive(Clone, Copy, Debug)]
enum Call {
    Init,
    AssumeInit,
    Resume,
    Write(&'static str),
    WriteNumber(i32),
    WriteCodes(&'static [u8]),
    Flush(Page),
    FlushAll(Page),
    Refresh(Page),
    RefreshText,
    FlushSlice(Page, u32),
    RefreshSlice(Page, u32),
    Clear,
    Home,
    SetCursor(u8, u8),
    MoveCursor(Direction),
    ShiftDisplay(Direction),
    SetEntryMode(EntryMode),
    SetCursorStyle(CursorStyle),
    SetDisplay(Switch),
    SetBacklight(Switch),
    SetBacklightLevel(u8),
    SetBacklightColor(u8, u8, u8),
    Set(Setting, u8),
    WriteInstruction(u8),
    DefineGlyph(u8),
    FreeGlyph(u8),
    ReadStatus,
    ReadCode(u8, u8),
    ReadGlyph(u8),
}
use Call::*;

/// The calls in which wirings and controllers differ.
const TOUR: &[Call] = &[
    Init,
    Write("Hi 21°"),
    DefineGlyph(1),
    SetBacklight(Switch::Off),
    SetBacklightLevel(100),
    SetBacklightColor(0, 128, 255),
    Set(Setting::Contrast, 20),
    Set(Setting::Brightness, 0),
    Set(Setting::FontTable, 2),
    Clear,
    Home,
    Flush(Page::Text("a\n\nb\nc")),
    RefreshSlice(Page::Same, 2_000),
    RefreshSlice(Page::Same, 2_000),
    Refresh(Page::Same),
    Resume,
    FlushSlice(Page::Text("ab"), 2_000),
    Flush(Page::Same),
    AssumeInit,
    Write("A"),
];

const READS: &[Call] = &[ReadStatus, ReadCode(1, 0), ReadGlyph(1), Write("B")];

/// With the tour, these are all the calls that write.
const OTHERS: &[Call] = &[
    Write("wraps at the end of a row\nand drops what passes the last cell"),
    Write("e\u{301}\u{E001}\tx\r"),
    WriteNumber(-273),
    WriteCodes(&[3, 0xFF]),
    FlushAll(Page::Text("all")),
    Flush(Page::BigDigits("1:5")),
    RefreshText,
    SetCursor(4, 1),
    SetCursor(99, 0),
    MoveCursor(Direction::Left),
    MoveCursor(Direction::Right),
    ShiftDisplay(Direction::Left),
    ShiftDisplay(Direction::Right),
    SetEntryMode(EntryMode::LeftToRight),
    SetEntryMode(EntryMode::LeftToRight),
    SetEntryMode(EntryMode::RightToLeft),
    SetEntryMode(EntryMode::ScrollLeft),
    SetEntryMode(EntryMode::ScrollRight),
    SetCursorStyle(CursorStyle::Blink),
    SetCursorStyle(CursorStyle::Underline),
    SetCursorStyle(CursorStyle::Hidden),
    SetDisplay(Switch::Off),
    SetDisplay(Switch::On),
    SetBacklight(Switch::On),
    WriteInstruction(0x14),
    DefineGlyph(7),
    FreeGlyph(1),
];

/// What a program mostly does in between.
const USUAL: &[Call] = &[
    Write("ab"),
    Write("éà"),
    Write("\nçè 5€"),
    SetCursor(2, 0),
    Flush(Page::Same),
    Flush(Page::Text("Menu\n> Łódź")),
    Flush(Page::Text("Меню\n> Цена")),
    Flush(Page::Field("21.5")),
    Flush(Page::Field("œ")),
    Flush(Page::Bar(13)),
    FlushSlice(Page::Bar(22), 500),
    FlushSlice(Page::Same, 0),
    RefreshSlice(Page::Same, 20_000),
];

fn draw<const COLUMNS: usize, const ROWS: usize>(
    screen: &mut Screen<COLUMNS, ROWS>,
    page: Page,
) -> &mut Screen<COLUMNS, ROWS> {
    match page {
        Page::Same => {}
        Page::Text(text) => {
            screen.clear();
            screen.write_str(text);
        }
        Page::Field(text) => screen.field(2, 0, 6, Align::Right).unwrap().write_str(text),
        Page::Bar(dots) => screen.draw_bar(1, 0, 6, dots).unwrap(),
        // One row has no room for them.
        Page::BigDigits(text) => {
            let _ = screen
                .big_digits(0, 0, 8, Align::Left)
                .map(|mut digits| digits.write_str(text));
        }
    }
    screen
}

// The fronts share no trait, so a macro spells out each call once, with or without `.await`.
macro_rules! write_call {
    ($lcd:ident, $screen:ident, $call:expr $(, $await:ident)?) => {{
        let micros = Budget::from_micros;
        let result = match $call {
            Init => $lcd.init()$(.$await)?,
            AssumeInit => {
                $lcd.assume_init();
                Ok(())
            }
            Resume => $lcd.resume()$(.$await)?,
            Write(text) => $lcd.write_str(text)$(.$await)?,
            WriteNumber(number) => write!($lcd, "{number:5} K")$(.$await)?,
            WriteCodes(codes) => $lcd.write_codes(codes)$(.$await)?,
            Flush(page) => $lcd.flush(draw($screen, page))$(.$await)?,
            FlushAll(page) => $lcd.flush_all(draw($screen, page))$(.$await)?,
            Refresh(page) => $lcd.refresh(draw($screen, page))$(.$await)?,
            RefreshText => $lcd.refresh_text()$(.$await)?,
            FlushSlice(page, us) => return show($lcd.flush_slice(draw($screen, page), micros(us))$(.$await)?),
            RefreshSlice(page, us) => return show($lcd.refresh_slice(draw($screen, page), micros(us))$(.$await)?),
            Clear => $lcd.clear()$(.$await)?,
            Home => $lcd.home()$(.$await)?,
            SetCursor(column, row) => $lcd.set_cursor(column, row)$(.$await)?,
            MoveCursor(direction) => $lcd.move_cursor(direction)$(.$await)?,
            ShiftDisplay(direction) => $lcd.shift_display(direction)$(.$await)?,
            SetEntryMode(mode) => $lcd.set_entry_mode(mode)$(.$await)?,
            SetCursorStyle(style) => $lcd.set_cursor_style(style)$(.$await)?,
            SetDisplay(switch) => $lcd.set_display(switch)$(.$await)?,
            SetBacklight(switch) => $lcd.set_backlight(switch)$(.$await)?,
            SetBacklightLevel(level) => $lcd.set_backlight_level(level)$(.$await)?,
            SetBacklightColor(red, green, blue) => $lcd.set_backlight_color(Color::new(red, green, blue))$(.$await)?,
            Set(setting, value) => $lcd.set(setting, value)$(.$await)?,
            WriteInstruction(instruction) => $lcd.write_instruction(instruction)$(.$await)?,
            DefineGlyph(slot) => $lcd.define_glyph(slot, Glyph::tall([0x0A; 11]))$(.$await)?,
            FreeGlyph(slot) => $lcd.free_glyph(slot),
            ReadStatus | ReadCode(..) | ReadGlyph(_) => unreachable!("the wiring cannot read"),
        };
        show(result)
    }};
}

macro_rules! any_call {
    ($lcd:ident, $screen:ident, $call:expr $(, $await:ident)?) => {
        match $call {
            ReadStatus => show($lcd.read_status()$(.$await)?.map(drop)),
            ReadCode(column, row) => show($lcd.read_code(column, row)$(.$await)?.map(drop)),
            ReadGlyph(slot) => show($lcd.read_glyph(slot)$(.$await)?.map(drop)),
            call => write_call!($lcd, $screen, call $(, $await)?),
        }
    };
}

/// Defines a function that plays calls on both fronts with errors, and on the async one with drops.
macro_rules! checker {
    ($check:ident, $blocking:path, $asynch:path, $call:ident) => {
        fn $check<const COLUMNS: usize, const ROWS: usize, W: $blocking + $asynch>(
            name: &str,
            turns: &[Turn<Call>],
            (module, charset): (Module, Charset),
            wire: impl Fn(&Recorder) -> W,
        ) {
            let hal = &Recorder::default();
            let mut lcd = Hd44780::new(wire(hal), hal.clone(), module).with_charset(charset);
            let screen = &mut Screen::<COLUMNS, ROWS>::new();
            let blocking = play(turns, Fault::Fails, hal, in_full, async |turn| {
                $call!(lcd, screen, turn.call)
            });
            let [asynch, dropped] = [Fault::Fails, Fault::Hangs].map(|fault| {
                let mut lcd =
                    Hd44780Async::new(wire(hal), hal.clone(), module).with_charset(charset);
                let screen = &mut Screen::<COLUMNS, ROWS>::new();
                play(turns, fault, hal, in_full, async |turn| {
                    $call!(lcd, screen, turn.call, await)
                })
            });
            compare_with_drops(&format!("hd44780-{name}"), blocking, asynch, &dropped);
        }
    };
}
checker!(check, Wiring, AsyncWiring, write_call);
checker!(check_reading, ReadWiring, AsyncReadWiring, any_call);

/// The tour, `more`, and then a fault with its repair.
fn tour(more: &[Call]) -> Vec<Turn<Call>> {
    let calls = TOUR.iter().chain(more).map(|&call| Turn::new(call, None));
    let faulty = [Turn::new(Write("C"), Some(0)), Turn::new(Write("D"), None)];
    calls.chain(faulty).collect()
}

fn rom(module: Module) -> (Module, Charset) {
    (module, Charset::ROM)
}

const LCD_8X2: Module = Module::new(Geometry::LCD_8X2);
const LCD_16X2: Module = Module::new(Geometry::LCD_16X2);
const LCD_40X4: Module = Module::new(Geometry::LCD_40X4);

fn eight_bit(hal: &Recorder) -> Gpio<Recorder> {
    Gpio::eight_bit(hal.clone())
}

fn pcf8574(clock_hz: u32, map: PinMap) -> impl Fn(&Recorder) -> Pcf8574<Recorder> {
    move |hal| Pcf8574::new(hal.clone(), 0x27, clock_hz, map)
}

fn bus<DATA>(hal: &Recorder, data: DATA) -> Bus6800<DATA, Recorder, Recorder, NoDelay> {
    Bus6800::new(data, hal.pin("RS"), hal.pin("E"), NoDelay, LCD_8X2.timing())
}

#[test]
fn all_calls_in_any_order() {
    fn mixed<const COLUMNS: usize, const ROWS: usize>(
        name: &str,
        geometry: Geometry,
        charset: Charset,
    ) {
        let turns = shuffled(name, &[TOUR, OTHERS, READS].concat(), USUAL, 2);
        check_reading::<COLUMNS, ROWS, _>(
            name,
            &turns,
            (Module::new(geometry), charset),
            eight_bit,
        );
    }
    mixed::<20, 2>("20x2-rom", Geometry::LCD_20X2, Charset::ROM);
    mixed::<20, 2>("20x2-lookalikes", Geometry::LCD_20X2, Charset::LOOKALIKES);
    mixed::<20, 2>("20x2-full", Geometry::LCD_20X2, Charset::FULL);
    mixed::<16, 4>("16x4-rom", Geometry::LCD_16X4, Charset::ROM);
    mixed::<16, 4>("16x4-full", Geometry::LCD_16X4, Charset::FULL);
    mixed::<16, 1>("16x1-split", Geometry::LCD_16X1_SPLIT, Charset::ROM);
    mixed::<16, 1>("16x1-tall", Geometry::tall(16).unwrap(), Charset::FULL);

    let turns = shuffled("40x4", &[TOUR, OTHERS].concat(), USUAL, 1);
    let wire = pcf8574(100_000, PinMap::COMMON_40X4);
    check::<40, 4, _>("40x4", &turns, rom(LCD_40X4), wire);
}

#[test]
fn gpio() {
    check::<8, 2, _>("gpio", &tour(&[]), rom(LCD_8X2), |hal| {
        Gpio::new(bus(hal, DataPins::new(hal.data_pins::<4>())))
            .with_backlight(hal.pin("light"), Polarity::ActiveLow)
    });
    check_reading::<40, 4, _>("gpio-two-enables", &tour(READS), rom(LCD_40X4), |hal| {
        Gpio::new(bus(hal, switchable::<8>(hal)).with_rw(hal.pin("RW")))
            .with_second_enable(hal.pin("E2"))
    });
    check_reading::<8, 2, _>("gpio-polled", &tour(READS), rom(LCD_8X2), |hal| {
        Polled::new(Gpio::four_bit(hal.clone()))
    });
    let nominal = rom(LCD_8X2.with_profile(Profile::NOMINAL));
    check::<8, 2, _>("gpio-dimmed", &tour(&[]), nominal, |hal| {
        Dimmed::new(eight_bit(hal), hal.pin("duty"), Polarity::ActiveHigh)
    });
}

#[test]
fn backpacks() {
    let (writes, reads, module) = (&tour(&[]), &tour(READS), rom(LCD_16X2));
    check_reading::<16, 2, _>("pcf8574", reads, module, pcf8574(100_000, PinMap::COMMON));
    check_reading::<16, 2, _>(
        "pcf8574-400k",
        reads,
        module,
        pcf8574(400_000, PinMap::MJKDZ),
    );
    check_reading::<16, 2, _>("pcf8574-short-writes", reads, module, |hal| {
        pcf8574(1_000_000, PinMap::LCM1602)(hal).with_longest_write(16)
    });
    check_reading::<16, 2, _>("pcf8574-polled", reads, module, |hal| {
        Polled::new(pcf8574(400_000, PinMap::COMMON)(hal))
    });
    check_reading::<16, 2, _>("mcp23008", reads, module, |hal| {
        Mcp23008::new(hal.clone(), 0x20, 400_000, PinMap::COMMON)
    });
    check_reading::<16, 2, _>("mcp23008-adafruit", reads, module, |hal| {
        Mcp23008::new(hal.clone(), 0x20, 1_700_000, PinMap::ADAFRUIT_I2C)
    });
    check_reading::<16, 2, _>("mcp23017", reads, module, plate);
    check::<16, 2, _>("74hc595", writes, module, |hal| {
        Hc595::new(hal.clone(), PinMap::ADAFRUIT_SPI)
    });
}

fn plate(hal: &Recorder) -> Mcp23017<Recorder> {
    Mcp23017::new(hal.clone(), 0x20, 100_000, PinMap::ADAFRUIT_RGB_PLATE)
}

#[test]
fn buttons() {
    let hal = &Recorder::default();
    let turns =
        [None, None, Some(0), None].map(|fault| Turn::new(format_args!("ReadButtons"), fault));
    let mut wiring = plate(hal);
    let blocking = play(&turns, Fault::Fails, hal, in_full, async |_| {
        show(wiring.read_buttons().map(drop))
    });
    let mut wiring = plate(hal);
    let asynch = play(&turns, Fault::Fails, hal, in_full, async |_| {
        show(wiring.read_buttons_async().await.map(drop))
    });
    compare_fronts("hd44780-buttons", &blocking, &asynch);
}

#[test]
fn relatives() {
    use Supply::{V3_3, V5};

    let turns = &tour(&[]);
    let i2c = |clock_hz| move |hal: &Recorder| NativeI2c::new(hal.clone(), 0x3E, clock_hz);
    let spi = |hal: &Recorder| NativeSpi::new(hal.clone(), hal.pin("RS"));
    let four_bit = |hal: &Recorder| Gpio::four_bit(hal.clone());

    for (name, clock_hz, backlight) in [
        ("grove-v4", 100_000, RgbBacklight::GROVE_V4),
        ("grove-v5", 400_000, RgbBacklight::GROVE_V5),
        ("waveshare", 100_000, RgbBacklight::WAVESHARE),
    ] {
        check::<16, 2, _>(name, turns, rom(Module::GROVE_16X2), |hal| {
            i2c(clock_hz)(hal).with_rgb_backlight(backlight)
        });
    }
    let letters = &tour(&[Write("Жł")]);
    check::<8, 2, _>(
        "aqm0802",
        letters,
        (Module::aqm0802(V3_3), Charset::FULL),
        i2c(100_000),
    );
    check::<16, 2, _>(
        "aqm1602",
        letters,
        (Module::aqm1602(V5), Charset::FULL),
        i2c(400_000),
    );
    check::<8, 1, _>("dogm081", turns, rom(Module::dogm081(V5)), eight_bit);
    check::<16, 2, _>("dogm162", turns, rom(Module::dogm162(V3_3)), four_bit);
    check::<16, 2, _>(
        "dogm162-i2c",
        turns,
        rom(Module::dogm162(V3_3)),
        i2c(100_000),
    );
    check::<16, 3, _>("dogm163", turns, rom(Module::dogm163(V3_3)), spi);
    let ws0010 = |table| rom(Module::ws0010(Geometry::LCD_16X2, table));
    check::<16, 2, _>("ws0010", turns, ws0010(FontTable::Western1), eight_bit);
    check::<16, 2, _>("ws0010-4-bit", turns, ws0010(FontTable::Japanese), four_bit);
}
