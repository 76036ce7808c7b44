//! Any drawing, flushed at any points, leaves the panel equal to embedded-graphics' `Framebuffer`.

use embedded_graphics::framebuffer::{Framebuffer, buffer_size};
use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::raw::{LittleEndian, RawU1, RawU4};
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use lcd_frame::{AnyFrame, Mirror};
use lcd_sim::{Picture, Sim, TftPanel};
use lcd_tests::graphic::{Ink, Wiring, negative, rectangle, tft, uc};
use lcd_tests::seeded;
use proptest::prelude::*;
use ssd_tft480::{PageFlip, Switch};

type Reference<C, R, const W: usize, const H: usize, const N: usize> =
    Framebuffer<C, R, LittleEndian, W, H, N>;

/// x, y, width and height.
type Area = (i32, i32, u32, u32);

#[derive(Clone, Debug)]
enum Step {
    Dots(Vec<(i32, i32)>),
    Fill(Area),
    /// An area, and how many colours are offered for it; `None` is endless.
    Stream(Area, Option<usize>),
    Clear,
    Flush,
}

fn steps(side: i32) -> impl Strategy<Value = Vec<(Step, u64)>> {
    let place = move || prop_oneof![8 => -20..side + 20, 1 => Just(i32::MIN), 1 => Just(i32::MAX), 1 => any::<i32>()];
    let length = move || prop_oneof![6 => 0..40u32, 3 => 0..side as u32 * 2, 1 => Just(u32::MAX), 1 => any::<u32>()];
    let step = prop_oneof![
        2 => prop::collection::vec((place(), place()), 0..30).prop_map(Step::Dots),
        3 => (place(), place(), length(), length()).prop_map(Step::Fill),
        3 => ((place(), place(), length(), length()), prop::option::of(0..3000usize))
            .prop_map(|(area, colors)| Step::Stream(area, colors)),
        1 => Just(Step::Clear),
        3 => Just(Step::Flush),
    ];
    prop::collection::vec((step, any::<u64>()), 1..20)
}

fn color<C: Ink>(seed: u64, index: u64) -> C {
    C::random(&mut fastrand::Rng::with_seed(seed ^ index))
}

/// Colours that can be skipped in constant time, as those of an image can.
struct Colors<C>(u64, u64, std::marker::PhantomData<C>);

impl<C: Ink> Iterator for Colors<C> {
    type Item = C;

    fn next(&mut self) -> Option<C> {
        self.nth(0)
    }

    fn nth(&mut self, skip: usize) -> Option<C> {
        self.1 += skip as u64 + 1;
        Some(color(self.0, self.1 - 1))
    }
}

/// Paints the reference dot by dot, in arithmetic that cannot overflow as `Rectangle`'s does.
fn paint<R: DrawTarget>(
    reference: &mut R,
    (left, top, width, height): Area,
    color_at: impl Fn(u64) -> Option<R::Color>,
) {
    let pixels = reference.bounding_box().points().filter_map(|point| {
        let x = u32::try_from(i64::from(point.x) - i64::from(left))
            .ok()
            .filter(|&x| x < width)?;
        let y = u32::try_from(i64::from(point.y) - i64::from(top))
            .ok()
            .filter(|&y| y < height)?;
        Some(Pixel(
            point,
            color_at(u64::from(y) * u64::from(width) + u64::from(x))?,
        ))
    });
    assert!(reference.draw_iter(pixels).is_ok());
}

