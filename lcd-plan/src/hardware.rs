//! Runs plans. Each method is written out twice, blocking and async.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use lcd_bus::{Budget, BusError, NoPin, OptionalPin, Progress, wait_us, wait_us_async};

use crate::plan::{MAX_WORDS, Plan, Step, Table, Unpacker, Walk};
use crate::recovery::Health;
use crate::slice::{Slice, Work};

type Result<T = (), E = BusError> = core::result::Result<T, E>;

/// What a driver was given to reach its controller.
#[derive(Debug)]
pub struct Hardware<DI, D, RST> {
    /// The transport.
    pub bus: DI,
    /// The delay for waits of milliseconds.
    pub delay: D,
    /// The reset pin, or `NoPin`.
    pub reset: RST,
}

impl<DI, D> Hardware<DI, D, NoPin> {
    /// Hardware with no reset pin.
    pub const fn new(bus: DI, delay: D) -> Self {
        let reset = NoPin;
        Self { bus, delay, reset }
    }
}

impl<DI, D, RST: OptionalPin> Hardware<DI, D, RST> {
    fn whole(health: Health) -> Walk {
        Walk {
            health,
            has_reset_pin: RST::WIRED,
            is_part: false,
        }
    }
}

impl<DI: WriteOnlyDataCommand, D: DelayNs, RST: OptionalPin> Hardware<DI, D, RST> {
    /// Runs a whole call, after any init or repair that is due.
    pub fn run<P: Plan>(&mut self, plan: &mut P) -> Result {
        let health = plan.recovery().begin();
        self.run_stages(plan, P::STAGES, health)?;
        plan.finish();
        Ok(())
    }

    /// Runs the stages of any table that this health needs, with their waits.
    pub fn run_stages<P: Plan>(
        &mut self,
        plan: &mut P,
        stages: Table<P>,
        health: Health,
    ) -> Result {
        self.walk(plan, stages, Self::whole(health))?;
        self.pay_wait(plan);
        Ok(())
    }

    /// Runs as much of a call as fits the budget. If the call sends no frame, that is only what must
    /// come before it: it still has to be [`run`](Self::run).
    pub fn run_slice(&mut self, plan: &mut impl Plan, budget: Budget) -> Result<Progress> {
        let mut slice = Slice::new(plan, budget, Self::whole(Health::Cold));
        while let Some(work) = slice.next(plan) {
            match work {
                Work::WaitUs(us) => wait_us(&mut self.delay, us),
                Work::Part(stages, walk) => self.walk(plan, stages, walk)?,
            }
        }
        Ok(slice.progress)
    }

    fn walk<P: Plan>(&mut self, plan: &mut P, stages: Table<P>, walk: Walk) -> Result {
        let mut buffer = P::Buffer::default();
        for stage in stages {
            if !walk.takes(stage, plan) {
                continue;
            }
            self.pay_wait(plan);
            // Owed before the stage is sent, since a transfer that fails may still have arrived.
            plan.recovery().owed_wait_us = stage.wait_us;
            plan.start(stage.action, &walk);
            while let Some(step) = plan.next(&mut buffer) {
                let result = match step {
                    Step::Reset(level) => self.reset.drive(level).or(Err(DisplayError::RSError)),
                    Step::Commands(bytes) => self.bus.send_commands(DataFormat::U8(bytes)),
                    Step::Data(bytes) => self.bus.send_data(DataFormat::U8(bytes)),
                    Step::WideData(bytes, unpack) => Self::send_wide(&mut self.bus, bytes, unpack),
                };
                result.inspect_err(|_| plan.recovery().fail())?;
            }
        }
        Ok(())
    }

    /// Out of line, so that only a wide bus needs stack for the words.
    #[inline(never)]
    fn send_wide(bus: &mut DI, bytes: &[u8], unpack: Unpacker) -> Result<(), DisplayError> {
        bus.send_data(DataFormat::U16(unpack(bytes, &mut [0; MAX_WORDS])))
    }

    fn pay_wait(&mut self, plan: &mut impl Plan) {
        wait_us(&mut self.delay, plan.recovery().owed_wait_us);
        plan.recovery().owed_wait_us = 0;
    }
}

impl<DI: AsyncWriteOnlyDataCommand, D: AsyncDelayNs, RST: OptionalPin> Hardware<DI, D, RST> {
    /// See [`run`](Self::run).
    pub async fn run_async<P: Plan>(&mut self, plan: &mut P) -> Result {
        let health = plan.recovery().begin();
        self.run_stages_async(plan, P::STAGES, health).await?;
        plan.finish();
        Ok(())
    }

    /// See [`run_stages`](Self::run_stages).
    pub async fn run_stages_async<P: Plan>(
        &mut self,
        plan: &mut P,
        stages: Table<P>,
        health: Health,
    ) -> Result {
        self.walk_async(plan, stages, Self::whole(health)).await?;
        self.pay_wait_async(plan).await;
        Ok(())
    }

    /// See [`run_slice`](Self::run_slice).
    pub async fn run_slice_async(
        &mut self,
        plan: &mut impl Plan,
        budget: Budget,
    ) -> Result<Progress> {
        let mut slice = Slice::new(plan, budget, Self::whole(Health::Cold));
        while let Some(work) = slice.next(plan) {
            match work {
                Work::WaitUs(us) => wait_us_async(&mut self.delay, us).await,
                Work::Part(stages, walk) => self.walk_async(plan, stages, walk).await?,
            }
        }
        Ok(slice.progress)
    }

    async fn walk_async<P: Plan>(&mut self, plan: &mut P, stages: Table<P>, walk: Walk) -> Result {
        let mut buffer = P::Buffer::default();
        for stage in stages {
            if !walk.takes(stage, plan) {
                continue;
            }
            self.pay_wait_async(plan).await;
            plan.recovery().owed_wait_us = stage.wait_us;
            plan.start(stage.action, &walk);
            while let Some(step) = plan.next(&mut buffer) {
                let result = match step {
                    Step::Reset(level) => self.reset.drive(level).or(Err(DisplayError::RSError)),
                    Step::Commands(bytes) => self.bus.send_commands(DataFormat::U8(bytes)).await,
                    Step::Data(bytes) => self.bus.send_data(DataFormat::U8(bytes)).await,
                    Step::WideData(bytes, unpack) => {
                        let words = &mut [0; MAX_WORDS];
                        self.bus
                            .send_data(DataFormat::U16(unpack(bytes, words)))
                            .await
                    }
                };
                result.inspect_err(|_| plan.recovery().fail())?;
            }
        }
        Ok(())
    }

    async fn pay_wait_async(&mut self, plan: &mut impl Plan) {
        wait_us_async(&mut self.delay, plan.recovery().owed_wait_us).await;
        plan.recovery().owed_wait_us = 0;
    }
}
