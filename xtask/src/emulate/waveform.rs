//! Reads an emulator's trace, and makes the measurements that the controller models do not.

use std::collections::HashMap;
use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use anyhow::{Context, Result};
use lcd_sim::Level;
use vcd::{Command, Parser, ScopeItem, Value};

/// Calls `on_sample` with each time in ns, and the wires that changed then.
pub(super) fn follow(
    vcd: &Path,
    mut on_sample: impl FnMut(u64, &[(&str, Level)]) -> Result<()>,
) -> Result<()> {
    let mut parser = Parser::new(BufReader::new(File::open(vcd)?));
    let mut names = HashMap::new();
    let mut items = parser.parse_header()?.items;
    while let Some(item) = items.pop() {
        match item {
            ScopeItem::Scope(scope) => items.extend(scope.items),
            ScopeItem::Var(var) => drop(names.insert(var.code, var.reference)),
            _ => {}
        }
    }
    let (mut now, mut changes) = (0, Vec::new());
    for command in parser {
        match command? {
            Command::Timestamp(time) if time > now => {
                on_sample(now, &changes)?;
                changes.clear();
                now = time;
            }
            Command::ChangeScalar(id, value) => {
                let level = match value {
                    Value::V0 => Level::Low,
                    Value::V1 => Level::High,
                    Value::Z => Level::Floating,
                    Value::X => Level::Unknown,
                };
                changes.push((
                    names.get(&id).context("an undeclared wire")?.as_str(),
                    level,
                ));
            }
            _ => {}
        }
    }
    on_sample(now, &changes)
}

/// Calls `on_edge` with the time in ns, the wire, and whether that is now high. Power-on is no edge.
fn edges(vcd: &Path, mut on_edge: impl FnMut(u64, &str, bool)) -> Result<()> {
    follow(vcd, |time, changes| {
        for &(wire, level) in changes.iter().filter(|_| time > 0) {
            on_edge(time, wire, level == Level::High);
        }
        Ok(())
    })
}

/// The most time that the chip spent selected between two edges of `heartbeat`, and the time that
/// it spent selected in all, in ns. Drawing holds the executor up too, but not with CS low.
pub(super) fn longest_stall(vcd: &Path, heartbeat: &str) -> Result<(u64, u64)> {
    let (mut selected, mut last_time) = (false, 0);
    let (mut stall, mut longest, mut total) = (0, 0, 0);
    edges(vcd, |time, wire, high| {
        if selected {
            stall += time - last_time;
            total += time - last_time;
            longest = longest.max(stall);
        }
        last_time = time;
        if wire == heartbeat {
            stall = 0;
        } else if wire == "cs" {
            selected = !high;
        }
    })?;
    Ok((longest, total))
}

/// The shortest of each time in the writes on an 8080 bus, in ns.
pub(super) fn shortest_times(vcd: &Path) -> Result<[(&'static str, u64); 6]> {
    let [mut cycle, mut low, mut high] = [u64::MAX; 3];
    let [mut data_setup, mut data_hold, mut address_setup] = [u64::MAX; 3];
    let [mut fell, mut rose, mut data_moved, mut address_moved] = [None; 4];
    edges(vcd, |time, wire, is_high| {
        let shorten = |shortest: &mut u64, since: Option<u64>| {
            *shortest = since.map_or(*shortest, |since| (time - since).min(*shortest));
        };
        match wire {
            "wr" if !is_high => {
                shorten(&mut cycle, fell.replace(time));
                shorten(&mut high, rose);
                shorten(&mut address_setup, address_moved);
            }
            "wr" if fell.is_some() => {
                shorten(&mut low, fell);
                shorten(&mut data_setup, data_moved);
                rose = Some(time);
            }
            "cd" => address_moved = Some(time),
            _ if wire.starts_with('d') => {
                shorten(&mut data_hold, rose);
                data_moved = Some(time);
            }
            _ => {}
        }
    })?;
    Ok([
        ("cycle", cycle),
        ("strobe", low),
        ("gap", high),
        ("data set-up", data_setup),
        ("data hold", data_hold),
        ("address set-up", address_setup),
    ])
}
