//! Every call of the two graphic drivers.

mod tft;
mod uc;

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use lcd_bus::Budget;

use crate::sequence::Random;

trait Ink: PixelColor {
    fn from_level(level: u8) -> Self;
}

impl Ink for BinaryColor {
    fn from_level(level: u8) -> Self {
        (level >= 8).into()
    }
}

impl Ink for Gray4 {
    fn from_level(level: u8) -> Self {
        Self::new(level)
    }
}

/// Draws nothing, a few patches of noise, or scattered dots. Now and then it clears first.
fn draw<T: DrawTarget<Color: Ink>>(target: &mut T, seed: u32) -> &mut T {
    let mut random = Random(seed);
    let Size { width, height } = target.bounding_box().size;
    if random.below(8) == 0 {
        let _ = target.clear(T::Color::from_level(0));
    }
    let (count, largest) = random.pick(&[(0, 1), (0, 1), (1, 12), (3, 60), (40, 2)]);
    for _ in 0..count {
        let corner = Point::new(
            random.below(width) as i32 - 2,
            random.below(height) as i32 - 2,
        );
        let size = Size::new(1 + random.below(largest), 1 + random.below(largest));
        let dots = Rectangle::new(corner, size).points();
        let noise = dots.map(|dot| Pixel(dot, T::Color::from_level(random.below(16) as u8)));
        let _ = target.draw_iter(noise);
    }
    target
}

/// A slice's budget, on a bus that takes a microsecond a word.
fn budget(micros: u32) -> Budget {
    Budget::from_micros(micros).with_word_ns(1_000)
}

/// Plays `$turns` on both fronts with errors, and on the async one with drops.
///
/// `$play!` makes the calls, on the drivers that `$blocking` and `$asynch` make.
macro_rules! check_fronts {
    ($name:expr, $play:ident, $turns:ident, $hal:ident, $blocking:expr, $asynch:expr) => {{
        let blocking = $play!($blocking, $turns, Fault::Fails, $hal);
        let [asynch, dropped] =
            [Fault::Fails, Fault::Hangs].map(|fault| $play!($asynch, $turns, fault, $hal, await));
        $crate::recording::compare_with_drops($name, blocking, asynch, &dropped);
    }};
}
use check_fronts;
