//! What a flush costs on GPIO, beside display-interface-parallel-gpio, and how much stack it takes.

use std::cell::RefCell;
use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use lcd_bus::Timing;
use lcd_sim::Panel;

use super::edges::Edges;
use super::flush::stack;
use super::program::Opt;
use super::table::{Cell, Filter, Table, ratio};
use super::wires;

const CPU_MHZ: u64 = 125;

pub fn tables(filter: &Filter) -> Result<Vec<Table>> {
    let header = ["Bus", "Cycles", "At \"s\"", "ms", "Stack"];
    let mut ours = filter.table("A new picture over `Bus8080` on GPIO", &header);
    let header = [
        "Bus",
        "ms",
        "At \"s\"",
        "Violations",
        "Keeps the timing up to, MHz",
        "Then breaks",
    ];
    let mut stock = filter.table("The same over display-interface-parallel-gpio", &header);
    let uc1698u = (Panel::AMG160160Q, uc1698u::Module::AMG160160Q.timing());
    let tft = (Panel::AFA480272CT, ssd_tft480::Module::AFA480272CT.timing());
    for (module, driver, (panel, timing)) in [("UC1698u", "uc1698u", uc1698u), ("TFT", "tft", tft)]
    {
        let measure = |suffix| OnGpio::measure(&format!("gpio-{driver}{suffix}"), panel);
        for (lines, suffix) in [("a port", ""), ("`DataPins`", "-pins")] {
            ours.row(&format!("{module}, {lines}"), || {
                measure(suffix)?.our_cells()
            })?;
        }
        for (lines, suffix) in [
            ("a port", "-stock-port"),
            ("typed pins", "-stock"),
            ("type-erased pins", "-stock-erased"),
        ] {
            stock.row(&format!("{module}, {lines}"), || {
                measure(suffix)?.stock_cells(&timing)
            })?;
        }
    }

    let mut character = filter.table("A character module's flush", &["Wiring", "Stack"]);
    character.row("PCF8574", || {
        Ok(vec![stack(character_stack("i2c-hd44780-rom", "flush")?)])
    })?;
    for (title, name) in [
        ("PCF8574, with a glyph from the font", "flush"),
        ("PCF8574, with a stand-in of several cells", "spelled out"),
    ] {
        character.row(title, || {
            let [speed, size] = character_stack("i2c-hd44780", name)?;
            Ok(vec![Cell::Guarded(speed.max(size).into())])
        })?;
    }
    Ok(vec![ours, stock, character])
}

fn ms(cycles: u64) -> Cell {
    Cell::Text(format!("{:.2}", ratio(cycles, CPU_MHZ * 1000)))
}

/// One program's flush of a random picture, at each of [`Opt::BOTH`].
#[derive(Default)]
struct OnGpio {
    cycles: [u64; 2],
    stack: [u32; 2],
    violations: u64,
    edges: [Rc<RefCell<Edges>>; 2],
}

impl OnGpio {
    fn our_cells(&self) -> Result<Vec<Cell>> {
        ensure!(self.violations == 0, "the model saw violations");
        let [speed, size] = self.cycles.map(Cell::Guarded);
        Ok(vec![speed, size, ms(self.cycles[0]), stack(self.stack)])
    }

    /// A bus with no waits speeds up with the clock, so its shortest times give the highest clock.
    fn stock_cells(&self, timing: &Timing) -> Result<Vec<Cell>> {
        let each = self
            .edges
            .iter()
            .filter_map(|edges| edges.borrow().headroom(timing));
        let (headroom, figure) = each
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .context("no strobe was seen")?;
        ensure!(
            (headroom >= 1.0) == (self.violations == 0),
            "the edges and the model disagree"
        );
        Ok(vec![
            ms(self.cycles[0]),
            ms(self.cycles[1]),
            Cell::count(self.violations),
            Cell::text((headroom * CPU_MHZ as f64).floor()),
            Cell::text(figure),
        ])
    }

    fn measure(program: &str, panel: Panel) -> Result<Self> {
        let mut result = Self::default();
        for (index, opt) in Opt::BOTH.into_iter().enumerate() {
            let edges = result.edges[index].clone();
            let watch = move |now, wire, level| edges.borrow_mut().note(now, wire, level);
            let (records, sim) = wires::run_watched(program, opt, panel, watch)?;
            let record = records.get("flush")?;
            wires::check_bitmap(&sim, &record.evidence)?;
            result.cycles[index] = record.span.cycles;
            result.stack[index] = record.span.stack_bytes;
            result.violations = result.violations.max(sim.violations().total());
        }
        Ok(result)
    }
}

/// The stack of one measurement, at each of [`Opt::BOTH`].
fn character_stack(program: &str, name: &str) -> Result<[u32; 2]> {
    let depth = |opt| -> Result<u32> {
        let (records, sim) = wires::run(program, opt, Panel::AMC2002FR)?;
        wires::check_clean(&sim)?;
        wires::check_text(&sim, &["Hello, world"])?;
        Ok(records.get(name)?.span.stack_bytes)
    };
    Ok([depth(Opt::Speed)?, depth(Opt::Size)?])
}
