//! The drawing work, the same for every draw target. All but the rules and lines stays inside 128 by 64 dots.
//!
//! Each target gets a program of its own, as it would in real use: sharing one would change what
//! the compiler inlines.

use core::hint::black_box;

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::mono_font::{MonoTextStyleBuilder, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};
use lcd_frame::{Bitmap, FontStyle, MonoFrame, Packed, PackedFrame, Surface};
use u8g2_fonts::types::{FontColor, VerticalPosition};
use u8g2_fonts::{FontRenderer, fonts};

use crate::fonts::{DIGITS, SMALL};
use crate::{host, noise, random_bytes};

/// 128 by 64 dots, packed in rows, with a set bit for ink.
pub type Picture = [u8; 1024];

/// Where the bitmap goes.
const BITMAP_AT: Point = Point::new(3, 0);

const TEXT_AT: Point = Point::new(3, 5);
const TEXT: &str =
    "The quick brown fox\njumps over the lazy\ndog at 21.5 degrees\nand 1013 hPa, 48 %.";

const NUMBER: &str = "-123.45";

/// The text in packed fonts: opaque, transparent, and large digits.
fn packed_texts<C: Pen>() -> [(&'static str, FontStyle<'static, C>); 3] {
    let small = FontStyle::new(&SMALL, C::INK);
    [
        (TEXT, small.with_background(C::PAPER)),
        (TEXT, small),
        (NUMBER, FontStyle::new(&DIGITS, C::INK)),
    ]
}

/// 50 horizontal and 50 vertical rules of 100 dots.
fn rules() -> impl Iterator<Item = Rectangle> {
    let across = (0..50).map(|n| Rectangle::new(Point::new(3, 5 + 2 * n), Size::new(100, 1)));
    let down = (0..50).map(|n| Rectangle::new(Point::new(3 + 2 * n, 5), Size::new(1, 100)));
    across.chain(down).map(black_box)
}

fn rule_line(rule: Rectangle) -> Line {
    Line::new(rule.top_left, rule.top_left + rule.size - Point::new(1, 1))
}

/// 100 lines between random points of 160 by 160 dots.
fn random_lines() -> [Line; 100] {
    let mut coordinates = noise().map(|n| (n % 160) as i32);
    let mut point = || Point::from([(); 2].map(|()| coordinates.next().unwrap_or_default()));
    core::array::from_fn(|_| Line::new(point(), point()))
}

const RING: Circle = Circle::new(Point::new(3, 2), 61);

/// The two colours of the work.
pub trait Pen: PixelColor {
    /// What shapes and letters are drawn in.
    const INK: Self;
    /// What a blank target holds.
    const PAPER: Self;
}

impl Pen for BinaryColor {
    const INK: Self = Self::On;
    const PAPER: Self = Self::Off;
}

impl Pen for Gray4 {
    const INK: Self = Self::BLACK;
    const PAPER: Self = Self::WHITE;
}

/// Packs a picture, given a way to read one dot.
pub fn picture<C: Pen>(dot: impl Fn(Point) -> Option<C>) -> Picture {
    core::array::from_fn(|index| {
        let left = Point::new(index as i32 % 16 * 8, index as i32 / 16);
        (0..8).fold(0, |byte, x| {
            byte << 1 | u8::from(dot(left + Point::new(x, 0)) == Some(C::INK))
        })
    })
}

/// A draw target under test: how to make a blank one, and how to read it afterwards.
pub struct Subject<D> {
    /// Makes a target that holds only [`Pen::PAPER`].
    pub blank: fn() -> D,
    /// Reads it back.
    pub read: fn(D) -> Picture,
}

impl<D: DrawTarget<Color: Pen>> Subject<D> {
    /// Measures `work` on a blank target, where every dot of ink is a change.
    fn run<T>(&self, name: &str, work: impl FnOnce(&mut D) -> Result<T, D::Error>) {
        let mut target = (self.blank)();
        host::measure(&mut target, |target| drop(host::check(work(target))));
        host::report(name, &(self.read)(target));
    }

