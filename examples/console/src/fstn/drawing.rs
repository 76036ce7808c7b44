//! A UC1698u's pictures, each in a frame of its own size.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_hal::delay::DelayNs;
use lcd_frame::{MonoFrame, Packed};
use lcd_scenes::{Ink, pattern, self_test, voltage_card};
use uc1698u::Uc1698u;

use crate::gpio::Pin;
use crate::hardware::Transport;
use crate::picture::TestPicture;
use crate::problem::Result;

pub(super) const SEGMENTS: u16 = 384;
pub(super) const COMS: u16 = 160;

pub(super) type Driver<'a, 'board> = Uc1698u<Transport<'a>, &'a mut dyn DelayNs, Pin<'board>>;
type Draw = fn(&mut Driver<'_, '_>, TestPicture) -> Result;

/// A frame's size is part of its type, so only the glass that is known to exist can be chosen.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub width: u16,
    pub height: u16,
    pub draw: Draw,
    /// Draws across all the segments.
    draw_wide: Draw,
}

impl Size {
    pub const fn of<const WIDTH: usize, const HEIGHT: usize>() -> Self
    where
        BinaryColor: Packed<WIDTH>,
    {
        Self {
            width: WIDTH as u16,
            height: HEIGHT as u16,
            draw: draw::<WIDTH, HEIGHT>,
            draw_wide: draw_ruler::<HEIGHT>,
        }
    }

    /// The size of a picture for this glass: a ruler reaches beyond it.
    pub fn for_picture(self, picture: TestPicture) -> Self {
        let (height, draw): (_, Draw) = match picture {
            TestPicture::Segments => (self.height, self.draw_wide),
            TestPicture::Coms => (COMS, draw_ruler::<{ COMS as usize }>),
            _ => return self,
        };
        Self {
            width: SEGMENTS,
            height,
            draw,
            draw_wide: draw,
        }
    }
}

fn draw<const WIDTH: usize, const HEIGHT: usize>(
    lcd: &mut Driver<'_, '_>,
    picture: TestPicture,
) -> Result
where
    BinaryColor: Packed<WIDTH>,
{
    let mut frame = MonoFrame::<WIDTH, HEIGHT>::new();
    let Ok(()) = match picture {
        TestPicture::Pattern(which) => pattern(&mut frame, which),
        _ => voltage_card(&mut frame, Ink::Dark, lcd.contrast_mv()),
    };
    Ok(lcd.flush(&mut frame)?)
}

fn draw_ruler<const HEIGHT: usize>(lcd: &mut Driver<'_, '_>, picture: TestPicture) -> Result {
    let mut frame = MonoFrame::<{ SEGMENTS as usize }, HEIGHT>::new();
    let Ok(()) = match picture {
        TestPicture::Coms => self_test::com_ruler(&mut frame, lcd.module().mirror()),
        _ => self_test::segment_ruler(&mut frame, lcd.module().mirror()),
    };
    Ok(lcd.flush(&mut frame)?)
}
