//! A slow, correct MCU for every graphic bus.

use std::time::Duration;

use embedded_hal::digital::{InputPin, OutputPin};
use lcd_sim::{Bus, Panel, Pin, Rule, Sim, Uc1698uPanel, Wire};

pub const MS: u64 = 1_000_000;
const SLOW_NS: u64 = 400;

pub struct Host {
    pub sim: Sim,
    pins: Vec<(Wire, Pin)>,
}

impl Host {
    /// At the instant of power-on, with the chip selected.
    pub fn cold(panel: impl Into<Panel>, bus: Bus) -> Host {
        let sim = Sim::new(panel, bus).unwrap();
        let pins = sim
            .wires()
            .into_iter()
            .map(|wire| (wire, sim.pin(wire)))
            .collect();
        let mut host = Host { sim, pins };
        host.set(Wire::Cs, false);
        host
    }

    pub fn new(panel: impl Into<Panel>, bus: Bus) -> Host {
        let host = Host::cold(panel, bus);
        host.wait(150 * MS);
        host
    }

    /// A 6x12 glass on SEG1, cleared, upright, in 4K mode and on.
    pub fn small_glass() -> Host {
        Host::lit(Uc1698uPanel::new(6, 12), Bus::I8080x8, 12)
    }

    /// A UC1698u with its first two columns cleared and left as the window.
    pub fn lit(panel: Uc1698uPanel, bus: Bus, rows: u8) -> Host {
        let mut host = Host::new(panel, bus);
        host.command(&[0xC4, 0xD1, 0xD5, 0xF1, rows - 1, 0xF6, 1]);
        let words = if host.data_wires().len() == 16 { 2 } else { 3 };
        host.data(&vec![0; 160 * words]);
        host.command(&[0xAF]).wait(10 * MS);
        host
    }

    pub fn wait(&self, ns: u64) {
        self.sim.wait(Duration::from_nanos(ns));
    }

    pub fn pin(&mut self, wire: Wire) -> &mut Pin {
        &mut self
            .pins
            .iter_mut()
            .find(|(taken, _)| *taken == wire)
            .unwrap()
            .1
    }

    pub fn set(&mut self, wire: Wire, high: bool) {
        self.pin(wire).set_state(high.into()).unwrap();
    }

    fn set_slowly(&mut self, wire: Wire, high: bool) {
        self.set(wire, high);
        self.wait(SLOW_NS);
    }

    fn data_wires(&self) -> Vec<Wire> {
        self.pins
            .iter()
            .map(|(wire, _)| *wire)
            .filter(|wire| *wire <= Wire::D15)
            .collect()
    }

    fn is_6800(&self) -> bool {
        matches!(self.sim.bus(), Bus::M6800x8 | Bus::M6800x16)
    }

    /// The strobe of a write, and its active level.
    pub fn write_strobe(&self) -> (Wire, bool) {
        if self.is_6800() {
            (Wire::E, true)
        } else {
            (Wire::Wr, false)
        }
    }

    /// Turns the data lines round. Returns the strobe of a read, and its active level.
    pub fn prepare_read(&mut self) -> (Wire, bool) {
        for wire in self.data_wires() {
            self.pin(wire).set_as_input();
        }
        if self.is_6800() {
            self.set_slowly(Wire::Rw, true);
            return (Wire::E, true);
        }
        (Wire::Rd, false)
    }

    pub fn sample(&mut self) -> u16 {
        let wires = self.data_wires().into_iter().rev();
        wires.fold(0, |word, wire| {
            word << 1 | u16::from(self.pin(wire).is_high().unwrap())
        })
    }

    pub fn clock_bits(&mut self, value: u16, bits: u8) {
        for bit in (0..bits).rev() {
            self.set(Wire::Sck, false);
            self.set_slowly(Wire::Sda, value >> bit & 1 != 0);
            self.set_slowly(Wire::Sck, true);
        }
    }

    fn write(&mut self, is_data: bool, word: u16) {
        if self.sim.bus() == Bus::S9 {
            return self.clock_bits(u16::from(is_data) << 8 | word, 9);
        }
        self.set(Wire::Cd, is_data);
        if matches!(self.sim.bus(), Bus::S8 | Bus::S8uc) {
            return self.clock_bits(word, 8);
        }
        for (bit, wire) in self.data_wires().into_iter().enumerate() {
            self.set(wire, word >> bit & 1 != 0);
        }
        let (strobe, active) = self.write_strobe();
        self.set_slowly(strobe, active);
        self.set_slowly(strobe, !active);
    }

    pub fn command(&mut self, bytes: &[u8]) -> &mut Host {
        bytes
            .iter()
            .for_each(|&byte| self.write(false, byte.into()));
        self
    }

    pub fn data(&mut self, words: &[u16]) -> &mut Host {
        words.iter().for_each(|&word| self.write(true, word));
        self
    }

    /// Sets a UC1698u's address.
    pub fn at(&mut self, column: u8, row: u8) -> &mut Host {
        self.command(&[
            column & 15,
            0x10 | column >> 4,
            0x60 | row & 15,
            0x70 | row >> 4,
        ])
    }

    pub fn read<const N: usize>(&mut self, cd: bool) -> [u16; N] {
        self.set(Wire::Cd, cd);
        let (strobe, active) = self.prepare_read();
        let words = [(); N].map(|()| {
            self.set_slowly(strobe, active);
            let word = self.sample();
            self.set_slowly(strobe, !active);
            word
        });
        if self.is_6800() {
            self.set_slowly(Wire::Rw, false);
        }
        for wire in self.data_wires() {
            self.pin(wire).set_as_output();
        }
        words
    }

    /// The rules broken since the last call.
    pub fn broken(&self) -> Vec<Rule> {
        self.sim.take_violations().rules()
    }

    /// Asserts a clean run, and the picture's top left corner.
    #[track_caller]
    pub fn shows(&self, art: &[&str]) {
        self.sim.assert_clean();
        self.sim
            .picture()
            .region(0, 0, art[0].len() as u32, art.len() as u32)
            .assert_art(art);
    }
}
