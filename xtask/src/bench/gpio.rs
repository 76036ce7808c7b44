//! What a flush costs on GPIO, beside display-interface-parallel-gpio, and how much stack it takes.

use std::cell::RefCell;
use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use lcd_bus::Timing;
use lcd_sim::Panel;

use super::edges::Edges;
use super::flush::{Limit, TFT, UC1698U, judge_stack, stack_table};
use super::program::Opt;
use super::table::{Table, count, ratio, times};
use super::wires;

const CPU_MHZ: u64 = 125;

pub fn tables() -> Result<Vec<Table>> {
    let [uc1698u, uc1698u_stock, uc1698u_port] = OnGpio::three_ways("uc1698u", Panel::AMG160160Q)?;
    let [tft, tft_stock, tft_port] = OnGpio::three_ways("tft", Panel::AFA480272CT)?;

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
    let mut speed = Table::new(
        "A new random picture over 8080 on GPIO, at 125 MHz",
        &header,
    );
    let header = ["Bus", "Keeps the timing up to, MHz", "Then breaks"];
    let mut clock = Table::new(
        "Stock display-interface-parallel-gpio on a Cortex-M0+",
        &header,
    );

    let gain = ratio(uc1698u_stock.cycles[0], uc1698u.cycles[0]);
    let target = (format!("3x stock (is {})", times(gain)), gain >= 3.0);
    uc1698u.add_to(
        &mut speed,
        "UC1698u, `Bus8080` on a port",
        &UC1698U,
        Some(target),
    );
    let timing = uc1698u::Module::AMG160160Q.timing();
    for (title, stock) in [
        ("UC1698u, stock", uc1698u_stock),
        ("UC1698u, stock on a port", uc1698u_port),
    ] {
        stock.add_to(&mut speed, title, &UC1698U, None);
        stock.add_clock_to(&mut clock, title, &timing)?;
    }

    let excess = ratio(tft.cycles[0], least_cycles(&TFT));
    let target = (
        format!("1.5x the limit (is {})", times(excess)),
        excess <= 1.5,
    );
    tft.add_to(&mut speed, "TFT, `Bus8080` on a port", &TFT, Some(target));
    let timing = ssd_tft480::Module::AFA480272CT.timing();
    for (title, stock) in [
        ("TFT, stock", tft_stock),
        ("TFT, stock on a port", tft_port),
    ] {
        stock.add_to(&mut speed, title, &TFT, None);
        stock.add_clock_to(&mut clock, title, &timing)?;
    }

    let mut stack = stack_table("Stack in a flush, with the bus, bytes");
    judge_stack(&mut stack, "uc1698u on 8080", uc1698u.stack);
    judge_stack(&mut stack, "ssd-tft480 on 8080", tft.stack);
    let character = [character_stack(Opt::Speed)?, character_stack(Opt::Size)?];
    judge_stack(&mut stack, "hd44780 on a PCF8574, with its font", character);
    Ok(vec![speed, clock, stack])
}

fn least_cycles(limit: &Limit) -> u64 {
    limit.bytes * limit.cycle_ns * CPU_MHZ / 1000
}

/// One program's flush of a random picture, at each of [`Opt::BOTH`].
#[derive(Default)]
struct OnGpio {
    cycles: [u64; 2],
    stack: [u32; 2],
    violations: [u64; 2],
    edges: [Rc<RefCell<Edges>>; 2],
}

impl OnGpio {
    /// On our bus, on the stock one with its own pins, and on the stock one with our port.
    fn three_ways(driver: &str, panel: Panel) -> Result<[Self; 3]> {
        let measure = |suffix| Self::measure(&format!("gpio-{driver}{suffix}"), panel);
        Ok([measure("")?, measure("-stock")?, measure("-stock-port")?])
    }

    /// A bus with no waits speeds up with the clock, so its shortest times give the highest clock.
    fn add_clock_to(&self, table: &mut Table, title: &str, timing: &Timing) -> Result<()> {
        let each = self
            .edges
            .iter()
            .filter_map(|edges| edges.borrow().headroom(timing));
        let (headroom, figure) = each
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .context("no strobe was seen")?;
        ensure!(
            (headroom >= 1.0) == (self.violations == [0; 2]),
            "{title}: the edges and the model disagree"
        );
        table.report(&[&title, &(headroom * CPU_MHZ as f64).floor(), &figure]);
        Ok(())
    }

    fn measure(program: &str, panel: Panel) -> Result<Self> {
        let mut result = Self::default();
        for (index, opt) in Opt::BOTH.into_iter().enumerate() {
            let edges = result.edges[index].clone();
            let watch = move |now, wire, level| edges.borrow_mut().note(now, wire, level);
            let (records, sim) = wires::run_watched(program, opt, panel, watch)?;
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
            &ms(least_cycles(limit)),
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

fn character_stack(opt: Opt) -> Result<u32> {
    let (records, sim) = wires::run("i2c-hd44780", opt, Panel::AMC2002FR)?;
    wires::check_clean(&sim)?;
    wires::check_text(&sim, &["Hello, world"])?;
    Ok(records.get("flush")?.span.stack_bytes)
}
