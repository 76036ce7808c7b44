// Skips the laps of a loop that only polls the timer, without changing when it ends.
//
// Jumping ahead blindly would lengthen waits, and so hide one that is too short. So a lap is tried
// with the timer reading a later time, and the jump is kept only if the loop went round again.

/** @import { Chip } from './chip.js' */

const TIMER = 0x40054000;
const TIMERAWL = 0x28;
const LONGEST_LAP = 16;
const LONGEST_JUMP_LAPS = 2 ** 20;

/**
 * STR, STRH, STRB, PUSH or STM. A lap with one of these cannot be taken back.
 * @param {number} opcode
 */
function isStore(opcode) {
  const immediate = [0x6000, 0x7000, 0x8000, 0x9000, 0xc000].includes(opcode & 0xf800);
  return immediate || [0x5000, 0x5200, 0x5400, 0xb400].includes(opcode & 0xfe00);
}

export class WaitSkipper {
  /** The address of the instruction that last read the timer. */
  #pollAddress = -1;
  #aheadNs = 0;

  /** @param {Chip} chip */
  constructor(chip) {
    this.chip = chip;
    const timer = chip.mcu.findPeripheral(TIMER);
    const read = timer.readUint32.bind(timer);
    timer.readUint32 = (offset) => {
      if (offset !== TIMERAWL) return read(offset);
      this.#pollAddress = chip.core.PC - 2;
      return ((chip.clock.nanos + this.#aheadNs) / 1000) >>> 0;
    };
  }

  /** Runs one instruction, or most of a wait. */
  step() {
    if (this.chip.core.PC === this.#pollAddress) this.#skip();
    else this.chip.step();
  }

  #skip() {
    const { clock, core, mcu } = this.chip;
    const start = { address: core.PC, cycles: core.cycles, ns: clock.nanos };
    /** @type {number[]} */
    const lap = [];
    do {
      if (lap.length === LONGEST_LAP || isStore(mcu.readUint16(core.PC)) || core.waiting) return;
      lap.push(core.PC);
      this.chip.step();
    } while (core.PC !== start.address);

    const lapNs = clock.nanos - start.ns;
    const lapCycles = core.cycles - start.cycles;
    for (let laps = LONGEST_JUMP_LAPS; laps > 1 && !core.interruptsUpdated; laps /= 2) {
      // A peripheral's next event may interrupt the loop, so it has to be reached step by step.
      const reachable = laps * lapNs < (clock.nanosToNextAlarm || Infinity);
      if (reachable && this.#goesRound(lap, (laps - 1) * lapNs)) {
        core.cycles += (laps - 1) * lapCycles;
        clock.tick(laps * lapNs);
      }
    }
  }

  /**
   * Runs one lap `aheadNs` in the future, and takes it back if it leaves the loop.
   * @param {number[]} lap
   * @param {number} aheadNs
   */
  #goesRound(lap, aheadNs) {
    const { core } = this.chip;
    const saved = { registers: core.registers.slice(), APSR: core.APSR, cycles: core.cycles };
    this.#aheadNs = aheadNs;
    const stayed = lap.every((_, index) => {
      core.executeInstruction();
      return core.PC === lap[(index + 1) % lap.length];
    });
    this.#aheadNs = 0;
    if (!stayed) {
      core.registers.set(saved.registers);
      core.APSR = saved.APSR;
      core.cycles = saved.cycles;
    }
    return stayed;
  }
}
