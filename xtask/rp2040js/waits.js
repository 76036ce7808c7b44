// Skips the laps of a loop that only polls the timer, without changing when it ends.
//
// Jumping ahead blindly would lengthen waits, and so hide one that is too short. So a lap is tried
// with the timer reading a later time, and the jump is kept only if the loop went round again.

/** @import { Chip } from './chip.js' */

const TIMER = 0x40054000;
const TIMERAWL = 0x28;
/** In instructions. The compiler may unroll the loop, so that one lap polls several times. */
const LONGEST_LAP = 48;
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
  /** @type {Set<number>} The addresses of the instructions that have read the timer. */
  #polls = new Set();
  #aheadNs = 0;

  /** @param {Chip} chip */
  constructor(chip) {
    this.chip = chip;
    const timer = chip.mcu.findPeripheral(TIMER);
    const read = timer.readUint32.bind(timer);
    timer.readUint32 = (offset) => {
      if (offset !== TIMERAWL) return read(offset);
      this.#polls.add(chip.core.PC - 2);
      return ((chip.clock.nanos + this.#aheadNs) / 1000) >>> 0;
    };
  }

  /** Runs one instruction, or most of a wait. */
  step() {
    if (this.#polls.has(this.chip.core.PC)) this.#skip();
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
    if (core.interruptsUpdated || !this.#onlyWaits(lap)) return;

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
   * Whether the loop gets nowhere while time stands still. One that counts waits does get somewhere.
   * @param {number[]} lap
   */
  #onlyWaits(lap) {
    const { core } = this.chip;
    const takeBack = this.#checkpoint();
    const round = () => this.#follows(lap, () => 0);
    // Two laps flush out the readings from before time stopped.
    const settled = round() && round() && core.registers.slice();
    const idle = settled && round() && settled.every((value, r) => value === core.registers[r]);
    takeBack();
    return idle;
  }

  /**
   * Runs one lap `aheadNs` in the future, and takes it back if it leaves the loop.
   * @param {number[]} lap
   * @param {number} aheadNs
   */
  #goesRound(lap, aheadNs) {
    const { core, mcu } = this.chip;
    const takeBack = this.#checkpoint();
    const start = core.cycles;
    const stayed = this.#follows(lap, () => aheadNs + ((core.cycles - start) * 1e9) / mcu.clkSys);
    if (!stayed) takeBack();
    return stayed;
  }

  /**
   * Runs the core for as long as it keeps to the lap, without moving the clock.
   * @param {number[]} lap
   * @param {() => number} aheadNs How far ahead of the clock the timer is for each instruction.
   */
  #follows(lap, aheadNs) {
    const { core } = this.chip;
    const stayed = lap.every((_, index) => {
      this.#aheadNs = aheadNs();
      core.executeInstruction();
      return core.PC === lap[(index + 1) % lap.length];
    });
    this.#aheadNs = 0;
    return stayed;
  }

  /** Returns a function that puts the core back as it is now. */
  #checkpoint() {
    const { core } = this.chip;
    const { APSR, cycles } = core;
    const registers = core.registers.slice();
    return () => {
      core.registers.set(registers);
      core.APSR = APSR;
      core.cycles = cycles;
    };
  }
}
