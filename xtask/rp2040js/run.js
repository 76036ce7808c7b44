// Runs one flat image on an emulated RP2040. Takes a job as JSON in its only argument and prints
// an outcome as JSON; `xtask/src/rp2040.rs` documents both.

import { readFileSync, writeFileSync } from 'node:fs';
import { Chip } from './chip.js';
import { timeDma } from './dma.js';
import { connectI2cDevice, I2C_WIRES } from './i2c.js';
import { LiveDisplay } from './live.js';
import { Markers } from './markers.js';
import { connectPcf8574 } from './pcf8574.js';
import { connectPins, traceSleep } from './pins.js';
import { timePio } from './pio.js';
import { Terminal } from './terminal.js';
import { Trace } from './trace.js';
import { WaitSkipper } from './waits.js';

/** @import { I2cDevice } from './i2c.js' */

/**
 * @typedef {object} Job
 * @property {string} image
 * @property {string | null} vcd
 * @property {Record<string, number>} gpios Wire name to GPIO number.
 * @property {{ address: number, wires: Record<string, number> } | null} pcf8574
 * @property {I2cDevice | null} i2c_device
 * @property {{ port: 'usb' | 'uart', lines: string[] } | null} typing
 * @property {string[]} background Wires whose edges do not end a pause.
 * @property {string | null} awake The name of a wire that is high while the core runs.
 * @property {number | null} stop_ns
 * @property {boolean} live Whether the host answers reads.
 * @property {number | null} pictures
 * @property {number} pause_ns
 * @property {number} limit_ns
 */

/** @param {Job} job */
function run(job) {
  const chip = new Chip(readFileSync(job.image));
  const { clock, core } = chip;
  const names = Object.keys({ ...job.gpios, ...job.pcf8574?.wires });
  if (job.i2c_device) names.push(...I2C_WIRES);
  if (job.awake) names.push(job.awake);
  const trace = new Trace(clock, job.vcd, names, job.background);
  const markers = new Markers(chip);
  const waits = new WaitSkipper(chip);
  const display = job.live ? new LiveDisplay(chip, trace, job.gpios) : null;
  timePio(chip);
  timeDma(chip);
  if (job.awake) traceSleep(chip, trace, job.awake);
  connectPins(chip, trace, job.gpios, display);
  if (job.pcf8574) connectPcf8574(chip, trace, job.pcf8574.address, job.pcf8574.wires);
  if (job.i2c_device) connectI2cDevice(chip, trace, job.i2c_device);
  const terminal = job.typing && new Terminal(chip, job.typing.port, job.typing.lines);

  /** @type {number[]} */
  const pictures = [];
  try {
    trace.start();
    while (!markers.exited && !terminal?.isDone && pictures.length !== job.pictures) {
      if (clock.nanos >= (job.stop_ns ?? Infinity)) break;
      if (clock.nanos > job.limit_ns) {
        const done = terminal ? `${terminal.answers.length} prompts` : `${pictures.length} pictures`;
        throw new Error(`out of emulated time after ${done}`);
      }
      if (core.waiting) clock.tick(clock.nanosToNextAlarm || job.pause_ns);
      else waits.step();
      markers.watchStack();
      const pauseEnd = trace.lastEdge + job.pause_ns;
      if (clock.nanos >= pauseEnd) {
        pictures.push(Math.round(pauseEnd));
        trace.lastEdge = Infinity;
      }
    }
  } finally {
    trace.close();
    display?.flush();
  }
  const { spans, dumps, stackBytes } = markers;
  return { pictures_ns: pictures, answers: terminal?.answers ?? [], spans, dumps, stack_bytes: stackBytes };
}

// Importing `node:process` would make the pipes non-blocking, which `live.js` cannot use.
const { process } = globalThis;
try {
  writeFileSync(1, `${JSON.stringify(run(JSON.parse(process.argv[2])))}\n`);
} catch (error) {
  writeFileSync(2, `${error instanceof Error ? error.message : error}\n`);
  process.exitCode = 1;
}
