mod reads;
mod settings;

use core::convert::Infallible;
use core::fmt;
use core::ops::RangeInclusive;

use display_interface::WriteOnlyDataCommand;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use lcd_bus::{Budget, NoPin, OptionalPin, Progress};
use lcd_frame::driver::Rows;
use lcd_frame::{AnyBand, AnyFrame};
use lcd_plan::{Hardware, Health};

use crate::plan::{Job, LEAVE_RESET, State, Steps, Table};
use crate::{Error, Module};

/// The blocking driver. The [crate's front page](crate) shows it in use.
///
/// Every call that does I/O can fail with [`Error::Bus`]. A setting is remembered only once it is
/// sent, and the call after a failure first resets the controller and restores its settings.
pub struct Uc1698u<DI, D, RST = NoPin> {
    hardware: Hardware<DI, D, RST>,
    state: State,
}

impl<DI, D> Uc1698u<DI, D> {
    /// Takes any display-interface transport, and a delay for waits of milliseconds. It does no I/O.
    pub const fn new(bus: DI, delay: D, module: Module) -> Self {
        Self {
            hardware: Hardware::new(bus, delay),
            state: State::new(module),
        }
    }

    /// Adds the reset pin. Without one, tie the module's RST high.
    pub fn with_reset<RST: OutputPin>(self, reset: RST) -> Uc1698u<DI, D, RST> {
        let Hardware { bus, delay, .. } = self.hardware;
        Uc1698u {
            hardware: Hardware { bus, delay, reset },
            state: self.state,
        }
    }
}

impl<DI, D, RST> Uc1698u<DI, D, RST> {
    /// The module being driven.
    pub const fn module(&self) -> &Module {
        &self.state.module
    }

    /// The LCD voltage at 25 °C, as last set.
    pub const fn contrast_mv(&self) -> u16 {
        self.state.wanted.settings.drive.millivolts()
    }

    /// What [`set_contrast_mv`](Self::set_contrast_mv) accepts at the present bias and temperature
    /// compensation.
    pub fn contrast_range_mv(&self) -> RangeInclusive<u16> {
        self.state.contrast_range()
    }

    /// Takes the controller to be as [`init`](Self::init) leaves it, and does no I/O. It lets a test with
    /// mocks expect only the bytes of the call that it is about. Firmware wants [`resume`](Self::resume).
    pub fn assume_init(&mut self) {
        self.state.assume_init();
    }

    /// Lends out the delay, for a board whose main loop has no other.
    ///
    /// ```
    /// # use embedded_hal::delay::DelayNs;
    /// # use lcd_sim::{Bus, Panel, Sim};
    /// # use uc1698u::{Frame, Module, Uc1698u, bus::Spi9};
    /// # let sim = Sim::new(Panel::AMG160160Q, Bus::S9)?;
    /// # let mut lcd = Uc1698u::new(Spi9::new(sim.spi_device(8_000_000)), sim.delay(), Module::AMG160160Q);
    /// # let mut frame = Frame::new();
    /// lcd.flush(&mut frame)?;
    /// lcd.delay_mut().delay_ms(20);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn delay_mut(&mut self) -> &mut D {
        &mut self.hardware.delay
    }

    /// Returns the transport, the delay and the reset pin. The panel keeps its picture.
    pub fn release(self) -> (DI, D, RST) {
        let Hardware { bus, delay, reset } = self.hardware;
        (bus, delay, reset)
    }

    /// Resets the controller, sets it up, clears the panel and turns the display on. It takes about
    /// 165 ms, and works from any state of the controller.
    ///
    /// It can be called again: settings are kept, and the next flush restores the picture. Any other call
    /// runs it first if it has not completed yet.
    // With the bounds here, the compiler names the bus or delay that lacks one.
    pub fn init(&mut self) -> Result<(), Error>
    where
        DI: WriteOnlyDataCommand,
        D: DelayNs,
        RST: OptionalPin,
    {
        self.state.sent.recovery.reset(Health::Cold);
        self.run(Job::INIT, None)
    }
}

