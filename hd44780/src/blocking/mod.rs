mod reads;
mod settings;
mod slices;

use core::fmt;

use embedded_hal::delay::DelayNs;
use lcd_bus::Switch;

use crate::plan::{Mistake, Plan, Step};
use crate::wiring::{Connection, Wiring};
use crate::{
    Charset, Color, CursorStyle, Direction, EntryMode, Error, Geometry, Glyph, Letters, Module,
    Screen, Setting,
};

type Result<T, W> = core::result::Result<T, Error<<W as Connection>::Error>>;

/// The blocking driver. The [crate's front page](crate) shows it in use.
///
/// Every call that does I/O can fail with [`Error::Bus`], with [`Error::Timeout`] if it polls, and with
/// [`Error::Wiring`] if the wiring cannot drive the module.
///
/// It keeps a copy of what the controller should hold. If the bus fails, the call's text or cursor move
/// stays in that copy and the next call sends it, so do not write it again. A setting is remembered only
/// once it is sent. Repeat a [`define_glyph`](Self::define_glyph) that failed.
#[derive(Debug)]
// The plan first, since a Cortex-M0 reaches the first bytes with shorter instructions.
#[repr(C)]
pub struct Hd44780<W, D> {
    plan: Plan,
    /// It makes every call fail.
    mistake: Option<Mistake>,
    wiring: W,
    delay: D,
}

impl<W: Wiring, D: DelayNs> Hd44780<W, D> {
    /// Takes a [wiring](crate::wiring), a delay for waits of microseconds and up, and the module. It does
    /// no I/O.
    #[inline(always)]
    pub fn new(wiring: W, delay: D, module: Module) -> Self {
        let capabilities = wiring.capabilities();
        Self {
            mistake: capabilities.error_with(&module).map(Mistake::Wiring),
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

    /// Wakes the controller from any state and clears it, which takes about 65 ms. On I2C it takes 115,
    /// since the controller's power-up time is counted again from the first answer. The display and the
    /// backlight start on, with the cursor hidden, unless you [say otherwise](Self#settings-to-start-with).
    ///
    /// If nothing answers on I2C, later calls fail at once, and one of them wakes the module when it does.
    ///
    /// Calling it again keeps the settings and your glyphs. Any other call runs it first if need be.
    pub fn init(&mut self) -> Result<(), W> {
        self.plan.init();
        self.run()
    }

    /// Takes over a display that is already running, after deep sleep or a boot loader's splash, without
    /// clearing or blanking it. Call it in place of [`init`](Self::init); it takes about 15 ms.
    ///
    /// It trusts nothing in the controller, and sends every setting. The text that is there stays until you
    /// write over it. The first flush replaces all of it, and so does a refresh or the repair after a
    /// failed call. If `resume` itself fails, call it again.
    ///
    /// The display and the backlight come on, unless you [say otherwise](Self#settings-to-start-with). Old
    /// text that shows a glyph changes shape when its slot is loaded. A module whose supply was cut needs
    /// `init`.
    pub fn resume(&mut self) -> Result<(), W> {
        self.plan.resume();
        self.run()
    }

    /// Takes the controller to be as [`init`](Self::init) leaves it, and does no I/O. It lets a test with
    /// mocks expect only the bytes of the call that it is about. Firmware wants [`resume`](Self::resume).
    pub fn assume_init(&mut self) {
        self.plan.assume_init(|step| self.wiring.assume(step));
    }

    /// Writes text at the cursor, wrapping at the end of each row. Text past the last cell is counted in
    /// [`dropped`](Self::dropped).
    ///
    /// A stand-in of several cells, such as `EUR` for `€`, moves the rest of its line along. It is shortened
    /// to one cell if the line would otherwise reach a further row or pass the last cell, and so is any after
    /// the sixteenth in a line. To protect other text in the same row, use a [field](Screen::field).
    pub fn write_str(&mut self, text: &str) -> Result<(), W> {
        self.plan.write_str(text);
        self.run()
    }

    /// Makes `write!(lcd, ..)` work without an import, send its text in one go, and return the driver's
    /// own error.
    ///
    /// # Errors
    ///
    /// [`Error::Format`] if a `Display` implementation fails. The text before it is still sent.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), W> {
        let formatted = self.plan.write_fmt(arguments);
        self.run()?;
        formatted.map_err(|_| Error::Format)
    }

    /// Writes character codes as they are, one a cell. Codes 0 to 15 show the glyph slots.
    pub fn write_codes(&mut self, codes: &[u8]) -> Result<(), W> {
        self.plan.write_codes(codes);
        self.run()
    }

    /// Sends the cells in which the screen differs from the display, and takes over its cursor.
    ///
    /// # Errors
    ///
    /// [`Error::ScreenSize`] if the screen is not the size of the module.
    pub fn flush<const COLUMNS: usize, const ROWS: usize>(
        &mut self,
        screen: &mut Screen<COLUMNS, ROWS>,
    ) -> Result<(), W> {
        self.plan.flush(screen.view())?;
        self.run()
    }

    /// Like [`flush`](Self::flush), but sends every cell and glyph.
    pub fn flush_all<const COLUMNS: usize, const ROWS: usize>(
        &mut self,
        screen: &mut Screen<COLUMNS, ROWS>,
    ) -> Result<(), W> {
        self.plan.flush(screen.view())?;
        self.plan.resend_screen();
        self.run()
    }

    /// Like [`flush`](Self::flush), but also brings back a controller that was reset or scrambled: its
    /// settings, glyphs and text. It does not blank a healthy display, so it can run every second or so.
    pub fn refresh<const COLUMNS: usize, const ROWS: usize>(
        &mut self,
        screen: &mut Screen<COLUMNS, ROWS>,
    ) -> Result<(), W> {
        self.plan.flush(screen.view())?;
        self.refresh_text()
    }

    /// [`refresh`](Self::refresh) with the text that was last written, for programs that have no
    /// [`Screen`].
    #[doc(alias = "refresh_settings")]
    pub fn refresh_text(&mut self) -> Result<(), W> {
        self.plan.refresh();
        self.run()
    }

    /// Blanks the display, undoes any shift and puts the cursor at the top left.
    pub fn clear(&mut self) -> Result<(), W> {
        self.plan.clear();
        self.run()
    }

    /// Undoes any shift and puts the cursor at the top left.
    pub fn home(&mut self) -> Result<(), W> {
        self.plan.home();
        self.run()
    }

    /// Puts the cursor on a cell, counted from 0. When the display is shifted, cells move with their text.
    ///
    /// While text [scrolls](Self::set_entry_mode), the column may lie anywhere on the row's line, as
    /// [`cursor`](Self::cursor) gives it.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if there is no such cell.
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), W> {
        self.plan.set_cursor(column, row)?;
        self.run()
    }

