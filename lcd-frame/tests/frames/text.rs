//! Packed fonts against `MonoTextStyle`, and against glyphs set one dot at a time.

use std::collections::BTreeMap;

use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::mono_font::{MonoFont, MonoTextStyleBuilder, ascii, iso_8859_5};
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use embedded_graphics::text::renderer::{CharacterStyle, TextRenderer};
use embedded_graphics::text::{Alignment, Baseline, Text, TextStyleBuilder};
use fastrand::Rng;
use lcd_frame::*;

use crate::reference::{MIRRORS, Op, ROTATIONS, Reference, Shade, apply, unpack};

const ON: BinaryColor = BinaryColor::On;
const ALPHABET: &str = "abcd?é語😀";

#[derive(Clone)]
struct Glyph {
    width: u32,
    dots: Vec<u8>,
    offset: Point,
    advance: u32,
}

/// A font as plain bitmaps, which may overlap each other and overhang the line's ends.
struct Glyphs {
    height: u32,
    glyphs: BTreeMap<char, Glyph>,
}

impl Glyphs {
    fn random(random: &mut Rng) -> Self {
        let largest = random.choice([6, 12, 45, 80]).unwrap();
        let (height, is_fixed) = (random.u32(1..largest), random.bool());
        let (mut shape, mut glyphs) = (None, BTreeMap::new());
        for character in ALPHABET.chars() {
            let top = random.u32(0..height);
            let offset = Point::new(random.i32(-4..3), top as i32);
            let size = Size::new(random.u32(1..largest), random.u32(0..=height - top));
            let new = (offset, size, random.u32(0..size.width + 4));
            let (offset, size, advance) = if is_fixed {
                *shape.get_or_insert(new)
            } else {
                new
            };
            let mut dots = vec![0; (size.width.div_ceil(8) * size.height) as usize];
            random.fill(&mut dots);
            if random.u8(..6) != 0 {
                let width = size.width;
                glyphs.insert(
                    character,
                    Glyph {
                        width,
                        dots,
                        offset,
                        advance,
                    },
                );
            }
        }
        Self { height, glyphs }
    }

    fn pack<'a>(&self, buffer: &'a mut [u8], random: &mut Rng) -> Font<'a> {
        let mut builder = FontBuilder::new(buffer, self.height, self.height * 3 / 4).unwrap();
        let mut glyphs: Vec<_> = self.glyphs.iter().collect();
        if random.bool() {
            random.shuffle(&mut glyphs);
        }
        for (&character, glyph) in glyphs {
            let bitmap = Bitmap::new(&glyph.dots, glyph.width).unwrap();
            builder
                .add(character, bitmap, glyph.offset, glyph.advance)
                .unwrap();
        }
        builder.build().unwrap()
    }

    /// From the top of the line to the baseline, and a dot narrower than the widest advance.
    fn block(&self) -> Glyph {
        let advance = (self.glyphs.values().map(|glyph| glyph.advance)).fold(2, u32::max);
        let (width, height) = (advance - 1, self.height * 3 / 4 + 1);
        let dots = vec![0xff; (width.div_ceil(8) * height) as usize];
        Glyph {
            width,
            dots,
            offset: Point::zero(),
            advance,
        }
    }

    /// Each dot that the text draws, once.
    fn set(&self, text: &str, at: Point, ink: Option<u8>, background: Option<u8>) -> Op {
        let mut dots = BTreeMap::new();
        for (line, top) in text.split('\n').zip((at.y..).step_by(self.height as usize)) {
            let (mut pen, mut inked) = (at.x, BTreeMap::new());
            let find = |character| self.glyphs.get(&character).or(self.glyphs.get(&'?'));
            let block = self.block();
            for glyph in line.chars().map(|it| find(it).unwrap_or(&block)) {
                for (row, y) in glyph.dots.chunks(glyph.width.div_ceil(8) as usize).zip(0..) {
                    for x in (0..glyph.width as usize).filter(|x| row[x / 8] << (x % 8) >= 0x80) {
                        inked.insert(
                            (pen + glyph.offset.x + x as i32, top + glyph.offset.y + y),
                            ink,
                        );
                    }
                }
                pen += glyph.advance as i32;
            }
            for y in top..top + self.height as i32 {
                dots.extend((at.x..pen).map(|x| ((x, y), background)));
            }
            dots.extend(inked);
        }
        let drawn = dots
            .into_iter()
            .filter_map(|(at, shade)| Some((at.into(), shade?)));
        Op::Pixels(drawn.collect())
    }
}

