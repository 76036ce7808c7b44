// Follows each wired GPIO, whether software or an SPI block drives it.

import { GPIOPinState } from 'rp2040js';
import { SpiLines } from './spi.js';

/** @import { Chip } from './chip.js' */
/** @import { LiveDisplay } from './live.js' */
/** @import { Level, Trace } from './trace.js' */

const FUNCTION_SPI = 1;
const FUNCTION_PIO0 = 6;
/** The bits of a pad that are 0 at the weakest drive. */
const PAD_DRIVE = 0x30;

/**
 * A pin that nothing drives follows its pull, as on a logic analyser. All are pulled down at reset.
 * @type {Record<GPIOPinState, Level>}
 */
const LEVELS = {
  [GPIOPinState.Low]: '0',
  [GPIOPinState.High]: '1',
  [GPIOPinState.Input]: 'z',
  [GPIOPinState.InputPullUp]: '1',
  [GPIOPinState.InputPullDown]: '0',
  [GPIOPinState.InputBusKeeper]: 'z',
};

/**
 * @param {Chip} chip
 * @param {Trace} trace
 * @param {Record<string, number>} gpios
 * @param {LiveDisplay | null} display
 */
export function connectPins(chip, trace, gpios, display) {
  const blocks = chip.mcu.spi.map((_, index) => new SpiLines(chip, index));
  for (const [name, gpio] of Object.entries(gpios)) {
    const pin = chip.mcu.gpio[gpio];
    // The function table repeats RX, CSn, SCK, TX, and changes block every eight pins.
    const spi = blocks[(gpio >> 3) & 1];
    const update = () => {
      if (pin.functionSelect === FUNCTION_PIO0 && pin.outputEnable && !(pin.padValue & PAD_DRIVE)) {
        chip.fail(`PIO drives ${name} with 2 mA, whose slow edges would use up a strobe's margin`);
      }
      if (pin.functionSelect === FUNCTION_SPI && gpio % 4 >= 2) {
        trace.set(name, (gpio % 4 === 2 ? spi.sck : spi.tx) ? '1' : '0');
      } else {
        trace.set(name, LEVELS[pin.value]);
        display?.tell(name, pin.outputEnable ? LEVELS[pin.value] : 'z');
      }
    };
    // A listener would miss the switch to the SPI function.
    pin.checkForUpdates = update;
    if (gpio % 4 >= 2) spi.listeners.push(update);
    update();
  }
}

/**
 * Records a wire that no chip has: it is high while the core runs, and low while it sleeps.
 * @param {Chip} chip
 * @param {Trace} trace
 * @param {string} name
 */
export function traceSleep(chip, trace, name) {
  let waiting = false;
  trace.set(name, '1');
  Object.defineProperty(chip.core, 'waiting', {
    get: () => waiting,
    set: (/** @type {boolean} */ value) => {
      waiting = value;
      trace.set(name, value ? '0' : '1');
    },
  });
}
