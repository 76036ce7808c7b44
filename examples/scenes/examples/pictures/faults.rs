//! The troubleshooting pictures. Each cure that the manual names is tried, and must work.

use std::convert::Infallible;

use anyhow::{Result, ensure};
use hd44780::{Geometry, Rom, Screen};
use image::RgbaImage;
use lcd_scenes::{
    Ink,
    self_test::{self, Lines},
    text,
};
use lcd_sim::{CharacterPanel, Panel, Sim, TftPanel, TftQuirk, Uc1698uPanel};
use ssd_tft480::{BitOrder, Polarity};
use uc1698u::Mirror;

use crate::{
    rigs::{self, TFT},
    sheet::{photograph, shrink},
};

/// A picture's name, the panel with the fault, and the same panel after the cure.
type Case = (&'static str, Sim, Sim);

pub fn pictures() -> Result<Vec<(&'static str, RgbaImage)>> {
    let mut pictures = vec![("text-rom", shrink(&photograph(&wrong_rom()?)?))];
    pictures.extend(rulers()?);
    for (name, (good, cases)) in [
        ("fstn-good", fstn_cases()?),
        ("tft-good", tft_cases()?),
        ("text-good", text_cases()?),
    ] {
        pictures.push((name, shrink(&photograph(&good)?)));
        for (name, faulty, cured) in cases {
            ensure!(faulty.picture() != good.picture(), "{name} does not show");
            ensure!(cured.picture() == good.picture(), "{name} is not cured");
            cured.assert_clean();
            pictures.push((name, shrink(&photograph(&faulty)?)));
        }
    }
    Ok(pictures)
}

/// The rulers, on glass from SEG114 and on glass from COM33.
fn rulers() -> Result<[(&'static str, RgbaImage); 2]> {
    let every_output = uc1698u::Module::new(384, 160, uc1698u::Bias::Tenth, 16_500)?;
    let ruler = |glass: Uc1698uPanel, draw: fn(&mut _, _) -> Result<(), Infallible>| {
        let (sim, mut lcd) = rigs::fstn(glass.into(), every_output)?;
        let mut frame = lcd_frame::MonoFrame::<384, 160>::new();
        draw(&mut frame, Mirror::None)?;
        lcd.flush(&mut frame)?;
        anyhow::Ok(shrink(&photograph(&sim)?))
    };
    let offset = Uc1698uPanel::AMG160160Q.with_first_segment(114);
    let short = Uc1698uPanel::new(240, 128).with_first_com(33);
    Ok([
        ("fstn-segments", ruler(offset, self_test::segment_ruler)?),
        ("fstn-coms", ruler(short, self_test::com_ruler)?),
    ])
}

fn fstn_cases() -> Result<(Sim, Vec<Case>)> {
    let (glass, module) = (Uc1698uPanel::AMG160160Q, uc1698u::Module::AMG160160Q);
    let card = |glass: Uc1698uPanel, module| {
        let (sim, mut lcd) = rigs::fstn(glass.into(), module)?;
        let mut frame = uc1698u::Frame::new();
        lcd_scenes::test_card(&mut frame, Ink::Dark)?;
        lcd.flush(&mut frame)?;
        anyhow::Ok(sim)
    };
    let case = |name, glass, cure| anyhow::Ok((name, card(glass, module)?, card(glass, cure)?));
    let cases = vec![
        case(
            "fstn-offset",
            glass.with_first_segment(114),
            module.with_first_segment(114)?,
        )?,
        case(
            "fstn-mirrored",
            glass.with_mirror_x(),
            module.with_mirror(Mirror::Horizontal),
        )?,
        case(
            "fstn-flipped",
            glass.with_mirror_y(),
            module.with_mirror(Mirror::Vertical),
        )?,
    ];
    Ok((card(glass, module)?, cases))
}

fn tft_cases() -> Result<(Sim, Vec<Case>)> {
    let card = |panel: Panel, module, lines| {
        let (sim, mut lcd) = rigs::tft(panel, module, lines)?;
        let mut frame = ssd_tft480::Frame::new();
        lcd_scenes::test_card(&mut frame, Ink::Light)?;
        lcd.flush(&mut frame)?;
        anyhow::Ok(sim)
    };
    let good = card(Panel::AFA480272CT, TFT, Lines::Good)?;
    let quirky = |name, quirk, cure| {
        let panel = TftPanel::AFA480272CT.with_quirk(quirk).into();
        anyhow::Ok((
            name,
            card(panel, TFT, Lines::Good)?,
            card(panel, cure, Lines::Good)?,
        ))
    };
    let miswired = |name, lines| anyhow::Ok((name, card(good.panel(), TFT, lines)?, good.clone()));
    let cases = vec![
        quirky(
            "tft-polarity",
            TftQuirk::OneIsBlack,
            TFT.with_polarity(Polarity::OneIsBlack),
        )?,
        quirky(
            "tft-bit-order",
            TftQuirk::LsbIsLeftmost,
            TFT.with_bit_order(BitOrder::LsbLeft),
        )?,
        miswired("tft-stuck-line", Lines::StuckLow(1))?,
        miswired("tft-swapped-lines", Lines::Swapped(2, 3))?,
    ];
    Ok((good, cases))
}

fn text_cases() -> Result<(Sim, Vec<Case>)> {
    fn card<const COLUMNS: usize>(
        glass: CharacterPanel,
        module: hd44780::Module,
        lines: Lines,
    ) -> Result<Sim> {
        let (sim, mut lcd) = rigs::text(glass.into(), module, lines)?;
        let mut screen = Screen::<COLUMNS, 4>::new();
        text::test_card(&mut screen);
        lcd.flush(&mut screen)?;
        Ok(sim)
    }
    let (glass, module) = (CharacterPanel::AGM1604A, hd44780::Module::AGM1604A);
    let good = card::<16>(glass, module, Lines::Good)?;
    let wider = module.with_geometry(Geometry::LCD_20X4);
    let cases = vec![
        (
            "text-geometry",
            card::<20>(glass, wider, Lines::Good)?,
            good.clone(),
        ),
        (
            "text-stuck-line",
            card::<16>(glass, module, Lines::StuckLow(0))?,
            good.clone(),
        ),
    ];
    Ok((good, cases))
}

/// The instrument screen on ROM A02, from a driver that expects A00.
fn wrong_rom() -> Result<Sim> {
    let glass = CharacterPanel::AGM1604A.with_rom(lcd_sim::Rom::A02);
    let instrument = |rom| {
        let module = hd44780::Module::AGM1604A.with_rom(rom);
        let (sim, mut lcd) = rigs::text(glass.into(), module, Lines::Good)?;
        let mut screen = Screen::<16, 4>::new();
        text::instrument(&mut screen, 0);
        lcd.flush(&mut screen)?;
        anyhow::Ok(sim)
    };
    let shows_degrees = |sim: &Sim| {
        sim.characters()
            .is_some_and(|text| text.to_string().contains("°C"))
    };
    let (faulty, cured) = (instrument(Rom::A00)?, instrument(Rom::A02)?);
    ensure!(
        !shows_degrees(&faulty) && shows_degrees(&cured),
        "text-rom is not cured"
    );
    Ok(faulty)
}
