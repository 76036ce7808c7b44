//! The phases that wake a controller: the waits for its supply, and its own lists.

use super::{Health, Phase, Plan, Step};
use crate::command::{self, Width};
use crate::controller::{Action, Effect};

impl Plan {
    pub(super) fn power_up(&mut self) {
        if self.sent.health == Health::Cold && self.step_index == 0 {
            self.wait(self.power_up_us());
        }
    }

    pub(super) fn set_up_wiring(&mut self) {
        let parts = usize::from(self.set_up_parts);
        if self.step_index >= parts {
            return;
        }
        self.queued = Some(Step::SetUp {
            part: self.step_index as u8,
            backlight: self.backlight(),
            enable: self.enables,
        });
        // A reset of the MCU can land in a Clear, or with E high so that lowering it latches a byte.
        let mut us = self.profile.slow_us().into();
        if self.is_acknowledged && !self.sent.is_powered {
            // Only now is the supply known to be on. A backpack answers long before its controller.
            us = self.power_up_us().max(us);
        }
        self.wait(us);
        if self.step_index + 1 < parts {
            self.sent.owed_wait_us = Some(0);
        }
    }

    pub(super) fn wake_up_list(&self) -> &'static [Action] {
        match self.sent.health {
            Health::Cold => self.controller.wake_up(self.width),
            Health::Unknown | Health::Ready => self.controller.resync(self.width),
        }
    }

    #[inline(never)]
    pub(super) fn run_list(&mut self, list: &[Action]) {
        let Some(&action) = list.get(self.step_index) else {
            return;
        };
        let values = &self.wanted.settings.values;
        let lines = self.geometry.lines();
        // Four bits is the width without a bit of its own.
        let strobe_bits =
            command::function_set(Width::Four, lines) | self.controller.extra_function_bits(values);
        let function_set = strobe_bits | command::function_set(self.width, lines);
        let us = match action.effect(function_set, strobe_bits, values, &self.profile) {
            Effect::Send(timed) => {
                self.queued = Some(timed.kind.step(timed.byte, self.enables, self.backlight()));
                timed.us.into()
            }
            Effect::WaitUs(_)
                if matches!(action, Action::SupplyWaitMs(_)) && self.sent.is_powered =>
            {
                0
            }
            Effect::WaitUs(us) => us,
        };
        self.wait(us);
    }

    fn power_up_us(&self) -> u32 {
        u32::from(self.controller.power_up_ms) * 1000
    }

    /// Whether the last thing sent was a raw instruction.
    pub fn is_raw(&self) -> bool {
        self.phase == Phase::Raw
    }

    /// The steps of an instruction that may change anything, and may be as slow as Clear.
    pub fn raw_instruction(&mut self, byte: u8) -> [Step; 2] {
        self.repair();
        self.phase = Phase::Raw;
        let wait_us = self.with_margin(self.profile.clear_us().into());
        [Step::Instruction(byte, self.enables), Step::Wait(wait_us)]
    }
}
