"""Checks the emulator's clock on programs short enough to count by hand."""

import struct
import unittest

from core import FLASH, RAM, Core, Fault
from dwt import DEMCR, TRCENA, Dwt
from peripherals import Registers, SysTick

REGISTERS = 0x4000_0000
POINT_R0_AT_REGISTERS = (0xF04F, 0x4080)  # mov.w r0, #0x40000000
STORE = 0x6001  # str r1, [r0]
NOP, WFE, WFI, SEV, UDF = 0xBF00, 0xBF20, 0xBF30, 0xBF40, 0xDE00


def load(*halfwords: int) -> Core:
    code = (*POINT_R0_AT_REGISTERS, *halfwords, WFI)
    return Core(struct.pack(f"<2I{len(code)}H", RAM + 256, FLASH + 9, *code), limit_ns=10**6)


def store_cycles(*halfwords: int) -> list[int]:
    core = load(*halfwords)
    cycles: list[int] = []
    core.map_registers(REGISTERS, 1024, lambda _: 0, lambda _, __: cycles.append(core.cycle))
    core.run()
    return cycles


class TimeBase(unittest.TestCase):
    def test_stores_in_straight_code_are_one_cycle_an_instruction_apart(self) -> None:
        self.assertEqual(store_cycles(STORE, STORE, NOP, NOP, STORE), [1, 2, 5])

    def test_every_turn_of_a_loop_counts(self) -> None:
        movs_r2_5, subs_r2_1, bne_back = 0x2205, 0x3A01, 0xD1FD
        self.assertEqual(store_cycles(movs_r2_5, STORE, subs_r2_1, bne_back, STORE), [2, 13])

    def test_it_is_free_and_a_skipped_instruction_is_not(self) -> None:
        cmp_r0_r0, itet_eq = 0x4280, 0xBF0A
        self.assertEqual(store_cycles(cmp_r0_r0, itet_eq, STORE, STORE, STORE, STORE), [2, 4, 5])

    def test_a_polled_systick_wait_lasts_its_reload_value(self) -> None:
        set_reload_200 = (0x21C8, 0x6141)  # movs r1, #200; str r1, [r0, #0x14]
        enable = (0x2105, 0x6101)  # movs r1, #5; str r1, [r0, #0x10]
        poll = (0x6901, 0x03C9, 0xD5FC)  # ldr r1, [r0, #0x10]; lsls r1, #15; bpl back
        # The HAL reads the register once more, to stop the timer. That must not wait again.
        core = load(*set_reload_200, *enable, *poll, poll[0])
        systick = SysTick(core)
        core.map_registers(REGISTERS, 1024, systick.read, systick.write)
        core.run()
        self.assertEqual(core.cycle, 4 + 200 + 3)

    def test_the_cycle_counter_needs_both_switches_and_wraps(self) -> None:
        for demcr, control, count in ((TRCENA, 1, 4), (TRCENA, 0, 2**32 - 6), (0, 1, 2**32 - 6)):
            core = load()
            dwt = Dwt(core, Registers("the system control block", {DEMCR: demcr}))
            dwt.write(Dwt.CTRL, control)
            dwt.write(Dwt.CYCCNT, 2**32 - 6)
            core.cycle += 10
            self.assertEqual(dwt.read(Dwt.CYCCNT), count)

    def test_a_panic_and_an_endless_loop_are_faults(self) -> None:
        branch_to_self = 0xE7FE
        self.assertRaisesRegex(Fault, "Invalid instruction", load(UDF).run)
        self.assertRaisesRegex(Fault, "still running", load(branch_to_self).run)


def interrupted_store_cycles(at: int, *halfwords: int) -> list[int]:
    """Requests interrupt 0 at a cycle. Its handler makes one store, which ends the request."""
    return_from_handler, handler = 0x4770, FLASH + 17 * 4
    code = (STORE, return_from_handler, *POINT_R0_AT_REGISTERS, *halfwords, WFI)
    vectors = (RAM + 256, handler + 5, *[0] * 14, handler + 1)
    core = Core(struct.pack(f"<17I{len(code)}H", *vectors, *code), limit_ns=10**6)
    cycles: list[int] = []

    def store(_offset: int, _value: int) -> None:
        cycles.append(core.cycle)
        core.set_interrupt_line(0, False)

    core.map_registers(REGISTERS, 1024, lambda _: 0, store)
    core.enable_interrupts(1)
    core.schedule(at, lambda: core.set_interrupt_line(0, True))
    core.run()
    return cycles


class Interrupts(unittest.TestCase):
    def test_one_ends_a_sleep_and_takes_12_cycles_to_enter_and_10_to_leave(self) -> None:
        self.assertEqual(interrupted_store_cycles(100, WFE, STORE), [112, 112 + 2 + 10])

    def test_an_event_spares_one_sleep(self) -> None:
        self.assertEqual(interrupted_store_cycles(100, SEV, WFE, STORE, WFE), [3, 112])

    def test_one_waits_while_it_is_masked_and_loses_no_turn_of_a_loop(self) -> None:
        mask, unmask, loop_of_5 = 0xB672, 0xB662, (0x2205, 0x3A01, 0xD1FD)
        self.assertEqual(interrupted_store_cycles(4, *loop_of_5, STORE), [4 + 12, 12 + 24])
        masked = interrupted_store_cycles(4, mask, *loop_of_5, unmask, STORE)
        self.assertEqual(masked, [14 + 12, 14 + 24])
