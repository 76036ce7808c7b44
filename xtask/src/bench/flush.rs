//! What a flush costs the CPU, alone and on GPIO, and how much stack it takes.

use anyhow::{Result, ensure};
use lcd_sim::Panel;

use super::program::{Opt, Records};
use super::table::{Table, count, ratio, times};
use super::wires;

const CPU_MHZ: u64 = 125;
/// A full frame's bytes, and each one's least time by the datasheet.
const UC1698U: Limit = Limit {
    bytes: 12_960,
    cycle_ns: 90,
};
const TFT: Limit = Limit {
    bytes: 16_320,
    cycle_ns: 320,
};
const MOST_STACK: u32 = 512;

struct Limit {
    bytes: u64,
    cycle_ns: u64,
}

impl Limit {
    fn cycles(&self) -> u64 {
        self.bytes * self.cycle_ns * CPU_MHZ / 1000
    }
}

pub fn tables() -> Result<Vec<Table>> {
    let mut stack = Table::new(
        "Stack in a flush, bytes",
        &["Driver", "opt-level 3", "\"s\"", "Target", "Result"],
    );
    let mut add_stack = |driver: &str, [speed, size]: [u32; 2]| {
        let target = format!("at most {MOST_STACK}");
        stack.judge(
            &[&driver, &speed, &size, &target],
            speed.max(size) <= MOST_STACK,
        );
    };

    let uc1698u = OnGpio::measure("gpio-uc1698u", Panel::AMG160160Q)?;
    let tft = OnGpio::measure("gpio-tft", Panel::AFA480272CT)?;
    add_stack("uc1698u on 8080", uc1698u.stack);
    add_stack("ssd-tft480 on 8080", tft.stack);
    add_stack(
        "hd44780 on a PCF8574, with its font",
        [character_stack(Opt::Speed)?, character_stack(Opt::Size)?],
    );
    Ok(vec![into_a_sink()?, on_gpio(&uc1698u, &tft)?, stack])
}

fn into_a_sink() -> Result<Table> {
    let header = [
        "Flush",
        "Bytes",
        "Cycles",
        "Cycles at \"s\"",
        "Cycles a byte",
        "Target",
        "Result",
    ];
    let mut table = Table::new("Flushes into a bus that takes no time", &header);
    let (speed, size) = (
        Records::of("sink", Opt::Speed)?,
        Records::of("sink", Opt::Size)?,
    );
    for (title, name, full_frame, most) in [
        (
            "UC1698u, `flush_all`",
            "uc1698u all",
            Some(UC1698U),
            Some(8.0),
        ),
        (
            "UC1698u, a new random picture",
            "uc1698u picture",
            Some(UC1698U),
            Some(8.0),
        ),
        (
            "UC1698u, `flush_all` in greys",
            "uc1698u gray",
            Some(UC1698U),
            None,
        ),
        ("UC1698u, one dot", "uc1698u dot", None, None),
        ("UC1698u, nothing changed", "uc1698u nothing", None, None),
        (
            "UC1698u, shadowed, all redrawn the same",
            "uc1698u redrawn",
            None,
            None,
        ),
        ("TFT, a new random picture", "tft picture", Some(TFT), None),
        ("TFT, one dot", "tft dot", None, None),
        ("TFT, nothing changed", "tft nothing", None, None),
    ] {
        let record = speed.get(name)?;
        let bytes = u32::from_le_bytes(record.evidence[..].try_into()?).into();
        let each = ratio(record.span.cycles, bytes);
        let mut shown = String::new();
        if let Some(frame) = full_frame {
            ensure!(bytes >= frame.bytes, "\"{name}\" sent only {bytes} bytes");
            shown = format!("{each:.2}");
        }
        let [a, b, c] = [bytes, record.span.cycles, size.get(name)?.span.cycles].map(count);
        match most {
            Some(most) => table.judge(
                &[&title, &a, &b, &c, &shown, &format!("at most {most}")],
                each <= most,
            ),
            None => table.report(&[&title, &a, &b, &c, &shown]),
        }
    }
    Ok(table)
}

/// One program's flush of a random picture, at each of [`Opt::BOTH`].
#[derive(Default)]
struct OnGpio {
    cycles: [u64; 2],
    stack: [u32; 2],
    violations: [u64; 2],
}

impl OnGpio {
    fn measure(program: &str, panel: Panel) -> Result<Self> {
        let mut result = Self::default();
        for (index, opt) in Opt::BOTH.into_iter().enumerate() {
            let (records, sim) = wires::run(program, opt, panel)?;
            let record = records.get("flush")?;
            let width = sim.picture().width();
            wires::check_picture(&sim, |x, y| {
                record.evidence[((y * width + x) / 8) as usize] << (x % 8) >= 0x80
            })?;
            result.cycles[index] = record.span.cycles;
            result.stack[index] = record.span.stack_bytes;
            result.violations[index] = sim.violations().total();
        }
        Ok(result)
    }

    fn add_to(
        &self,
        table: &mut Table,
        title: &str,
        limit: &Limit,
        target: Option<(String, bool)>,
    ) {
        let ms = |cycles: u64| format!("{:.2}", ratio(cycles, CPU_MHZ * 1000));
        let [speed, size] = self.cycles;
        let each = format!("{:.1}", ratio(speed, limit.bytes));
        let violations = count(self.violations.into_iter().max().unwrap_or(0));
        let cells: [&dyn std::fmt::Display; 6] = [
            &title,
            &ms(speed),
            &ms(size),
            &ms(limit.cycles()),
            &each,
            &violations,
        ];
        match target {
            Some((target, met)) => table.judge(
                &[&cells[..], &[&target]].concat(),
                met && self.violations == [0; 2],
            ),
            None => table.report(&cells),
        }
    }
}

fn on_gpio(uc1698u: &OnGpio, tft: &OnGpio) -> Result<Table> {
    let header = [
        "Bus",
        "ms",
        "ms at \"s\"",
        "Limit",
        "Cycles a byte",
        "Violations",
        "Target",
        "Result",
    ];
    let mut table = Table::new(
        "A new random picture over 8080 on GPIO, at 125 MHz",
        &header,
    );

    let stock = OnGpio::measure("gpio-uc1698u-stock", Panel::AMG160160Q)?;
    let gain = ratio(stock.cycles[0], uc1698u.cycles[0]);
    let target = (format!("3x stock (is {})", times(gain)), gain >= 3.0);
    uc1698u.add_to(
        &mut table,
        "UC1698u, `Bus8080` on a port",
        &UC1698U,
        Some(target),
    );
    stock.add_to(&mut table, "UC1698u, stock", &UC1698U, None);
    let stock_port = OnGpio::measure("gpio-uc1698u-stock-port", Panel::AMG160160Q)?;
    stock_port.add_to(&mut table, "UC1698u, stock on a port", &UC1698U, None);

    let excess = ratio(tft.cycles[0], TFT.cycles());
    let target = (
        format!("1.5x the limit (is {})", times(excess)),
        excess <= 1.5,
    );
    tft.add_to(&mut table, "TFT, `Bus8080` on a port", &TFT, Some(target));
    OnGpio::measure("gpio-tft-stock", Panel::AFA480272CT)?.add_to(
        &mut table,
        "TFT, stock",
        &TFT,
        None,
    );
    Ok(table)
}

fn character_stack(opt: Opt) -> Result<u32> {
    let (records, sim) = wires::run("i2c-hd44780", opt, Panel::AMC2002FR)?;
    wires::check_clean(&sim)?;
    wires::check_text(&sim, &["Hello, world"])?;
    Ok(records.get("flush")?.span.stack_bytes)
}
