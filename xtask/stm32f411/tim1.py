"""TIM1 as a source of counted pulses, from ST's description of its registers (RM0368, 12.4).

That manual is the STM32F401's, which has the same timer.
"""

from collections.abc import Callable
from functools import partial

from core import Core, Fault
from peripherals import Gpio, Rcc, Registers, field


class Tim1(Registers):
    """An up-counter in one-pulse mode. Channel 1 drives CH1N on PB13; channel 2 asks for DMA."""

    CR1, DIER, SR, EGR, CCMR1, CCER = 0x00, 0x0C, 0x10, 0x14, 0x18, 0x20
    PSC, ARR, RCR, CCR1, CCR2, BDTR = 0x28, 0x2C, 0x30, 0x34, 0x38, 0x44
    CEN, URS, OPM = 1, 1 << 2, 1 << 3
    UIE, CC2DE, UIF, UG = 1, 1 << 10, 1, 1
    CC1NE, CC1NP, MOE = 1 << 2, 1 << 3, 1 << 15
    FROZEN, PWM_MODE_1, PWM_MODE_2 = 0b000, 0b110, 0b111
    EMULATED_BITS = {
        CR1: CEN | URS | OPM,
        DIER: UIE | CC2DE,
        EGR: UG,
        CCMR1: 0b111 << 4,
        CCER: CC1NE | CC1NP,
        RCR: 0xFF,
        BDTR: MOE,
    }
    CLOCK_ENABLE_BIT, INTERRUPT, CH1N_PIN, ALTERNATE_FUNCTION = 0, 25, 13, 1

    def __init__(self, core: Core, rcc: Rcc, port_b: Gpio, request_dma: Callable[[], None]) -> None:
        zero = (*self.EMULATED_BITS, self.SR, self.PSC, self.CCR1, self.CCR2)
        super().__init__("TIM1", dict.fromkeys(zero, 0) | {self.ARR: 0xFFFF})
        self._core, self._rcc, self._port_b, self._request_dma = core, rcc, port_b, request_dma
        self._prescaler = self._repeats = 0

    def write(self, offset: int, value: int) -> None:
        self._rcc.require_clock(self, Rcc.APB2ENR, self.CLOCK_ENABLE_BIT)
        if value & ~self.EMULATED_BITS.get(offset, 0xFFFF):
            raise Fault(f"{value:#x} in register {offset:#x} of TIM1 is not emulated")
        is_running = self.values[self.CR1] & self.CEN
        if offset == self.SR:
            # Writing 0 clears a flag, and writing 1 leaves it.
            self.values[self.SR] &= value
        elif is_running:
            raise Fault("changing TIM1 while it runs is not emulated")
        elif offset == self.EGR:
            if value:
                self._update(sets_flag=not self.values[self.CR1] & self.URS)
        else:
            super().write(offset, value)
            self._compare(0)
            if offset == self.CR1 and value & self.CEN:
                if not value & self.OPM or not self.values[self.ARR]:
                    raise Fault("TIM1 is emulated only in one-pulse mode, with ARR above 0")
                self._begin_period()
        self._signal()

    def _begin_period(self) -> None:
        # Timers run at twice their bus's clock, unless that is the core's.
        tick = max(self._rcc.apb_divider(2) // 2, 1) * (self._prescaler + 1)
        now, top = self._core.cycle, self.values[self.ARR]
        if (count := self.values[self.CCR1]) <= top:
            self._core.schedule(now + tick * count, partial(self._compare, count))
        if (count := self.values[self.CCR2]) <= top and self.values[self.DIER] & self.CC2DE:
            self._core.schedule(now + tick * count, self._request_dma)
        self._core.schedule(now + tick * (top + 1), self._overflow)

    def _overflow(self) -> None:
        self._compare(0)
        if self._repeats:
            self._repeats -= 1
            self._begin_period()
        else:
            self.values[self.CR1] &= ~self.CEN
            self._update(sets_flag=True)
            self._signal()

    def _update(self, sets_flag: bool) -> None:
        self._prescaler, self._repeats = self.values[self.PSC], self.values[self.RCR]
        self.values[self.SR] |= self.UIF * sets_flag

    def _signal(self) -> None:
        is_requested = self.values[self.SR] & self.UIF and self.values[self.DIER] & self.UIE
        self._core.set_interrupt_line(self.INTERRUPT, bool(is_requested))

    def _compare(self, count: int) -> None:
        mode, enables = field(self.values[self.CCMR1], 4, 3), self.values[self.CCER]
        if mode not in (self.FROZEN, self.PWM_MODE_1, self.PWM_MODE_2):
            raise Fault("TIM1's channel 1 is emulated only in its PWM modes")
        is_below = count < self.values[self.CCR1]
        reference = mode == (self.PWM_MODE_1 if is_below else self.PWM_MODE_2)
        # Table 51: while CH1 is off, CH1N is the reference itself, and not its complement.
        level = "01"[reference ^ bool(enables & self.CC1NP)]
        is_driven = enables & self.CC1NE and self.values[self.BDTR] & self.MOE
        self._port_b.drive_alternate(
            self.CH1N_PIN, self.ALTERNATE_FUNCTION, level if is_driven else "z"
        )
