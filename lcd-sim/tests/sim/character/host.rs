//! Firmware for the tests: a bus driven by hand, with every wait adjustable.

use std::time::Duration;

use embedded_hal::digital::OutputPin;
use lcd_sim::{Bus, CharacterPanel, Characters, Pin, Port, Sim, Wire};

pub const AMC: CharacterPanel = CharacterPanel::AMC2002FR;
pub const AGM: CharacterPanel = CharacterPanel::AGM1604A;

pub struct Host {
    pub sim: Sim,
    pub rs: Pin,
    pub rw: Pin,
    pub e: Pin,
    pub data: Port<u8>,
}

impl Host {
    /// At the moment of power-on.
    pub fn on(sim: Sim) -> Self {
        let [rs, rw, e] = [Wire::Rs, Wire::Rw, Wire::E].map(|wire| sim.pin(wire));
        Host {
            rs,
            rw,
            e,
            data: sim.port(),
            sim,
        }
    }

    pub fn powered(panel: CharacterPanel, bus: Bus) -> Self {
        let host = Self::on(Sim::new(panel, bus).unwrap());
        host.wait_us(40_000);
        host
    }

    /// Blank and on, in two-line mode.
    pub fn ready(panel: CharacterPanel, bus: Bus) -> Self {
        let mut host = Self::powered(panel, bus);
        host.init();
        host
    }

    pub fn init(&mut self) {
        if self.is_four_bit() {
            self.strobe(false, 0x2);
            self.wait_us(200);
        }
        self.commands(&[if self.is_four_bit() { 0x28 } else { 0x38 }, 0x0C, 0x01]);
    }

    fn is_four_bit(&self) -> bool {
        self.sim.bus() == Bus::M6800x4
    }

    pub fn wait_ns(&self, ns: u64) {
        self.sim.wait(Duration::from_nanos(ns));
    }

    pub fn wait_us(&self, us: u64) {
        self.wait_ns(us * 1000);
    }

    /// Takes 1 µs, and latches 800 ns into it.
    pub fn strobe(&mut self, is_data: bool, word: u8) {
        self.rs.set_state(is_data.into()).unwrap();
        self.data.write(word).unwrap();
        self.wait_ns(300);
        self.e.set_high().unwrap();
        self.wait_ns(500);
        self.e.set_low().unwrap();
        self.wait_ns(200);
    }

    /// A byte, with no wait after it.
    pub fn send(&mut self, is_data: bool, byte: u8) {
        if self.is_four_bit() {
            self.strobe(is_data, byte >> 4);
            self.strobe(is_data, byte & 0xF);
        } else {
            self.strobe(is_data, byte);
        }
    }

    pub fn commands(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.send(false, byte);
            self.wait_us(5000);
        }
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        for &byte in bytes.as_ref() {
            self.send(true, byte);
            self.wait_us(200);
        }
    }

    /// Takes 1 µs, raises E 300 ns into it, and samples `after` nanoseconds later.
    pub fn read_strobe(&mut self, is_data: bool, after: u64) -> u8 {
        self.data.set_as_input();
        self.rs.set_state(is_data.into()).unwrap();
        self.rw.set_high().unwrap();
        self.wait_ns(300);
        self.e.set_high().unwrap();
        self.wait_ns(after);
        let word = self.data.read().unwrap();
        self.wait_ns(500 - after);
        self.e.set_low().unwrap();
        self.wait_ns(200);
        self.rw.set_low().unwrap();
        self.data.set_as_output();
        word
    }

    fn receive(&mut self, is_data: bool) -> u8 {
        let first = self.read_strobe(is_data, 400);
        if self.is_four_bit() {
            first << 4 | self.read_strobe(is_data, 400)
        } else {
            first
        }
    }

    pub fn status(&mut self) -> u8 {
        self.receive(false)
    }

    pub fn read(&mut self) -> u8 {
        let byte = self.receive(true);
        self.wait_us(200);
        byte
    }

    pub fn glass(&self) -> Characters {
        self.sim.characters().unwrap()
    }
}