fn check_random_text<C: Shade + Packed<W>, const W: usize, const H: usize>(seed: u64) {
    let random = &mut Rng::with_seed(seed);
    let glyphs = Glyphs::random(random);
    let mut buffer = vec![0xa5; 8000];
    let font = glyphs.pack(&mut buffer, random);
    let letters: Vec<char> = ALPHABET.chars().chain(['z', '\n']).collect();
    let text: String = (0..random.u8(..16))
        .map(|_| letters[random.usize(..10)])
        .collect();
    let at = Point::new(random.i32(-40..60), random.i32(-30..40));
    let ink = (random.u8(..8) != 0).then(|| random.u8(..16));
    let background = random.bool().then(|| random.u8(..16));
    let mut style = FontStyle::new(&font, C::shade(0));
    style.set_text_color(ink.map(C::shade));
    style.set_background_color(background.map(C::shade));

    let noise = (0..W * H).map(|_| random.u8(..16)).collect();
    let before = [
        Op::Orient(Rotation::Deg0, Mirror::None),
        Op::Colors(PackedFrame::<C, W, H>::new().bounding_box(), noise),
        Op::Orient(ROTATIONS[random.usize(..4)], MIRRORS[random.usize(..4)]),
    ];
    let (mut by_words, mut reference) = (PackedFrame::<C, W, H>::new(), Reference::new::<C>(W, H));
    for op in &before {
        apply!(by_words, op);
        reference.apply(op);
    }
    by_words.rows().forget();
    reference.touched.fill(0);
    reference.apply(&glyphs.set(&text, at, ink, background));

    let bounds = Text::with_baseline(&text, at, style, Baseline::Top).bounding_box();
    let Op::Pixels(inked) = glyphs.set(&text, at, Some(1), Some(0)) else {
        unreachable!()
    };
    assert!(
        inked.iter().all(|&(dot, _)| bounds.contains(dot)),
        "seed {seed}"
    );

    let mut by_style = by_words.clone();
    let end = by_words.draw_text(&text, at, style);
    assert_eq!(
        Text::with_baseline(&text, at, style, Baseline::Top).draw(&mut by_style),
        Ok(end)
    );
    for rows in [by_words.rows(), by_style.rows()] {
        for y in 0..H {
            assert_eq!(
                unpack::<C>(&rows, y),
                reference.dots[y],
                "seed {seed}, row {y}"
            );
            assert_eq!(
                rows.changes(y as u16),
                reference.touched[y],
                "seed {seed}, row {y}"
            );
        }
    }

    let mut band = PackedBand::<C, W, H, 7>::new();
    for top in (0..H as u16).step_by(7) {
        band.start(top);
        for op in &before {
            apply!(band, op);
        }
        assert_eq!(band.draw_text(&text, at, style), end);
        let rows = band.rows();
        for y in rows.range().map(usize::from) {
            assert_eq!(
                unpack::<C>(&rows, y),
                reference.dots[y],
                "seed {seed}, band row {y}"
            );
        }
    }
}

#[test]
fn any_font_draws_the_references_dots_and_exactly_its_changes() {
    (0..600).for_each(check_random_text::<BinaryColor, 88, 75>);
    (600..900).for_each(check_random_text::<Gray4, 72, 45>);
}

#[test]
fn a_mono_font_draws_the_same_dots_once_packed() {
    let spaced = MonoFont {
        character_spacing: 3,
        ..ascii::FONT_4X6
    };
    let text = "Жq ~\r\n\ng語";
    for mono in [&ascii::FONT_6X10, &iso_8859_5::FONT_10X20, &spaced] {
        let mut buffer = [0; 8000];
        let font = Font::from_mono(mono, ('А'..='я').chain(' '..='~').chain(['q']), &mut buffer);
        let font = font.unwrap();
        let (mut ours, mut theirs) = (
            FontStyle::new(&font, ON),
            MonoTextStyleBuilder::new()
                .font(mono)
                .text_color(ON)
                .build(),
        );
        for (baseline, alignment, at, background) in [
            (Baseline::Top, Alignment::Left, (1, 1), None),
            (
                Baseline::Middle,
                Alignment::Center,
                (31, 10),
                Some(BinaryColor::Off),
            ),
            (
                Baseline::Bottom,
                Alignment::Left,
                (3, 19),
                Some(BinaryColor::Off),
            ),
            (Baseline::Alphabetic, Alignment::Center, (33, 16), None),
        ] {
            ours.set_background_color(background);
            theirs.set_background_color(background);
            let layout = TextStyleBuilder::new()
                .baseline(baseline)
                .alignment(alignment)
                .build();
            let ours = Text::with_text_style(text, at.into(), ours, layout);
            let theirs = Text::with_text_style(text, at.into(), theirs, layout);
            let (mut drawn, mut expected) = (MockDisplay::new(), MockDisplay::new());
            assert_eq!(ours.draw(&mut drawn), theirs.draw(&mut expected));
            assert_eq!(ours.bounding_box(), theirs.bounding_box());
            drawn.assert_eq(&expected);
        }

        let (mut drawn, mut expected) = (MonoFrame::<64, 64>::new(), MonoFrame::<64, 64>::new());
        drawn.draw_text(text, Point::zero(), ours);
        let Ok(_) =
            Text::with_baseline(text, Point::zero(), theirs, Baseline::Top).draw(&mut expected);
        assert!(
            drawn
                .bounding_box()
                .points()
                .all(|at| drawn.pixel(at) == expected.pixel(at))
        );
    }
}

