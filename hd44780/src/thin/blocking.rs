use core::fmt;

use embedded_hal::delay::DelayNs;
use lcd_bus::{Switch, wait_us};

use super::codes::Codes;
use super::cursor::Cursor;
use super::state::State;
use super::{ConstModule, Result};
use crate::controller::{Action, Effect};
use crate::step::Timed;
use crate::wiring::Wiring;
use crate::{Color, CursorStyle, Direction, Error, Glyph, Setting, command};

/// The thin driver, blocking. It sends each call at once and keeps no copy of the text, so it fits the
/// smallest chips. The [crate's front page](crate) shows it in use.
///
/// # Errors
///
/// Every call that does I/O can fail with [`Error::Bus`], and with [`Error::Timeout`] if it polls. The
/// display is then in an unknown state, and calls fail with [`Error::NeedsInit`] until [`init`](Self::init)
/// has succeeded, as they do at first. Then define your glyphs and write your text again.
///
/// ```
/// # use embedded_hal::delay::DelayNs;
/// # use hd44780::{Error, Hd44780Thin, Lcd16x2, Wiring};
/// fn show<W: Wiring>(lcd: &mut Hd44780Thin<W, impl DelayNs, Lcd16x2>, rpm: u16) -> Result<(), Error<W::Error>> {
///     if lcd.home().is_err() {
///         lcd.init()?;
///     }
///     write!(lcd, "{rpm} rpm")?;
///     lcd.clear_to_end_of_row()
/// }
/// ```
#[derive(Debug)]
pub struct Hd44780Thin<W, D, M> {
    state: State<M>,
    wiring: W,
    delay: D,
}

impl<W: Wiring, D: DelayNs, M: ConstModule> Hd44780Thin<W, D, M> {
    /// Takes a [wiring](crate::wiring), a delay and the [module's type](ConstModule). It does no I/O.
    pub fn new(wiring: W, delay: D, _module: M) -> Self {
        Self {
            state: State::new(wiring.capabilities()),
            wiring,
            delay,
        }
    }

    /// Sets whether text goes on in the next row, as it does by default. If not, what passes the end of a
    /// row is dropped, up to the next `\n`.
    #[must_use]
    pub const fn with_wrapping(mut self, wrapping: Switch) -> Self {
        self.state.cursor.wraps = matches!(wrapping, Switch::On);
        self
    }

    /// Sets how [`init`](Self::init) leaves the backlight, so that one that should be off never flashes. If no
    /// pin switches it, `init` fails with [`WiringError::NoBacklight`](crate::WiringError::NoBacklight).
    #[must_use]
    pub fn with_backlight(mut self, state: Switch) -> Self {
        (self.state).state_backlight(state, self.wiring.capabilities());
        self
    }

    /// Wakes the controller from any state and clears it, which takes about 60 ms. At first the display and
    /// the backlight are on, and the cursor is hidden. Calling it again keeps the settings, even one whose
    /// call failed on the bus.
    ///
    /// On I2C the first call waits 50 ms more, for the module's supply. Any later one fails at once if
    /// nothing answers.
    ///
    /// # Errors
    ///
    /// [`Error::Wiring`] if the wiring cannot drive the module.
    pub fn init(&mut self) -> Result<W> {
        if self.state.begin_init()? {
            self.wait(State::<M>::POWER_UP_US);
        }
        let wiring = self.wiring.capabilities();
        for part in 0..wiring.set_up_parts {
            self.send(State::<M>::set_up(part))?;
        }
        self.wait(State::<M>::POWER_UP_US);
        for &action in State::<M>::wake_up(wiring.width) {
            self.act(action)?;
        }
        for &action in State::<M>::CONFIGURATION {
            self.act(action)?;
        }
        for &step in State::<M>::BLANK {
            self.send(step)?;
        }
        for (slot, glyph) in Codes::<M>::letters() {
            self.load(slot, glyph)?;
        }
        self.settle()
    }

    /// Writes text at the cursor. `\n` and `\r` work, a tab is a space, and `\0` to `\x07` show the glyph
    /// slots, as [`SLOT_CHARS`](crate::SLOT_CHARS) do. Other control characters are ignored.
    ///
    /// A character that is neither in the ROM nor among the letters shows as `?`, and so does a combining
    /// accent. Text past the last cell is dropped.
    pub fn write_str(&mut self, text: &str) -> Result<W> {
        self.state.check_ready()?;
        let mut characters = text.chars();
        loop {
            self.settle()?;
            let Some(character) = characters.next() else {
                return Ok(());
            };
            if let Some(step) = self.state.write(character) {
                self.send(step)?;
            }
        }
    }

