// The wires at the LCD's connector, written as a VCD file.

import { closeSync, openSync, writeFileSync } from 'node:fs';

/** @typedef {'0' | '1' | 'z'} Level */

const BUFFER_CHARS = 1 << 16;

export class Trace {
  /**
   * @param {{ nanos: number }} clock
   * @param {string | null} path
   * @param {string[]} names
   * @param {string[]} background Wires that do not count towards `lastEdge`.
   */
  constructor(clock, path, names, background) {
    this.clock = clock;
    this.file = path === null ? null : openSync(path, 'w');
    this.wires = new Map(
      names.map((name, index) => [
        name,
        { id: String.fromCharCode(65 + index), level: '', background: background.includes(name) },
      ]),
    );
    const vars = [...this.wires].map(([name, { id }]) => `$var wire 1 ${id} ${name} $end\n`);
    this.text = `$timescale 1 ns $end\n$scope module lcd $end\n${vars.join('')}`;
    this.text += '$upscope $end\n$enddefinitions $end\n';
    this.stamped = -1;
    this.lastEdge = Infinity;
  }

  /** Ends the power-on levels, which are not edges. */
  start() {
    this.lastEdge = Infinity;
  }

  /**
   * @param {string} name
   * @param {Level} level
   */
  set(name, level) {
    const wire = this.wires.get(name);
    if (!wire || wire.level === level) return;
    wire.level = level;
    if (!wire.background) this.lastEdge = this.clock.nanos;
    this.stamp();
    this.text += `${level}${wire.id}\n`;
    if (this.text.length > BUFFER_CHARS) this.flush();
  }

  stamp() {
    const now = Math.round(this.clock.nanos);
    if (now !== this.stamped) this.text += `#${now}\n`;
    this.stamped = now;
  }

  flush() {
    if (this.file !== null) writeFileSync(this.file, this.text);
    this.text = '';
  }

  close() {
    this.stamp();
    this.flush();
    if (this.file !== null) closeSync(this.file);
  }
}
