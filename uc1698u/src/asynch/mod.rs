mod pace;

use core::convert::Infallible;
use core::fmt;
use core::ops::RangeInclusive;

use display_interface::AsyncWriteOnlyDataCommand;
use embedded_graphics_core::pixelcolor::Gray4;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;
use lcd_bus::{Budget, NoPin, OptionalPin, Progress, ReadBus, Switch};
use lcd_frame::driver::Rows;
use lcd_frame::{AnyBand, AnyFrame};
use lcd_plan::{Hardware, Health};

use self::pace::Pace;
use crate::command::{Bias, LineInversion, LineRate, TemperatureCompensation};
use crate::plan::{Change, Job, LEAVE_RESET, POWER_DOWN, Partial, State, Steps, Table};
use crate::{Error, Module, Status, read};

/// The async driver. It sends the same bytes as [`Uc1698u`](crate::Uc1698u).
///
/// A future may be dropped at any await: the next call repairs the controller first, and
/// [carries on](crate#recovery) with a repair that was dropped itself.
pub struct Uc1698uAsync<DI, D, RST = NoPin> {
    hardware: Hardware<DI, D, RST>,
    state: State,
    pace: Pace,
}

impl<DI, D> Uc1698uAsync<DI, D> {
    /// See [`Uc1698u::new`](crate::Uc1698u::new).
    pub const fn new(bus: DI, delay: D, module: Module) -> Self {
        Self {
            hardware: Hardware::new(bus, delay),
            state: State::new(module),
            pace: Pace::NEW,
        }
    }

    /// See [`Uc1698u::with_reset`](crate::Uc1698u::with_reset).
    pub fn with_reset<RST: OutputPin>(self, reset: RST) -> Uc1698uAsync<DI, D, RST> {
        let Hardware { bus, delay, .. } = self.hardware;
        Uc1698uAsync {
            hardware: Hardware { bus, delay, reset },
            state: self.state,
            pace: self.pace,
        }
    }
}

impl<DI, D, RST> Uc1698uAsync<DI, D, RST> {
    /// See [`Uc1698u::module`](crate::Uc1698u::module).
    pub const fn module(&self) -> &Module {
        &self.state.module
    }

    /// See [`Uc1698u::contrast_mv`](crate::Uc1698u::contrast_mv).
    pub const fn contrast_mv(&self) -> u16 {
        self.state.wanted.settings.drive.millivolts()
    }

    /// See [`Uc1698u::contrast_range_mv`](crate::Uc1698u::contrast_range_mv).
    pub fn contrast_range_mv(&self) -> RangeInclusive<u16> {
        self.state.contrast_range()
    }

    /// See [`Uc1698u::assume_init`](crate::Uc1698u::assume_init).
    pub fn assume_init(&mut self) {
        self.state.assume_init();
    }

    /// See [`Uc1698u::delay_mut`](crate::Uc1698u::delay_mut).
    pub const fn delay_mut(&mut self) -> &mut D {
        &mut self.hardware.delay
    }

    /// See [`Uc1698u::release`](crate::Uc1698u::release).
    pub fn release(self) -> (DI, D, RST) {
        let Hardware { bus, delay, reset } = self.hardware;
        (bus, delay, reset)
    }

    /// See [`Uc1698u::init`](crate::Uc1698u::init).
    // With the bounds here, the compiler names the bus or delay that lacks one.
    pub async fn init(&mut self) -> Result<(), Error>
    where
        DI: AsyncWriteOnlyDataCommand,
        D: DelayNs,
        RST: OptionalPin,
    {
        self.state.sent.recovery.reset(Health::Cold);
        self.pace = Pace::NEW;
        self.run(Job::INIT, None).await
    }
}

impl<DI: AsyncWriteOnlyDataCommand, D: DelayNs, RST: OptionalPin> Uc1698uAsync<DI, D, RST> {
    /// See [`Uc1698u::resume`](crate::Uc1698u::resume).
    pub async fn resume(&mut self) -> Result<(), Error> {
        if RST::WIRED {
            self.leave_reset().await?;
        }
        self.state.resume();
        Ok(())
    }

