//! Every fast call, through every view and at every rotation, against embedded-graphics' dots.

use std::convert::Infallible;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, Polyline, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};
use fastrand::Rng;
use lcd_frame::*;

use crate::reference::{MIRRORS, Op, ROTATIONS, Reference, Shade, apply, unpack};

const ON: BinaryColor = BinaryColor::On;
const TEXT: &str = "Jump 21.5\n@#gq";

#[derive(Debug)]
enum Call {
    Line(Point, Point),
    Polyline(Vec<Point>),
    Circle(Circle),
    Disc(Circle),
    Fill(Rectangle),
    Stream(Rectangle),
    Invert(Rectangle),
    Blit(Point, u32, Vec<u8>),
    Bitmap(Point, u32, Vec<u8>),
    Text(Point, Option<u8>),
    Scroll(Rectangle, Point),
}

/// The views that a call is made through, outermost first.
#[derive(Debug)]
enum Views {
    None,
    Clipped(Rectangle),
    Xor,
    PartScaled(Rectangle, u8),
    ScaledPartXor(u8, Rectangle),
}

fn point(random: &mut Rng) -> Point {
    let reach = random.choice([20, 20, 90, 90, 600]).unwrap();
    Point::new(random.i32(-reach / 3..reach), random.i32(-reach / 3..reach))
}

fn rectangle(random: &mut Rng) -> Rectangle {
    Rectangle::new(point(random), Size::new(random.u32(..90), random.u32(..70)))
}

/// Collects what embedded-graphics draws.
struct Dots(Vec<Pixel<BinaryColor>>);

impl OriginDimensions for Dots {
    fn size(&self) -> Size {
        Size::zero()
    }
}

impl DrawTarget for Dots {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        dots: I,
    ) -> Result<(), Infallible> {
        self.0.extend(dots);
        Ok(())
    }
}

fn dots_of(drawable: impl Drawable<Color = BinaryColor>, [off, on]: [u8; 2]) -> Vec<(Point, u8)> {
    let mut dots = Dots(Vec::new());
    let Ok(_) = drawable.draw(&mut dots);
    let shade = |Pixel(dot, color)| (dot, if color == ON { on } else { off });
    dots.0.into_iter().map(shade).collect()
}

impl Call {
    fn random(random: &mut Rng) -> Self {
        let (at, area, width) = (point(random), rectangle(random), random.u32(1..70));
        let largest = random.choice([9, 90, 90, 400]).unwrap();
        let circle = Circle::with_center(at, random.u32(..largest));
        let bytes = (0..width.div_ceil(8) * random.u32(..40))
            .map(|_| random.u8(..))
            .collect();
        let near = |random: &mut Rng| Point::new(random.i32(-2..3), random.i32(-2..3));
        match random.u8(..14) {
            0 => Self::Line(at, point(random)),
            1 => Self::Line(at, at + near(random) * random.i32(..50).max(1)),
            2 => Self::Polyline((0..random.u8(..5)).map(|_| at + near(random) * 7).collect()),
            3 => Self::Circle(circle),
            4 => Self::Disc(circle),
            5 => Self::Fill(area),
            6 => Self::Stream(area),
            7 => Self::Invert(area),
            8 => Self::Blit(at, width, bytes),
            9 => Self::Bitmap(at, width, bytes),
            10 => Self::Text(at, random.bool().then(|| random.u8(..16))),
            11 => Self::Scroll(area, near(random)),
            12 => Self::Scroll(area, near(random) * random.i32(1..25)),
            _ => Self::Polyline((0..4).map(|_| point(random)).collect()),
        }
    }

    /// All but scrolling, which a band cannot do.
    fn make<S: Surface<Color: Shade>>(&self, surface: &mut S, shade: u8) {
        let color = Shade::shade(shade);
        match self {
            &Self::Line(from, to) => surface.draw_line(from, to, color),
            Self::Polyline(points) => surface.draw_polyline(points.iter().copied(), color),
            Self::Circle(circle) => surface.draw_circle(circle, color),
            Self::Disc(circle) => surface.fill_circle(circle, color),
            Self::Fill(area) => surface.fill_solid(area, color).unwrap(),
            Self::Stream(area) => {
                let colors = (0..13).cycle().take(999).map(Shade::shade);
                surface.fill_contiguous(area, colors).unwrap();
            }
            Self::Invert(area) => surface.invert(area),
            Self::Blit(at, width, bytes) => surface.blit(Bitmap::new(bytes, *width).unwrap(), *at),
            Self::Bitmap(at, width, bytes) => {
                surface.draw_bitmap(Bitmap::new(bytes, *width).unwrap(), *at, color)
            }
            Self::Text(at, paper) => {
                let style = FontStyle::new(&Font::ASCII_6X10, color);
                let style = paper.map_or(style, |paper| style.with_background(Shade::shade(paper)));
                surface.draw_text(TEXT, *at, style);
            }
            Self::Scroll(..) => {}
        }
    }

