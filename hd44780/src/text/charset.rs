use core::fmt;
use core::hash::{Hash, Hasher};

use super::{Cell, Rom, lookalike};
use crate::Glyph;
use crate::plan::{Painter, Plan, paint_with_glyphs};

/// How far the driver goes to show a character. Only the one that you name is linked.
///
/// | Text | `ROM` | `LOOKALIKES` | `FULL` |
/// |---|---|---|---|
/// | the ROM's own characters, `°`, both micro and ohm signs | shown | shown | shown |
/// | curly quotes, dashes, no-break space, full-width katakana | `?` | shown | shown |
/// | a letter and a combining accent that the ROM has as one | the letter | shown | shown |
/// | other letters of Latin-1 and Latin Extended-A | `?` | base letter | drawn |
/// | Russian, `€`, and on A00 `\` and `~` | `?` | a twin, or `?` | drawn |
#[derive(Clone, Copy)]
pub struct Charset(pub(crate) &'static Tables);

pub(crate) struct Tables {
    /// The nearest that the ROM has.
    pub code: fn(Rom, Cell) -> Option<u8>,
    pub font: Option<&'static Font>,
}

/// The font and the code that allocates slots for it, behind pointers so that they link together.
pub(crate) struct Font {
    /// The glyph for a cell that the ROM cannot show.
    pub glyph: fn(Rom, Cell) -> Option<Glyph>,
    pub put: fn(&mut Plan, usize, Cell),
    pub paint: Painter,
}

impl Charset {
    /// Only what the ROM has. This is the default.
    pub const ROM: Self = Self(&Tables {
        code: |rom, cell| rom.find(cell.point()),
        font: None,
    });

    /// Also the ROM's look-alikes, and base letters in place of accented ones. It takes no glyph slot.
    pub const LOOKALIKES: Self = Self(&Tables {
        code: lookalike::nearest,
        font: None,
    });

    /// Also a font of its own, loaded into free glyph slots as text needs them. When they run out it
    /// falls back to [`LOOKALIKES`](Self::LOOKALIKES).
    pub const FULL: Self = Self(&Tables {
        code: lookalike::nearest,
        font: Some(&Font {
            glyph: |rom, cell| crate::font::glyph(lookalike::lacking(rom, cell)?),
            put: Plan::put_with_glyph,
            paint: paint_with_glyphs,
        }),
    });

    /// Told from what it can do, since a constant has no fixed address and a stored name costs flash.
    fn name(self) -> &'static str {
        let quote = (self.0.code)(Rom::A00, Cell::character('’'.into()));
        match (self.0.font, quote) {
            (Some(_), _) => "FULL",
            (None, Some(_)) => "LOOKALIKES",
            (None, None) => "ROM",
        }
    }
}

impl Default for Charset {
    fn default() -> Self {
        Self::ROM
    }
}

impl PartialEq for Charset {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Charset {}

impl Hash for Charset {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

impl fmt::Debug for Charset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Charset {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}", self.name());
    }
}