    /// See [`Uc1698u::flush`](crate::Uc1698u::flush).
    pub async fn flush<F: AnyFrame>(&mut self, frame: &mut F) -> Result<(), Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows, F::GRAY)?;
        self.run(job, Some(&mut rows)).await
    }

    /// See [`Uc1698u::flush_all`](crate::Uc1698u::flush_all).
    pub async fn flush_all<F: AnyFrame>(&mut self, frame: &mut F) -> Result<(), Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows, F::GRAY)?;
        self.run(job.whole(), Some(&mut rows)).await
    }

    /// See [`Uc1698u::flush_bands`](crate::Uc1698u::flush_bands).
    pub async fn flush_bands<B: AnyBand>(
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
            self.run(job.band(), Some(&mut rows)).await?;
            top += B::ROWS;
        }
        Ok(())
    }

    /// See [`Uc1698u::refresh`](crate::Uc1698u::refresh).
    pub async fn refresh<F: AnyFrame>(&mut self, frame: &mut F) -> Result<(), Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows, F::GRAY)?;
        self.run(job.refresh(), Some(&mut rows)).await
    }

    /// See [`Uc1698u::refresh_settings`](crate::Uc1698u::refresh_settings).
    pub async fn refresh_settings(&mut self) -> Result<(), Error> {
        self.run(Job::REFRESH_SETTINGS, None).await
    }

    /// See [`Uc1698u::flush_slice`](crate::Uc1698u::flush_slice).
    pub async fn flush_slice<F: AnyFrame>(
        &mut self,
        frame: &mut F,
        budget: Budget,
    ) -> Result<Progress, Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows, F::GRAY)?;
        self.state.sent.recovery.note_flush();
        let steps = &mut Steps::new(&mut self.state, &job, Some(&mut rows));
        Ok(self.hardware.run_slice_async(steps, budget).await?)
    }

    /// See [`Uc1698u::refresh_slice`](crate::Uc1698u::refresh_slice).
    pub async fn refresh_slice<F: AnyFrame>(
        &mut self,
        frame: &mut F,
        budget: Budget,
    ) -> Result<Progress, Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows, F::GRAY)?;
        self.state.start_refresh();
        let steps = &mut Steps::new(&mut self.state, &job, Some(&mut rows));
        Ok(self.hardware.run_slice_async(steps, budget).await?)
    }

    /// See [`Uc1698u::set_display`](crate::Uc1698u::set_display).
    #[doc(alias("sleep", "wake"))]
    pub async fn set_display(&mut self, state: Switch) -> Result<(), Error> {
        self.apply(self.state.display(state)).await
    }

    /// See [`Uc1698u::power_down`](crate::Uc1698u::power_down).
    pub async fn power_down(&mut self) -> Result<(), Error> {
        self.state.begin_power_down();
        self.leave_reset().await?;
        self.run_stages(POWER_DOWN, Health::Ready).await?;
        self.state.finish_power_down();
        Ok(())
    }

    /// See [`Uc1698u::set_contrast_mv`](crate::Uc1698u::set_contrast_mv).
    pub async fn set_contrast_mv(&mut self, millivolts: u16) -> Result<(), Error> {
        self.apply(self.state.contrast(millivolts)?).await
    }

    /// See [`Uc1698u::step_contrast`](crate::Uc1698u::step_contrast).
    pub async fn step_contrast(&mut self, steps: i8) -> Result<(), Error> {
        self.apply(self.state.contrast_step(steps)?).await
    }

    /// See [`Uc1698u::set_bias`](crate::Uc1698u::set_bias).
    pub async fn set_bias(&mut self, bias: Bias, millivolts: u16) -> Result<(), Error> {
        self.apply(self.state.bias(bias, millivolts)?).await
    }

    /// See [`Uc1698u::set_temperature_compensation`](crate::Uc1698u::set_temperature_compensation).
    pub async fn set_temperature_compensation(
        &mut self,
        slope: TemperatureCompensation,
    ) -> Result<(), Error> {
        self.apply(self.state.compensation(slope)?).await
    }

    /// See [`Uc1698u::set_line_rate`](crate::Uc1698u::set_line_rate).
    pub async fn set_line_rate(&mut self, rate: LineRate) -> Result<(), Error> {
        self.apply(self.state.line_rate(rate)).await
    }

    /// See [`Uc1698u::set_line_inversion`](crate::Uc1698u::set_line_inversion).
    pub async fn set_line_inversion(&mut self, inversion: LineInversion) -> Result<(), Error> {
        self.apply(self.state.line_inversion(inversion)).await
    }

    /// See [`Uc1698u::set_inverse`](crate::Uc1698u::set_inverse).
    pub async fn set_inverse(&mut self, state: Switch) -> Result<(), Error> {
        self.apply(self.state.inverse(state)).await
    }

    /// See [`Uc1698u::set_all_on`](crate::Uc1698u::set_all_on).
    pub async fn set_all_on(&mut self, state: Switch) -> Result<(), Error> {
        self.apply(self.state.all_on(state)).await
    }

    /// See [`Uc1698u::set_partial`](crate::Uc1698u::set_partial).
    pub async fn set_partial(&mut self, partial: Partial) -> Result<(), Error> {
        self.apply(self.state.partial(partial)?).await
    }

    /// See [`Uc1698u::set_partial_matched`](crate::Uc1698u::set_partial_matched).
    pub async fn set_partial_matched(&mut self, partial: Partial) -> Result<(), Error> {
        self.apply(self.state.partial_matched(partial)?).await
    }

    /// See [`Uc1698u::set_fixed_lines`](crate::Uc1698u::set_fixed_lines).
    pub async fn set_fixed_lines(&mut self, top: u8, bottom: u8) -> Result<(), Error> {
        self.apply(self.state.fixed_lines(top, bottom)?).await
    }

    /// See [`Uc1698u::scroll`](crate::Uc1698u::scroll).
    pub async fn scroll<F: AnyFrame>(&mut self, frame: &mut F, up: i16) -> Result<(), Error> {
        self.apply(self.state.scroll(&frame.rows(), up)?).await?;
        self.state.scrolled(frame.rows(), up);
        Ok(())
    }

    async fn apply(&mut self, change: Change) -> Result<(), Error> {
        self.run(change.job(), None).await?;
        self.state.keep(&change);
        Ok(())
    }

    async fn run(&mut self, job: Job<'_>, frame: Option<&mut Rows<'_>>) -> Result<(), Error> {
        let (hardware, state) = (&mut self.hardware, &mut self.state);
        let result = self.pace.run(hardware, state, job, frame).await;
        result.inspect_err(|_| self.pace = Pace::NEW)
    }

    async fn run_stages(&mut self, stages: Table, health: Health) -> Result<(), Error> {
        let steps = &mut Steps::new(&mut self.state, &Job::NOTHING, None);
        Ok(self
            .hardware
            .run_stages_async(steps, stages, health)
            .await?)
    }

    async fn leave_reset(&mut self) -> Result<(), Error> {
        // Like any async call, this takes a repair that it finds half done for one that was dropped.
        self.state.sent.recovery.resumes_repair();
        let health = self.state.begin_leaving_reset();
        self.run_stages(LEAVE_RESET, health).await
    }
}

