//! A colour BMP and two-colour text, through the views, as they look on each panel.

use embedded_graphics::image::{GetPixel, Image};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use lcd_frame::MonoDisplay;
use lcd_rig::Rig;
use lcd_sim::{Bus, Panel, Picture, Sim};
use tinybmp::Bmp;
use uc1698u::GrayFrame;

use crate::bitmap::File;

fn shown_on_uc1698u(frame: &mut impl lcd_frame::AnyFrame) -> Picture {
    let sim = Sim::new(Panel::AMG160160Q, Bus::I8080x8).unwrap();
    let mut lcd = Rig::new(&sim).uc1698u(uc1698u::Module::AMG160160Q);
    lcd.flush(frame).unwrap();
    sim.picture()
}

/// `shade` is the nearest that the panel comes to each of the file's greys.
#[track_caller]
fn assert_looks_like(shown: &Picture, bmp: &Bmp<'_, Rgb888>, shade: fn(u8) -> u8) {
    for point in bmp.bounding_box().points() {
        let expected = shade(bmp.pixel(point).unwrap().g());
        let (x, y) = (point.x as u32, point.y as u32);
        assert_eq!(shown.get(x, y), Some(expected), "at {point}");
    }
}

#[test]
fn a_picture_looks_like_its_file_on_every_panel() {
    let file = File::noise(4);
    let bmp = Bmp::<Rgb888>::from_slice(&file.0).unwrap();
    let image = Image::new(&bmp, Point::zero());
    let black_or_white = |grey| if grey < 128 { 0 } else { 255 };

    let mut frame = uc1698u::Frame::new();
    let Ok(()) = image.draw(&mut frame.picture_view(uc1698u::INK));
    assert_looks_like(&shown_on_uc1698u(&mut frame), &bmp, black_or_white);

    let mut frame = GrayFrame::new();
    let Ok(()) = image.draw(&mut frame.picture_view(uc1698u::INK));
    assert_looks_like(&shown_on_uc1698u(&mut frame), &bmp, |grey| grey);

    let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8).unwrap();
    let mut lcd = Rig::new(&sim).tft(ssd_tft480::Module::AFA480272CT);
    let mut frame = ssd_tft480::ShadowFrame::new();
    let Ok(()) = image.draw(&mut frame.picture_view(lcd.ink()));
    lcd.flush(&mut frame).unwrap();
    assert_looks_like(&sim.picture(), &bmp, black_or_white);
}

#[test]
fn ink_looks_the_same_on_a_grey_frame_as_on_a_plain_one() {
    let style = MonoTextStyle::new(&FONT_10X20, BinaryColor::On);
    let text = Text::new("217 C", Point::new(7, 30), style);
    let (mut plain, mut gray) = (uc1698u::Frame::new(), GrayFrame::new());
    let Ok(_) = text.draw(&mut plain);
    let Ok(_) = text.draw(&mut gray.ink_view());
    let shown = shown_on_uc1698u(&mut gray);
    assert!(shown.dots().contains(&Picture::DARK));
    shown.assert_eq(&shown_on_uc1698u(&mut plain));
}
