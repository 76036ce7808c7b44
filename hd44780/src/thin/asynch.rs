#[cfg(feature = "ufmt")]
use core::convert::Infallible;
use core::fmt;

use embedded_hal_async::delay::DelayNs;
use lcd_bus::{Switch, wait_us_async};
#[cfg(feature = "ufmt")]
use ufmt_write::uWrite;

use super::codes::Codes;
use super::cursor::Cursor;
use super::draft::Draft;
use super::state::State;
use super::{ConstModule, Result};
use crate::controller::{Action, Effect};
use crate::step::Timed;
use crate::wiring::AsyncWiring;
use crate::{Color, CursorStyle, Direction, Error, Glyph, Setting, command};

/// The thin driver, async: the calls of [`Hd44780Thin`](crate::Hd44780Thin), with the same traffic on the
/// wires.
///
/// Any future may be dropped. That counts as a failed call, so the others fail with [`Error::NeedsInit`]
/// until [`init`](Self::init) has run to its end.
///
/// ```
/// use embedded_hal_async::{delay::DelayNs, i2c::I2c};
/// use hd44780::{Error, Hd44780ThinAsync, Lcd16x2, Pcf8574, PinMap};
///
/// async fn show<I: I2c>(i2c: I, delay: impl DelayNs, rpm: u16) -> Result<(), Error<I::Error>> {
///     let wiring = Pcf8574::new(i2c, 0x27, 100_000, PinMap::COMMON);
///     let mut lcd = Hd44780ThinAsync::new(wiring, delay, Lcd16x2);
///     lcd.init().await?;
///     write!(lcd, "{rpm} rpm").await
/// }
/// ```
#[derive(Debug)]
pub struct Hd44780ThinAsync<W, D, M> {
    state: State<M>,
    wiring: W,
    delay: D,
}

impl<W: AsyncWiring, D: DelayNs, M: ConstModule> Hd44780ThinAsync<W, D, M> {
    /// As [`Hd44780Thin::new`](crate::Hd44780Thin::new).
    pub fn new(wiring: W, delay: D, _module: M) -> Self {
        Self {
            state: State::new(wiring.capabilities()),
            wiring,
            delay,
        }
    }

    /// As [`Hd44780Thin::with_wrapping`](crate::Hd44780Thin::with_wrapping).
    #[must_use]
    pub const fn with_wrapping(mut self, wrapping: Switch) -> Self {
        self.state.cursor.wraps = matches!(wrapping, Switch::On);
        self
    }

    /// As [`Hd44780Thin::with_backlight`](crate::Hd44780Thin::with_backlight).
    #[must_use]
    pub fn with_backlight(mut self, state: Switch) -> Self {
        (self.state).state_backlight(state, self.wiring.capabilities());
        self
    }

    /// As [`Hd44780Thin::init`](crate::Hd44780Thin::init).
    pub async fn init(&mut self) -> Result<W> {
        if self.state.begin_init()? {
            self.wait(State::<M>::POWER_UP_US).await;
        }
        let wiring = self.wiring.capabilities();
        for part in 0..wiring.set_up_parts {
            self.send(State::<M>::set_up(part)).await?;
        }
        self.wait(State::<M>::POWER_UP_US).await;
        for &action in State::<M>::wake_up(wiring.width) {
            self.act(action).await?;
        }
        for &action in State::<M>::CONFIGURATION {
            self.act(action).await?;
        }
        for &step in State::<M>::BLANK {
            self.send(step).await?;
        }
        for (slot, glyph) in Codes::<M>::letters() {
            self.load(slot, glyph).await?;
        }
        self.settle().await
    }

    /// As [`Hd44780Thin::write_str`](crate::Hd44780Thin::write_str).
    pub async fn write_str(&mut self, text: &str) -> Result<W> {
        self.state.check_ready()?;
        let mut characters = text.chars();
        loop {
            self.settle().await?;
            let Some(character) = characters.next() else {
                return Ok(());
            };
            if let Some(step) = self.state.write(character) {
                self.send(step).await?;
            }
        }
    }

    /// As [`Hd44780Thin::write_fmt`](crate::Hd44780Thin::write_fmt). A formatter cannot wait, so the future
    /// lays all the text out first, in 320 bytes. It sends a cell that is written twice only once.
    pub async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<W> {
        self.state.check_ready()?;
        let mut draft = Draft::new(&self.state.cursor, self.state.rom());
        let formatted = fmt::write(&mut draft, arguments);
        self.send_draft(&draft).await?;
        Ok(formatted?)
    }

