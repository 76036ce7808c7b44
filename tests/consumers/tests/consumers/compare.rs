//! Runs one drawing on a plain array of dots and on a panel, and compares every flushed picture.

use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use lcd_bus::Bus8080;
use lcd_frame::{AnyFrame, Rotation};
use lcd_sim::{Bus, Panel, Picture, Sim, Wire};
use ssd_tft480::Tft480;
use uc1698u::{SPIInterface, Uc1698u};

/// Any target that cannot fail. mousefood needs it to be `'static`.
pub trait Target<C>: DrawTarget<Color = C, Error = Infallible> + 'static {}

impl<C, D: DrawTarget<Color = C, Error = Infallible> + 'static> Target<C> for D {}

/// A user's display code, which calls `flush` for each finished picture.
pub trait Drawing<C> {
    fn draw<D: Target<C>>(&self, target: &mut D, flush: impl FnMut(&mut D) + 'static);
}

/// The simplest target there is: it clips and stores single dots, and overrides nothing.
struct Reference<C> {
    size: Size,
    dots: Vec<C>,
}

impl<C> OriginDimensions for Reference<C> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<C: PixelColor> DrawTarget for Reference<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, dots: I) -> Result<(), Infallible> {
        for Pixel(point, color) in dots {
            if self.bounding_box().contains(point) {
                self.dots[(point.y * self.size.width as i32 + point.x) as usize] = color;
            }
        }
        Ok(())
    }
}

/// What `look` returned at each flush.
fn pictures<C, D: Target<C>>(
    drawing: &impl Drawing<C>,
    mut target: D,
    mut look: impl FnMut(&mut D) -> Picture + 'static,
) -> Vec<Picture> {
    let seen = Rc::new(RefCell::new(Vec::new()));
    let log = Rc::clone(&seen);
    drawing.draw(&mut target, move |target| {
        log.borrow_mut().push(look(target))
    });
    seen.take()
}

/// The drawing on the reference target, where `grey` says how a colour looks on the panel.
fn expected<C: PixelColor + 'static>(
    drawing: &impl Drawing<C>,
    size: Size,
    blank: C,
    grey: fn(C) -> u8,
) -> Vec<Picture> {
    let dots = vec![blank; (size.width * size.height) as usize];
    let expected = pictures(drawing, Reference { size, dots }, move |reference| {
        Picture::from_fn(size.width, size.height, |x, y| {
            grey(reference.dots[(y * size.width + x) as usize])
        })
    });
    let inked = |picture: &Picture| {
        picture
            .dots()
            .iter()
            .filter(|&&dot| dot != grey(blank))
            .count()
    };
    let last = expected.last().expect("the drawing never flushed");
    assert!(inked(last) > 500, "the drawing is nearly blank");
    expected
}

fn on_uc1698u<C, F: AnyFrame + Target<C>>(drawing: &impl Drawing<C>, frame: F) -> Vec<Picture> {
    let sim = Sim::new(Panel::AMG160160Q, Bus::S8).unwrap();
    let bus = SPIInterface::new(sim.spi_device(25_000_000), sim.pin(Wire::Cd));
    let mut lcd = Uc1698u::new(bus, sim.delay(), uc1698u::Module::AMG160160Q);
    pictures(drawing, frame, move |frame| {
        lcd.flush(frame).unwrap();
        sim.assert_clean();
        sim.picture()
    })
}

fn on_tft<F>(drawing: &impl Drawing<BinaryColor>, frame: F) -> Vec<Picture>
where
    F: AnyFrame<Color = BinaryColor> + Target<BinaryColor>,
{
    let module = ssd_tft480::Module::AFA480272CT;
    let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8).unwrap();
    let (data, a0, wr) = (sim.port::<u8>(), sim.pin(Wire::Cd), sim.pin(Wire::Wr));
    let bus = Bus8080::new(data, a0, wr, sim.delay(), module.timing());
    let mut lcd = Tft480::new(bus, sim.delay(), module);
    pictures(drawing, frame, move |frame| {
        lcd.flush(frame).unwrap();
        sim.assert_clean();
        sim.picture()
    })
}

#[track_caller]
fn assert_same(shown: &[Picture], expected: &[Picture]) {
    assert_eq!(shown.len(), expected.len(), "the number of flushes");
    for (shown, expected) in shown.iter().zip(expected) {
        shown.assert_eq(expected);
    }
}

fn turned_clockwise(picture: &Picture) -> Picture {
    Picture::from_fn(picture.height(), picture.width(), |x, y| {
        picture.get(y, picture.height() - 1 - x).unwrap()
    })
}

/// Checks both graphic modules with plain and shadowed frames, and the TFT stood on end.
pub fn assert_shown_in_black_and_white(drawing: &impl Drawing<BinaryColor>) {
    let dark_ink = |color: BinaryColor| if color.is_on() { 0 } else { 255 };
    let light_ink = |color: BinaryColor| if color.is_on() { 255 } else { 0 };

    let square = expected(drawing, Size::new(160, 160), BinaryColor::Off, dark_ink);
    assert_same(&on_uc1698u(drawing, uc1698u::Frame::new()), &square);
    assert_same(&on_uc1698u(drawing, uc1698u::ShadowFrame::new()), &square);

    let wide = expected(drawing, Size::new(480, 272), BinaryColor::Off, light_ink);
    assert_same(&on_tft(drawing, ssd_tft480::ShadowFrame::new()), &wide);

    let tall = expected(drawing, Size::new(272, 480), BinaryColor::Off, light_ink);
    let turned: Vec<_> = tall.iter().map(turned_clockwise).collect();
    let mut frame = ssd_tft480::Frame::new();
    frame.set_rotation(Rotation::Deg90);
    assert_same(&on_tft(drawing, frame), &turned);
}

/// Checks the UC1698u with its 16 greys.
pub fn assert_shown_in_grey(drawing: &impl Drawing<Gray4>) {
    let grey = |color: Gray4| color.luma() * 17;
    let square = expected(drawing, Size::new(160, 160), Gray4::WHITE, grey);
    assert_same(&on_uc1698u(drawing, uc1698u::GrayFrame::new()), &square);
}
