use core::convert::Infallible;
use core::fmt;

use display_interface::WriteOnlyDataCommand;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use lcd_bus::{Budget, NoPin, OptionalPin, Progress, ReadBus, Switch};
use lcd_frame::driver::Rows;
use lcd_frame::{AnyBand, AnyFrame};
use lcd_plan::{Hardware, Health};

use crate::command::Layers;
use crate::plan::{Job, LEAVE_RESET, State, Steps};
use crate::{Error, Module, PageFlip, read};

/// The blocking driver. The [crate's front page](crate) shows it in use.
///
/// Every call that does I/O can fail with [`Error::Bus`]. A setting is remembered only once it is
/// sent, and the call after a failure first gets back in step with the module and restores its settings.
pub struct Tft480<DI, D, RST = NoPin> {
    hardware: Hardware<DI, D, RST>,
    state: State,
}

impl<DI, D> Tft480<DI, D> {
    /// Takes any display-interface transport, and a delay for waits of milliseconds. It does no I/O.
    pub const fn new(bus: DI, delay: D, module: Module) -> Self {
        Self {
            hardware: Hardware::new(bus, delay),
            state: State::new(module),
        }
    }

    /// Adds the reset pin. Without one, tie the module's RST high.
    pub fn with_reset<RST: OutputPin>(self, reset: RST) -> Tft480<DI, D, RST> {
        let Hardware { bus, delay, .. } = self.hardware;
        Tft480 {
            hardware: Hardware { bus, delay, reset },
            state: self.state,
        }
    }
}

impl<DI, D, RST> Tft480<DI, D, RST> {
    /// The module being driven.
    pub const fn module(&self) -> &Module {
        &self.state.module
    }

    /// The layers that are shown, read and written.
    pub const fn layers(&self) -> Layers {
        self.state.layers()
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
    /// # use lcd_sim::{Bus, Panel, Sim, Wire};
    /// # use ssd_tft480::{Frame, Module, Tft480, bus::Bus8080};
    /// # let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8)?;
    /// # let timing = Module::AFA480272CT.timing();
    /// # let bus = Bus8080::new(sim.port::<u8>(), sim.pin(Wire::Cd), sim.pin(Wire::Wr), sim.delay(), timing);
    /// # let mut lcd = Tft480::new(bus, sim.delay(), Module::AFA480272CT);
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

    /// Resets the module, clears both layers, and only then turns the display on. It takes about
    /// 85 ms, and works from any state of the module.
    ///
    /// It can be called again: settings are kept, and the next flush restores the frame. **A background is
    /// cleared too**, so call [`flush_background`](Self::flush_background) again. Any other call runs it
    /// first if it has not completed yet.
    // With the bounds here, the compiler names the bus or delay that lacks one.
    pub fn init(&mut self) -> Result<(), Error>
    where
        DI: WriteOnlyDataCommand,
        D: DelayNs,
        RST: OptionalPin,
    {
        self.state.recovery.reset(Health::Cold);
        self.run(self.state.display(Switch::On), None)
    }
}

impl<DI: WriteOnlyDataCommand, D: DelayNs, RST: OptionalPin> Tft480<DI, D, RST> {
    /// In place of [`init`](Self::init), takes over a display that is already running: after deep sleep,
    /// or after a boot loader has drawn on it.
    ///
    /// It sends nothing, so the picture stays, whichever layer it is on. The next call sends every
    /// setting, which shows layer one unless you have chosen the other, and the next flush sends the
    /// whole frame. With a reset pin it raises the pin and waits 21 ms, in case it was low. Create that
    /// pin high, or the module loses its picture.
    pub fn resume(&mut self) -> Result<(), Error> {
        if RST::WIRED {
            let mut job = self.state.nothing();
            let steps = &mut Steps::new(&mut self.state, &mut job, None);
            self.hardware
                .run_stages(steps, LEAVE_RESET, Health::Ready)?;
        }
        self.state.resume();
        Ok(())
    }