    /// Like [`write_fmt`](Self::write_fmt), for `uwrite!`, which cannot return a future:
    /// `lcd.write_ufmt(|text| uwrite!(text, "{} rpm", rpm)).await`.
    #[cfg(feature = "ufmt")]
    pub async fn write_ufmt(
        &mut self,
        format: impl FnOnce(&mut dyn uWrite<Error = Infallible>) -> core::result::Result<(), Infallible>,
    ) -> Result<W> {
        self.state.check_ready()?;
        let mut draft = Draft::new(&self.state.cursor, self.state.rom());
        let Ok(()) = format(&mut draft);
        self.send_draft(&draft).await
    }

    /// As [`Hd44780Thin::write_codes`](crate::Hd44780Thin::write_codes).
    pub async fn write_codes(&mut self, codes: &[u8]) -> Result<W> {
        self.state.check_ready()?;
        for &code in codes {
            self.put(code).await?;
        }
        self.settle().await
    }

    /// As [`Hd44780Thin::clear`](crate::Hd44780Thin::clear).
    pub async fn clear(&mut self) -> Result<W> {
        self.return_home(command::clear()).await
    }

    /// As [`Hd44780Thin::clear_to_end_of_row`](crate::Hd44780Thin::clear_to_end_of_row).
    pub async fn clear_to_end_of_row(&mut self) -> Result<W> {
        self.state.check_ready()?;
        let Cursor { column, row, .. } = self.state.cursor;
        for _ in column..Cursor::<M>::COLUMNS {
            self.put(b' ').await?;
        }
        self.state.move_to(column, row);
        self.settle().await
    }

    /// As [`Hd44780Thin::home`](crate::Hd44780Thin::home).
    pub async fn home(&mut self) -> Result<W> {
        self.return_home(command::home()).await
    }

    /// As [`Hd44780Thin::set_cursor`](crate::Hd44780Thin::set_cursor).
    pub async fn set_cursor(&mut self, column: u8, row: u8) -> Result<W> {
        self.state.check_ready()?;
        if !Cursor::<M>::is_cell(column, row) {
            return Err(Error::OutOfRange);
        }
        self.state.move_to(column, row);
        self.settle().await
    }

    /// As [`Hd44780Thin::move_cursor`](crate::Hd44780Thin::move_cursor).
    pub async fn move_cursor(&mut self, direction: Direction) -> Result<W> {
        let (column, row) = self.state.cursor.beside(direction);
        self.set_cursor(column, row).await
    }

    /// As [`Hd44780Thin::shift_display`](crate::Hd44780Thin::shift_display).
    pub async fn shift_display(&mut self, direction: Direction) -> Result<W> {
        self.state.check_ready()?;
        self.state.leave_cursor();
        self.send(State::<M>::instruction(command::shift_display(direction)))
            .await?;
        self.settle().await
    }

    /// As [`Hd44780Thin::set_cursor_style`](crate::Hd44780Thin::set_cursor_style).
    pub async fn set_cursor_style(&mut self, style: CursorStyle) -> Result<W> {
        self.state.check_ready()?;
        self.state.set_cursor_style(style);
        self.settle().await
    }

    /// As [`Hd44780Thin::set_display`](crate::Hd44780Thin::set_display).
    pub async fn set_display(&mut self, state: Switch) -> Result<W> {
        self.state.check_ready()?;
        self.state.set_display(state);
        self.settle().await
    }

    /// As [`Hd44780Thin::set_backlight`](crate::Hd44780Thin::set_backlight).
    pub async fn set_backlight(&mut self, state: Switch) -> Result<W> {
        self.state.check_ready()?;
        self.wiring.capabilities().check_backlight(Color::WHITE)?;
        self.state.backlight = state;
        self.send(State::<M>::BACKLIGHT).await
    }

    /// As [`Hd44780Thin::set_backlight_level`](crate::Hd44780Thin::set_backlight_level).
    pub async fn set_backlight_level(&mut self, level: u8) -> Result<W> {
        self.set_backlight_color(Color::new(level, level, level))
            .await
    }

    /// As [`Hd44780Thin::set_backlight_color`](crate::Hd44780Thin::set_backlight_color).
    pub async fn set_backlight_color(&mut self, color: Color) -> Result<W> {
        self.state.check_ready()?;
        self.wiring.capabilities().check_backlight(color)?;
        self.state.color = color;
        self.send(State::<M>::BACKLIGHT).await
    }

    /// As [`Hd44780Thin::set`](crate::Hd44780Thin::set).
    pub async fn set(&mut self, setting: Setting, value: u8) -> Result<W> {
        self.state.check_ready()?;
        self.state.set(setting, value)?;
        for &action in State::<M>::CONFIGURATION {
            if !matches!(action, Action::SupplyWaitMs(_)) {
                self.act(action).await?;
            }
        }
        self.settle().await
    }

