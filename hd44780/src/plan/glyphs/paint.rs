//! Brings the cells in line with a [`Screen`](crate::Screen).

use super::{Glyphs, Look};
use crate::Geometry;
use crate::plan::Cells;
use crate::text::{Cell, Pattern};

impl Glyphs {
    /// Takes a screen's cells in reading order, and returns whether any got a new code.
    pub fn paint(&mut self, cells: &mut Cells, geometry: &Geometry, screen: &[Cell]) -> bool {
        let (mut changed, mut lacks_glyph) = (false, false);
        // First every cell that needs no new glyph. That leaves in use just the slots that have to stay.
        for may_load in [false, true] {
            let (mut indices, mut previous) = (geometry.indices(), Cell::BLANK);
            for &cell in screen {
                let Look {
                    mut code, glyph, ..
                } = match cell.as_pattern() {
                    Some(pattern) => self.pattern_look(pattern),
                    None => self.look(cell, previous),
                };
                if let Some(glyph) = glyph {
                    let loaded = self.slots.code_of(glyph);
                    match loaded
                        .or_else(|| may_load.then(|| self.slots.load_spare(cells, glyph))?)
                    {
                        Some(slot_code) => code = slot_code,
                        None => lacks_glyph = true,
                    }
                }
                let index = indices.next().unwrap_or(0);
                if code != cells.code(index) {
                    cells.write(index, code);
                    if !may_load {
                        // To skip one cell takes an instruction: as many bytes as sending it, and more
                        // time on an expander, where RS has to turn twice.
                        cells.bridge_to(index);
                    }
                    changed = true;
                }
                previous = cell;
            }
            if !lacks_glyph {
                break;
            }
        }
        changed
    }

    fn pattern_look(&self, pattern: Pattern) -> Look {
        let code = self.lookup.rom.find(pattern.stand_in.into());
        Look {
            glyph: (pattern != Pattern::FULL || code.is_none()).then(|| pattern.glyph()),
            ..Look::code(code.unwrap_or(b'#'))
        }
    }
}
