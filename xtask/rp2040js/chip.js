// The emulated chip, started as its boot ROM would leave it.

import { Simulator } from 'rp2040js';

const FLASH = 0x10000000;
/** The vector table follows the 256-byte second-stage loader. */
const VECTOR_TABLE = FLASH + 0x100;
const UART_ERRORS = 0x04;
const SYSINFO = 0x40000;
const CHIP_ID = 0x00;
const REVISION_B2 = 0x20002927;

export class Chip {
  /** @param {Uint8Array} image The contents of flash. */
  constructor(image) {
    const { rp2040, clock } = new Simulator();
    this.mcu = rp2040;
    this.core = rp2040.core;
    this.clock = clock;
    rp2040.flash.set(image);
    this.core.VTOR = VECTOR_TABLE;
    this.core.reset();
    // rp2040js reads a register that it lacks as all ones, which here would mean every error at once.
    for (const uart of rp2040.uart) {
      const read = uart.readUint32.bind(uart);
      uart.readUint32 = (offset) => (offset === UART_ERRORS ? 0 : read(offset));
    }
    // rp2040js is an early chip, whose USB reset ends only when software clears its flag. rp2040-hal's
    // workaround for those chips waits for that end first, so it would wait for ever.
    const sysinfo = rp2040.peripherals[SYSINFO];
    const readInfo = sysinfo.readUint32.bind(sysinfo);
    sysinfo.readUint32 = (offset) => (offset === CHIP_ID ? REVISION_B2 : readInfo(offset));
    rp2040.logger = {
      debug: () => {},
      // rp2040js only logs SEV. Without the event, an executor that wakes itself would oversleep.
      info: (_, message) => {
        if (message === 'SEV') this.core.eventRegistered = true;
      },
      // The other warnings are about registers that rp2040js leaves out and that move no pin.
      warn: (_, message) => {
        if (/^Warning: Instruction|(invalid memory|undefined) address/.test(message)) {
          this.fail(message);
        }
      },
      error: (_, message) => this.fail(message),
    };
  }

  /** Runs one instruction, and lets its time pass. */
  step() {
    if (this.core.PC < FLASH) this.fail('a call into the boot ROM, which rp2040js lacks');
    this.clock.tick((this.core.executeInstruction() * 1e9) / this.mcu.clkSys);
  }

  /**
   * @param {string} reason
   * @returns {never}
   */
  fail(reason) {
    const { PC, LR } = this.core;
    const ms = (this.clock.nanos / 1e6).toFixed(3);
    throw new Error(`${reason} (at ${ms} ms, PC 0x${PC.toString(16)}, LR 0x${LR.toString(16)})`);
  }
}
