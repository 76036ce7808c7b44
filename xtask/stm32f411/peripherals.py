"""The STM32F411 peripherals that the examples use. Any other register is a fault."""

from core import HSI_HZ, Core, Fault
from pin_trace import PinTrace


def field(value: int, lowest_bit: int, width: int) -> int:
    return value >> lowest_bit & (1 << width) - 1


class Registers:
    """A block of registers that hold what is written to them."""

    def __init__(self, name: str, reset_values: dict[int, int]) -> None:
        self.name = name
        self.values = reset_values

    def read(self, offset: int) -> int:
        if offset not in self.values:
            raise Fault(f"register {offset:#x} of {self.name} is not emulated")
        return self.values[offset]

    def write(self, offset: int, value: int) -> None:
        Registers.read(self, offset)
        self.values[offset] = value


class Rcc(Registers):
    """The clock tree from the internal oscillator. The PLL locks at once."""

    CR, PLLCFGR, CFGR, AHB1ENR, APB1ENR, APB2ENR = 0x00, 0x04, 0x08, 0x30, 0x40, 0x44
    HSEON, PLLON = 1 << 16, 1 << 24
    MAX_HZ_AFTER_RESET = 84_000_000

    def __init__(self, core: Core) -> None:
        others = dict.fromkeys(range(0, 0x90, 4), 0)
        super().__init__("RCC", others | {self.CR: 0x83, self.PLLCFGR: 0x2400_3010})
        self._core = core

    def write(self, offset: int, value: int) -> None:
        if offset == self.CR:
            if value & self.HSEON:
                raise Fault("no crystal is emulated: clock the chip from HSI")
            value |= (value & self.PLLON) << 1
        elif offset == self.CFGR:
            source = field(value, 0, 2)
            value = value & ~0b1100 | source << 2
            ahb_shift = (0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 6, 7, 8, 9)[field(value, 4, 4)]
            self._core.set_hz((self._pll_hz() if source == 2 else HSI_HZ) >> ahb_shift)
        super().write(offset, value)

    def apb_divider(self, bus: int) -> int:
        return (1, 1, 1, 1, 2, 4, 8, 16)[field(self.values[self.CFGR], 7 + 3 * bus, 3)]

    def require_clock(self, peripheral: Registers, register: int, bit: int) -> None:
        if not self.values[register] >> bit & 1:
            raise Fault(f"{peripheral.name} was written while its clock was off")

    def _pll_hz(self) -> int:
        config = self.values[self.PLLCFGR]
        m, n, p = field(config, 0, 6), field(config, 6, 9), 2 * field(config, 16, 2) + 2
        hz = HSI_HZ * n // (m * p)
        if hz > self.MAX_HZ_AFTER_RESET:
            raise Fault(f"{hz} Hz needs the regulator's voltage scale 1, and PWR is not emulated")
        return hz


class SysTick(Registers):
    """The core's timer as a polled delay: no interrupt, and no reading of the count."""

    CSR, RVR, CVR = 0x10, 0x14, 0x18
    ENABLE, TICKINT, CORE_CLOCK, COUNTFLAG = 1, 2, 4, 1 << 16

    def __init__(self, core: Core) -> None:
        super().__init__("SysTick", {self.CSR: 0, self.RVR: 0})
        self._core = core
        self._wraps_at = 0

    def read(self, offset: int) -> int:
        value = super().read(offset)
        if offset == self.CSR and value & self.ENABLE:
            self._core.skip_polling_until(self._wraps_at)
            if self._core.cycle >= self._wraps_at:
                self._restart()
                value |= self.COUNTFLAG
        return value

    def write(self, offset: int, value: int) -> None:
        if offset == self.CSR and value & self.TICKINT:
            raise Fault("SysTick's interrupt is not emulated")
        if offset != self.CVR:
            super().write(offset, value & (0xFF_FFFF if offset == self.RVR else 0b111))
        self._restart()

    def _restart(self) -> None:
        divider = 1 if self.values[self.CSR] & self.CORE_CLOCK else 8
        self._wraps_at = self._core.cycle + self.values[self.RVR] * divider


