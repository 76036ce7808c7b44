//! Stand-ins of several cells, such as `EUR` for `€`.
//!
//! The user counts one cell for each character. So a stand-in is spelled out only where that costs none of
//! the user's own characters, and is otherwise shortened to one cell.

mod at_cursor;
mod on_screen;

pub(super) use at_cursor::Line;

use super::Plan;
use crate::screen::ScreenView;
use crate::text::Points;

/// What takes the place of the plan's own writing and painting, if the charset has stand-ins.
#[derive(Debug)]
pub(super) struct WideCode {
    /// Is given a code point of text, and those that follow it.
    pub write_point: fn(&mut Plan, u32, &Points),
    pub write_codes: fn(&mut Plan, &[u8]),
    /// Hands a screen, with its stand-ins spelled out, to the function that paints it.
    pub paint: fn(&mut Plan, ScreenView, Paint),
}

type Paint = fn(&mut Plan, ScreenView);

impl WideCode {
    pub const ALL: Self = Self {
        write_point: at_cursor::write_point,
        write_codes: at_cursor::write_codes,
        paint: on_screen::paint,
    };
}