    /// Makes `write!(lcd, ..)` work without an import, and return the driver's own error.
    ///
    /// # Errors
    ///
    /// [`Error::Format`] if a `Display` implementation fails. The text before it has been sent.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<W> {
        struct Writer<'a, W: Wiring, D, M>(&'a mut Hd44780Thin<W, D, M>, Result<W>);

        impl<W: Wiring, D: DelayNs, M: ConstModule> fmt::Write for Writer<'_, W, D, M> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                // A `Display` implementation may ignore an error, and go on.
                if self.1.is_ok() {
                    self.1 = self.0.write_str(text);
                }
                self.1.as_ref().map(drop).map_err(|_| fmt::Error)
            }
        }

        self.state.check_ready()?;
        let mut writer = Writer(self, Ok(()));
        let formatted = fmt::write(&mut writer, arguments);
        writer.1?;
        Ok(formatted?)
    }

    /// Writes character codes as they are, one a cell.
    pub fn write_codes(&mut self, codes: &[u8]) -> Result<W> {
        self.state.check_ready()?;
        for &code in codes {
            self.put(code)?;
        }
        self.settle()
    }

    /// Blanks the display, undoes any shift and puts the cursor at the top left.
    pub fn clear(&mut self) -> Result<W> {
        self.return_home(command::clear())
    }

    /// Blanks the row from the cursor on, and leaves the cursor where it is. After text that has filled its
    /// row, it blanks nothing. Unlike [`clear`](Self::clear), it does not make the display flicker.
    pub fn clear_to_end_of_row(&mut self) -> Result<W> {
        self.state.check_ready()?;
        let Cursor { column, row, .. } = self.state.cursor;
        for _ in column..Cursor::<M>::COLUMNS {
            self.put(b' ')?;
        }
        self.state.move_to(column, row);
        self.settle()
    }

    /// Undoes any shift and puts the cursor at the top left.
    pub fn home(&mut self) -> Result<W> {
        self.return_home(command::home())
    }

    /// Puts the cursor on a cell, counted from 0. When the display is shifted, cells move with their text.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if there is no such cell.
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<W> {
        self.state.check_ready()?;
        if !Cursor::<M>::is_cell(column, row) {
            return Err(Error::OutOfRange);
        }
        self.state.move_to(column, row);
        self.settle()
    }

    /// Moves the cursor by one cell. It passes from row to row, and stops at the first and last cell.
    pub fn move_cursor(&mut self, direction: Direction) -> Result<W> {
        let (column, row) = self.state.cursor.beside(direction);
        self.set_cursor(column, row)
    }

    /// Moves all text by one cell, as [`Hd44780::shift_display`](crate::Hd44780::shift_display) does.
    pub fn shift_display(&mut self, direction: Direction) -> Result<W> {
        self.state.check_ready()?;
        self.state.leave_cursor();
        self.send(State::<M>::instruction(command::shift_display(direction)))?;
        self.settle()
    }

    /// Sets how the cursor looks.
    pub fn set_cursor_style(&mut self, style: CursorStyle) -> Result<W> {
        self.state.check_ready()?;
        self.state.set_cursor_style(style);
        self.settle()
    }

    /// Shows or hides the text, which the controller keeps.
    pub fn set_display(&mut self, state: Switch) -> Result<W> {
        self.state.check_ready()?;
        self.state.set_display(state);
        self.settle()
    }

    /// Switches the backlight.
    ///
    /// # Errors
    ///
    /// [`WiringError::NoBacklight`](crate::WiringError::NoBacklight) if no pin switches it.
    pub fn set_backlight(&mut self, state: Switch) -> Result<W> {
        self.state.check_ready()?;
        self.wiring.capabilities().check_backlight(Color::WHITE)?;
        self.state.backlight = state;
        self.send(State::<M>::BACKLIGHT)
    }

    /// Dims the backlight, as [`Hd44780::set_backlight_level`](crate::Hd44780::set_backlight_level) does.
    pub fn set_backlight_level(&mut self, level: u8) -> Result<W> {
        self.set_backlight_color(Color::new(level, level, level))
    }

    /// Sets what the backlight shows while it is on, as
    /// [`Hd44780::set_backlight_color`](crate::Hd44780::set_backlight_color) does.
    pub fn set_backlight_color(&mut self, color: Color) -> Result<W> {
        self.state.check_ready()?;
        self.wiring.capabilities().check_backlight(color)?;
        self.state.color = color;
        self.send(State::<M>::BACKLIGHT)
    }

    /// Changes one of the controller's extra settings, as [`Hd44780::set`](crate::Hd44780::set) does.
    pub fn set(&mut self, setting: Setting, value: u8) -> Result<W> {
        self.state.check_ready()?;
        self.state.set(setting, value)?;
        for &action in State::<M>::CONFIGURATION {
            if !matches!(action, Action::SupplyWaitMs(_)) {
                self.act(action)?;
            }
        }
        self.settle()
    }

    /// Loads your own glyph into slot 0 to 7 (0 to 3 in the 5x10 font), and keeps the cursor where it is.
    /// Show slot 1 by writing `"\x01"`. Cells that show the slot change with it, and until it is defined
    /// they show random dots.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchSlot`], or [`Error::SlotInUse`] if a letter has it. Letters fill the slots from the
    /// top, so count yours from 0.
    pub fn define_glyph(&mut self, slot: u8, glyph: Glyph) -> Result<W> {
        self.state.check_ready()?;
        Codes::<M>::check_slot(slot)?;
        self.load(slot, glyph)?;
        self.settle()
    }

    /// Sends one instruction that the driver has no call for, to every controller, and waits as long as for
    /// a Clear.
    ///
    /// The driver does not look at it. Its next text still goes to its own cursor, and needs the entry mode
    /// to be from left to right.
    pub fn write_instruction(&mut self, instruction: u8) -> Result<W> {
        self.state.check_ready()?;
        let step = self.state.slow_instruction(instruction);
        self.send(step)
    }

    /// Sends data to wherever the controller's address counter points, such as after a
    /// [`write_instruction`](Self::write_instruction). The driver's cursor does not move; for text, use
    /// [`write_codes`](Self::write_codes).
    pub fn write_data(&mut self, bytes: &[u8]) -> Result<W> {
        self.state.check_ready()?;
        bytes.iter().try_for_each(|&byte| self.send_data(byte))
    }

    fn act(&mut self, action: Action) -> Result<W> {
        let width = self.wiring.capabilities().width;
        match self.state.effect(action, width) {
            Effect::Send(step) => self.send(step)?,
            Effect::WaitUs(us) => self.wait(us),
        }
        Ok(())
    }

    fn return_home(&mut self, instruction: u8) -> Result<W> {
        self.state.check_ready()?;
        let step = self.state.slow_instruction(instruction);
        self.send(step)?;
        // Not every clone resets its address counter.
        self.state.move_to(0, 0);
        self.settle()
    }

    fn load(&mut self, slot: u8, glyph: Glyph) -> Result<W> {
        let address = self.state.point_at_glyph(slot);
        self.send(address)?;
        for row in 0..Codes::<M>::GLYPH_HEIGHT {
            self.send_data(glyph.row(row))?;
        }
        Ok(())
    }

    fn send_data(&mut self, byte: u8) -> Result<W> {
        let step = self.state.raw_data(byte);
        self.send(step)
    }

    fn put(&mut self, code: u8) -> Result<W> {
        self.settle()?;
        self.state.put(code).map_or(Ok(()), |step| self.send(step))
    }

    fn settle(&mut self) -> Result<W> {
        while let Some(step) = self.state.owed() {
            self.send(step)?;
        }
        Ok(())
    }

    fn wait(&mut self, us: u32) {
        wait_us(&mut self.delay, us + State::<M>::MARGIN_US);
    }

    fn send(&mut self, step: Timed) -> Result<W> {
        let result = (self.wiring).run_one(&self.state.complete(step), &mut self.delay);
        self.state.is_ready = result.is_ok();
        result
    }
}

