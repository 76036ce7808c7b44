"""Stream 2 of DMA2, writing bytes from memory to a port.

The registers are from ST's RM0090, chapter 10, which describes the same controller in the
STM32F407. The times are from ST's AN4031.
"""

from collections import deque

from core import Core, Fault
from peripherals import Gpio, Rcc, Registers, field

LATENCIES = {"quickest": 3, "slowest": 3 + 14}
"""The cycles for an access by either of the controller's two ports.

On an STM32F411 it takes one each to arbitrate, to work out the address and to move the data
(section 3.1.1). The core can hold the bus for 14, to load or store many registers (section 2.1.3).
"""


class Dma2(Registers):
    """Reads ahead into a FIFO, and writes one byte for each request from TIM1's channel 2."""

    LISR, LIFCR = 0x00, 0x08
    CR, NDTR, PAR, M0AR, FCR = 0x40, 0x44, 0x48, 0x4C, 0x54
    EN, TO_PERIPHERAL, MINC, PRIORITY, TIM1_CH2 = 1, 1 << 6, 1 << 10, 3 << 16, 6 << 25
    HTIF, TCIF = 1 << 20, 1 << 21
    DMDIS, FIFO_EMPTY, FIFO_FULL, FIFO_BYTES = 1 << 2, 0b100, 0b101, 16
    CLOCK_ENABLE_BIT, GPIOA_ODR, PORT_SIZE = 22, 0x4002_0014, 0x400

    def __init__(self, core: Core, rcc: Rcc, ports: list[Gpio], latency: int) -> None:
        zero = (self.LISR, self.CR, self.NDTR, self.PAR, self.M0AR)
        super().__init__("DMA2", dict.fromkeys(zero, 0) | {self.FCR: 0x21})
        self._core, self._rcc, self._latency = core, rcc, latency
        self._ports = {self.GPIOA_ODR + self.PORT_SIZE * n: port for n, port in enumerate(ports)}
        self._fifo: deque[int] = deque()
        self._total = self._fetched = 0
        self._is_fetching = self._is_requested = self._is_storing = False

    def read(self, offset: int) -> int:
        value = super().read(offset)
        if offset != self.FCR:
            return value
        level = len(self._fifo)
        status = {0: self.FIFO_EMPTY, self.FIFO_BYTES: self.FIFO_FULL}.get(level, level // 4)
        return value & ~(0b111 << 3) | status << 3

    def write(self, offset: int, value: int) -> None:
        self._rcc.require_clock(self, Rcc.AHB1ENR, self.CLOCK_ENABLE_BIT)
        if offset == self.LIFCR:
            self.values[self.LISR] &= ~value
        elif offset == self.LISR or self.values[self.CR] & self.EN:
            raise Fault(f"register {offset:#x} of DMA2 is read-only, or its stream is running")
        else:
            super().write(offset, value)
            if offset == self.CR and value & self.EN:
                self._enable()

    def request(self) -> None:
        """Takes the timer's request, which stands until it is served."""
        if self._is_requested:
            raise Fault("DMA2 missed a request: the last had not been served")
        self._is_requested = True
        self._store_if_ready()

    def _enable(self) -> None:
        control, self._total = self.values[self.CR], self.values[self.NDTR]
        if control & ~(self.MINC | self.PRIORITY) != self.EN | self.TO_PERIPHERAL | self.TIM1_CH2:
            raise Fault("DMA2 is emulated only for single bytes out, at TIM1's channel 2")
        if self.values[self.PAR] not in self._ports or not self._total:
            raise Fault("DMA2 is emulated only for one byte or more, to a port's ODR")
        if self.values[self.LISR]:
            raise Fault("DMA2's stream was enabled before its flags were cleared")
        self._fetched = 0
        self._fetch_if_room()

    def _fetch_if_room(self) -> None:
        room = self.FIFO_BYTES if self.values[self.FCR] & self.DMDIS else 1
        self._is_fetching = len(self._fifo) < room and self._fetched < self._total
        if self._is_fetching:
            self._core.schedule(self._core.cycle + self._latency, self._fetch)

    def _fetch(self) -> None:
        step = bool(self.values[self.CR] & self.MINC)
        self._fifo.append(self._core.read_byte(self.values[self.M0AR] + step * self._fetched))
        self._fetched += 1
        self._fetch_if_room()
        self._store_if_ready()

    def _store_if_ready(self) -> None:
        if self._is_requested and self._fifo and not self._is_storing:
            self._is_storing = True
            self._core.schedule(self._core.cycle + self._latency, self._store)

    def _store(self) -> None:
        self._is_requested = self._is_storing = False
        port = self._ports[self.values[self.PAR]]
        port.write(Gpio.ODR, port.values[Gpio.ODR] & 0xFF00 | self._fifo.popleft())
        left = self.values[self.NDTR] = self.values[self.NDTR] - 1
        self.values[self.LISR] |= self.HTIF * (2 * left <= self._total) | self.TCIF * (not left)
        if not left:
            self.values[self.CR] &= ~self.EN
        # The FIFO is filled again once it is down to its threshold.
        threshold = 4 * (field(self.values[self.FCR], 0, 2) + 1)
        if not self._is_fetching and len(self._fifo) <= threshold:
            self._fetch_if_room()
