//! A canvas as [`Rows`](crate::Rows) sees it.
//!
//! These few loops exist once for each type of frame, where sizes and alignment are constants. On a
//! Cortex-M0 that makes them several times quicker, and shorter too.

use crate::canvas::Canvas;
use crate::packing::{CELL_DOTS, Ink, RowBytes};

/// Rows count from the top of the panel. One that is not held is empty.
pub(crate) trait Store: Send + Sync {
    fn bytes(&self, y: usize) -> &[u8];
    fn changes(&self, y: usize) -> u64;
    fn mark_drawn(&mut self);
    fn forget(&mut self);
    fn raw(&mut self) -> Raw<'_>;
}

/// The storage, for rarer work. That stays out of the trait, since all of a trait object is linked.
pub(crate) struct Raw<'a> {
    pub bytes: &'a mut [u8],
    pub stride: u16,
    /// Where a row's change bits start, if it has any.
    pub changes_at: Option<u16>,
}

impl<C: Ink, R: RowBytes, const W: usize, const H: usize, const ROWS: usize, const TRACKED: bool>
    Canvas<C, R, W, H, ROWS, TRACKED>
{
    const CELLS: usize = W / CELL_DOTS;
    const CHANGE_BYTES: usize = if TRACKED { Self::CELLS.div_ceil(8) } else { 0 };

    #[inline(always)]
    fn part(&self, y: usize, start: usize, len: usize) -> &[u8] {
        let held = self.held();
        match self.rows.0.get(y.wrapping_sub(held.start)) {
            Some(row) if y < held.end => row.as_ref().get(start..start + len).unwrap_or_default(),
            _ => &[],
        }
    }
}

impl<C: Ink, R: RowBytes, const W: usize, const H: usize, const ROWS: usize, const TRACKED: bool>
    Store for Canvas<C, R, W, H, ROWS, TRACKED>
{
    fn bytes(&self, y: usize) -> &[u8] {
        self.part(y, 0, Self::BYTES)
    }

    fn changes(&self, y: usize) -> u64 {
        let mut mask = [0; 8];
        if let Some(row) = self.rows.0.get(y)
            && let Some(bits) = row
                .as_ref()
                .get(Self::BYTES..Self::BYTES + Self::CHANGE_BYTES)
            && let Some(low) = mask.get_mut(..bits.len())
        {
            if TRACKED && !self.flushed {
                return u64::MAX >> (64 - Self::CELLS);
            }
            low.copy_from_slice(bits);
        }
        u64::from_le_bytes(mask)
    }

    fn mark_drawn(&mut self) {
        self.forget();
        for row in &mut self.rows.0 {
            for cell in 0..Self::CELLS {
                let dots = row.as_ref().get(cell * C::BITS..(cell + 1) * C::BITS);
                if dots.is_some_and(|dots| dots.iter().any(|&byte| byte != 0)) {
                    Self::note(row.as_mut(), cell, 1 << (cell % 8));
                }
            }
        }
    }

    #[inline(never)]
    fn forget(&mut self) {
        self.flushed = true;
        for y in 0..ROWS {
            let row = self.rows.0.get_mut(y).map(R::as_mut);
            if let Some(bits) =
                row.and_then(|row| row.get_mut(Self::BYTES..Self::BYTES + Self::CHANGE_BYTES))
            {
                bits.fill(0);
            }
        }
    }

    fn raw(&mut self) -> Raw<'_> {
        Raw {
            bytes: R::flatten(&mut self.rows.0),
            stride: size_of::<R>() as u16,
            changes_at: TRACKED.then_some(Self::BYTES as u16),
        }
    }
}
