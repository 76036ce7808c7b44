//! A full 20x2 screen through a PCF8574 at 100 kHz, in `lcd-sim`'s virtual time.

use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use lcd_sim::{Bus, Panel, Sim};

use super::table::{Table, ratio, times};
use super::wires::{self, BACKPACK};

pub const I2C_HZ: u32 = 100_000;
pub const LINES: [&str; 2] = ["Oven 217.5 C, rising", "Reflow: 42 s are due"];
/// Two addresses and forty characters.
pub const LCD_BYTES: u32 = 42;
/// Four I2C bytes of nine clocks for each.
const LIMIT: Duration = Duration::from_micros(360);

/// Initialises a driver, calls `start`, and writes [`LINES`].
type Driver = fn(&Sim, start: &mut dyn FnMut()) -> Result<()>;

struct Outcome {
    time: Duration,
    violations_in_init: u64,
    violations: u64,
}

pub fn tables() -> Result<Vec<Table>> {
    let header = [
        "Driver",
        "ms",
        "µs a byte",
        "Limit",
        "Violations: init",
        "Screen",
        "Target",
        "Result",
    ];
    let mut table = Table::new("A full 20x2 screen through a PCF8574 at 100 kHz", &header);
    let peers: [(_, Driver); 3] = [
        ("i2c-character-display", i2c_character_display),
        ("liquid_crystal", liquid_crystal),
        ("lcd1602-driver", lcd1602_driver),
    ];
    let mut rows = vec![("hd44780", measure(ours)?)];
    for (name, driver) in peers {
        rows.push((name, measure(driver).context(name)?));
    }
    let best = rows[1..]
        .iter()
        .map(|(_, peer)| peer.time)
        .min()
        .unwrap_or_default();
    for (index, (name, outcome)) in rows.iter().enumerate() {
        let ms = format!("{:.2}", outcome.time.as_secs_f64() * 1e3);
        let each = (outcome.time / LCD_BYTES).as_micros();
        let cells: [&dyn std::fmt::Display; 6] = [
            name,
            &ms,
            &each,
            &LIMIT.as_micros(),
            &outcome.violations_in_init,
            &outcome.violations,
        ];
        if index == 0 {
            let gain = ratio(best.as_nanos() as u64, outcome.time.as_nanos() as u64);
            let is_clean = outcome.violations_in_init + outcome.violations == 0;
            let target = format!("2x the best (is {})", times(gain));
            table.judge(&[&cells[..], &[&target]].concat(), gain >= 2.0 && is_clean);
        } else {
            table.report(&cells);
        }
    }
    Ok(vec![table])
}

fn measure(driver: Driver) -> Result<Outcome> {
    let sim = Sim::new(Panel::AMC2002FR, Bus::Pcf8574)?;
    // Not every driver waits for the module to power up.
    sim.wait(Duration::from_millis(100));
    let (mut started, mut violations_in_init) = (Duration::ZERO, 0);
    driver(&sim, &mut || {
        violations_in_init = sim.take_violations().total();
        // Whatever init left the controller doing is no part of the screen's time or faults.
        sim.wait(Duration::from_millis(10));
        started = sim.now();
    })?;
    wires::check_text(&sim, &LINES)?;
    Ok(Outcome {
        time: sim.now() - started,
        violations_in_init,
        violations: sim.violations().total(),
    })
}

fn ours(sim: &Sim, start: &mut dyn FnMut()) -> Result<()> {
    use hd44780::{Hd44780, Module, Pcf8574, PinMap};

    let wiring = Pcf8574::new(sim.i2c(I2C_HZ), BACKPACK, I2C_HZ, PinMap::COMMON);
    let mut lcd = Hd44780::new(wiring, sim.delay(), Module::AMC2002FR);
    lcd.init()?;
    // Or the driver would know that the first address need not be sent.
    lcd.set_cursor(1, 1)?;
    start();
    for (row, line) in (0..).zip(LINES) {
        lcd.set_cursor(0, row)?;
        lcd.write_str(line)?;
    }
    Ok(())
}

fn i2c_character_display(sim: &Sim, start: &mut dyn FnMut()) -> Result<()> {
    use i2c_character_display::{CharacterDisplayPCF8574T, LcdDisplayType};

    let failed = |error| anyhow!("{error}");
    let mut lcd =
        CharacterDisplayPCF8574T::new(sim.i2c(I2C_HZ), LcdDisplayType::Lcd20x2, sim.delay());
    lcd.init().map_err(failed)?;
    start();
    for (row, line) in (0..).zip(LINES) {
        lcd.set_cursor(0, row).map_err(failed)?;
        lcd.print(line).map_err(failed)?;
    }
    Ok(())
}

fn liquid_crystal(sim: &Sim, start: &mut dyn FnMut()) -> Result<()> {
    use liquid_crystal::prelude::*;

    let mut backpack = liquid_crystal::I2C::new(sim.i2c(I2C_HZ), BACKPACK);
    let mut lcd = LiquidCrystal::new(
        &mut backpack,
        Bus4Bits,
        Layout::<20, 2> {
            addrs: [0x80, 0xc0],
        },
    );
    let delay = &mut sim.delay();
    lcd.begin(delay);
    start();
    for (row, line) in LINES.into_iter().enumerate() {
        lcd.set_cursor(delay, row, 0).write(delay, Text(line));
    }
    Ok(())
}

fn lcd1602_driver(sim: &Sim, start: &mut dyn FnMut()) -> Result<()> {
    use lcd1602_driver::command::DataWidth;
    use lcd1602_driver::lcd::{Config, Ext, Lcd};
    use lcd1602_driver::sender::I2cSender;

    let (mut i2c, mut delay) = (sim.i2c(I2C_HZ), sim.delay());
    let mut sender = I2cSender::new(&mut i2c, BACKPACK);
    let config = Config::default().set_data_width(DataWidth::Bit4);
    let mut lcd = Lcd::new(&mut sender, &mut delay, config, None);
    start();
    for (row, line) in (0..).zip(LINES) {
        lcd.write_str_to_pos(line, (0, row));
    }
    Ok(())
}