impl<DI: WriteOnlyDataCommand, D: DelayNs, RST: OptionalPin> Uc1698u<DI, D, RST> {
    /// In place of [`init`](Self::init), takes over a display that is already running: after deep sleep,
    /// or after a boot loader has drawn on it.
    ///
    /// It sends nothing, so the picture stays. The next call sends every setting without a reset, and
    /// the next flush sends the whole frame. With a reset pin it raises the pin and waits 151 ms, in
    /// case it was low. Create that pin high, or the panel is blank until the next call.
    ///
    /// **On S8 and S9, the last program must have finished its last flush.** One that was stopped in the
    /// middle, by a watchdog say, may have left part of a column in the controller, and every later dot
    /// is then out of place. On S9 only `init` cures that. On S8, lowering CD while CS is low does too,
    /// without blanking. An `SpiDevice` cannot do that, so do it before you hand the pins over:
    ///
    /// ```
    /// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
    /// # use lcd_sim::{Bus, Panel, Sim, Wire};
    /// # use uc1698u::{Frame, Module, SPIInterface, Uc1698u};
    /// # let sim = Sim::new(Panel::AMG160160Q, Bus::S8)?;
    /// # let (mut cs, mut cd, mut delay) = (sim.pin(Wire::Cs), sim.pin(Wire::Cd), sim.delay());
    /// # let (spi_device, mut frame) = (|_| sim.spi_device(8_000_000), Frame::new());
    /// # delay.delay_ms(200);
    /// cd.set_high()?;
    /// cs.set_low()?;
    /// delay.delay_us(1);
    /// cd.set_low()?;
    /// delay.delay_us(1);
    /// cs.set_high()?;
    ///
    /// let bus = SPIInterface::new(spi_device(cs), cd); // however your HAL makes one
    /// let mut lcd = Uc1698u::new(bus, delay, Module::AMG160160Q);
    /// lcd.resume()?;
    /// lcd.flush(&mut frame)?;
    /// # sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn resume(&mut self) -> Result<(), Error> {
        if RST::WIRED {
            self.leave_reset()?;
        }
        self.state.resume();
        Ok(())
    }

    /// Sends what the panel lacks of the frame: only its changes, if it is the frame that this display
    /// got last. If nothing changed, nothing is sent.
    ///
    /// Any frame may go to any display. Another frame, a clone that has fallen behind, or a frame that
    /// went to another display in between is sent whole.
    ///
    /// A [`GrayFrame`](crate::GrayFrame) switches the controller to shades, and a [`Frame`](crate::Frame)
    /// back to black and white.
    ///
    /// # Errors
    ///
    /// [`Error::FrameSize`] if the frame is not the size of the module.
    pub fn flush<F: AnyFrame>(&mut self, frame: &mut F) -> Result<(), Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows, F::GRAY)?;
        self.run(job, Some(&mut rows))
    }

    /// Sends the whole frame, changed or not.
    pub fn flush_all<F: AnyFrame>(&mut self, frame: &mut F) -> Result<(), Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows, F::GRAY)?;
        self.run(job.whole(), Some(&mut rows))
    }

    /// Draws the whole screen through a small buffer: calls `draw` once for each band of rows, and
    /// sends the band. `draw` must draw the same picture each time.
    pub fn flush_bands<B: AnyBand>(
        &mut self,
        band: &mut B,
        mut draw: impl FnMut(&mut B) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        let mut top = 0;
        while top < self.state.module.height() {
            band.start(top);
            let Ok(()) = draw(band);
            let mut rows = band.rows();
            let job = self.state.flush(&rows, B::GRAY)?;
            self.run(job.band(), Some(&mut rows))?;
            top += B::ROWS;
        }
        Ok(())
    }

    /// Sends every setting and the whole frame again, without blanking the panel.
    ///
    /// Call it every second or so to undo what static discharge did to the controller. It takes 11 ms
    /// more than a full flush.
    pub fn refresh<F: AnyFrame>(&mut self, frame: &mut F) -> Result<(), Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows, F::GRAY)?;
        self.run(job.refresh(), Some(&mut rows))
    }

    /// [`refresh`](Self::refresh) without the picture, for programs that follow it with
    /// [`flush_bands`](Self::flush_bands).
    pub fn refresh_settings(&mut self) -> Result<(), Error> {
        self.run(Job::REFRESH_SETTINGS, None)
    }

    /// Does as much of a [`flush`](Self::flush) as fits the budget. The next slice carries on, and you
    /// may draw in between. [`Progress::Done`] means that the panel shows the frame.
    ///
    /// An init or repair that is due goes in slices too, waits included. The smallest piece of work is
    /// one row: about 100 words on the 160x160 modules.
    ///
    /// ```
    /// # use lcd_sim::{Bus, Panel, Sim, Wire};
    /// # use uc1698u::{Budget, Frame, Module, SPIInterface, Uc1698u};
    /// # let sim = Sim::new(Panel::AMG160160Q, Bus::S8)?;
    /// # let bus = SPIInterface::new(sim.spi_device(8_000_000), sim.pin(Wire::Cd));
    /// # let mut lcd = Uc1698u::new(bus, sim.delay(), Module::AMG160160Q);
    /// # let (mut frame, run_control_loop) = (Frame::new(), || ());
    /// // At 8 MHz a byte takes 1 µs. The rest is for the gaps between transfers.
    /// let budget = Budget::from_micros(2_000).with_word_ns(1_100);
    /// while !lcd.flush_slice(&mut frame, budget)?.is_done() {
    ///     run_control_loop();
    /// }
    /// # sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn flush_slice<F: AnyFrame>(
        &mut self,
        frame: &mut F,
        budget: Budget,
    ) -> Result<Progress, Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows, F::GRAY)?;
        self.state.sent.recovery.note_flush();
        let steps = &mut Steps::new(&mut self.state, &job, Some(&mut rows));
        Ok(self.hardware.run_slice(steps, budget)?)
    }

    /// Starts a [`refresh`](Self::refresh) unless one is under way, and does as much of it as fits the
    /// budget. This call or [`flush_slice`](Self::flush_slice) carries on, until either is done.
    ///
    /// A refresh is one pass over the rows, and what you draw behind it is an ordinary change. If you
    /// call only this and draw too much for it ever to be done, it starts again after four frames' worth.
    pub fn refresh_slice<F: AnyFrame>(
        &mut self,
        frame: &mut F,
        budget: Budget,
    ) -> Result<Progress, Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows, F::GRAY)?;
        self.state.start_refresh();
        let steps = &mut Steps::new(&mut self.state, &job, Some(&mut rows));
        Ok(self.hardware.run_slice(steps, budget)?)
    }

    fn run(&mut self, job: Job<'_>, frame: Option<&mut Rows<'_>>) -> Result<(), Error> {
        let mut steps = Steps::new(&mut self.state, &job, frame);
        Ok(self.hardware.run(&mut steps)?)
    }

    fn run_stages(&mut self, stages: Table, health: Health) -> Result<(), Error> {
        let steps = &mut Steps::new(&mut self.state, &Job::NOTHING, None);
        Ok(self.hardware.run_stages(steps, stages, health)?)
    }

    fn leave_reset(&mut self) -> Result<(), Error> {
        let health = self.state.begin_leaving_reset();
        self.run_stages(LEAVE_RESET, health)
    }
}

/// It leaves the hardware out, since display-interface's own transports have no `Debug`.
impl<DI, D, RST> fmt::Debug for Uc1698u<DI, D, RST> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Uc1698u")
            .field("state", &self.state)
            .finish_non_exhaustive()
    }
}
