use core::convert::Infallible;
use core::fmt;

use display_interface::AsyncWriteOnlyDataCommand;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;
use lcd_bus::{Budget, NoPin, OptionalPin, Progress, ReadBus, Switch};
use lcd_frame::driver::Rows;
use lcd_frame::{AnyBand, AnyFrame};
use lcd_plan::{Hardware, Health, Plan, REPAIR_SLICE};

use crate::command::Layers;
use crate::plan::{Job, LEAVE_RESET, State, Steps};
use crate::{Error, Module, PageFlip, read};

/// How many flips are dropped in one repair before the next brings both layers up to date.
const DROPS: u8 = 3;

/// The async driver. It sends the same bytes as [`Tft480`](crate::Tft480).
///
/// A future may be dropped at any await: the next call repairs the controller first, and
/// [carries on](crate#recovery) with a repair that was dropped itself.
pub struct Tft480Async<DI, D, RST = NoPin> {
    hardware: Hardware<DI, D, RST>,
    state: State,
    /// Since the picture was last up to date.
    dropped_flips: u8,
}

impl<DI, D> Tft480Async<DI, D> {
    /// See [`Tft480::new`](crate::Tft480::new).
    pub const fn new(bus: DI, delay: D, module: Module) -> Self {
        Self {
            hardware: Hardware::new(bus, delay),
            state: State::new(module),
            dropped_flips: 0,
        }
    }

    /// See [`Tft480::with_reset`](crate::Tft480::with_reset).
    pub fn with_reset<RST: OutputPin>(self, reset: RST) -> Tft480Async<DI, D, RST> {
        let Hardware { bus, delay, .. } = self.hardware;
        Tft480Async {
            hardware: Hardware { bus, delay, reset },
            state: self.state,
            dropped_flips: self.dropped_flips,
        }
    }
}

impl<DI, D, RST> Tft480Async<DI, D, RST> {
    /// See [`Tft480::module`](crate::Tft480::module).
    pub const fn module(&self) -> &Module {
        &self.state.module
    }

    /// See [`Tft480::layers`](crate::Tft480::layers).
    pub const fn layers(&self) -> Layers {
        self.state.layers()
    }

    /// See [`Tft480::assume_init`](crate::Tft480::assume_init).
    pub fn assume_init(&mut self) {
        self.state.assume_init();
    }

    /// See [`Tft480::delay_mut`](crate::Tft480::delay_mut).
    pub const fn delay_mut(&mut self) -> &mut D {
        &mut self.hardware.delay
    }

    /// See [`Tft480::release`](crate::Tft480::release).
    pub fn release(self) -> (DI, D, RST) {
        let Hardware { bus, delay, reset } = self.hardware;
        (bus, delay, reset)
    }

    /// See [`Tft480::init`](crate::Tft480::init).
    // With the bounds here, the compiler names the bus or delay that lacks one.
    pub async fn init(&mut self) -> Result<(), Error>
    where
        DI: AsyncWriteOnlyDataCommand,
        D: DelayNs,
        RST: OptionalPin,
    {
        self.state.recovery.reset(Health::Cold);
        self.run(self.state.display(Switch::On), None).await
    }
}

impl<DI: AsyncWriteOnlyDataCommand, D: DelayNs, RST: OptionalPin> Tft480Async<DI, D, RST> {
    /// See [`Tft480::resume`](crate::Tft480::resume).
    pub async fn resume(&mut self) -> Result<(), Error> {
        if RST::WIRED {
            let mut job = self.state.nothing();
            let steps = &mut Steps::new(&mut self.state, &mut job, None);
            self.hardware
                .run_stages_async(steps, LEAVE_RESET, Health::Ready)
                .await?;
        }
        self.state.resume();
        Ok(())
    }

