mod drops;
mod reads;
mod settings;
mod slices;

use core::fmt;

use drops::{Drops, InFlight};
use embedded_hal_async::delay::DelayNs;
use lcd_bus::Switch;

use crate::plan::{Mistake, Plan};
use crate::wiring::{AsyncWiring, Connection};
use crate::{
    Charset, Color, CursorStyle, Direction, EntryMode, Error, Geometry, Glyph, Letters, Module,
    Screen, Setting,
};

type Result<T, W> = core::result::Result<T, Error<<W as Connection>::Error>>;

/// The async driver: the calls of [`Hd44780`](crate::Hd44780), with the same traffic on the wires.
///
///
/// ```
/// use embedded_hal_async::{delay::DelayNs, i2c::I2c};
/// use hd44780::{Error, Hd44780Async, Module, Pcf8574, PinMap};
///
/// async fn show<I: I2c>(i2c: I, delay: impl DelayNs, volts: f32) -> Result<(), Error<I::Error>> {
///     let wiring = Pcf8574::new(i2c, 0x27, 100_000, PinMap::COMMON);
///     let mut lcd = Hd44780Async::new(wiring, delay, Module::AMC2002FR);
///     lcd.init().await?;
///     write!(lcd, "{volts:.2} V").await
/// }
/// ```
///
/// # Dropped futures
///
/// Any future may be dropped. That counts as a failed call, and the next one repairs the controller. A
/// repair that is dropped in turn keeps what it has sent, so it ends even under a timeout that is much
/// shorter than itself: it is tested down to 2 ms, and to 13 ms on I2C if the text changes at every call.
/// [`init`](Self::init) and [`resume`](Self::resume) always start afresh, so give them time, or let another
/// call finish them.
///
/// A [`refresh`](Self::refresh) starts such a repair again. If it is dropped itself, the next refresh
/// finishes it and then sends everything once more. Only if that too is dropped can a refresh end in pieces,
/// and miss a reset that came between two of them.
///
/// **After two drops in a row, a call may pause.** A drop in the middle of a byte costs a new wake-up, which
/// takes longer than a short timeout allows, while a drop in a wait costs nothing. So the driver expects the
/// next drop at about the time of the last that cut a byte. It sends nothing from three quarters of that time
/// to twice it, and then carries on. It also waits up to 8 ms before a repair that starts afresh, so that a
/// fixed timeout does not cut each at the same place. Both stop as soon as one call ends.
#[derive(Debug)]
// The plan first, since a Cortex-M0 reaches the first bytes with shorter instructions.
#[repr(C)]
pub struct Hd44780Async<W, D> {
    plan: Plan,
    /// It makes every call fail.
    mistake: Option<Mistake>,
    in_flight: Option<InFlight>,
    drops: Drops,
    /// The last pause before a repair that had to start again.
    pause_us: u32,
    wiring: W,
    delay: D,
}

impl<W: AsyncWiring, D: DelayNs> Hd44780Async<W, D> {
    /// Takes a [wiring](crate::wiring), a delay for waits of microseconds and up, and the module. It does
    /// no I/O.
    #[inline(always)]
    pub fn new(wiring: W, delay: D, module: Module) -> Self {
        let capabilities = wiring.capabilities();
        Self {
            mistake: capabilities.error_with(&module).map(Mistake::Wiring),
            in_flight: None,
            drops: Drops::default(),
            pause_us: 0,
            wiring,
            delay,
            plan: Plan::new(&module, capabilities),
        }
    }

    /// Sets how far the driver goes to show characters that the ROM lacks.
    #[must_use]
    #[inline(always)]
    pub fn with_charset(mut self, charset: Charset) -> Self {
        self.plan.set_charset(charset);
        self
    }

    /// Adds [`Letters`], which come before the ROM and the charset.
    #[must_use]
    #[inline(always)]
    pub fn with_letters<const SLOTS: usize>(mut self, letters: Letters<SLOTS>) -> Self {
        self.plan.set_letters(letters.table());
        self
    }

    /// As [`Hd44780::init`](crate::Hd44780::init).
    pub async fn init(&mut self) -> Result<(), W> {
        self.plan().init();
        self.run().await
    }

    /// As [`Hd44780::resume`](crate::Hd44780::resume).
    pub async fn resume(&mut self) -> Result<(), W> {
        self.plan().resume();
        self.run().await
    }

    /// Takes the controller to be as [`init`](Self::init) leaves it, and does no I/O. It lets a test with
    /// mocks expect only the bytes of the call that it is about.
    pub fn assume_init(&mut self) {
        self.plan();
        self.plan.assume_init(|step| self.wiring.assume(step));
        self.drops = Drops::default();
    }

    /// As [`Hd44780::write_str`](crate::Hd44780::write_str).
    pub async fn write_str(&mut self, text: &str) -> Result<(), W> {
        self.plan().write_str(text);
        self.run().await
    }

