use display_interface::WriteOnlyDataCommand;
use embedded_hal::delay::DelayNs;
use lcd_bus::{OptionalPin, Switch};
use lcd_frame::AnyFrame;
use lcd_plan::Health;

use crate::command::{Bias, LineInversion, LineRate, TemperatureCompensation};
use crate::plan::{Change, POWER_DOWN, Partial};
use crate::{Error, Uc1698u};

/// Power, contrast and effects.
impl<DI: WriteOnlyDataCommand, D: DelayNs, RST: OptionalPin> Uc1698u<DI, D, RST> {
    /// Puts the display to sleep, or wakes it. Asleep it takes a few microamperes, keeps its picture
    /// and settings, and still takes flushes.
    #[doc(alias("sleep", "wake"))]
    pub fn set_display(&mut self, state: Switch) -> Result<(), Error> {
        self.apply(self.state.display(state))
    }

    /// Drains the pump's capacitors. The next call starts with [`init`](Self::init).
    ///
    /// **Before you cut the supply, drive every line to the module low** or make it an input: RST, CD,
    /// SCK and SDA or the strobes and data lines, and CS last. No input may be more than 0.5 V above VDD,
    /// and a line left high feeds the controller through its protection diodes. The driver cannot reach
    /// most of those pins, so [`release`](Self::release) them. Then leave the supply off for more than
    /// 10 ms.
    ///
    /// ```
    /// # use embedded_hal::digital::OutputPin;
    /// # use lcd_sim::{Bus, Panel, Sim, Wire};
    /// # use uc1698u::{Module, SPIInterface, Uc1698u};
    /// # let sim = Sim::new(Panel::AMG160160Q, Bus::S8)?;
    /// # let bus = SPIInterface::new(sim.spi_device(8_000_000), sim.pin(Wire::Cd));
    /// # let mut lcd = Uc1698u::new(bus, sim.delay(), Module::AMG160160Q).with_reset(sim.pin(Wire::Rst));
    /// # let into_pins = |_| [Wire::Cs, Wire::Sck, Wire::Sda].map(|wire| sim.pin(wire));
    /// # lcd.init()?;
    /// lcd.power_down()?;
    /// let (bus, _delay, reset) = lcd.release();
    /// let (spi, cd) = bus.release();
    /// let [cs, sck, sda] = into_pins(spi); // however your HAL gives them back
    /// for mut pin in [reset, cd, sck, sda, cs] {
    ///     pin.set_low()?;
    /// }
    /// sim.cut_supply();
    /// sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn power_down(&mut self) -> Result<(), Error> {
        self.state.begin_power_down();
        self.leave_reset()?;
        self.run_stages(POWER_DOWN, Health::Ready)?;
        self.state.finish_power_down();
        Ok(())
    }

    /// Sets the LCD voltage at 25 °C, to the nearest step of about 25 mV. Higher is darker. A few steps
    /// that would be [harmful as commands](crate#the-18-v-limit) give way to a neighbour. For a button, use
    /// [`step_contrast`](Self::step_contrast).
    ///
    /// The controller adds the module's factory trim, if it has one, which this limit cannot see.
    ///
    /// # Errors
    ///
    /// [`Error::Overvoltage`] if it would pass 18 V at the module's coldest rated temperature, and
    /// [`Error::VoltageOutOfRange`] if the bias cannot give it. [`Error::ExternalSupply`] if the module
    /// has one.
    pub fn set_contrast_mv(&mut self, millivolts: u16) -> Result<(), Error> {
        self.apply(self.state.contrast(millivolts)?)
    }

    /// Makes the panel darker by some steps of about 25 mV, or lighter if `steps` is negative. It is for a
    /// contrast button, and stops at the ends of [`contrast_range_mv`](Self::contrast_range_mv).
    ///
    /// ```
    /// # use lcd_sim::{Bus, Panel, Sim};
    /// # use uc1698u::{Module, Uc1698u, bus::Spi9};
    /// # let sim = Sim::new(Panel::AMG160160Q, Bus::S9)?;
    /// # let mut lcd = Uc1698u::new(Spi9::new(sim.spi_device(8_000_000)), sim.delay(), Module::AMG160160Q);
    /// assert_eq!(lcd.contrast_mv(), 16_498);
    /// lcd.step_contrast(1)?;
    /// assert_eq!(lcd.contrast_mv(), 16_520);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::ExternalSupply`] if the module has one.
    pub fn step_contrast(&mut self, steps: i8) -> Result<(), Error> {
        self.apply(self.state.contrast_step(steps)?)
    }

    /// Sets the bias together with the LCD voltage. Partial display needs less of both.
    ///
    /// # Errors
    ///
    /// As for [`set_contrast_mv`](Self::set_contrast_mv).
    pub fn set_bias(&mut self, bias: Bias, millivolts: u16) -> Result<(), Error> {
        self.apply(self.state.bias(bias, millivolts)?)
    }

    /// Makes the LCD voltage follow the temperature. It starts off.
    ///
    /// # Errors
    ///
    /// [`Error::Overvoltage`] if the present contrast would then pass 18 V in the cold.
    pub fn set_temperature_compensation(
        &mut self,
        slope: TemperatureCompensation,
    ) -> Result<(), Error> {
        self.apply(self.state.compensation(slope)?)
    }

    /// Sets the scan rate. It starts at [`LineRate::Fast`], the least that suits greys.
    pub fn set_line_rate(&mut self, rate: LineRate) -> Result<(), Error> {
        self.apply(self.state.line_rate(rate))
    }

    /// Sets N-line inversion, which reduces crosstalk. It starts at the controller's default: every 31
    /// rows, and every frame.
    pub fn set_line_inversion(&mut self, inversion: LineInversion) -> Result<(), Error> {
        self.apply(self.state.line_inversion(inversion))
    }

    /// Swaps dark and light, leaving the frame as it is.
    pub fn set_inverse(&mut self, state: Switch) -> Result<(), Error> {
        self.apply(self.state.inverse(state))
    }

    /// Drives every dot, leaving the frame as it is.
    pub fn set_all_on(&mut self, state: Switch) -> Result<(), Error> {
        self.apply(self.state.all_on(state))
    }

    /// Drives only some rows, and leaves the voltage alone. At about 100 rows or fewer a preset's voltage
    /// then makes every dot dark, so prefer [`set_partial_matched`](Self::set_partial_matched).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] for fewer than 10 rows, rows off the panel, or rows among fixed lines that
    /// are to stay lit.
    pub fn set_partial(&mut self, partial: Partial) -> Result<(), Error> {
        self.apply(self.state.partial(partial)?)
    }

    /// Drives only some rows, with a bias and an LCD voltage that keep their contrast.
    ///
    /// The fewer rows are scanned, the more each one is driven. This call works out the RMS voltages that
    /// dark and clear dots get at the contrast last set for the whole panel, and matches them.
    /// [`Partial::Off`] returns to that contrast.
    ///
    /// ```
    /// # use lcd_sim::{Bus, Panel, Sim};
    /// # use uc1698u::{Module, Partial, Uc1698u, bus::Spi9};
    /// # let sim = Sim::new(Panel::AMG160160Q, Bus::S9)?;
    /// # let mut lcd = Uc1698u::new(Spi9::new(sim.spi_device(8_000_000)), sim.delay(), Module::AMG160160Q);
    /// lcd.set_partial_matched(Partial::Rows { top: 64, height: 32 })?;
    /// assert!(lcd.contrast_mv() < 9_000);
    /// lcd.set_partial_matched(Partial::Off)?;
    /// assert_eq!(lcd.contrast_mv(), Module::AMG160160Q.contrast_mv());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`set_partial`](Self::set_partial) and [`set_contrast_mv`](Self::set_contrast_mv).
    pub fn set_partial_matched(&mut self, partial: Partial) -> Result<(), Error> {
        self.apply(self.state.partial_matched(partial)?)
    }

    /// Keeps `top` and `bottom` rows of the panel out of [`scroll`](Self::scroll).
    ///
    /// If the panel was scrolled, its rows are out of order until the next flush, which sends them all.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] unless both are even, at most 30, and leave rows to scroll and room for
    /// the partial display. On glass of fewer than 160 rows `bottom` must be 0, and so must `top` if
    /// the glass has its first COM line at the top and that line is not COM1.
    pub fn set_fixed_lines(&mut self, top: u8, bottom: u8) -> Result<(), Error> {
        self.apply(self.state.fixed_lines(top, bottom)?)
    }

    /// Moves the picture up by a number of rows, or down if it is negative, in three bus words.
    ///
    /// The frame moves with it, so you keep drawing in the coordinates that you see. Rows that leave
    /// one end come in at the other; on glass of fewer than 160 rows they arrive with the next flush.
    /// Up is the panel's own, whatever the frame's rotation.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] unless the distance is less than the number of rows that scroll.
    pub fn scroll<F: AnyFrame>(&mut self, frame: &mut F, up: i16) -> Result<(), Error> {
        self.apply(self.state.scroll(&frame.rows(), up)?)?;
        self.state.scrolled(frame.rows(), up);
        Ok(())
    }

    fn apply(&mut self, change: Change) -> Result<(), Error> {
        self.run(change.job(), None)?;
        self.state.keep(&change);
        Ok(())
    }
}
