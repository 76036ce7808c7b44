// Breakpoint instructions by which a benchmark talks to the host.

/** @import { Chip } from './chip.js' */

const BEGIN = 1;
const END = 2;
const DUMP = 3;
const EXIT = 4;

export class Markers {
  /** @type {{ cycles: number, stack_bytes: number, start_ns: number, end_ns: number }[]} */
  spans = [];
  /** @type {number[][]} */
  dumps = [];
  exited = false;
  /** @type {{ cycles: number, sp: number, ns: number } | null} */
  #begin = null;
  #lowestSp = 0;
  /** The most stack that the whole program has used. */
  stackBytes = 0;

  /** @param {Chip} chip */
  constructor(chip) {
    this.chip = chip;
    this.stackTop = chip.core.SP;
    chip.mcu.onBreak = (code) => this.#handle(code);
  }

  /** Call after every instruction. */
  watchStack() {
    this.stackBytes = Math.max(this.stackBytes, this.stackTop - this.chip.core.SP);
    if (this.#begin) this.#lowestSp = Math.min(this.#lowestSp, this.chip.core.SP);
  }

  /** @param {number} code */
  #handle(code) {
    const { clock, core, mcu } = this.chip;
    const ns = Math.round(clock.nanos);
    if (code === BEGIN) {
      // The marker's own cycle has yet to be counted.
      this.#begin = { cycles: core.cycles + 1, sp: core.SP, ns };
      this.#lowestSp = core.SP;
    } else if (code === END) {
      const begin = this.#begin ?? this.chip.fail('an end marker without a begin marker');
      this.spans.push({
        cycles: core.cycles - begin.cycles,
        stack_bytes: begin.sp - this.#lowestSp,
        start_ns: begin.ns,
        end_ns: ns,
      });
      this.#begin = null;
    } else if (code === DUMP) {
      const [address, length] = core.registers;
      this.dumps.push(Array.from({ length }, (_, offset) => mcu.readUint8(address + offset)));
    } else if (code === EXIT) {
      this.exited = true;
    } else {
      this.chip.fail('the program panicked');
    }
  }
}
