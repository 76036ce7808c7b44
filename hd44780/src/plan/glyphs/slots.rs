//! The slot allocator: glyph RAM, shared between the user's own glyphs, fonts and bars.

use crate::Glyph;
use crate::plan::Cells;

/// The glyph slots that a controller has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SlotLayout {
    /// The number of slots in the 5x8 font, at most 8.
    pub count: u8,
    /// Whether the font is 5x10, where each glyph takes the room of two.
    pub tall: bool,
    /// Whether codes 8 to 15 show the slots again.
    pub repeats_codes: bool,
}

impl SlotLayout {
    pub(super) const fn slots(self) -> u8 {
        self.count >> self.tall as u8
    }

    /// A mask of every slot.
    const fn all(self) -> u8 {
        !u8::MAX.unbounded_shl(self.slots() as u32)
    }

    pub(super) const fn height(self) -> u8 {
        if self.tall { 11 } else { 8 }
    }

    pub(super) const fn code(self, slot: u8) -> u8 {
        slot << self.tall as u8
    }

    fn slot_shown_by(self, code: u8) -> Option<u8> {
        let codes = if self.repeats_codes { 16 } else { 8 };
        (code < codes).then_some((code % 8) >> self.tall as u8)
    }
}

/// What glyph RAM should hold. The masks have a bit for each slot.
#[derive(Clone, Debug)]
pub(super) struct Slots {
    layout: SlotLayout,
    loaded: u8,
    /// The user's own, which are never reused.
    defined: u8,
    /// Loaded, and not yet sent.
    stale: u8,
    glyphs: [Glyph; 8],
}

const fn bit(slot: u8) -> u8 {
    1 << (slot % 8)
}

impl Slots {
    pub const fn new(layout: SlotLayout) -> Self {
        Self {
            layout,
            loaded: 0,
            defined: 0,
            stale: 0,
            glyphs: [Glyph::BLANK; 8],
        }
    }

    pub const fn layout(&self) -> SlotLayout {
        self.layout
    }

    pub fn glyph(&self, slot: u8) -> Option<Glyph> {
        self.glyphs.get(usize::from(slot)).copied()
    }

    /// Whether the user has left the driver any slot.
    pub fn any_for_the_driver(&self) -> bool {
        self.layout.all() & !self.defined != 0
    }

    /// The code of a slot, if the user has defined it.
    pub fn defined_code(&self, slot: u32) -> Option<u8> {
        (slot < 8 && self.defined & bit(slot as u8) != 0).then(|| self.layout.code(slot as u8))
    }

    /// The code of the slot into which the driver has loaded this glyph.
    pub fn code_of(&self, glyph: Glyph) -> Option<u8> {
        let drivers = self.loaded & !self.defined;
        (0..8)
            .find(|&slot| drivers & bit(slot) != 0 && self.glyph(slot) == Some(glyph))
            .map(|slot| self.layout.code(slot))
    }

    /// Loads a glyph into a slot that no cell shows, and returns its code.
    pub fn load_spare(&mut self, cells: &Cells, glyph: Glyph) -> Option<u8> {
        let slot = self.spare(cells)?;
        self.load(slot, glyph);
        Some(self.layout.code(slot))
    }

    /// Moves a glyph that cells show to a spare slot, unless it is the user's. `None` if no slot is spare.
    pub fn vacate(&mut self, cells: &mut Cells, slot: u8) -> Option<()> {
        if self.loaded & !self.defined & self.shown(cells) & bit(slot) == 0 {
            return Some(());
        }
        let moved = self.load_spare(cells, self.glyph(slot)?)?;
        self.loaded &= !bit(slot);
        self.stale &= !bit(slot);
        for index in 0..cells.codes().count() {
            if self.layout.slot_shown_by(cells.code(index)) == Some(slot) {
                cells.write(index, moved);
            }
        }
        Some(())
    }

    pub fn define(&mut self, slot: u8, glyph: Glyph) {
        self.load(slot, glyph);
        self.defined |= bit(slot);
    }

    pub fn free(&mut self, slot: u8) {
        self.defined &= !bit(slot);
    }

    pub fn next_stale(&self) -> Option<u8> {
        highest(self.stale)
    }

    pub fn mark_sent(&mut self, slot: u8) {
        self.stale &= !bit(slot);
    }

    pub fn mark_all(&mut self) {
        self.stale = self.loaded;
    }

    fn load(&mut self, slot: u8, glyph: Glyph) {
        if let Some(place) = self.glyphs.get_mut(usize::from(slot)) {
            *place = glyph;
            self.loaded |= bit(slot);
            self.stale |= bit(slot);
        }
    }

    /// The slots that some cell shows.
    fn shown(&self, cells: &Cells) -> u8 {
        cells
            .codes()
            .filter_map(|code| self.layout.slot_shown_by(code))
            .fold(0, |mask, slot| mask | bit(slot))
    }

    /// An empty slot if there is one, so that glyphs that come and go stay loaded.
    fn spare(&self, cells: &Cells) -> Option<u8> {
        let spare = self.layout.all() & !(self.shown(cells) | self.defined);
        let empty = spare & !self.loaded;
        highest(if empty != 0 { empty } else { spare })
    }
}

/// The driver fills slots from the top, since users count theirs from 0.
fn highest(among: u8) -> Option<u8> {
    (0..8).rfind(|&slot| among & bit(slot) != 0)
}