    /// Moves the cursor by one cell. It passes from row to row, and stops at the first and last cell.
    pub fn move_cursor(&mut self, direction: Direction) -> Result<(), W> {
        self.plan.move_cursor(direction);
        self.run()
    }

    /// Moves all text by one cell. Each line of 40 cells turns as a ring (80 on a one-line module), and on
    /// a 16x4 or 20x4 module rows 0 and 2 share one, as do rows 1 and 3.
    ///
    /// Cells move with their text, so a position keeps naming the same text, and a flush leaves the shift
    /// as it is. To write beyond the glass, give the module a [wider geometry](Module::with_geometry), of
    /// up to 40 columns on one or two rows.
    pub fn shift_display(&mut self, direction: Direction) -> Result<(), W> {
        self.plan.shift_display(direction);
        self.run()
    }

    /// Sets which way text runs and whether it scrolls the display. A [`Screen`] is not affected.
    ///
    /// From right to left, each row starts at its last column, but [`clear`](Self::clear) and
    /// [`home`](Self::home) still go to the top left. Scrolling text does not wrap: it runs on along its
    /// line, as on the chip itself.
    pub fn set_entry_mode(&mut self, mode: EntryMode) -> Result<(), W> {
        self.plan.set_entry_mode(mode);
        self.run()
    }

    /// Sets how the cursor looks.
    pub fn set_cursor_style(&mut self, style: CursorStyle) -> Result<(), W> {
        self.plan.set_cursor_style(style);
        self.run()
    }

    /// Shows or hides the text, which the controller keeps.
    pub fn set_display(&mut self, state: Switch) -> Result<(), W> {
        self.plan.set_display(state);
        self.run()
    }

    /// Switches the backlight.
    ///
    /// # Errors
    ///
    /// [`WiringError::NoBacklight`](crate::WiringError::NoBacklight) if no pin switches it.
    pub fn set_backlight(&mut self, state: Switch) -> Result<(), W> {
        self.wiring.capabilities().check_backlight(Color::WHITE)?;
        self.plan.set_backlight(state);
        self.run()
    }

    /// Dims the backlight, from 0 for dark to 255. An RGB one becomes white at that level. It has the
    /// errors of [`set_backlight_color`](Self::set_backlight_color).
    pub fn set_backlight_level(&mut self, level: u8) -> Result<(), W> {
        self.set_backlight_color(Color::new(level, level, level))
    }

