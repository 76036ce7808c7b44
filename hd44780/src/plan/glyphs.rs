//! Glyph slots, shared between the user's own glyphs, the font and bar graphs.

use arrayvec::ArrayVec;

use super::{Action, Controllers, Extension, Plan, Source, Step, UNKNOWN, Wait};
use crate::command::{Lines, SET_CGRAM_ADDRESS};
use crate::text::Cell;
use crate::{Error, Glyph};

/// What glyph RAM should hold. The masks have a bit for each slot.
#[derive(Clone, Debug, Default)]
#[repr(C)]
pub(super) struct Slots {
    loaded: u8,
    /// The user's own, which are never reused.
    defined: u8,
    stale: u8,
    /// The slot being sent, as a mask, and its next row.
    sending: u8,
    row: u8,
    /// The first load fills all eight, so that a program without glyphs spends no code on them.
    glyphs: ArrayVec<Glyph, 8>,
}

impl Slots {
    pub fn is_defined(&self, slot: u32) -> bool {
        slot < 8 && self.defined >> slot & 1 != 0
    }

    pub fn any_stale(&self) -> bool {
        self.stale != 0
    }

    pub fn mark_all(&mut self) {
        self.stale = self.loaded;
        self.sending = 0;
    }

    fn glyph(&self, slot: u8) -> Glyph {
        self.glyphs
            .get(usize::from(slot))
            .copied()
            .unwrap_or_default()
    }
}

const fn bit(slot: u8) -> u8 {
    1 << (slot % 8)
}

impl Plan {
    /// 1 in the 5x10 font, where each glyph takes the room of two.
    fn tall(&self) -> u8 {
        self.geometry.lines() as u8 & Lines::OneTall as u8
    }

    pub(super) fn slot_code(&self, slot: u8) -> u8 {
        slot << self.tall()
    }

    fn slot_count(&self) -> u8 {
        8 >> self.tall()
    }

    fn glyph_height(&self) -> u8 {
        8 + 3 * self.tall()
    }

    fn slot_shown_by(&self, code: u8) -> Option<u8> {
        (code < 16).then_some((code % 8) >> self.tall())
    }

    fn shown_slots(&self) -> u8 {
        self.memory
            .codes()
            .filter_map(|code| self.slot_shown_by(code))
            .fold(0, |mask, slot| mask | bit(slot))
    }

    /// The driver fills slots from the top, since users count theirs from 0.
    fn highest_slot(&self, among: u8) -> Option<u8> {
        (0..self.slot_count())
            .rev()
            .find(|&slot| among & bit(slot) != 0)
    }

    /// An empty slot if there is one, so that glyphs that come and go stay loaded.
    fn spare_slot(&self) -> Option<u8> {
        let spare = !(self.shown_slots() | self.slots.defined);
        self.highest_slot(spare & !self.slots.loaded)
            .or_else(|| self.highest_slot(spare))
    }

    fn slot_holding(&self, glyph: Glyph) -> Option<u8> {
        let automatic = self.slots.loaded & !self.slots.defined;
        (0..self.slot_count())
            .find(|&slot| automatic & bit(slot) != 0 && self.slots.glyph(slot) == glyph)
    }

    fn load(&mut self, slot: u8, glyph: Glyph) {
        while self.slots.glyphs.try_push(glyph).is_ok() {}
        if let Some(place) = self.slots.glyphs.get_mut(usize::from(slot)) {
            *place = glyph;
            self.slots.loaded |= bit(slot);
            self.slots.stale |= bit(slot);
            self.install(Extension::Upload, Self::upload_step);
        }
    }

    /// Shows a glyph in a cell if a slot holds it or can. Says whether one did.
    fn show_glyph(&mut self, index: usize, glyph: Glyph) -> bool {
        let slot = self.slot_holding(glyph).or_else(|| {
            let slot = self.spare_slot()?;
            self.load(slot, glyph);
            Some(slot)
        });
        slot.inspect(|&slot| self.memory.write(index, self.slot_code(slot)))
            .is_some()
    }

    /// Replaces the stand-in that was just written to a cell, if the font has its glyph.
    pub fn put_with_glyph(&mut self, index: usize, cell: Cell) {
        if let (_, Some(glyph)) = self.look(cell) {
            self.show_glyph(index, glyph);
        }
    }

    /// The nearest code in ROM, and the glyph that would be better.
    fn look(&self, cell: Cell) -> (u8, Option<Glyph>) {
        let Some((width, height)) = cell.as_block() else {
            let font = self.charset.0.font.filter(|_| cell.as_code().is_none());
            return (
                self.code(cell),
                font.and_then(|font| (font.glyph)(self.rom, cell)),
            );
        };
        let full = self.rom.code('█');
        let dots = width.saturating_mul(height);
        let nearest = if dots < 20 {
            b' '
        } else {
            full.unwrap_or(b'#')
        };
        let row = !0b11111u8.unbounded_shr(width.into());
        let rows = core::array::from_fn(|y| if y + usize::from(height) < 8 { 0 } else { row });
        (
            nearest,
            (dots < 40 || full.is_none()).then(|| Glyph::new(rows)),
        )
    }