    /// Sends what the written layer lacks of the frame: only its changes, if it is the frame that the
    /// layer got last. If nothing changed, nothing is sent.
    ///
    /// Any frame may go to any layer of any display. Another frame, a clone that has fallen behind, or a
    /// frame that went elsewhere in between is sent whole.
    ///
    /// # Errors
    ///
    /// [`Error::FrameSize`] if the frame is not 480x272.
    pub fn flush<F: AnyFrame<Color = BinaryColor>>(&mut self, frame: &mut F) -> Result<(), Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows)?;
        self.run(job, Some(&mut rows))
    }

    /// Sends the whole frame, changed or not.
    pub fn flush_all<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
    ) -> Result<(), Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows)?.whole();
        self.run(job, Some(&mut rows))
    }

    /// Draws the whole screen through a small buffer: calls `draw` once for each band of rows, and
    /// sends the band. `draw` must draw the same picture each time.
    pub fn flush_bands<B: AnyBand<Color = BinaryColor>>(
        &mut self,
        band: &mut B,
        mut draw: impl FnMut(&mut B) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        for top in (0..self.state.module.height()).step_by(B::ROWS.into()) {
            band.start(top);
            let Ok(()) = draw(band);
            let mut rows = band.rows();
            let job = self.state.flush(&rows)?.band();
            self.run(job, Some(&mut rows))?;
        }
        Ok(())
    }

    /// Like [`flush`](Self::flush), but half a frame is never seen: it sends the hidden layer what that
    /// lacks, and then shows it. Mix mode goes off, and the shown layer becomes the one read and written.
    pub fn flip<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
        pages: &mut PageFlip,
    ) -> Result<(), Error> {
        let mut rows = frame.rows();
        let job = self.state.start_flip(&mut rows, pages, false)?;
        self.run(job, Some(&mut rows))
    }

    /// Sends the whole frame to the layer that [`flush`](Self::flush) does not write, and turns mix mode
    /// on. Later flushes are then an overlay on this background.
    ///
    /// The driver keeps no copy, so send it again after [`init`](Self::init) or a refresh.
    ///
    /// The frame's record of changes is left alone, so one frame can serve for both: draw the background,
    /// send it, clear the frame, and draw the overlay. With
    /// [`Polarity::OneIsBlack`](crate::Polarity::OneIsBlack) draw both dark on lit: see
    /// [`set_mix`](Self::set_mix).
    pub fn flush_background<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
    ) -> Result<(), Error> {
        let mut rows = frame.rows();
        let job = self.state.background(&rows)?;
        self.run(job, Some(&mut rows))
    }

    /// Sends every setting and the whole frame again, without blanking the panel.
    ///
    /// Call it every second or so to undo what static discharge did to the controller. It restores the
    /// written layer: with a background, call [`flush_background`](Self::flush_background) too. When
    /// flipping pages, call [`refresh_settings`](Self::refresh_settings) instead.
    pub fn refresh<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
    ) -> Result<(), Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows)?.whole();
        self.state.distrust();
        self.run(job, Some(&mut rows))
    }

    /// [`refresh`](Self::refresh) without the picture, for programs that follow it with
    /// [`flush_bands`](Self::flush_bands) or [`flip`](Self::flip). The next two flips each send a whole layer.
    pub fn refresh_settings(&mut self) -> Result<(), Error> {
        self.state.distrust();
        self.run(self.state.nothing(), None)
    }

    /// Does as much of a [`flush`](Self::flush) as fits the budget. The next slice carries on, and you
    /// may draw in between. [`Progress::Done`] means that the written layer holds the frame.
    ///
    /// An init or repair that is due goes in slices too, waits included. The smallest piece of work is
    /// one row: 71 words, or 134 in an init.
    ///
    /// ```
    /// use ssd_tft480::Budget;
    /// # use lcd_sim::{Bus, Panel, Sim, Wire};
    /// # use ssd_tft480::{Frame, Module, Tft480, bus::Bus8080};
    /// # let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8)?;
    /// # let timing = Module::AFA480272CT.timing();
    /// # let bus = Bus8080::new(sim.port::<u8>(), sim.pin(Wire::Cd), sim.pin(Wire::Wr), sim.delay(), timing);
    /// # let mut lcd = Tft480::new(bus, sim.delay(), Module::AFA480272CT);
    /// # let (mut frame, run_control_loop) = (Frame::new(), || ());
    ///
    /// // The bus's cycle is 320 ns. The rest is for the time that your pins take.
    /// let budget = Budget::from_micros(2_000).with_word_ns(500);
    /// while !lcd.flush_slice(&mut frame, budget)?.is_done() {
    ///     run_control_loop();
    /// }
    /// # sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn flush_slice<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
        budget: Budget,
    ) -> Result<Progress, Error> {
        let mut rows = frame.rows();
        let mut job = self.state.flush(&rows)?;
        self.state.recovery.note_flush();
        let steps = &mut Steps::new(&mut self.state, &mut job, Some(&mut rows));
        Ok(self.hardware.run_slice(steps, budget)?)
    }

    /// Starts a [`refresh`](Self::refresh) unless one is under way, and does as much of it as fits the
    /// budget. This call or [`flush_slice`](Self::flush_slice) carries on, until either is done.
    ///
    /// A refresh is one pass over the rows, and what you draw behind it is an ordinary change. If you
    /// call only this and draw too much for it ever to be done, it starts again after four frames' worth.
    pub fn refresh_slice<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
        budget: Budget,
    ) -> Result<Progress, Error> {
        let mut rows = frame.rows();
        let mut job = self.state.flush(&rows)?;
        self.state.start_refresh();
        let steps = &mut Steps::new(&mut self.state, &mut job, Some(&mut rows));
        Ok(self.hardware.run_slice(steps, budget)?)
    }

    /// Does as much of a [`flip`](Self::flip) as fits the budget. The panel shows the last frame until a
    /// slice returns [`Progress::Done`], and then all of this one.
    ///
    /// What you draw between the slices joins the same flip and delays it, so draw the next frame once
    /// it is done. An init or repair that is due goes in slices too.
    ///
    /// ```
    /// use ssd_tft480::{Budget, PageFlip};
    /// # use lcd_sim::{Bus, Panel, Sim, Wire};
    /// # use ssd_tft480::{Frame, Module, Tft480, bus::Bus8080};
    /// # let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8)?;
    /// # let timing = Module::AFA480272CT.timing();
    /// # let bus = Bus8080::new(sim.port::<u8>(), sim.pin(Wire::Cd), sim.pin(Wire::Wr), sim.delay(), timing);
    /// # let mut lcd = Tft480::new(bus, sim.delay(), Module::AFA480272CT);
    /// # let (mut frame, run_control_loop) = (Frame::new(), || ());
    ///
    /// let (mut pages, budget) = (PageFlip::new(), Budget::from_micros(2_000).with_word_ns(500));
    /// while !lcd.flip_slice(&mut frame, &mut pages, budget)?.is_done() {
    ///     run_control_loop();
    /// }
    /// # sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn flip_slice<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
        pages: &mut PageFlip,
        budget: Budget,
    ) -> Result<Progress, Error> {
        let mut rows = frame.rows();
        let mut job = self.state.start_flip(&mut rows, pages, true)?;
        self.state.recovery.note_flush();
        let steps = &mut Steps::new(&mut self.state, &mut job, Some(&mut rows));
        Ok(self.hardware.run_slice(steps, budget)?)
    }

    /// Switches the display. The layers keep their pictures, and still take flushes.
    pub fn set_display(&mut self, state: Switch) -> Result<(), Error> {
        self.run(self.state.display(state), None)
    }

    /// Switches the backlight. It starts on.
    pub fn set_backlight(&mut self, state: Switch) -> Result<(), Error> {
        self.run(self.state.backlight(state), None)
    }

    /// Chooses the layers that are shown, read and written. They all start as layer one.
    pub fn set_layers(&mut self, layers: Layers) -> Result<(), Error> {
        self.run(self.state.select(layers), None)
    }

    /// Shows both layers at once, or only the shown one. The datasheet does not say how they are
    /// combined; the guess is that a dot is lit if it is lit on either.
    ///
    /// With [`Polarity::OneIsBlack`](crate::Polarity::OneIsBlack) the same OR lets dark dots win, so
    /// draw both layers dark on lit.
    pub fn set_mix(&mut self, state: Switch) -> Result<(), Error> {
        self.run(self.state.mix(state), None)
    }

    /// Sleeps or wakes, for `MonoDisplay`.
    pub(crate) fn set_power(&mut self, state: Switch) -> Result<(), Error> {
        let job = self.state.power(state);
        self.run(job, None)
    }

    fn run(&mut self, mut job: Job<'_>, frame: Option<&mut Rows<'_>>) -> Result<(), Error> {
        let mut steps = Steps::new(&mut self.state, &mut job, frame);
        Ok(self.hardware.run(&mut steps)?)
    }
}

/// Reading, on a bus whose data lines can be turned round.
impl<DI: WriteOnlyDataCommand + ReadBus, D: DelayNs, RST: OptionalPin> Tft480<DI, D, RST> {
    /// Reads row `y` of the read layer from its left edge, packed as in a frame: bit 7 is the leftmost
    /// dot, and 1 is lit.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] past row 271, or for more than 60 bytes.
    pub fn read_row(&mut self, y: u16, bytes: &mut [u8]) -> Result<(), Error> {
        let job = self.state.read_row(y, bytes.len())?;
        self.run(job, None)?;
        read::row(&mut self.hardware.bus, &self.state.module, bytes)
    }
}

/// It leaves the hardware out, since display-interface's own transports have no `Debug`.
impl<DI, D, RST> fmt::Debug for Tft480<DI, D, RST> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tft480")
            .field("state", &self.state)
            .finish_non_exhaustive()
    }
}