    /// Measures the work that suits any colour.
    pub fn shapes_and_text(&self) {
        let fill = PrimitiveStyle::with_fill(D::Color::INK);
        let rectangle = Rectangle::new(Point::new(3, 5), Size::new(100, 50)).into_styled(fill);
        self.run("rectangle", |target| black_box(&rectangle).draw(target));
        let circle = Circle::new(Point::new(3, 2), 60).into_styled(fill);
        self.run("circle", |target| black_box(&circle).draw(target));

        let mut points = noise().map(|n| Point::new(n as i32 & 127, (n >> 8) as i32 & 63));
        let pixels: [_; 1000] =
            core::array::from_fn(|_| Pixel(points.next().unwrap_or_default(), D::Color::INK));
        self.run("pixels", |target| {
            target.draw_iter(black_box(&pixels[..]).iter().copied())
        });

        let transparent = MonoTextStyleBuilder::new()
            .font(&FONT_6X10)
            .text_color(D::Color::INK);
        let opaque = transparent.background_color(D::Color::PAPER);
        for (name, style) in [("opaque text", opaque), ("transparent text", transparent)] {
            let text = Text::with_baseline(TEXT, TEXT_AT, style.build(), Baseline::Top);
            self.run(name, |target| black_box(&text).draw(target));
        }
        let names = [
            "opaque FontStyle",
            "transparent FontStyle",
            "digits FontStyle",
        ];
        for (name, (text, style)) in names.into_iter().zip(packed_texts()) {
            let text = Text::with_baseline(text, TEXT_AT, style, Baseline::Top);
            self.run(name, |target| black_box(&text).draw(target));
        }

        let digits = FontRenderer::new::<fonts::u8g2_font_logisoso32_tn>();
        let pen = TEXT_AT + Point::new(0, DIGITS.baseline() as i32 + 1);
        let ink = FontColor::Transparent(D::Color::INK);
        self.run("digits", |target| {
            let number = black_box(NUMBER);
            let drawn = digits.render(number, pen, VerticalPosition::Baseline, ink, target);
            Ok(host::check(drawn))
        });

        let stroke = PrimitiveStyle::with_stroke(D::Color::INK, 1);
        self.run("Line rules", |target| {
            rules().try_for_each(|rule| rule_line(rule).into_styled(stroke).draw(target))
        });
        let lines = random_lines();
        self.run("Line", |target| {
            (black_box(&lines).iter()).try_for_each(|line| line.into_styled(stroke).draw(target))
        });
        self.run("ring", |target| {
            black_box(&RING).into_styled(stroke).draw(target)
        });
        self.run("filled rules", |target| {
            rules().try_for_each(|rule| target.fill_solid(&rule, D::Color::INK))
        });
    }
}

impl<D: DrawTarget<Color = BinaryColor>> Subject<D> {
    /// Measures a bitmap drawn through embedded-graphics' `Image`.
    pub fn image(&self) {
        let data = random_bytes::<512>();
        let raw = ImageRaw::<BinaryColor>::new(&data, 64);
        let image = Image::new(&raw, BITMAP_AT);
        self.run("image", |target| black_box(&image).draw(target));
    }
}

/// The one drawing of the programs whose size is measured.
pub fn one_rectangle(target: &mut impl DrawTarget<Color = BinaryColor>) {
    let rectangle = Rectangle::new(Point::new(3, 5), Size::new(100, 50));
    host::check(
        black_box(rectangle)
            .into_styled(PrimitiveStyle::with_fill(BinaryColor::On))
            .draw(target),
    );
}

impl Subject<MonoFrame<160, 160>> {
    /// Measures a bitmap drawn through our blit.
    pub fn blit(&self) {
        let data = random_bytes::<512>();
        let bitmap = host::check(Bitmap::new(&data, 64));
        self.run("blit", |frame| {
            frame.blit(black_box(bitmap), black_box(BITMAP_AT));
            Ok(())
        });
    }
}

impl<C: Pen + Packed<160>> Subject<PackedFrame<C, 160, 160>> {
    /// Measures the calls of `Surface`, and `clear`.
    pub fn words_and_clearing(&self) {
        let names = [
            "opaque draw_text",
            "transparent draw_text",
            "digits draw_text",
        ];
        for (name, (text, style)) in names.into_iter().zip(packed_texts()) {
            self.run(name, |frame| {
                Ok(frame.draw_text(black_box(text), black_box(TEXT_AT), black_box(style)))
            });
        }

        self.run("draw_line rules", |frame| {
            for line in rules().map(rule_line) {
                frame.draw_line(line.start, line.end, C::INK);
            }
            Ok(())
        });
        let lines = random_lines();
        self.run("draw_line", |frame| {
            for line in black_box(&lines) {
                frame.draw_line(line.start, line.end, C::INK);
            }
            Ok(())
        });
        self.run("draw_circle", |frame| {
            frame.draw_circle(black_box(&RING), C::INK);
            Ok(())
        });

        self.run("clear blank", |frame| frame.clear(black_box(C::PAPER)));
        let mut frame = (self.blank)();
        let dots = noise().map(|n| if n & 1 == 1 { C::INK } else { C::PAPER });
        host::check(frame.fill_contiguous(&frame.bounding_box(), dots));
        host::measure(&mut frame, |frame| {
            host::check(frame.clear(black_box(C::PAPER)))
        });
        host::report("clear noise", &(self.read)(frame));
    }
}
