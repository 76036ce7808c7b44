//! `write!` on a graphic module.

use core::fmt;

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::pixelcolor::PixelColor;
use embedded_graphics_core::primitives::Rectangle;

use crate::font::{Font, FontStyle};
use crate::surface::Surface;

/// Spaces from one tab stop to the next.
const TAB_SPACES: u32 = 4;

/// A text terminal that wraps at the right edge and scrolls at the bottom.
///
/// It holds only a cursor, and borrows a frame for each `write!`, so the frame stays free to be
/// flushed and drawn on. To use only some of the screen, give it a
/// [`part_view`](Surface::part_view).
///
/// ```
/// use core::fmt::Write;
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use lcd_frame::{Font, MonoFrame, Terminal};
///
/// let mut frame = MonoFrame::<160, 160>::new();
/// let mut terminal = Terminal::new(&Font::ASCII_6X10, BinaryColor::On, BinaryColor::Off);
/// for second in 0..100 {
///     writeln!(terminal.on(&mut frame), "{second:3} s: heating")?;
///     // lcd.flush(&mut frame)?;
/// }
/// assert_eq!(terminal.cursor(), Point::new(0, 160));
/// # Ok::<(), core::fmt::Error>(())
/// ```
///
/// `\n` starts a new line, `\r` returns to the start of this one, and `\t` goes to the next multiple
/// of four spaces. It wraps and scrolls only once there is more to show, so the last column and the
/// last line are used too. Writing never fails.
#[derive(Clone, Debug)]
pub struct Terminal<'a, C> {
    font: &'a Font<'a>,
    color: C,
    background: C,
    cursor: Point,
    /// The line is already erased from the cursor up to here, and may hold a glyph's overhang.
    erased_to: i32,
}

impl<'a, C: PixelColor> Terminal<'a, C> {
    /// A terminal with its cursor at the top left. The font may be proportional.
    pub const fn new(font: &'a Font<'a>, color: C, background: C) -> Self {
        Self {
            font,
            color,
            background,
            cursor: Point::zero(),
            erased_to: 0,
        }
    }

    /// Something to `write!` to, which draws on `surface`. That cannot be a band, since a band
    /// cannot [`scroll`](Surface::scroll).
    pub fn on<'t, S: Surface<Color = C>>(
        &'t mut self,
        surface: &'t mut S,
    ) -> TerminalWriter<'t, 'a, S> {
        TerminalWriter {
            terminal: self,
            surface,
        }
    }

    /// The top left corner of the next character, in dots, before any wrapping or scrolling.
    pub const fn cursor(&self) -> Point {
        self.cursor
    }

    /// Moves the cursor. To start afresh, clear the frame and move it to `Point::zero()`.
    pub const fn set_cursor(&mut self, cursor: Point) {
        (self.cursor, self.erased_to) = (cursor, cursor.x);
    }
}

/// A [`Terminal`] and the surface that it draws on, from [`Terminal::on`].
#[derive(Debug)]
pub struct TerminalWriter<'t, 'a, S: Surface> {
    terminal: &'t mut Terminal<'a, S::Color>,
    surface: &'t mut S,
}

impl<S: Surface> TerminalWriter<'_, '_, S> {
    /// Scrolls until the cursor's line is on the surface, or at its top if no line fits.
    fn show_line(&mut self) {
        let (terminal, whole) = (&mut *self.terminal, self.surface.bounding_box());
        let lowest =
            0_i32.saturating_add_unsigned(whole.size.height.saturating_sub(terminal.font.height()));
        if terminal.cursor.y > lowest {
            let by = Point::new(0, lowest - terminal.cursor.y);
            self.surface.scroll(&whole, by, terminal.background);
            terminal.cursor.y = lowest;
        }
    }

    fn new_line(&mut self) {
        self.show_line();
        let y = (self.terminal.cursor.y).saturating_add_unsigned(self.terminal.font.height());
        self.terminal.set_cursor(Point::new(0, y));
    }

    /// Draws `text`, which moves the cursor by `advance` and inks no further than `reach`.
    fn put(&mut self, text: &str, advance: u32, reach: u32) {
        let x = self.terminal.cursor.x;
        if x > 0 && x.unsigned_abs().saturating_add(reach) > self.surface.size().width {
            self.new_line();
        }
        self.show_line();
        let terminal = &mut *self.terminal;
        let Point { x, y } = terminal.cursor;
        let (left, right) = (
            terminal.erased_to,
            x.saturating_add_unsigned(advance.max(reach)),
        );
        terminal.erased_to = left.max(right);
        let size = Size::new(terminal.erased_to.abs_diff(left), terminal.font.height());
        let Ok(()) = (self.surface).fill_solid(
            &Rectangle::new(Point::new(left, y), size),
            terminal.background,
        );
        let style = FontStyle::new(terminal.font, terminal.color);
        self.surface.draw_text(text, terminal.cursor, style);
        terminal.cursor.x = x.saturating_add_unsigned(advance);
    }
}

impl<S: Surface> fmt::Write for TerminalWriter<'_, '_, S> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            let (font, cursor) = (self.terminal.font, self.terminal.cursor);
            match character {
                '\n' => self.new_line(),
                '\r' => self.terminal.set_cursor(Point::new(0, cursor.y)),
                '\t' => {
                    let stop = (TAB_SPACES * font.extent(' ').0).max(1);
                    self.put("", stop - cursor.x.unsigned_abs() % stop, 0);
                }
                _ => {
                    let (advance, reach) = font.extent(character);
                    self.put(character.encode_utf8(&mut [0; 4]), advance, reach);
                }
            }
        }
        Ok(())
    }
}