    pub fn check_slot<E>(&self, slot: u8) -> Result<(), Error<E>> {
        if slot < self.slot_count() {
            Ok(())
        } else {
            Err(Error::NoSuchSlot)
        }
    }

    /// Starts a request that moves a glyph of the driver's out of a slot. It has to finish before the
    /// slot changes, or the cells that show it would change shape for a moment.
    pub fn vacate<E>(&mut self, slot: u8) -> Result<(), Error<E>> {
        self.check_slot(slot)?;
        self.begin();
        if self.slots.loaded & !self.slots.defined & self.shown_slots() & bit(slot) != 0 {
            let spare = self.spare_slot().ok_or(Error::SlotInUse)?;
            self.load(spare, self.slots.glyph(slot));
            self.slots.loaded &= !bit(slot);
            self.slots.stale &= !bit(slot);
            for index in 0..self.geometry.ram_cells() {
                if self.slot_shown_by(self.memory.code(index)) == Some(slot) {
                    self.memory.write(index, self.slot_code(spare));
                }
            }
        }
        self.source = Source::Driver;
        Ok(())
    }

    pub fn define_glyph(&mut self, slot: u8, glyph: Glyph) {
        self.load(slot, glyph);
        self.slots.defined |= bit(slot);
    }

    pub fn free_glyph<E>(&mut self, slot: u8) -> Result<(), Error<E>> {
        self.check_slot(slot)?;
        self.slots.defined &= !bit(slot);
        Ok(())
    }

    /// The instruction that points at a slot's first row.
    fn glyph_address(&self, slot: u8) -> u8 {
        SET_CGRAM_ADDRESS | self.slot_code(slot) << 3
    }

    /// The steps that the reads of a slot's rows start with.
    pub fn seeks_to_read_glyph(&self, slot: u8) -> impl Iterator<Item = Step> + use<> {
        let (start, wait_us) = (self.glyph_address(slot), self.waits.us(Wait::Instruction));
        (0..self.glyph_height()).map(move |row| {
            Step::new(
                Action::Instruction,
                start | row,
                Controllers::FIRST,
                wait_us,
            )
        })
    }

    fn upload_step(&mut self) -> Option<Step> {
        let slot = self.highest_slot(self.slots.stale)?;
        let all = self.all_controllers();
        if self.slots.sending != bit(slot) {
            (self.slots.sending, self.slots.row) = (bit(slot), 0);
            self.sent.address = UNKNOWN;
            return Some(self.instruction(self.glyph_address(slot), all));
        }
        let dots = *self
            .slots
            .glyph(slot)
            .rows()
            .get(usize::from(self.slots.row))?;
        self.slots.row += 1;
        if self.slots.row == self.glyph_height() {
            self.slots.stale &= !core::mem::take(&mut self.slots.sending);
        }
        Some(self.step(Action::Data, dots, all, Wait::Data))
    }
}

/// A [`Painter`](super::Painter) that loads glyphs.
pub(crate) fn paint_with_glyphs(plan: &mut Plan, cells: &[Cell], stand_ins: &mut [u16]) {
    /// Not a fingerprint: marks a cell for the second pass.
    const WAITING: u16 = 1;

    // First every cell that needs no new glyph. That leaves in use just the slots that have to stay.
    for ((&cell, stand_in), index) in cells
        .iter()
        .zip(&mut *stand_ins)
        .zip(plan.geometry.indices())
    {
        let (nearest, glyph) = plan.look(cell);
        // A character that was shown as its stand-in stays so, even if a slot has come free.
        if *stand_in == cell.fingerprint() && plan.memory.code(index) == nearest {
            continue;
        }
        let slot = glyph.and_then(|glyph| plan.slot_holding(glyph));
        plan.paint(index, slot.map_or(nearest, |slot| plan.slot_code(slot)));
        *stand_in = if glyph.is_some() && slot.is_none() {
            WAITING
        } else {
            0
        };
    }
    for ((&cell, stand_in), index) in cells.iter().zip(stand_ins).zip(plan.geometry.indices()) {
        if *stand_in == WAITING {
            plan.sent.address = UNKNOWN;
            let shown = plan
                .look(cell)
                .1
                .is_some_and(|glyph| plan.show_glyph(index, glyph));
            *stand_in = if shown { 0 } else { cell.fingerprint() };
        }
    }
}