    /// As [`Hd44780Thin::define_glyph`](crate::Hd44780Thin::define_glyph).
    pub async fn define_glyph(&mut self, slot: u8, glyph: Glyph) -> Result<W> {
        self.state.check_ready()?;
        Codes::<M>::check_slot(slot)?;
        self.load(slot, glyph).await?;
        self.settle().await
    }

    /// As [`Hd44780Thin::write_instruction`](crate::Hd44780Thin::write_instruction).
    pub async fn write_instruction(&mut self, instruction: u8) -> Result<W> {
        self.state.check_ready()?;
        let step = self.state.slow_instruction(instruction);
        self.send(step).await
    }

    /// As [`Hd44780Thin::write_data`](crate::Hd44780Thin::write_data).
    pub async fn write_data(&mut self, bytes: &[u8]) -> Result<W> {
        self.state.check_ready()?;
        for &byte in bytes {
            self.send_data(byte).await?;
        }
        Ok(())
    }

    async fn act(&mut self, action: Action) -> Result<W> {
        let width = self.wiring.capabilities().width;
        match self.state.effect(action, width) {
            Effect::Send(step) => self.send(step).await?,
            Effect::WaitUs(us) => self.wait(us).await,
        }
        Ok(())
    }

    async fn return_home(&mut self, instruction: u8) -> Result<W> {
        self.state.check_ready()?;
        let step = self.state.slow_instruction(instruction);
        self.send(step).await?;
        // Not every clone resets its address counter.
        self.state.move_to(0, 0);
        self.settle().await
    }

    async fn load(&mut self, slot: u8, glyph: Glyph) -> Result<W> {
        let address = self.state.point_at_glyph(slot);
        self.send(address).await?;
        for row in 0..Codes::<M>::GLYPH_HEIGHT {
            self.send_data(glyph.row(row)).await?;
        }
        Ok(())
    }

    async fn send_data(&mut self, byte: u8) -> Result<W> {
        let step = self.state.raw_data(byte);
        self.send(step).await
    }

    async fn send_draft(&mut self, draft: &Draft<M>) -> Result<W> {
        for row in 0..Cursor::<M>::ROWS {
            for column in 0..Cursor::<M>::COLUMNS {
                let Some(code) = draft.code(column, row) else {
                    continue;
                };
                if self.cursor() != Some((column, row)) {
                    self.state.move_to(column, row);
                }
                self.put(code).await?;
            }
        }
        let Cursor { column, row, .. } = draft.cursor;
        if (column, row) != (self.state.cursor.column, self.state.cursor.row) {
            self.state.move_to(column, row);
        }
        self.settle().await
    }

    async fn put(&mut self, code: u8) -> Result<W> {
        self.settle().await?;
        match self.state.put(code) {
            Some(step) => self.send(step).await,
            None => Ok(()),
        }
    }

    async fn settle(&mut self) -> Result<W> {
        while let Some(step) = self.state.owed() {
            self.send(step).await?;
        }
        Ok(())
    }

    async fn wait(&mut self, us: u32) {
        // A step always follows, which makes it ready again.
        self.state.is_ready = false;
        wait_us_async(&mut self.delay, us + State::<M>::MARGIN_US).await;
    }

    async fn send(&mut self, step: Timed) -> Result<W> {
        let step = self.state.complete(step);
        // It stays so if the step fails, or the future is dropped.
        self.state.is_ready = false;
        self.wiring.run_one(&step, &mut self.delay).await?;
        self.state.is_ready = true;
        Ok(())
    }
}

impl<W, D, M: ConstModule> Hd44780ThinAsync<W, D, M> {
    /// As [`Hd44780Thin::cursor`](crate::Hd44780Thin::cursor).
    pub fn cursor(&self) -> Option<(u8, u8)> {
        self.state.cursor.position()
    }

    /// As [`Hd44780Thin::backlight`](crate::Hd44780Thin::backlight).
    pub const fn backlight(&self) -> Switch {
        self.state.backlight
    }

    /// As [`Hd44780Thin::setting`](crate::Hd44780Thin::setting).
    pub fn setting(&self, setting: Setting) -> Option<u8> {
        self.state.setting(setting)
    }

    /// As [`Hd44780Thin::delay_mut`](crate::Hd44780Thin::delay_mut).
    pub const fn delay_mut(&mut self) -> &mut D {
        &mut self.delay
    }

    /// As [`Hd44780Thin::wiring_mut`](crate::Hd44780Thin::wiring_mut).
    pub const fn wiring_mut(&mut self) -> &mut W {
        &mut self.wiring
    }

    /// As [`Hd44780Thin::release`](crate::Hd44780Thin::release).
    pub fn release(self) -> (W, D) {
        (self.wiring, self.delay)
    }
}
