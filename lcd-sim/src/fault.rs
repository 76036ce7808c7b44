//! Making pin and bus calls fail, and things go wrong that no call reports.

use crate::HalError;

/// A failure to inject with [`Sim::inject`](crate::Sim::inject).
///
/// Faults strike at *fault points*. Each pin or port call is one. An SPI or I2C
/// transfer has one before each byte, and one at its end, where all of it has
/// arrived but the call still fails. Points count from 0, from the moment of injection.
///
/// ```
/// use embedded_hal::digital::OutputPin;
/// use lcd_sim::{Bus, Fault, Panel, Sim, Wire};
///
/// let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8)?;
/// let mut cd = sim.pin(Wire::Cd);
/// sim.inject(Fault::once(1));
/// assert!(cd.set_high().is_ok());
/// assert!(cd.set_low().is_err());
/// assert!(cd.set_low().is_ok());
/// assert_eq!((sim.fault_points(), sim.faults_struck()), (3, 1));
/// # Ok::<(), lcd_sim::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fault {
    point: u64,
    halts: bool,
    pub(crate) stray_bits: u8,
    pub(crate) pin_moves: bool,
}

impl Fault {
    /// A glitch: the call that reaches this point fails, and later calls work.
    pub const fn once(point: u64) -> Self {
        Fault {
            point,
            halts: false,
            stray_bits: 0,
            pin_moves: false,
        }
    }

    /// The MCU stops at this point: every call fails from there on, and the wires stay
    /// as they are until [`Sim::restart_mcu`](crate::Sim::restart_mcu) or [`Sim::heal`](crate::Sim::heal).
    pub const fn halt(point: u64) -> Self {
        Fault {
            halts: true,
            ..Fault::once(point)
        }
    }

    /// If the point is before an SPI byte, that many of its bits (7 at most) get out first.
    #[must_use]
    pub const fn with_stray_bits(mut self, bits: u8) -> Self {
        self.stray_bits = if bits < 7 { bits } else { 7 };
        self
    }

    /// If the point is a pin or port write, the wires move although the call fails.
    #[must_use]
    pub const fn with_pin_moving(mut self) -> Self {
        self.pin_moves = true;
        self
    }
}

/// Something that goes wrong at the controller while every call succeeds.
///
/// [`Sim::upset_at`](crate::Sim::upset_at) aims it at one word. A sweep tries each in turn:
///
/// ```
/// use embedded_hal::{delay::DelayNs, spi::SpiDevice};
/// use lcd_sim::{Bus, Panel, Sim, Upset};
///
/// let mut worst_mv = 0;
/// for word in 0.. {
///     let sim = Sim::new(Panel::AMG160160Q, Bus::S8)?;
///     sim.delay().delay_ms(150);
///     sim.upset_at(word, Upset::LostWord);
///     // Bias, contrast, display on.
///     sim.spi_device(25_000_000).write(&[0xE9, 0x81, 195, 0xAD])?;
///     if sim.upsets_pending() > 0 {
///         break;
///     }
///     worst_mv = worst_mv.max(sim.uc1698u().unwrap().coldest_vlcd_mv);
/// }
/// // Without the bias, that contrast is too much.
/// assert_eq!(worst_mv, 19_769);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Upset {
    /// The controller resets just before the word, and then takes it.
    Reset,
    /// The controller misses the word.
    LostWord,
    /// The controller takes the word twice, as it does when a strobe rings.
    DoubledWord,
}

#[derive(Default)]
pub(crate) struct Faults {
    pub points: u64,
    pub struck: u64,
    /// Its `point` counts down.
    armed: Option<Fault>,
    halted: bool,
}

impl Faults {
    pub fn inject(&mut self, fault: Fault) {
        self.heal();
        self.armed = Some(fault);
    }

    pub fn heal(&mut self) {
        (self.armed, self.halted) = (None, false);
    }

    #[inline]
    pub fn is_halted(&self) -> bool {
        self.halted
    }

    /// Passes a fault point at which a fault does nothing but fail the call.
    pub fn check(&mut self) -> Result<(), HalError> {
        self.pass().or(Err(HalError::Injected))
    }

    /// Passes one fault point.
    #[inline]
    pub fn pass(&mut self) -> Result<(), Fault> {
        self.points += 1;
        match &mut self.armed {
            None => Ok(()),
            Some(fault) if fault.point > 0 => {
                fault.point -= 1;
                Ok(())
            }
            Some(fault) => {
                let fault = *fault;
                self.struck += 1;
                self.halted = fault.halts;
                self.armed = fault.halts.then_some(Fault::halt(0));
                Err(fault)
            }
        }
    }
}