#[test]
fn text_far_off_the_frame_draws_nothing() {
    let mut buffer = [0; 8000];
    let random = &mut Rng::with_seed(1);
    let font = Glyphs::random(random).pack(&mut buffer, random);
    let style = FontStyle::new(&font, ON).with_background(ON);
    let mut frame = MonoFrame::<64, 64>::new();
    frame.rows().forget();
    for far in [
        i32::MIN,
        i32::MIN + 3,
        -65_536,
        65_536,
        i32::MAX - 3,
        i32::MAX,
    ] {
        for at in [Point::new(far, 0), Point::new(0, far), Point::new(far, far)] {
            frame.draw_text("abcd\nabcd", at, style);
            let Ok(_) = style.draw_string("abcd", at, Baseline::Bottom, &mut frame);
        }
    }
    assert_eq!(frame.rows().next_changed(0), None);
}

#[test]
fn damaged_data_is_refused_or_drawn_without_a_panic() {
    let mut buffer = [0; 200];
    let font = Font::from_mono(&ascii::FONT_9X15, "ab?".chars(), &mut buffer).unwrap();
    let good = font.as_bytes();
    assert_eq!(Font::new(good), Ok(font));
    for len in 0..good.len() {
        assert_eq!(
            Font::new(&good[..len]),
            Err(FontError::Malformed),
            "{len} bytes"
        );
    }
    let mut frame = MonoFrame::<64, 64>::new();
    for (at, value) in (0..good.len()).flat_map(|at| [0, 1, 127, 128, 255].map(|value| (at, value)))
    {
        let mut bytes = good.to_vec();
        bytes[at] = value;
        if let Ok(font) = Font::new(&bytes) {
            frame.draw_text("abz\0ab", Point::new(-3, -3), FontStyle::new(&font, ON));
        }
    }
}

#[test]
fn a_glyph_that_does_not_fit_is_refused_and_changes_nothing() {
    let dot = Bitmap::new(&[0x80], 1).unwrap();
    let mut buffer = [0; 9 + 1 + 12];
    let mut builder = FontBuilder::new(&mut buffer, 2, 1).unwrap();
    let mut add = |character, x, y, advance| builder.add(character, dot, Point::new(x, y), advance);
    assert_eq!(add('a', 0, 2, 1), Err(FontError::OutsideLine('a')));
    assert_eq!(add('a', 0, -1, 1), Err(FontError::OutsideLine('a')));
    assert_eq!(add('a', -129, 0, 1), Err(FontError::TooLarge));
    assert_eq!(add('a', 0, 0, 256), Err(FontError::TooLarge));
    assert_eq!(add('a', -1, 1, 3), Ok(()));
    assert_eq!(add('b', -1, 1, 3), Err(FontError::BufferFull));
    let header = [1, 2, 1, 0, b'?', 0, 0, 1, 0];
    let range = [b'a', 0, 0, 1, 9, 0, 0, 0xff, 1, 1, 1, 3];
    assert_eq!(
        builder.build().unwrap().as_bytes(),
        [&header[..], &[0x80], &range].concat()
    );
}

#[test]
fn a_range_holds_at_most_255_characters() {
    let mut buffer = [0; 4000];
    let every_character = MonoFont {
        glyph_mapping: &|_| 1,
        ..ascii::FONT_4X6
    };
    let font = Font::from_mono(&every_character, '\0'..'\u{200}', &mut buffer).unwrap();
    assert_eq!(font.as_bytes().len(), 9 + 512 * 6 + 3 * 12);
}
