"""The Cortex-M4 and its time base.

Every instruction takes one cycle, and IT, which the core can fold into its neighbour, none. Real
loads, branches and flash reads take longer, so each pulse and wait in a trace is the shortest
that the image could produce.
"""

import heapq
import itertools
import sys
from collections.abc import Callable

from unicorn import (
    UC_ARCH_ARM,
    UC_HOOK_BLOCK,
    UC_HOOK_CODE,
    UC_MODE_MCLASS,
    UC_MODE_THUMB,
    Uc,
    UcError,
)
from unicorn.arm_const import (
    UC_ARM_REG_LR,
    UC_ARM_REG_PC,
    UC_ARM_REG_PRIMASK,
    UC_ARM_REG_SP,
    UC_CPU_ARM_CORTEX_M4,
)

FLASH, FLASH_SIZE = 0x0800_0000, 512 * 1024
RAM, RAM_SIZE = 0x2000_0000, 128 * 1024
HSI_HZ = 16_000_000
WFE, WFI, SEV = b"\x20\xbf", b"\x30\xbf", b"\x40\xbf"
ENTRY_CYCLES, RETURN_CYCLES, STACKED_BYTES = 12, 10, 32
"""What an interrupt costs, besides its handler."""
HANDLER_RETURNS_TO = FLASH
"""The vector table is never run, so its address is free to stand for the end of a handler."""
UNICORN_PAGE = 1024
TIGHT_LOOP = 16
"""The most cycles between two reads that count as polling."""


class Fault(Exception):
    """The image crashed, misused the chip, or needs a part of it that is not modelled."""