    /// The dots that it draws, in order.
    fn dots(&self, shade: u8) -> Vec<(Point, u8)> {
        let (stroke, shades) = (PrimitiveStyle::with_stroke(ON, 1), [0, shade]);
        let bits = |at: Point, width: u32, bytes: &[u8]| {
            let size = Size::new(width, bytes.len() as u32 / width.div_ceil(8));
            let bit = |dot: Point| {
                bytes[(dot.y * width.div_ceil(8) as i32 + dot.x / 8) as usize] << (dot.x % 8) >> 7
            };
            Vec::from_iter(
                Rectangle::new(Point::zero(), size)
                    .points()
                    .map(|dot| (at + dot, bit(dot) * 15)),
            )
        };
        match self {
            &Self::Line(from, to) => dots_of(Line::new(from, to).into_styled(stroke), shades),
            Self::Polyline(points) => dots_of(Polyline::new(points).into_styled(stroke), shades),
            Self::Circle(circle) => dots_of(circle.into_styled(stroke), shades),
            Self::Disc(circle) => {
                dots_of(circle.into_styled(PrimitiveStyle::with_fill(ON)), shades)
            }
            Self::Fill(area) | Self::Scroll(area, _) => {
                area.points().map(|dot| (dot, shade)).collect()
            }
            Self::Stream(area) => area.points().zip((0..13).cycle().take(999)).collect(),
            Self::Invert(area) => area.points().map(|dot| (dot, 15)).collect(),
            Self::Blit(at, width, bytes) => bits(*at, *width, bytes),
            Self::Bitmap(at, width, bytes) => {
                let set = bits(*at, *width, bytes)
                    .into_iter()
                    .filter(|dot| dot.1 != 0);
                set.map(|(dot, _)| (dot, shade)).collect()
            }
            Self::Text(at, paper) => {
                let mut style = MonoTextStyle::new(&FONT_6X10, ON);
                style.background_color = paper.map(|_| BinaryColor::Off);
                dots_of(
                    Text::with_baseline(TEXT, *at, style, Baseline::Top),
                    [paper.unwrap_or(0), shade],
                )
            }
        }
    }
}

macro_rules! through {
    ($views:expr, $frame:expr, |$surface:ident| $call:expr) => {
        match $views {
            Views::None => {
                let $surface = &mut $frame;
                $call
            }
            Views::Clipped(area) => {
                let $surface = &mut $frame.clipped_view(area);
                $call
            }
            Views::Xor => {
                let $surface = &mut $frame.xor_view();
                $call
            }
            Views::PartScaled(area, factor) => {
                let mut part = $frame.part_view(area);
                let $surface = &mut part.scaled_view(*factor);
                $call
            }
            Views::ScaledPartXor(factor, area) => {
                let mut scaled = $frame.scaled_view(*factor);
                let mut part = scaled.part_view(area);
                let $surface = &mut part.xor_view();
                $call
            }
        }
    };
}

impl Views {
    fn random(random: &mut Rng) -> Self {
        let (area, factor) = (
            rectangle(random),
            random.choice([0, 1, 1, 2, 2, 3, 5, 33]).unwrap(),
        );
        match random.u8(..6) {
            0 => Self::Clipped(area),
            1 => Self::Xor,
            2 => Self::PartScaled(area, factor),
            3 => Self::ScaledPartXor(factor, area),
            _ => Self::None,
        }
    }

    fn factor(&self) -> i32 {
        match *self {
            Self::PartScaled(_, factor) | Self::ScaledPartXor(factor, _) => factor.into(),
            _ => 1,
        }
    }