impl<W, D, M: ConstModule> Hd44780Thin<W, D, M> {
    /// The column and row of the next character, or `None` if it would be dropped.
    pub fn cursor(&self) -> Option<(u8, u8)> {
        self.state.cursor.position()
    }

    /// Whether the backlight is switched on.
    pub const fn backlight(&self) -> Switch {
        self.state.backlight
    }

    /// The value of one of the controller's extra settings, or `None` if it lacks that one.
    pub fn setting(&self, setting: Setting) -> Option<u8> {
        self.state.setting(setting)
    }

    /// Lends the delay, for an MCU that has only one.
    pub const fn delay_mut(&mut self) -> &mut D {
        &mut self.delay
    }

    /// Lends the wiring, for what else it can do, such as [reading buttons](crate::Mcp23017).
    pub const fn wiring_mut(&mut self) -> &mut W {
        &mut self.wiring
    }

    /// Returns the wiring and the delay. It does no I/O, so it works after any failure.
    pub fn release(self) -> (W, D) {
        (self.wiring, self.delay)
    }
}

/// For code that takes any writer. [`Hd44780Thin::write_fmt`] also tells you why a write failed.
impl<W: Wiring, D: DelayNs, M: ConstModule> fmt::Write for Hd44780Thin<W, D, M> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Hd44780Thin::write_str(self, text).map_err(|_| fmt::Error)
    }
}