/// Reading, on a parallel bus whose data lines can be turned round.
impl<DI: AsyncWriteOnlyDataCommand + ReadBus, D: DelayNs, RST: OptionalPin>
    Uc1698uAsync<DI, D, RST>
{
    /// See [`Uc1698u::probe`](crate::Uc1698u::probe).
    pub async fn probe(&mut self) -> Result<bool, Error> {
        self.leave_reset().await?;
        read::probe(&mut self.hardware.bus)
    }

    /// See [`Uc1698u::read_status`](crate::Uc1698u::read_status).
    pub async fn read_status(&mut self) -> Result<Status, Error> {
        self.leave_reset().await?;
        read::status(&mut self.hardware.bus)
    }

    /// See [`Uc1698u::read_row`](crate::Uc1698u::read_row).
    pub async fn read_row(&mut self, y: u16, dots: &mut [Gray4]) -> Result<(), Error> {
        self.run(self.state.read_row(y, dots.len())?, None).await?;
        read::row(&mut self.hardware.bus, &self.state.module, dots)
    }
}

/// It leaves the hardware out, since display-interface's own transports have no `Debug`.
impl<DI, D, RST> fmt::Debug for Uc1698uAsync<DI, D, RST> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Uc1698uAsync")
            .field("state", &self.state)
            .finish_non_exhaustive()
    }
}
