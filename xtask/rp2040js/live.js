// Tells the host of every edge and asks it what the display drives. See `xtask/src/live.rs`.

import { Buffer } from 'node:buffer';
import { readSync, writeFileSync } from 'node:fs';

/** @import { Chip } from './chip.js' */
/** @import { Level, Trace } from './trace.js' */

const STDIN = 0;
const STDOUT = 1;
const GPIO_IN = 0x004;

export class LiveDisplay {
  #text = '';

  /**
   * @param {Chip} chip
   * @param {Trace} trace
   * @param {Record<string, number>} gpios
   */
  constructor(chip, trace, gpios) {
    this.clock = chip.clock;
    const { gpio, sio } = chip.mcu;
    const read = sio.readUint32.bind(sio);
    sio.readUint32 = (offset) => {
      if (offset !== GPIO_IN) return read(offset);
      for (const [name, number] of Object.entries(gpios)) {
        if (gpio[number].outputEnable) continue;
        const level = this.#ask(name);
        gpio[number].setInputValue(level === '1');
        trace.set(name, level);
      }
      return read(offset);
    };
  }

  /**
   * @param {string} name
   * @param {Level | '?'} level
   */
  tell(name, level) {
    this.#text += `${Math.round(this.clock.nanos)} ${name} ${level}\n`;
  }

  flush() {
    writeFileSync(STDOUT, this.#text);
    this.#text = '';
  }

  /**
   * @param {string} name
   * @returns {Level}
   */
  #ask(name) {
    this.tell(name, '?');
    this.flush();
    const answer = Buffer.alloc(2);
    if (readSync(STDIN, answer) !== answer.length) throw new Error('the host stopped answering');
    return answer.toString().startsWith('1') ? '1' : '0';
  }
}
