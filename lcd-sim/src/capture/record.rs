//! Writes the connector's wires to a VCD file as they move.

use std::cell::RefCell;
use std::io::{self, BufWriter, Write};
use std::rc::Rc;
use std::time::Duration;

use vcd::{IdCode, SimulationCommand, TimescaleUnit, Value};

use super::EXACT_MARK;
use crate::report::nanos;
use crate::{Level, Sim, Wire};

/// A VCD file that is being written. See [`Sim::record_vcd`].
#[must_use = "call finish() to complete the file and learn of any write error"]
pub struct VcdRecording<W: Write> {
    sim: Sim,
    file: Rc<RefCell<Option<io::Result<File<W>>>>>,
}

struct File<W: Write> {
    out: BufWriter<W>,
    ids: Vec<(Wire, IdCode)>,
    time: u64,
    /// The starting levels that are still to come.
    starting: usize,
}

/// # VCD files
impl Sim {
    /// Streams the wires at the display's connector to `out` as VCD, one bit each.
    ///
    /// Call it before any pin is used, and [`Replay`](crate::Replay) gives the same picture
    /// and verdict, but for rules that leave no trace on the wires, such as a read sampled early.
    /// It takes the place of any [`Sim::on_wire`] observer.
    ///
    /// # Errors
    ///
    /// If `out` fails; usually that only shows in [`VcdRecording::finish`].
    pub fn record_vcd<W: Write + 'static>(&self, out: W) -> io::Result<VcdRecording<W>> {
        let file = Rc::new(RefCell::new(Some(Ok(File::begin(self, out)?))));
        let shared = file.clone();
        self.on_wire(move |time, wire, level| {
            let mut state = shared.borrow_mut();
            if let Some(Ok(file)) = &mut *state
                && let Err(error) = file.change(time, wire, level)
            {
                *state = Some(Err(error));
            }
        });
        Ok(VcdRecording {
            sim: self.clone(),
            file,
        })
    }
}

impl<W: Write> VcdRecording<W> {
    /// Ends the file at the present time, and returns the writer.
    ///
    /// # Errors
    ///
    /// The first error that writing met.
    pub fn finish(self) -> io::Result<W> {
        let mut file = self.file.take().ok_or(io::ErrorKind::BrokenPipe)??;
        file.advance_to(self.sim.now())?;
        file.out.flush()?;
        file.out
            .into_inner()
            .map_err(io::IntoInnerError::into_error)
    }
}

impl<W: Write> std::fmt::Debug for VcdRecording<W> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("VcdRecording")
            .field("sim", &self.sim)
            .finish_non_exhaustive()
    }
}

impl<W: Write> File<W> {
    fn begin(sim: &Sim, out: W) -> io::Result<Self> {
        let mut out = BufWriter::new(out);
        let mut vcd = vcd::Writer::new(&mut out);
        if sim.words_written() == 0 {
            vcd.comment(EXACT_MARK)?;
        }
        vcd.timescale(1, TimescaleUnit::NS)?;
        vcd.add_module("lcd")?;
        let declare = |wire: Wire| Ok((wire, vcd.add_wire(1, wire.name())?));
        let ids: Vec<_> = sim
            .wires()
            .into_iter()
            .map(declare)
            .collect::<io::Result<_>>()?;
        vcd.upscope()?;
        vcd.enddefinitions()?;
        let time = nanos(sim.now());
        vcd.timestamp(time)?;
        vcd.begin(SimulationCommand::Dumpvars)?;
        Ok(File {
            out,
            starting: ids.len(),
            ids,
            time,
        })
    }

    fn advance_to(&mut self, time: Duration) -> io::Result<()> {
        let time = nanos(time);
        if std::mem::replace(&mut self.time, time) == time {
            return Ok(());
        }
        vcd::Writer::new(&mut self.out).timestamp(time)
    }

    fn change(&mut self, time: Duration, wire: Wire, level: Level) -> io::Result<()> {
        let Some(&(_, id)) = self.ids.iter().find(|(known, _)| *known == wire) else {
            return Ok(());
        };
        self.advance_to(time)?;
        let mut vcd = vcd::Writer::new(&mut self.out);
        let value = match level {
            Level::Low => Value::V0,
            Level::High => Value::V1,
            Level::Floating => Value::Z,
            Level::Unknown => Value::X,
        };
        vcd.change_scalar(id, value)?;
        if self.starting == 1 {
            vcd.end()?;
        }
        self.starting = self.starting.saturating_sub(1);
        Ok(())
    }
}