    /// The point of the view that covers a dot of the frame.
    fn covering(&self, dot: Point) -> Option<Point> {
        let within = |area: &Rectangle, dot| area.contains(dot).then(|| dot - area.top_left);
        let factor = Some(self.factor()).filter(|&factor| factor != 0)?;
        match self {
            Self::None | Self::Xor => Some(dot),
            Self::Clipped(area) => area.contains(dot).then_some(dot),
            Self::PartScaled(area, _) => Some(within(area, dot)? / factor),
            Self::ScaledPartXor(_, area) => within(area, dot / factor),
        }
    }
}

/// Does to the reference what the call should do.
fn expect(reference: &mut Reference, views: &Views, call: &Call, shade: u8) {
    let is_xor =
        matches!(views, Views::Xor | Views::ScaledPartXor(..)) || matches!(call, Call::Invert(_));
    let mut drawn = std::collections::HashMap::<Point, Vec<u8>>::new();
    for (point, shade) in call.dots(shade) {
        drawn.entry(point).or_default().push(shade);
    }
    let (width, height) = reference.size();
    let frame = Rectangle::new(Point::zero(), Size::new(width as u32, height as u32));
    let shades = |dot| drawn.get(&views.covering(dot).filter(|_| frame.contains(dot))?);
    let mut writes = Vec::new();
    for dot in frame.points() {
        let read = |dot: Point| {
            let (x, y) = reference.locate(dot.x.into(), dot.y.into()).unwrap();
            reference.dots[y][x]
        };
        let mut now = read(dot);
        for &shade in shades(dot).into_iter().flatten() {
            now = match call {
                Call::Scroll(_, by) => {
                    let from = dot - *by * views.factor();
                    shades(from).map_or(shade, |_| read(from))
                }
                _ if is_xor => now ^ shade,
                _ => shade,
            };
            writes.push((dot, now));
        }
    }
    reference.apply(&Op::Pixels(writes));
}

fn check<C: Shade + Packed<W>, const W: usize, const H: usize>(seed: u64) {
    let random = &mut Rng::with_seed(seed);
    let mut frame = PackedFrame::<C, W, H>::new();
    let before = [
        Op::Orient(Rotation::Deg0, Mirror::None),
        Op::Colors(
            frame.bounding_box(),
            (0..W * H).map(|_| random.u8(..16)).collect(),
        ),
        Op::Orient(ROTATIONS[random.usize(..4)], MIRRORS[random.usize(..4)]),
    ];
    let mut reference = Reference::new::<C>(W, H);
    for op in &before {
        apply!(frame, op);
        reference.apply(op);
    }
    frame.rows().forget();
    reference.touched.fill(0);

    let (views, call, shade) = (Views::random(random), Call::random(random), random.u8(..16));
    let case = format!("seed {seed}: {call:?} through {views:?}");
    expect(&mut reference, &views, &call, shade);
    through!(&views, frame, |surface| match &call {
        Call::Scroll(area, by) => surface.scroll(area, *by, C::shade(shade)),
        _ => call.make(surface, shade),
    });
    let rows = frame.rows();
    for y in 0..H {
        assert_eq!(unpack::<C>(&rows, y), reference.dots[y], "{case}, row {y}");
        assert_eq!(
            rows.changes(y as u16),
            reference.touched[y],
            "{case}, row {y}"
        );
    }

    if !matches!(call, Call::Scroll(..)) {
        let mut band = PackedBand::<C, W, H, 11>::new();
        band.start(random.u16(..H as u16));
        for op in &before {
            apply!(band, op);
        }
        through!(&views, band, |surface| call.make(surface, shade));
        let rows = band.rows();
        for y in rows.range().map(usize::from) {
            assert_eq!(
                unpack::<C>(&rows, y),
                reference.dots[y],
                "{case}, band row {y}"
            );
        }
    }
}

#[test]
fn any_call_through_any_view_draws_the_references_dots_and_exactly_its_changes() {
    (0..3000).for_each(check::<BinaryColor, 88, 45>);
    (3000..4000).for_each(check::<Gray4, 40, 35>);
}

fn assert_draws(
    draw: impl FnOnce(&mut MonoFrame<32, 32>),
    is_on: impl Fn(i128, i128) -> bool,
) -> usize {
    let mut frame = MonoFrame::new();
    draw(&mut frame);
    let check = |dot: &Point| {
        let expected = is_on(dot.x.into(), dot.y.into());
        assert_eq!(frame.pixel(*dot), Some(expected.into()), "at {dot}");
        expected
    };
    frame.bounding_box().points().filter(check).count()
}

