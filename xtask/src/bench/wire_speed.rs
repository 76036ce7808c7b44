//! A full screen on every bus, in `lcd-sim`'s virtual time, where pins and the CPU take none.

use std::time::Duration;

use anyhow::{Result, ensure};
use lcd_sim::{Bus, Picture, Sim};
use lcd_tests::character::{Call, Link, Setup};
use lcd_tests::graphic::{Wiring, full_noise, negative, tft, uc};

use super::flush::{TFT, UC1698U};
use super::table::{Table, ratio};
use super::{character, wires};

const MOST_EXCESS: f64 = 1.06;
const SPI_BIT_NS: u64 = 40;

pub fn tables() -> Result<Vec<Table>> {
    Ok(vec![graphic()?, character()?])
}

fn graphic() -> Result<Table> {
    let header = ["Module", "Bus", "ms", "Limit", "Ratio", "Target", "Result"];
    let mut table = Table::new("A full frame on the wire", &header);
    let mut add = |module: &str, sim: &Sim, time: Duration, expected: Picture, limit_ns: u64| {
        ensure!(
            sim.picture() == expected,
            "the {module} shows the wrong picture"
        );
        wires::check_clean(sim)?;
        let ns = time.as_nanos() as u64;
        let excess = ratio(ns, limit_ns);
        let [ms, limit] = [ns, limit_ns].map(|ns| format!("{:.3}", ratio(ns, 1_000_000)));
        let (shown, target) = (format!("{excess:.3}x"), format!("at most {MOST_EXCESS}x"));
        table.judge(
            &[&module, &sim.bus(), &ms, &limit, &shown, &target],
            excess <= MOST_EXCESS,
        );
        Ok(())
    };

    let (narrow, wide) = (UC1698U.bytes * UC1698U.cycle_ns, 8_640 * 130);
    for (bus, limit_ns) in [
        (Bus::I8080x8, narrow),
        (Bus::M6800x8, narrow),
        (Bus::I8080x16, wide),
        (Bus::M6800x16, wide),
        (Bus::S8, UC1698U.bytes * 8 * SPI_BIT_NS),
        (Bus::S8uc, UC1698U.bytes * 8 * SPI_BIT_NS),
        (Bus::S9, UC1698U.bytes * 9 * SPI_BIT_NS),
    ] {
        let (sim, mut lcd) = uc::blocking(uc::PCOG, Wiring::Full(bus));
        let mut frame = uc1698u::Frame::new();
        let (expected, start) = (full_noise(&mut frame, 1), sim.now());
        lcd.flush_all(&mut frame)?;
        add("UC1698u", &sim, sim.now() - start, expected, limit_ns)?;
    }

    let (sim, mut lcd) = tft::plain();
    let mut frame = ssd_tft480::Frame::new();
    let (expected, start) = (negative(&full_noise(&mut frame, 1)), sim.now());
    lcd.flush_all(&mut frame)?;
    add(
        "TFT",
        &sim,
        sim.now() - start,
        expected,
        TFT.bytes * TFT.cycle_ns,
    )?;
    Ok(table)
}

fn character() -> Result<Table> {
    let header = ["Wiring", "µs a byte", "Target", "Result"];
    let mut table = Table::new(
        "A full 20x2 `Screen` on the wire, at the safe profile",
        &header,
    );
    for (title, link, most_us) in [
        ("GPIO, 4 bits", Link::Gpio4, 105.0),
        ("GPIO, 8 bits", Link::Gpio8, 105.0),
        ("74HC595 at 4 MHz", Link::Hc595, 115.0),
        ("PCF8574 at 100 kHz", Link::Pcf8574(100_000), 380.0),
        ("MCP23008 at 100 kHz", Link::Mcp23008(100_000), 380.0),
    ] {
        let mut rig = Setup::amc2002fr(link).rig();
        rig.run(&[Call::Flush("#".repeat(40))]);
        let start = rig.sim.now();
        rig.run(&[Call::Flush(character::LINES.concat())]);
        wires::check_text(&rig.sim, &character::LINES)?;
        wires::check_clean(&rig.sim)?;
        let us = (rig.sim.now() - start).as_secs_f64() * 1e6 / f64::from(character::LCD_BYTES);
        table.judge(
            &[&title, &format!("{us:.1}"), &format!("at most {most_us}")],
            us <= most_us,
        );
    }
    Ok(table)
}