class Tim2(Registers):
    """A timer as a polled delay, in one-pulse mode."""

    CR1, EGR, PSC, ARR = 0x00, 0x14, 0x28, 0x2C
    CEN, OPM = 1, 8

    def __init__(self, core: Core, rcc: Rcc) -> None:
        super().__init__("TIM2", dict.fromkeys((self.CR1, self.EGR, self.PSC, self.ARR), 0))
        self._core, self._rcc = core, rcc
        self._prescaler = self._stops_at = 0

    def read(self, offset: int) -> int:
        if offset == self.CR1 and self.values[self.CR1] & self.CEN:
            self._core.skip_polling_until(self._stops_at)
            if self._core.cycle >= self._stops_at:
                self.values[self.CR1] &= ~self.CEN
        return super().read(offset)

    def write(self, offset: int, value: int) -> None:
        self._rcc.require_clock(self, Rcc.APB1ENR, 0)
        super().write(offset, value)
        if offset == self.EGR:
            self._prescaler = self.values[self.PSC]
        elif offset == self.CR1 and value & self.CEN:
            if not value & self.OPM:
                raise Fault("TIM2 is emulated only in one-pulse mode")
            # Timers run at twice their bus's clock, unless that is the core's.
            cycles_a_tick = max(self._rcc.apb_divider(1) // 2, 1) * (self._prescaler + 1)
            self._stops_at = self._core.cycle + (self.values[self.ARR] + 1) * cycles_a_tick


class Gpio(Registers):
    """One port. `wires` names the LCD wire on each connected pin."""

    MODER, OTYPER, OSPEEDR, PUPDR, IDR, ODR, BSRR = range(0, 0x1C, 4)
    AFRL, AFRH = 0x20, 0x24
    INPUT, OUTPUT, ALTERNATE = 0, 1, 2
    # Inputs pass a synchroniser, so a read sees the past. Leaving that out would flatter it.
    INPUT_LAG_CYCLES = 2

    def __init__(
        self, core: Core, rcc: Rcc, trace: PinTrace, index: int, wires: dict[int, str]
    ) -> None:
        stored = (self.MODER, self.OTYPER, self.OSPEEDR, self.PUPDR, self.ODR, self.AFRL, self.AFRH)
        super().__init__(f"GPIO{'ABC'[index]}", dict.fromkeys(stored, 0))
        self._core, self._rcc, self._trace = core, rcc, trace
        self._index, self._wires = index, wires
        self._outputs: list[tuple[int, str]] = []
        self._alternates: dict[tuple[int, int], str] = {}

    def alternate_wire(self, pin: int, function: int) -> str | None:
        """The wire on a pin, if the pin is given to this alternate function."""
        selected = field(self.values[self.AFRH] << 32 | self.values[self.AFRL], 4 * pin, 4)
        given = self._mode(pin) == self.ALTERNATE and selected == function
        return self._wires.get(pin) if given else None

    def drive_alternate(self, pin: int, function: int, level: str) -> None:
        """Sets what a peripheral offers a pin, which shows while the pin is given to it."""
        self._alternates[pin, function] = level
        if wire := self.alternate_wire(pin, function):
            self._trace.set(self._core.ns_at(self._core.cycle), wire, level)

    def read(self, offset: int) -> int:
        if offset != self.IDR:
            return super().read(offset)
        ns = self._core.ns_at(self._core.cycle - self.INPUT_LAG_CYCLES)
        levels = self.values[self.ODR] & sum(1 << pin for pin, _ in self._outputs)
        for pin, wire in self._wires.items():
            if self._mode(pin) == self.INPUT:
                levels |= self._trace.sample(ns, wire) << pin
        return levels

    def write(self, offset: int, value: int) -> None:
        self._rcc.require_clock(self, Rcc.AHB1ENR, self._index)
        before = self.values[self.ODR]
        if offset == self.BSRR:
            offset, value = self.ODR, before & ~(value >> 16) | value & 0xFFFF
        if offset == self.OTYPER and value:
            raise Fault("open-drain outputs are not emulated")
        super().write(offset, value)
        ns, levels = self._core.ns_at(self._core.cycle), self.values[self.ODR]
        changed = levels ^ before
        if offset == self.MODER:
            changed = 0xFFFF
            self._outputs = [(p, w) for p, w in self._wires.items() if self._mode(p) == self.OUTPUT]
            for pin, wire in self._wires.items():
                if self._mode(pin) not in (self.OUTPUT, self.ALTERNATE):
                    self._trace.set(ns, wire, "z")
        if offset in (self.MODER, self.AFRL, self.AFRH):
            for (pin, function), level in self._alternates.items():
                self.drive_alternate(pin, function, level)
        for pin, wire in self._outputs:
            if changed >> pin & 1:
                if offset == self.ODR and not field(self.values[self.OSPEEDR], 2 * pin, 2):
                    raise Fault(f"{wire} is at the lowest speed, where an edge can take 100 ns")
                self._trace.set(ns, wire, "01"[levels >> pin & 1])

    def _mode(self, pin: int) -> int:
        return field(self.values[self.MODER], 2 * pin, 2)


class Spi1(Registers):
    """A polled master of 8-bit words, with SCK on PA5 and MOSI on PA7."""

    CR1, CR2, SR, DR = range(0, 0x10, 4)
    CPHA, CPOL, MSTR, SPE, LSBFIRST, DFF = 1, 2, 4, 1 << 6, 1 << 7, 1 << 11
    RXNE, TXE, BSY = 1, 2, 1 << 7
    CLOCK_ENABLE_BIT, ALTERNATE_FUNCTION = 12, 5

    def __init__(self, core: Core, rcc: Rcc, trace: PinTrace, port_a: Gpio) -> None:
        super().__init__("SPI1", {self.CR1: 0, self.CR2: 0})
        self._core, self._rcc, self._trace, self._port_a = core, rcc, trace, port_a
        self._starts_at = self._ends_at = 0
        self._received_at: int | None = None

    def read(self, offset: int) -> int:
        if offset == self.DR:
            self._received_at = None
            return 0
        if offset != self.SR:
            return super().read(offset)
        now = self._core.cycle
        events = (self._starts_at, self._received_at or 0, self._ends_at)
        self._core.skip_polling_until(next((event for event in events if event > now), now))
        now = self._core.cycle
        received = self._received_at is not None and now >= self._received_at
        empty, busy = now >= self._starts_at, now < self._ends_at
        return received * self.RXNE | empty * self.TXE | busy * self.BSY

    def write(self, offset: int, value: int) -> None:
        self._rcc.require_clock(self, Rcc.APB2ENR, self.CLOCK_ENABLE_BIT)
        if offset == self.DR:
            self._shift_out(value)
            return
        super().write(offset, value)
        if offset == self.CR1 and value & self.SPE and (sck := self._wire(5)):
            self._trace.set(self._core.ns_at(self._core.cycle), sck, "01"[field(value, 1, 1)])

    def _wire(self, pin: int) -> str | None:
        return self._port_a.alternate_wire(pin, self.ALTERNATE_FUNCTION)

    def _shift_out(self, byte: int) -> None:
        control, sck, mosi = self.values[self.CR1], self._wire(5), self._wire(7)
        if control & (self.MSTR | self.SPE | self.LSBFIRST | self.DFF) != self.MSTR | self.SPE:
            raise Fault("SPI1 is emulated only as an enabled master of 8-bit words, MSB first")
        if not (sck and mosi):
            raise Fault("SPI1 sends, but PA5 and PA7 are not both wired and given to it")
        if self._core.cycle < self._starts_at:
            raise Fault("SPI1's transmit buffer was overwritten")
        half_bit = self._rcc.apb_divider(2) << field(control, 3, 3)
        idle = field(control, 1, 1)
        first_half = idle ^ control & self.CPHA
        schedule, ns_at = self._trace.schedule, self._core.ns_at
        self._starts_at = cycle = max(self._core.cycle, self._ends_at)
        for bit in f"{byte & 0xFF:08b}":
            schedule(ns_at(cycle), sck, "01"[first_half])
            schedule(ns_at(cycle), mosi, bit)
            schedule(ns_at(cycle + half_bit), sck, "10"[first_half])
            cycle += 2 * half_bit
        schedule(ns_at(cycle), sck, "01"[idle])
        # The flag rises with the last sampling edge, half a bit before the word is over.
        self._received_at, self._ends_at = cycle - half_bit, cycle
