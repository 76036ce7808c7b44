// rp2040js hands over whole SPI words. This gives each its clock edges and its time on the wire.

/** @import { Chip } from './chip.js' */

const SSPCR0 = 0;
const IDLE_HIGH = 1 << 6;
const SAMPLE_ON_SECOND_EDGE = 1 << 7;

export class SpiLines {
  sck = false;
  tx = false;
  /** @type {(() => void)[]} */
  listeners = [];
  #word = 0;
  /** Half clock periods of the current word that have passed. */
  #half = 0;

  /**
   * @param {Chip} chip
   * @param {number} index
   */
  constructor(chip, index) {
    const spi = chip.mcu.spi[index];
    this.spi = spi;
    this.alarm = chip.clock.createAlarm(() => this.#advance());
    spi.onTransmit = (word) => {
      if (!spi.enabled || !spi.clockFrequency) chip.fail('a write to an SPI block that is off');
      this.#word = word;
      this.#half = 0;
      this.#advance();
    };
    const write = spi.writeUint32.bind(spi);
    spi.writeUint32 = (offset, value) => {
      write(offset, value);
      if (offset === SSPCR0) this.#drive(Boolean(value & IDLE_HIGH), this.tx);
    };
  }

  #advance() {
    // `spi.spiMode` confuses modes 2 and 3, so read the register.
    const control = this.spi.readUint32(SSPCR0);
    const idle = Boolean(control & IDLE_HIGH);
    const bit = this.spi.dataBits - 1 - (this.#half >> 1);
    if (bit < 0) {
      this.#drive(idle, this.tx);
      this.spi.completeTransmit(0);
      return;
    }
    const activeHalf = control & SAMPLE_ON_SECOND_EDGE ? 0 : 1;
    this.#drive(this.#half % 2 === activeHalf ? !idle : idle, Boolean((this.#word >> bit) & 1));
    this.#half += 1;
    this.alarm.schedule(0.5e9 / this.spi.clockFrequency);
  }

  /**
   * @param {boolean} sck
   * @param {boolean} tx
   */
  #drive(sck, tx) {
    this.sck = sck;
    this.tx = tx;
    for (const listener of this.listeners) listener();
  }
}
