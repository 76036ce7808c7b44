"""Checks TIM1 and DMA2 on transfers short enough to work out from ST's manuals."""

import io
import struct
import unittest

from core import FLASH, Core, Fault
from dma import LATENCIES, Dma2
from peripherals import Gpio, Rcc
from pin_trace import PinTrace
from tim1 import Tim1

WFE = 0xBF20
BYTES = FLASH + 10
"""The address of the bytes 1, 0 and 1, which follow a program that only sleeps."""


class Edges(PinTrace):
    """Keeps each wire's levels, with the cycle at which they were set."""

    def __init__(self, core: Core) -> None:
        super().__init__(io.StringIO(), [], None, 0)
        self.of: dict[str, list[tuple[int, str]]] = {"d0": [], "wr": []}
        self._core = core

    def set(self, _ns: int, wire: str, level: str) -> None:
        if not self.of[wire] or self.of[wire][-1][1] != level:
            self.of[wire].append((self._core.cycle, level))


class Bench:
    """A period of 40 cycles, with channel 1 matching at 30 and channel 2 at 20."""

    def __init__(self, speed: str = "quickest") -> None:
        self.core = Core(struct.pack("<2IH3B", 0, FLASH + 9, WFE, 1, 0, 1), limit_ns=10**6)
        self.edges, rcc = Edges(self.core), Rcc(self.core)
        rcc.write(0x30, 0x40_0003)
        rcc.write(0x44, 1)
        self.port = Gpio(self.core, rcc, self.edges, 0, {0: "d0"})
        port_b = Gpio(self.core, rcc, self.edges, 1, {13: "wr"})
        self.dma = Dma2(self.core, rcc, [self.port], LATENCIES[speed])
        self.timer = Tim1(self.core, rcc, port_b, self.dma.request)
        timer = {0x2C: 39, 0x34: 30, 0x38: 20, 0x18: 0x60, 0x20: 4, 0x44: 0x8000, 0x0C: 0x400}
        for block, settings in (
            (self.timer, timer),
            (self.port, {0x08: 1, 0x14: 0xFF00, 0x00: 1}),
            (port_b, {0x24: 1 << 20, 0x00: 2 << 26}),
            (self.dma, {0x44: 3, 0x48: 0x4002_0014, 0x4C: BYTES, 0x54: 5, 0x40: 0x0C00_0441}),
        ):
            for offset, value in settings.items():
                block.write(offset, value)

    def pulse(self, repeats: int, update: bool = True) -> None:
        self.timer.write(0x30, repeats)
        self.timer.write(0x14, update)
        self.timer.write(0x00, 0b1001)
        self.core.run()


class TimerAndDma(unittest.TestCase):
    def test_one_pulse_mode_runs_for_one_period_more_than_the_repetition_count(self) -> None:
        bench = Bench()
        bench.pulse(repeats=1)
        edges = [(0, "1"), (30, "0"), (40, "1"), (70, "0"), (80, "1")]
        self.assertEqual(bench.edges.of["wr"], edges)
        self.assertEqual(bench.timer.read(0x00), 0b1000)

    def test_the_repetition_count_waits_for_an_update(self) -> None:
        bench = Bench()
        bench.pulse(repeats=2, update=False)
        self.assertEqual(bench.edges.of["wr"], [(0, "1"), (30, "0"), (40, "1")])

    def test_each_byte_lands_3_to_17_cycles_after_its_request(self) -> None:
        for speed, first in (("quickest", 23), ("slowest", 37)):
            bench = Bench(speed)
            bench.pulse(repeats=2)
            edges = [(0, "0"), (first, "1"), (first + 40, "0"), (first + 80, "1")]
            self.assertEqual(bench.edges.of["d0"], edges)
            self.assertEqual(bench.port.read(0x14), 0xFF01)

    def test_a_request_waits_for_a_byte_that_is_still_being_fetched(self) -> None:
        bench = Bench("slowest")
        bench.timer.write(0x38, 1)
        bench.pulse(repeats=0)
        self.assertEqual(bench.edges.of["d0"], [(0, "0"), (17 + 17, "1")])

    def test_a_stream_is_locked_while_it_runs_and_until_its_flags_are_cleared(self) -> None:
        bench = Bench()
        self.assertRaisesRegex(Fault, "running", bench.dma.write, 0x44, 1)
        bench.pulse(repeats=2)
        bench.dma.write(0x44, 1)
        self.assertRaisesRegex(Fault, "flags", bench.dma.write, 0x40, 0x0C00_0441)

    def test_a_second_request_before_the_first_is_served_is_a_fault(self) -> None:
        self.assertRaisesRegex(Fault, "missed a request", Bench().pulse, 4)

    def test_an_edge_at_the_lowest_speed_is_a_fault(self) -> None:
        bench = Bench()
        bench.port.write(0x08, 0)
        self.assertRaisesRegex(Fault, "d0 is at the lowest speed", bench.pulse, 0)
