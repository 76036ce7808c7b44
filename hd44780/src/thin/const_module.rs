use crate::{Geometry, Letters, Module, Rom, letters};

/// A [`Module`] and its letters as a type, for the thin driver. The compiler then leaves out all that this
/// module does not need, such as a second controller or the loading of glyphs.
///
/// ```
/// # use embedded_hal::delay::DelayNs;
/// use hd44780::{ConstModule, Error, Hd44780Thin, Letters, Module, Wiring, letters};
///
/// const GREETING: &str = "Dzień dobry";
///
/// struct Display;
///
/// impl ConstModule for Display {
///     const MODULE: Module = Module::AGM1604A;
///     const LETTERS: Letters = letters!(Display::MODULE.rom(), [GREETING, "ąę"]);
/// }
///
/// fn greet<W: Wiring>(wiring: W, delay: impl DelayNs) -> Result<(), Error<W::Error>> {
///     let mut lcd = Hd44780Thin::new(wiring, delay, Display);
///     lcd.init()?;
///     lcd.write_str(GREETING)
/// }
/// ```
///
/// # More letters than slots
///
/// `init` loads every letter once, so each needs a glyph slot of its own. More than the module has do not
/// build. Most have eight, and this one has four:
///
/// ```compile_fail,E0080
/// # use hd44780::*;
/// struct Display;
///
/// impl ConstModule for Display {
///     const MODULE: Module = Module::new(Geometry::tall(16).unwrap());
///     const LETTERS: Letters = letters!(Rom::A00, ["ąćęłń"]);
/// }
/// # struct Nothing;
/// # impl embedded_hal::delay::DelayNs for Nothing { fn delay_ns(&mut self, _: u32) {} }
/// # impl embedded_hal::digital::ErrorType for Nothing { type Error = core::convert::Infallible; }
/// # impl embedded_hal::digital::OutputPin for Nothing {
/// #     fn set_low(&mut self) -> Result<(), Self::Error> { Ok(()) }
/// #     fn set_high(&mut self) -> Result<(), Self::Error> { Ok(()) }
/// # }
/// # let (wiring, delay) = (SixPins::new(Nothing, Nothing, Nothing, Nothing, Nothing, Nothing), Nothing);
///
/// let _ = Hd44780Thin::new(wiring, delay, Display).init();
/// ```
pub trait ConstModule {
    /// The module.
    const MODULE: Module;

    /// The letters to show that the module's ROM lacks. By default there are none.
    const LETTERS: Letters = letters!(Rom::A00, []);
}

/// The usual 16x2 module: [`Module::new`] with [`Geometry::LCD_16X2`].
#[derive(Clone, Copy, Debug)]
pub struct Lcd16x2;

impl ConstModule for Lcd16x2 {
    const MODULE: Module = Module::new(Geometry::LCD_16X2);
}

/// The usual 20x4 module: [`Module::new`] with [`Geometry::LCD_20X4`].
#[derive(Clone, Copy, Debug)]
pub struct Lcd20x4;

impl ConstModule for Lcd20x4 {
    const MODULE: Module = Module::new(Geometry::LCD_20X4);
}