    /// See [`Tft480::flush`](crate::Tft480::flush).
    pub async fn flush<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
    ) -> Result<(), Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows)?;
        self.run(job, Some(&mut rows)).await
    }

    /// See [`Tft480::flush_all`](crate::Tft480::flush_all).
    pub async fn flush_all<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
    ) -> Result<(), Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows)?.whole();
        self.run(job, Some(&mut rows)).await
    }

    /// See [`Tft480::flush_bands`](crate::Tft480::flush_bands).
    pub async fn flush_bands<B: AnyBand<Color = BinaryColor>>(
        &mut self,
        band: &mut B,
        mut draw: impl FnMut(&mut B) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        for top in (0..self.state.module.height()).step_by(B::ROWS.into()) {
            band.start(top);
            let Ok(()) = draw(band);
            let mut rows = band.rows();
            let job = self.state.flush(&rows)?.band();
            self.run(job, Some(&mut rows)).await?;
        }
        Ok(())
    }

    /// See [`Tft480::flip`](crate::Tft480::flip).
    pub async fn flip<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
        pages: &mut PageFlip,
    ) -> Result<(), Error> {
        let mut rows = frame.rows();
        if !self.state.recovery.has_backlog() {
            self.dropped_flips = 0;
        }
        let drops = self.dropped_flips;
        self.dropped_flips = drops.saturating_add(1);
        loop {
            let in_slices = self.state.recovery.resumes_repair();
            let job = self.state.start_flip(&mut rows, pages, in_slices)?;
            self.run(job, Some(&mut rows)).await?;
            if drops < DROPS || !self.state.recovery.resumes_repair() {
                self.dropped_flips = drops;
                return Ok(());
            }
            // The other layer is now several calls behind, so the next flip would be dropped too, and
            // so on. One changed cell makes another flip, which catches it up.
            rows.add_changes(0, 1);
        }
    }

    /// See [`Tft480::flush_background`](crate::Tft480::flush_background).
    pub async fn flush_background<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
    ) -> Result<(), Error> {
        let mut rows = frame.rows();
        let job = self.state.background(&rows)?;
        self.run(job, Some(&mut rows)).await
    }

    /// See [`Tft480::refresh`](crate::Tft480::refresh).
    pub async fn refresh<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
    ) -> Result<(), Error> {
        let mut rows = frame.rows();
        let job = self.state.flush(&rows)?.whole();
        self.state.distrust();
        self.run(job, Some(&mut rows)).await
    }

    /// See [`Tft480::refresh_settings`](crate::Tft480::refresh_settings).
    pub async fn refresh_settings(&mut self) -> Result<(), Error> {
        self.state.distrust();
        self.run(self.state.nothing(), None).await
    }

    /// See [`Tft480::flush_slice`](crate::Tft480::flush_slice).
    pub async fn flush_slice<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
        budget: Budget,
    ) -> Result<Progress, Error> {
        let mut rows = frame.rows();
        let mut job = self.state.flush(&rows)?;
        self.state.recovery.note_flush();
        let steps = &mut Steps::new(&mut self.state, &mut job, Some(&mut rows));
        Ok(self.hardware.run_slice_async(steps, budget).await?)
    }

    /// See [`Tft480::refresh_slice`](crate::Tft480::refresh_slice).
    pub async fn refresh_slice<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
        budget: Budget,
    ) -> Result<Progress, Error> {
        let mut rows = frame.rows();
        let mut job = self.state.flush(&rows)?;
        self.state.start_refresh();
        let steps = &mut Steps::new(&mut self.state, &mut job, Some(&mut rows));
        Ok(self.hardware.run_slice_async(steps, budget).await?)
    }

    /// See [`Tft480::flip_slice`](crate::Tft480::flip_slice).
    pub async fn flip_slice<F: AnyFrame<Color = BinaryColor>>(
        &mut self,
        frame: &mut F,
        pages: &mut PageFlip,
        budget: Budget,
    ) -> Result<Progress, Error> {
        let mut rows = frame.rows();
        let mut job = self.state.start_flip(&mut rows, pages, true)?;
        self.state.recovery.note_flush();
        let steps = &mut Steps::new(&mut self.state, &mut job, Some(&mut rows));
        Ok(self.hardware.run_slice_async(steps, budget).await?)
    }

    /// See [`Tft480::set_display`](crate::Tft480::set_display).
    pub async fn set_display(&mut self, state: Switch) -> Result<(), Error> {
        self.run(self.state.display(state), None).await
    }

    /// See [`Tft480::set_backlight`](crate::Tft480::set_backlight).
    pub async fn set_backlight(&mut self, state: Switch) -> Result<(), Error> {
        self.run(self.state.backlight(state), None).await
    }

    /// See [`Tft480::set_layers`](crate::Tft480::set_layers).
    pub async fn set_layers(&mut self, layers: Layers) -> Result<(), Error> {
        self.run(self.state.select(layers), None).await
    }

    /// See [`Tft480::set_mix`](crate::Tft480::set_mix).
    pub async fn set_mix(&mut self, state: Switch) -> Result<(), Error> {
        self.run(self.state.mix(state), None).await
    }

    /// Sleeps or wakes, for `MonoDisplay`.
    pub(crate) async fn set_power(&mut self, state: Switch) -> Result<(), Error> {
        let job = self.state.power(state);
        self.run(job, None).await
    }

    async fn run(&mut self, mut job: Job<'_>, frame: Option<&mut Rows<'_>>) -> Result<(), Error> {
        let steps = &mut Steps::new(&mut self.state, &mut job, frame);
        if steps.recovery().resumes_repair() {
            while !self
                .hardware
                .run_slice_async(steps, REPAIR_SLICE)
                .await?
                .is_done()
            {}
            if steps.sends_frame() {
                return Ok(());
            }
        }
        Ok(self.hardware.run_async(steps).await?)
    }
}

/// Reading, on a bus whose data lines can be turned round.
impl<DI: AsyncWriteOnlyDataCommand + ReadBus, D: DelayNs, RST: OptionalPin>
    Tft480Async<DI, D, RST>
{
    /// See [`Tft480::read_row`](crate::Tft480::read_row).
    pub async fn read_row(&mut self, y: u16, bytes: &mut [u8]) -> Result<(), Error> {
        let job = self.state.read_row(y, bytes.len())?;
        self.run(job, None).await?;
        read::row(&mut self.hardware.bus, &self.state.module, bytes)
    }
}

/// It leaves the hardware out, since display-interface's own transports have no `Debug`.
impl<DI, D, RST> fmt::Debug for Tft480Async<DI, D, RST> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tft480Async")
            .field("state", &self.state)
            .finish_non_exhaustive()
    }
}
