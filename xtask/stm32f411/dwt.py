"""The core's cycle counter."""

from core import Core
from peripherals import Registers

DEMCR, TRCENA = 0x1FC, 1 << 24
"""In the system control block: the switch for the whole DWT."""


class Dwt(Registers):
    """CYCCNT, which counts while both of its switches are on."""

    CTRL, CYCCNT = 0x00, 0x04
    CYCCNTENA = 1

    def __init__(self, core: Core, system: Registers) -> None:
        super().__init__("DWT", {self.CTRL: 0, self.CYCCNT: 0})
        self._core, self._system = core, system
        self._written_at = 0

    def read(self, offset: int) -> int:
        value = super().read(offset)
        is_on = self.values[self.CTRL] & self.CYCCNTENA and self._system.values[DEMCR] & TRCENA
        if offset == self.CYCCNT and is_on:
            return (value + self._core.cycle - self._written_at) & 0xFFFF_FFFF
        return value

    def write(self, offset: int, value: int) -> None:
        self.values[self.CYCCNT], self._written_at = self.read(self.CYCCNT), self._core.cycle
        super().write(offset, value)