    /// Sets what the backlight shows while it is [switched on](Self::set_backlight).
    ///
    /// # Errors
    ///
    /// [`WiringError::NoBacklight`](crate::WiringError::NoBacklight), [`WiringError::NoColor`](crate::WiringError::NoColor) or [`WiringError::NoDimmer`](crate::WiringError::NoDimmer) if the wiring
    /// cannot show exactly this.
    pub fn set_backlight_color(&mut self, color: Color) -> Result<(), W> {
        self.wiring.capabilities().check_backlight(color)?;
        self.plan.set_backlight_color(color);
        self.run()
    }

    /// Changes one of the [controller](crate::controller)'s extra settings, such as an ST7032's contrast.
    ///
    /// After a new [`Setting::FontTable`], text is encoded for that table's ROM, which the module has to
    /// [list](Module::with_font_tables). Text that is on the display keeps its codes, so write or flush it again.
    ///
    /// # Errors
    ///
    /// [`WiringError::NoSuchSetting`](crate::WiringError::NoSuchSetting) if the controller lacks it, or [`Error::SettingRange`].
    pub fn set(&mut self, setting: Setting, value: u8) -> Result<(), W> {
        self.plan.set(setting, value)?;
        self.run()
    }

    /// Loads your own glyph into slot 0 to 7 (0 to 3 in the 5x10 font), and keeps the cursor where it is.
    /// Show it by writing the slot's entry in [`SLOT_CHARS`](crate::SLOT_CHARS).
    ///
    /// Cells that show your earlier glyph in this slot change with it. If the driver has put a glyph of
    /// its own there, it moves that first.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchSlot`], or [`Error::SlotInUse`] if the driver's glyph has nowhere to move to.
    pub fn define_glyph(&mut self, slot: u8, glyph: Glyph) -> Result<(), W> {
        self.plan.vacate(slot)?;
        self.run()?;
        self.plan.define_glyph(slot, glyph);
        self.run()
    }

    /// Lets the driver use a slot of yours for its own glyphs, once no cell shows it. It does no I/O.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchSlot`].
    pub fn free_glyph(&mut self, slot: u8) -> Result<(), W> {
        self.plan.free_glyph(slot)
    }

    /// Sends one instruction that the driver has no call for, and waits as long as for a Clear.
    ///
    /// The driver cannot know what it changed. So the next call of any other kind is a
    /// [`refresh`](Self::refresh) first, which undoes whatever the driver itself keeps track of: text,
    /// glyphs, shift, cursor, the function set and the controller's settings. Several raw instructions in
    /// a row are sent with nothing in between.
    pub fn write_instruction(&mut self, instruction: u8) -> Result<(), W> {
        if !self.plan.is_raw() {
            self.run()?;
        }
        let steps = self.plan.raw_instruction(instruction);
        self.run_steps(steps)
    }

    #[inline(never)]
    fn run(&mut self) -> Result<(), W> {
        self.check_wiring()?;
        let result = self.wiring.run(&mut self.plan, &mut self.delay);
        self.note_failure(result)?;
        self.plan.finish();
        Ok(())
    }

    fn run_steps<const N: usize>(&mut self, steps: [Step; N]) -> Result<(), W> {
        let result = self.wiring.run(&mut steps.into_iter(), &mut self.delay);
        self.note_failure(result)
    }

    fn note_failure<T>(&mut self, result: Result<T, W>) -> Result<T, W> {
        result.inspect_err(|_| self.plan.fail())
    }

    fn check_wiring(&self) -> Result<(), W> {
        self.mistake.map_or(Ok(()), |mistake| Err(mistake.into()))
    }
}

impl<W, D> Hd44780<W, D> {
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
    ///
    /// ```
    /// # use embedded_hal::delay::DelayNs;
    /// # use hd44780::{wiring::Wiring, Error, Hd44780};
    /// # fn blink<W: Wiring>(mut lcd: Hd44780<W, impl DelayNs>) -> Result<(), Error<W::Error>> {
    /// lcd.write_str("Ready")?;
    /// lcd.delay_mut().delay_ms(500);
    /// lcd.clear()
    /// # }
    /// ```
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

/// For code that takes any writer. [`Hd44780::write_fmt`] also tells you why a write failed.
impl<W: Wiring, D: DelayNs> fmt::Write for Hd44780<W, D> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Hd44780::write_str(self, text).map_err(|_| fmt::Error)
    }

    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
        Hd44780::write_fmt(self, arguments).map_err(|_| fmt::Error)
    }
}