/// Returns what the panel showed and what it should have, at each flush.
fn play<F, R>(
    sim: &Sim,
    mut reference: R,
    steps: &[(Step, u64)],
    mut flush: impl FnMut(&mut F, u64),
) -> Vec<(Picture, Picture)>
where
    F: AnyFrame<Color: Ink> + Default,
    R: DrawTarget<Color = F::Color> + GetPixel<Color = F::Color>,
{
    let mut frame = F::default();
    let mut pictures = Vec::new();
    for &(ref step, seed) in steps.iter().chain(&[(Step::Flush, 0)]) {
        let solid = color(seed, 0);
        match *step {
            Step::Dots(ref dots) => {
                let pixels = || {
                    dots.iter()
                        .zip(0..)
                        .map(|(&dot, index)| Pixel(dot.into(), color(seed, index)))
                };
                assert!(frame.draw_iter(pixels()).is_ok() && reference.draw_iter(pixels()).is_ok());
            }
            Step::Fill(area @ (x, y, width, height)) => {
                frame
                    .fill_solid(&rectangle(x, y, width, height), solid)
                    .unwrap();
                paint(&mut reference, area, |_| Some(solid));
            }
            Step::Stream(area @ (x, y, width, height), count) => {
                let (bounds, colors) = (
                    rectangle(x, y, width, height),
                    Colors(seed, 0, std::marker::PhantomData),
                );
                match count {
                    Some(count) => frame.fill_contiguous(&bounds, colors.take(count)).unwrap(),
                    None => frame.fill_contiguous(&bounds, colors).unwrap(),
                }
                let offered = |index: u64| count.is_none_or(|count| index < count as u64);
                paint(&mut reference, area, |index| {
                    offered(index).then(|| color(seed, index))
                });
            }
            Step::Clear => assert!(frame.clear(solid).is_ok() && reference.clear(solid).is_ok()),
            Step::Flush => {
                flush(&mut frame, seed);
                let Size { width, height } = frame.size();
                let dot = |x, y| {
                    reference
                        .pixel(Point::new(x as i32, y as i32))
                        .unwrap()
                        .on_glass()
                };
                pictures.push((sim.picture(), Picture::from_fn(width, height, dot)));
            }
        }
    }
    sim.assert_clean();
    pictures
}

fn on_uc1698u<F, R>(reference: R, first_segment: u16, steps: &[(Step, u64)])
where
    F: AnyFrame<Color: Ink> + Default,
    R: DrawTarget<Color = F::Color> + GetPixel<Color = F::Color>,
{
    let (sim, mut lcd) = uc::blocking(
        uc::glass(160, 160, first_segment, Mirror::None),
        Wiring::Port,
    );
    for (shown, expected) in
        play::<F, R>(&sim, reference, steps, |frame, _| lcd.flush(frame).unwrap())
    {
        shown.assert_eq(&expected);
    }
}

fn on_tft<F: AnyFrame<Color = BinaryColor> + Default>(row_wrap: Switch, steps: &[(Step, u64)]) {
    let module = ssd_tft480::Module::AFA480272CT.with_row_wrap(row_wrap);
    let (sim, mut lcd) = tft::blocking(module, TftPanel::AFA480272CT, Wiring::Port);
    let reference =
        Reference::<_, RawU1, 480, 272, { buffer_size::<BinaryColor>(480, 272) }>::new();
    let mut pages = PageFlip::new();
    let flush = |frame: &mut F, seed: u64| match seed % 4 {
        0 => lcd.flush(frame).unwrap(),
        _ => lcd.flip(frame, &mut pages).unwrap(),
    };
    for (shown, expected) in play(&sim, reference, steps, flush) {
        shown.assert_eq(&negative(&expected));
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn uc1698u_mono(steps in steps(160), first_segment in 112..115u16) {
        let reference = Reference::<_, RawU1, 160, 160, { buffer_size::<BinaryColor>(160, 160) }>::new;
        on_uc1698u::<uc1698u::Frame, _>(reference(), first_segment, &steps);
        on_uc1698u::<uc1698u::ShadowFrame, _>(reference(), first_segment, &steps);
    }

    #[test]
    fn uc1698u_grey(steps in steps(160), first_segment in 112..115u16) {
        let mut reference = Reference::<_, RawU4, 160, 160, { buffer_size::<Gray4>(160, 160) }>::new();
        reference.clear(Gray4::WHITE).unwrap();
        on_uc1698u::<uc1698u::GrayFrame, _>(reference, first_segment, &steps);
    }

    #[test]
    fn tft_flushing_and_flipping(steps in steps(400), shadow: bool, row_wrap: bool) {
        if shadow {
            on_tft::<ssd_tft480::ShadowFrame>(row_wrap.into(), &steps);
        } else {
            on_tft::<ssd_tft480::Frame>(row_wrap.into(), &steps);
        }
    }
}
