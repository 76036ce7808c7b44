"""Runs an image on an emulated STM32F411 and writes the LCD's wires to a VCD file.

Ends by printing `pictures` and the time, in ns, at which each picture was complete. With `--type`
it prints the console's answers as JSON instead.
"""

import argparse
import json
import re
import sys
from pathlib import Path

from core import Core, Fault
from dma import LATENCIES, Dma2
from dwt import DEMCR, Dwt
from peripherals import Gpio, Rcc, Registers, Spi1, SysTick, Tim2
from pin_trace import Complete, LiveTrace, PinTrace
from terminal import Terminal, Usart1
from tim1 import Tim1

PERIPHERALS, BIT_BAND, SYSTEM_CONTROL = 0x4000_0000, 0x4200_0000, 0xE000_E000
PERIPHERALS_SIZE, BLOCK_SIZE = 0x8_0000, 0x400
NVIC_ISER0, NVIC_ISPR0 = 0x100, 0x200
DWT = 0xE000_1000
LIMIT_PER_PICTURE_NS = 10 * 10**9


def connection(text: str) -> tuple[str, str, int]:
    """Splits `cs=PA4` into wire, port and pin."""
    match = re.fullmatch(r"(\w+)=P([ABC])(1[0-5]|\d)", text)
    if not match:
        raise argparse.ArgumentTypeError(f"{text!r} is not WIRE=PIN on port A, B or C, as cs=PA4")
    return match[1], match[2], int(match[3])


def attach_peripherals(
    core: Core,
    trace: PinTrace,
    terminal: Terminal,
    wiring: list[tuple[str, str, int]],
    dma_speed: str | None,
) -> None:
    rcc = Rcc(core)
    ports = [
        Gpio(core, rcc, trace, index, {pin: wire for wire, port, pin in wiring if port == letter})
        for index, letter in enumerate("ABC")
    ]
    blocks: dict[int, Registers] = {
        0x0_0000: Tim2(core, rcc),
        0x1_1000: Usart1(core, rcc, terminal),
        0x1_3000: Spi1(core, rcc, trace, ports[0]),
        0x2_0000: ports[0],
        0x2_0400: ports[1],
        0x2_0800: ports[2],
        0x2_3800: rcc,
        0x2_3C00: Registers("FLASH", {0: 0}),
    }
    if dma_speed:
        dma = Dma2(core, rcc, ports, LATENCIES[dma_speed])
        blocks |= {0x1_0000: Tim1(core, rcc, ports[1], dma.request), 0x2_6400: dma}
        core.on_sleep = lambda asleep: trace.set(core.ns_at(core.cycle), "awake", "10"[asleep])

    def block_at(offset: int) -> Registers:
        block = blocks.get(offset - offset % BLOCK_SIZE)
        if block is None:
            raise Fault(f"the peripheral at {PERIPHERALS + offset:#x} is not emulated")
        return block

    def read(offset: int) -> int:
        return block_at(offset).read(offset % BLOCK_SIZE)

    def write(offset: int, value: int) -> None:
        block_at(offset).write(offset % BLOCK_SIZE, value)

    # The bit-band region has one word for each bit of the registers.
    def read_bit(alias: int) -> int:
        word, bit = divmod(alias // 4, 32)
        return read(4 * word) >> bit & 1

    def write_bit(alias: int, value: int) -> None:
        word, bit = divmod(alias // 4, 32)
        write(4 * word, read(4 * word) & ~(1 << bit) | (value & 1) << bit)

    core.map_registers(PERIPHERALS, PERIPHERALS_SIZE, read, write)
    core.map_registers(BIT_BAND, 32 * PERIPHERALS_SIZE, read_bit, write_bit)
    systick = SysTick(core)
    nvic = {NVIC_ISER0: core.enable_interrupts, NVIC_ISPR0: core.pend_interrupts}

    def write_private(offset: int, value: int) -> None:
        if offset in nvic:
            nvic[offset](value)
        else:
            systick.write(offset, value)

    # The start-up code writes CPACR to switch the FPU on.
    system = Registers("the system control block", {0x188: 0, DEMCR: 0})
    core.map_registers(SYSTEM_CONTROL, BLOCK_SIZE, systick.read, write_private)
    core.map_registers(SYSTEM_CONTROL + 0xC00, BLOCK_SIZE, system.read, system.write)
    dwt = Dwt(core, system)
    core.map_registers(DWT, BLOCK_SIZE, dwt.read, dwt.write)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("image", type=Path, help="the contents of flash, as a .bin file")
    parser.add_argument("vcd", type=Path, help="the trace to write")
    parser.add_argument("wiring", type=connection, nargs="+", metavar="WIRE=PIN")
    parser.add_argument("--pictures", type=int, default=1, help="stop after this many")
    parser.add_argument("--pause-ns", type=int, required=True, help="the rest that ends a picture")
    parser.add_argument("--live", action="store_true", help="ask the caller to answer reads")
    parser.add_argument(
        "--type", action="append", default=[], help="a line for the console; stop after the last"
    )
    parser.add_argument(
        "--dma", choices=LATENCIES, help="add TIM1 and DMA2, and a wire that shows the core awake"
    )
    args = parser.parse_args()
    terminal = Terminal(args.type)
    try:
        core = Core(args.image.read_bytes(), args.pictures * LIMIT_PER_PICTURE_NS)
        with args.vcd.open("w") as out:
            wires = [wire for wire, _, _ in args.wiring] + (["awake"] if args.dma else [])
            kind = LiveTrace if args.live else PinTrace
            trace = kind(out, wires, None if args.type else args.pictures, args.pause_ns)
            attach_peripherals(core, trace, terminal, args.wiring, args.dma)
            core.run()
            trace.rest()
        raise Fault(f"asleep after {len(trace.pictures_ns)} of {args.pictures} pictures")
    except Complete:
        if args.type:
            print(json.dumps(terminal.answers))
        else:
            print("pictures", *trace.pictures_ns)
    except (Fault, OSError) as error:
        sys.exit(f"{args.image.name}: {error}")


if __name__ == "__main__":
    main()