class Core:
    """Runs a flash image from reset, counting cycles."""

    def __init__(self, image: bytes, limit_ns: int) -> None:
        self.hz = HSI_HZ
        self.cycle = 0
        """The cycle of the register access or the scheduled action in progress."""
        self.on_sleep: Callable[[bool], None] = lambda _is_asleep: None
        self._limit_ns = limit_ns
        self._limit_cycle = limit_ns * self.hz // 10**9
        self._epoch_cycle = self._epoch_ns = 0
        self._block_end = self._cycle_at_block_end = 0
        self._costs: dict[tuple[int, int], int] = {}
        self._awaited = self._polled_at = 0
        self._actions: list[tuple[int, int, Callable[[], None]]] = []
        self._order = itertools.count()
        self._next_check = 0
        """No block before this cycle needs to look at the limit, the actions or the interrupts."""
        self._enabled = self._lines = self._pending = 0
        self._in_handler = self._has_event = False
        self._stopped_for: Callable[[int], int] | None = None
        """Why a hook stopped unicorn. It is given PC, and returns where to go on."""
        self._uc = Uc(UC_ARCH_ARM, UC_MODE_THUMB | UC_MODE_MCLASS)
        self._uc.ctl_set_cpu_model(UC_CPU_ARM_CORTEX_M4)
        self._uc.mem_map(FLASH, FLASH_SIZE)
        self._uc.mem_map(RAM, RAM_SIZE)
        self._uc.hook_add(UC_HOOK_BLOCK, self._enter_block)
        self._uc.mem_write(FLASH, image)
        # unicorn has no event register. A hook on data that looks like these is never called.
        hooks = {WFE: self._on_wfe, SEV: self._on_sev}
        for offset in range(0, len(image), 2):
            if hook := hooks.get(image[offset : offset + 2]):
                self._uc.hook_add(UC_HOOK_CODE, hook, begin=FLASH + offset, end=FLASH + offset)

    def ns_at(self, cycle: int) -> int:
        """The time since power-on of a cycle at the present clock rate."""
        return self._epoch_ns + (cycle - self._epoch_cycle) * 10**9 // self.hz

    def set_hz(self, hz: int) -> None:
        """Changes the clock rate from this cycle on."""
        self._epoch_ns, self._epoch_cycle = self.ns_at(self.cycle), self.cycle
        self.hz = hz
        self._limit_cycle = self.cycle + (self._limit_ns - self._epoch_ns) * hz // 10**9
        self._next_check = 0

    def schedule(self, cycle: int, action: Callable[[], None]) -> None:
        """Calls `action` at a later cycle, for a peripheral that works while the core runs on."""
        heapq.heappush(self._actions, (cycle, next(self._order), action))
        self._next_check = min(self._next_check, cycle)

    def enable_interrupts(self, bits: int) -> None:
        self._enabled |= bits
        self._next_check = 0

    def pend_interrupts(self, bits: int) -> None:
        """Each stays pending until its handler starts. All have one priority, so none nests."""
        self._pending |= bits
        self._next_check = 0

    def set_interrupt_line(self, number: int, is_high: bool) -> None:
        """A line pends its interrupt as it rises, and again if a handler leaves it high."""
        self.pend_interrupts(is_high << number & ~self._lines)
        self._lines = self._lines & ~(1 << number) | is_high << number

    def read_byte(self, address: int) -> int:
        return int(self._uc.mem_read(address, 1)[0])

    def skip_polling_until(self, cycle: int) -> None:
        """Jumps to `cycle` if the image has just asked for the same event, and so is spinning.

        A real loop would see the flag at that cycle or later, so no wait gets longer.
        """
        spinning = cycle == self._awaited and self.cycle - self._polled_at <= TIGHT_LOOP
        self._awaited, self._polled_at = cycle, self.cycle
        if self._actions:
            cycle = min(cycle, self._actions[0][0])
        if spinning and cycle > self.cycle and not self._due_interrupts():
            self._cycle_at_block_end += cycle - self.cycle
            self._catch_up(cycle)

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
        """Runs until the image goes to sleep for good: with WFI, or with nothing to end a WFE."""
        self._uc.reg_write(UC_ARM_REG_SP, self._word(FLASH))
        try:
            self._run_from(self._word(FLASH + 4))
        except (UcError, Fault) as error:
            raise Fault(f"at {self._uc.reg_read(UC_ARM_REG_PC):#010x}: {error}") from error
        pc = self._uc.reg_read(UC_ARM_REG_PC)
        if self._uc.mem_read(pc - len(WFI), len(WFI)) not in (WFI, WFE):
            raise Fault(f"at {pc:#010x}: the core stopped without going to sleep")

    def _run_from(self, pc: int) -> None:
        while pc:
            # Only while it counts instructions does unicorn keep PC exact for a register access.
            self._uc.emu_start(pc | 1, HANDLER_RETURNS_TO, count=sys.maxsize)
            work, self._stopped_for = self._stopped_for, None
            pc = work(self._uc.reg_read(UC_ARM_REG_PC)) if work else 0

    def _stop_for(self, work: Callable[[int], int]) -> None:
        self._stopped_for = work
        self._uc.emu_stop()

    def _due_interrupts(self) -> int:
        due = self._pending & self._enabled
        return 0 if not due or self._in_handler or self._uc.reg_read(UC_ARM_REG_PRIMASK) else due

    def _interrupt(self, pc: int) -> int:
        due = self._due_interrupts()
        lowest = (due & -due).bit_length() - 1
        self._pending &= ~(1 << lowest)
        interrupted = self._uc.context_save()
        self._uc.reg_write(UC_ARM_REG_SP, self._uc.reg_read(UC_ARM_REG_SP) - STACKED_BYTES & ~7)
        self._uc.reg_write(UC_ARM_REG_LR, HANDLER_RETURNS_TO | 1)
        self._cycle_at_block_end += ENTRY_CYCLES
        self._in_handler = True
        self._run_from(self._word(FLASH + 4 * (16 + lowest)))
        if self._uc.reg_read(UC_ARM_REG_PC) != HANDLER_RETURNS_TO:
            raise Fault(f"the handler of interrupt {lowest} did not return")
        self._in_handler, self._has_event = False, True
        self.pend_interrupts(self._lines)
        self._cycle_at_block_end += RETURN_CYCLES
        self._uc.context_restore(interrupted)
        return pc

    def _on_sev(self, _uc: Uc, _address: int, _size: int, _data: object) -> None:
        self._has_event = True

    def _on_wfe(self, _uc: Uc, _address: int, _size: int, _data: object) -> None:
        self._stop_for(self._wait_for_event)

    def _wait_for_event(self, pc: int) -> int:
        self._catch_up(self._cycle_at_block_end)
        if not self._has_event:
            self.on_sleep(True)
            while not self._due_interrupts():
                if not self._actions:
                    self._uc.reg_write(UC_ARM_REG_PC, pc + len(WFE) | 1)
                    return 0
                self._catch_up(self._actions[0][0])
            self._cycle_at_block_end = self.cycle
            self.on_sleep(False)
        self._has_event = False
        return pc + len(WFE)

    def _catch_up(self, cycle: int) -> None:
        while self._actions and self._actions[0][0] <= cycle:
            self.cycle, _, action = heapq.heappop(self._actions)
            action()
        self.cycle = cycle

    def _word(self, address: int) -> int:
        return int.from_bytes(self._uc.mem_read(address, 4), "little")

    # A hook on every instruction would be several times slower. So a straight run of code is
    # charged whole on entry, and an access inside it subtracts what has yet to run.
    def _enter_block(self, _uc: Uc, address: int, size: int, _data: object) -> None:
        if self._cycle_at_block_end >= self._next_check:
            self._check()
            # A block that starts a page may start inside an IT block, where unicorn cannot stop.
            if self._due_interrupts() and address % UNICORN_PAGE >= 4:
                self._stop_for(self._interrupt)
                return
        self._block_end = end = address + size
        self._cycle_at_block_end += self._costs.get((address, end)) or self._cost(address, end)

    def _check(self) -> None:
        if self._cycle_at_block_end > self._limit_cycle:
            raise Fault(f"still running after {self._limit_ns / 1e9:g} emulated seconds")
        self._catch_up(self._cycle_at_block_end)
        if not self._pending & self._enabled:
            self._next_check = min([self._limit_cycle, *(due for due, _, _ in self._actions[:1])])

    def _begin_access(self) -> None:
        rest = (self._uc.reg_read(UC_ARM_REG_PC), self._block_end)
        self._catch_up(self._cycle_at_block_end - (self._costs.get(rest) or self._cost(*rest)))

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
