"""The Cortex-M4 and its time base.

Every instruction takes one cycle, and IT, which the core can fold into its neighbour, none. Real
loads, branches and flash reads take longer, so each pulse and wait in a trace is the shortest
that the image could produce.
"""

import sys
from collections.abc import Callable

from unicorn import UC_ARCH_ARM, UC_HOOK_BLOCK, UC_MODE_MCLASS, UC_MODE_THUMB, Uc, UcError
from unicorn.arm_const import UC_ARM_REG_PC, UC_ARM_REG_SP, UC_CPU_ARM_CORTEX_M4

FLASH, FLASH_SIZE = 0x0800_0000, 512 * 1024
RAM, RAM_SIZE = 0x2000_0000, 128 * 1024
HSI_HZ = 16_000_000
WFI = b"\x30\xbf"
TIGHT_LOOP = 16
"""The most cycles between two reads that count as polling."""


class Fault(Exception):
    """The image crashed, misused the chip, or needs a part of it that is not modelled."""


class Core:
    """Runs a flash image from reset, counting cycles."""

    def __init__(self, image: bytes, limit_ns: int) -> None:
        self.hz = HSI_HZ
        self.cycle = 0
        """The cycle of the register access in progress."""
        self._limit_ns = limit_ns
        self._limit_cycle = limit_ns * self.hz // 10**9
        self._epoch_cycle = self._epoch_ns = 0
        self._block_end = self._cycle_at_block_end = 0
        self._costs: dict[tuple[int, int], int] = {}
        self._awaited = self._polled_at = 0
        self._uc = Uc(UC_ARCH_ARM, UC_MODE_THUMB | UC_MODE_MCLASS)
        self._uc.ctl_set_cpu_model(UC_CPU_ARM_CORTEX_M4)
        self._uc.mem_map(FLASH, FLASH_SIZE)
        self._uc.mem_map(RAM, RAM_SIZE)
        self._uc.hook_add(UC_HOOK_BLOCK, self._enter_block)
        self._uc.mem_write(FLASH, image)

    def ns_at(self, cycle: int) -> int:
        """The time since power-on of a cycle at the present clock rate."""
        return self._epoch_ns + (cycle - self._epoch_cycle) * 10**9 // self.hz

    def set_hz(self, hz: int) -> None:
        """Changes the clock rate from this cycle on."""
        self._epoch_ns, self._epoch_cycle = self.ns_at(self.cycle), self.cycle
        self.hz = hz
        self._limit_cycle = self.cycle + (self._limit_ns - self._epoch_ns) * hz // 10**9

    def skip_polling_until(self, cycle: int) -> None:
        """Jumps to `cycle` if the image has just asked for the same event, and so is spinning.

        A real loop would see the flag at that cycle or later, so no wait gets longer.
        """
        spinning = cycle == self._awaited and self.cycle - self._polled_at <= TIGHT_LOOP
        self._awaited, self._polled_at = cycle, self.cycle
        if spinning and cycle > self.cycle:
            self._cycle_at_block_end += cycle - self.cycle
            self.cycle = cycle

    def map_registers(
        self, base: int, size: int, read: Callable[[int], int], write: Callable[[int, int], None]
    ) -> None:
        """Sends accesses in a range to `read` and `write`, by offset."""

        def on_read(_uc: Uc, offset: int, _size: int, _data: object) -> int:
            self._begin_access()
            return read(offset)

        def on_write(_uc: Uc, offset: int, _size: int, value: int, _data: object) -> None:
            self._begin_access()
            self._awaited = 0
            write(offset, value)

        self._uc.mmio_map(base, size, on_read, None, on_write, None)

    def run(self) -> None:
        """Runs until the image goes to sleep, which without interrupts is for good."""
        self._uc.reg_write(UC_ARM_REG_SP, self._word(FLASH))
        try:
            # Only while it counts instructions does unicorn keep PC exact for a register access.
            self._uc.emu_start(self._word(FLASH + 4), 0, count=sys.maxsize)
        except (UcError, Fault) as error:
            raise Fault(f"at {self._uc.reg_read(UC_ARM_REG_PC):#010x}: {error}") from error
        pc = self._uc.reg_read(UC_ARM_REG_PC)
        if self._uc.mem_read(pc - len(WFI), len(WFI)) != WFI:
            raise Fault(f"at {pc:#010x}: the core stopped without going to sleep")

    def _word(self, address: int) -> int:
        return int.from_bytes(self._uc.mem_read(address, 4), "little")

    # A hook on every instruction would be several times slower. So a straight run of code is
    # charged whole on entry, and an access inside it subtracts what has yet to run.
    def _enter_block(self, _uc: Uc, address: int, size: int, _data: object) -> None:
        if self._cycle_at_block_end > self._limit_cycle:
            raise Fault(f"still running after {self._limit_ns / 1e9:g} emulated seconds")
        self._block_end = end = address + size
        self._cycle_at_block_end += self._costs.get((address, end)) or self._cost(address, end)

    def _begin_access(self) -> None:
        rest = (self._uc.reg_read(UC_ARM_REG_PC), self._block_end)
        self.cycle = self._cycle_at_block_end - (self._costs.get(rest) or self._cost(*rest))

    def _cost(self, start: int, end: int) -> int:
        code = self._uc.mem_read(start, end - start)
        cycles = offset = 0
        while offset < len(code):
            low, high = code[offset : offset + 2]
            is_it = high == 0xBF and low & 0x0F != 0
            cycles += not is_it
            offset += 4 if high >= 0xE8 else 2
        self._costs[start, end] = cycles
        return cycles
