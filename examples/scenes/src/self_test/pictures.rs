//! The part of each self-test that goes through the driver.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_hal::delay::DelayNs;
use hd44780::{Glyph, Hd44780, Screen, wiring::Wiring};
use lcd_bus::{OptionalPin, display_interface::WriteOnlyDataCommand};
use lcd_frame::AnyFrame;
use ssd_tft480::Tft480;
use uc1698u::Uc1698u;

use super::Step;
use crate::{Ink, Pattern, pattern, test_card, text};

/// Either side of the driver's contrast. Both 160x160 modules stay under 17.5 V.
const SWEEP_MV: [i16; 7] = [-900, -600, -300, 0, 300, 600, 900];
/// Three kana on ROM A00, and `±²³` on A02.
const ROM_SAMPLE: [u8; 3] = [0xB1, 0xB2, 0xB3];

const GRAPHIC_CARD: Step = Step::new(
    "test card",
    "expect a border on all four sides, TL at the top left, DARK in a dark box, and straight diagonals",
);
const CONTRAST: Step = Step::new(
    "contrast",
    "note the voltage with the darkest dots on a clear ground, and give it to set_contrast_mv",
);
const TEXT_CARD: Step = Step::new(
    "test card",
    "expect each row's number at both ends and the alphabet between; if it is blank or solid, turn the contrast pot",
);
const ROM: Step = Step::new(
    "character ROM",
    "three Japanese kana mean Rom::A00; a plus-minus sign, a small 2 and a small 3 mean Rom::A02",
);
const POT: Step = Step::new(
    "contrast",
    "turn the pot until the empty cells show, then back until they just vanish",
);

/// Initialises a UC1698u module, and shows the test card, the inspection patterns and a contrast
/// sweep of 0.9 V either way.
///
/// The sweep leaves out any voltage that the driver refuses, so it never passes 18 V. The test ends
/// on the test card, at the contrast it began with.
pub fn uc1698u<DI, D, RST>(
    lcd: &mut Uc1698u<DI, D, RST>,
    frame: &mut impl AnyFrame<Color = BinaryColor>,
    mut observe: impl FnMut(Step),
) -> Result<(), uc1698u::Error>
where
    DI: WriteOnlyDataCommand,
    D: DelayNs,
    RST: OptionalPin,
{
    use uc1698u::Error::{Overvoltage, VoltageOutOfRange};

    lcd.init()?;
    card_and_patterns(frame, Ink::Dark, |frame| lcd.flush(frame), &mut observe)?;

    let usual = lcd.contrast_mv();
    let swept = SWEEP_MV.into_iter().try_for_each(|offset| {
        match lcd.set_contrast_mv(usual.saturating_add_signed(offset)) {
            Ok(()) => observe(CONTRAST.at_millivolts(lcd.contrast_mv())),
            Err(Overvoltage | VoltageOutOfRange) => {}
            Err(error) => return Err(error),
        }
        Ok(())
    });
    swept.and(lcd.set_contrast_mv(usual))
}

/// Initialises the TFT, and shows the test card and the inspection patterns. It ends on the test
/// card. The module has no contrast setting.
pub fn tft480<DI, D, RST>(
    lcd: &mut Tft480<DI, D, RST>,
    frame: &mut impl AnyFrame<Color = BinaryColor>,
    mut observe: impl FnMut(Step),
) -> Result<(), ssd_tft480::Error>
where
    DI: WriteOnlyDataCommand,
    D: DelayNs,
    RST: OptionalPin,
{
    lcd.init()?;
    card_and_patterns(frame, Ink::Light, |frame| lcd.flush(frame), &mut observe)
}

fn card_and_patterns<F: AnyFrame<Color = BinaryColor>, E>(
    frame: &mut F,
    ink: Ink,
    mut flush: impl FnMut(&mut F) -> Result<(), E>,
    observe: &mut impl FnMut(Step),
) -> Result<(), E> {
    let Ok(()) = test_card(frame, ink);
    flush(frame)?;
    observe(GRAPHIC_CARD);
    for &each in Pattern::ALL {
        let Ok(()) = pattern(frame, each);
        flush(frame)?;
        observe(inspect(each));
    }
    let Ok(()) = test_card(frame, ink);
    flush(frame)
}

/// Initialises a character module, and shows the test card, a sample of the ROM, the inspection
/// patterns, and a half-empty screen to set the contrast pot by.
///
/// It ends on the test card, with glyph slot 0 free.
pub fn hd44780<W: Wiring, D: DelayNs, const COLUMNS: usize, const ROWS: usize>(
    lcd: &mut Hd44780<W, D>,
    screen: &mut Screen<COLUMNS, ROWS>,
    mut observe: impl FnMut(Step),
) -> Result<(), hd44780::Error<W::Error>> {
    const SOLID: [u8; 8] = [0x1F; 8];
    const EVEN: [u8; 8] = [0x15, 0x0A, 0x15, 0x0A, 0x15, 0x0A, 0x15, 0x0A];
    const STRIPES: [u8; 8] = [0x1F, 0, 0x1F, 0, 0x1F, 0, 0x1F, 0];

    lcd.init()?;
    text::test_card(screen);
    lcd.flush(screen)?;
    observe(TEXT_CARD);

    screen.clear();
    screen.write_codes(b"ROM ");
    screen.write_codes(&ROM_SAMPLE);
    lcd.flush(screen)?;
    observe(ROM);

    // Each step's glyph, and the eighths of each row that show it.
    for (step, dots, eighths) in [
        (inspect(Pattern::AllOn), SOLID, 0..8),
        (inspect(Pattern::AllOff), SOLID, 0..0),
        (inspect(Pattern::Checkerboard), EVEN, 0..8),
        (
            inspect(Pattern::InverseCheckerboard),
            EVEN.map(|row| row ^ 0x1F),
            0..8,
        ),
        (inspect(Pattern::Crosstalk), STRIPES, 2..6),
        (POT, SOLID, 0..4),
    ] {
        lcd.define_glyph(0, Glyph::new(dots))?;
        screen.clear();
        for cell in 0..COLUMNS * ROWS {
            let is_driven = eighths.contains(&(cell % COLUMNS * 8 / COLUMNS));
            screen.write_codes(&[if is_driven { 0 } else { b' ' }]);
        }
        lcd.flush(screen)?;
        observe(step);
    }

    text::test_card(screen);
    lcd.flush(screen)?;
    lcd.free_glyph(0)
}

const fn inspect(pattern: Pattern) -> Step {
    const SHORTS: &str = "expect an even texture; a line in it is a short between neighbours";
    match pattern {
        Pattern::AllOn => Step::new(
            "all on",
            "a missing dot, row or column is a fault in the glass",
        ),
        Pattern::AllOff => Step::new(
            "all off",
            "a dot or line that remains is a fault in the glass",
        ),
        Pattern::Checkerboard => Step::new("checkerboard", SHORTS),
        Pattern::InverseCheckerboard => Step::new("inverse checkerboard", SHORTS),
        Pattern::Crosstalk => Step::new(
            "crosstalk",
            "strong shadows in line with the bars mean too much contrast or a weak supply",
        ),
    }
}