    /// As [`Hd44780::write_fmt`](crate::Hd44780::write_fmt).
    pub async fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), W> {
        let formatted = self.plan().write_fmt(arguments);
        self.run().await?;
        formatted.map_err(|_| Error::Format)
    }

    /// As [`Hd44780::write_codes`](crate::Hd44780::write_codes).
    pub async fn write_codes(&mut self, codes: &[u8]) -> Result<(), W> {
        self.plan().write_codes(codes);
        self.run().await
    }

    /// As [`Hd44780::flush`](crate::Hd44780::flush).
    pub async fn flush<const COLUMNS: usize, const ROWS: usize>(
        &mut self,
        screen: &mut Screen<COLUMNS, ROWS>,
    ) -> Result<(), W> {
        self.plan().flush(screen.view())?;
        self.run().await
    }

    /// As [`Hd44780::flush_all`](crate::Hd44780::flush_all).
    pub async fn flush_all<const COLUMNS: usize, const ROWS: usize>(
        &mut self,
        screen: &mut Screen<COLUMNS, ROWS>,
    ) -> Result<(), W> {
        self.plan().flush(screen.view())?;
        self.plan().resend_screen();
        self.run().await
    }

    /// As [`Hd44780::refresh`](crate::Hd44780::refresh).
    pub async fn refresh<const COLUMNS: usize, const ROWS: usize>(
        &mut self,
        screen: &mut Screen<COLUMNS, ROWS>,
    ) -> Result<(), W> {
        self.plan().flush(screen.view())?;
        self.refresh_text().await
    }

    /// As [`Hd44780::refresh_text`](crate::Hd44780::refresh_text).
    pub async fn refresh_text(&mut self) -> Result<(), W> {
        self.run_refresh().await
    }

    /// As [`Hd44780::clear`](crate::Hd44780::clear).
    pub async fn clear(&mut self) -> Result<(), W> {
        self.plan().clear();
        self.run().await
    }

    /// As [`Hd44780::home`](crate::Hd44780::home).
    pub async fn home(&mut self) -> Result<(), W> {
        self.plan().home();
        self.run().await
    }

    /// As [`Hd44780::set_cursor`](crate::Hd44780::set_cursor).
    pub async fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), W> {
        self.plan().set_cursor(column, row)?;
        self.run().await
    }

    /// As [`Hd44780::move_cursor`](crate::Hd44780::move_cursor).
    pub async fn move_cursor(&mut self, direction: Direction) -> Result<(), W> {
        self.plan().move_cursor(direction);
        self.run().await
    }

    /// As [`Hd44780::shift_display`](crate::Hd44780::shift_display).
    pub async fn shift_display(&mut self, direction: Direction) -> Result<(), W> {
        self.plan().shift_display(direction);
        self.run().await
    }

    /// As [`Hd44780::set_entry_mode`](crate::Hd44780::set_entry_mode).
    pub async fn set_entry_mode(&mut self, mode: EntryMode) -> Result<(), W> {
        self.plan().set_entry_mode(mode);
        self.run().await
    }

    /// As [`Hd44780::set_cursor_style`](crate::Hd44780::set_cursor_style).
    pub async fn set_cursor_style(&mut self, style: CursorStyle) -> Result<(), W> {
        self.plan().set_cursor_style(style);
        self.run().await
    }

    /// As [`Hd44780::set_display`](crate::Hd44780::set_display).
    pub async fn set_display(&mut self, state: Switch) -> Result<(), W> {
        self.plan().set_display(state);
        self.run().await
    }

    /// As [`Hd44780::set_backlight`](crate::Hd44780::set_backlight).
    pub async fn set_backlight(&mut self, state: Switch) -> Result<(), W> {
        self.wiring.capabilities().check_backlight(Color::WHITE)?;
        self.plan().set_backlight(state);
        self.run().await
    }

    /// As [`Hd44780::set_backlight_level`](crate::Hd44780::set_backlight_level).
    pub async fn set_backlight_level(&mut self, level: u8) -> Result<(), W> {
        self.set_backlight_color(Color::new(level, level, level))
            .await
    }

    /// As [`Hd44780::set_backlight_color`](crate::Hd44780::set_backlight_color).
    pub async fn set_backlight_color(&mut self, color: Color) -> Result<(), W> {
        self.wiring.capabilities().check_backlight(color)?;
        self.plan().set_backlight_color(color);
        self.run().await
    }

    /// As [`Hd44780::set`](crate::Hd44780::set).
    pub async fn set(&mut self, setting: Setting, value: u8) -> Result<(), W> {
        self.plan().set(setting, value)?;
        self.run().await
    }

    /// As [`Hd44780::define_glyph`](crate::Hd44780::define_glyph).
    pub async fn define_glyph(&mut self, slot: u8, glyph: Glyph) -> Result<(), W> {
        self.plan().vacate(slot)?;
        self.run().await?;
        self.plan().define_glyph(slot, glyph);
        self.run().await
    }

    /// Lets the driver use a slot of yours for its own glyphs, once no cell shows it. It does no I/O.
    pub fn free_glyph(&mut self, slot: u8) -> Result<(), W> {
        self.plan().free_glyph(slot)
    }

    /// As [`Hd44780::write_instruction`](crate::Hd44780::write_instruction).
    pub async fn write_instruction(&mut self, instruction: u8) -> Result<(), W> {
        if !self.plan().is_raw() {
            self.run().await?;
        }
        let steps = self.plan().raw_instruction(instruction);
        self.run_steps(steps, InFlight::Batch).await
    }
}

impl<W, D> Hd44780Async<W, D> {
    /// The column and row of the next character, or `None` once text has passed the last cell.
    pub fn cursor(&self) -> Option<(u8, u8)> {
        self.plan.cursor()
    }

    /// How many characters have fallen off the end since the cursor was last placed.
    pub fn dropped(&self) -> usize {
        self.plan.dropped()
    }

    /// The module's columns and rows.
    pub const fn geometry(&self) -> Geometry {
        self.plan.geometry
    }

    /// Lends the delay, for an MCU that has only one.
    pub const fn delay_mut(&mut self) -> &mut D {
        &mut self.delay
    }

    /// Lends the wiring, for what else it can do, such as [reading buttons](crate::Mcp23017). The driver
    /// does not learn of anything that you send to the controller through it.
    pub const fn wiring_mut(&mut self) -> &mut W {
        &mut self.wiring
    }

    /// Returns the wiring and the delay. It does no I/O, so it works after any failure.
    pub fn release(self) -> (W, D) {
        (self.wiring, self.delay)
    }
}