#[test]
fn a_line_with_ends_far_off_the_frame_keeps_its_dots() {
    let (random, mut dots) = (&mut Rng::with_seed(1), 0);
    for _ in 0..2000 {
        let shift = random.u32(..20);
        let from = Point::new(random.i32(..) >> shift, random.i32(..) >> shift);
        let [x, y] = [from.x, from.y].map(|it| random.i32(0..64).saturating_sub(it));
        let ends = [from.x, from.y, x, y].map(i128::from);
        // A dot is on the line if it is the nearest in its row or column, or of two the earlier.
        let is_on = |x: i128, y: i128| {
            let axes = [
                (x - ends[0], ends[2] - ends[0]),
                (y - ends[1], ends[3] - ends[1]),
            ];
            let [a, b] = axes.map(|(at, end)| (if end < 0 { -at } else { at }, end.abs()));
            let [(along, major), (aside, minor)] = if a.1 > b.1 { [a, b] } else { [b, a] };
            let error = 2 * (along * minor - aside * major);
            (0..=major).contains(&along) && -major < error && error <= major
        };
        dots += assert_draws(|frame| frame.draw_line(from, Point::new(x, y), ON), is_on);
    }
    assert!(dots > 20_000, "{dots}");
    let (left, right) = (Point::new(i32::MIN, 3), Point::new(i32::MAX, 3));
    assert_draws(|frame| frame.draw_line(right, left, ON), |_, y| y == 3);
}

#[test]
fn a_huge_circle_keeps_its_dots() {
    let (random, mut dots) = (&mut Rng::with_seed(2), 0);
    for _ in 0..500 {
        let diameter = (random.u32(..) >> random.u32(..20)).max(9);
        let (radius, angle) = (f64::from(diameter) / 2.0, random.f64() * 7.0);
        let [x, y] = [angle.cos(), angle.sin()].map(|part| (16.0 - radius * (1.0 + part)) as i32);
        let circle = Circle::new(Point::new(x, y), diameter);
        let is_within = |less: i128, dot_x: i128, dot_y: i128| {
            let doubled = |dot, start| 2 * (dot - i128::from(start)) - (i128::from(diameter) - 1);
            doubled(dot_x, x).pow(2) + doubled(dot_y, y).pow(2)
                < (i128::from(diameter) - less).pow(2)
        };
        assert_draws(
            |frame| frame.fill_circle(&circle, ON),
            |x, y| is_within(0, x, y),
        );
        let is_edge = |x, y| is_within(0, x, y) && !is_within(2, x, y);
        dots += assert_draws(|frame| frame.draw_circle(&circle, ON), is_edge);
    }
    assert!(dots > 10_000, "{dots}");
}

#[test]
fn no_coordinates_cause_a_panic() {
    let random = &mut Rng::with_seed(3);
    let mut frame = MonoFrame::<88, 45>::new();
    for _ in 0..20_000 {
        let mut point = || {
            let places = [i32::MIN, i32::MIN + 20, -9, 0, 20, i32::MAX - 20, i32::MAX];
            Point::from([(); 2].map(|()| random.choice(places).unwrap()))
        };
        let [a, b, c] = [point(), point(), point()];
        let length = random.choice([0, 1, 40, 1 << 31, u32::MAX]).unwrap();
        let [area, part] = [a, c].map(|corner| Rectangle::new(corner, Size::new_equal(length)));
        let factor = random.choice([1, 3, 255]).unwrap();
        let views = [
            Views::None,
            Views::PartScaled(part, factor),
            Views::ScaledPartXor(factor, part),
        ];
        let calls = [
            Call::Polyline(vec![a, b, a]),
            Call::Circle(Circle::new(a, length)),
            Call::Disc(Circle::new(a, length)),
            Call::Stream(area),
            Call::Invert(area),
            Call::Blit(a, 64, vec![0x55; 320]),
            Call::Text(a, Some(0)),
        ];
        through!(&views[random.usize(..3)], frame, |surface| {
            calls[random.usize(..7)].make(surface, 1);
            surface.scroll(&area, b, ON);
            surface.pixel(a);
        });
    }
}
