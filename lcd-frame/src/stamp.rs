//! The value that ties a frame's changes to the picture that they count from.

/// Names the picture that a [`Destination`](crate::Destination) held at one moment.
///
/// A driver that keeps a record of its own between calls, such as what a hidden page lacks, stores
/// the stamps of its layers with it. The record is good for as long as they stay equal. The default
/// stamp names no picture.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Stamp(u32);

impl Stamp {
    /// A frame whose changes were never forgotten, so that all of it counts as changed.
    pub(crate) const NONE: Self = Self(0);
    /// A frame whose changes were forgotten or moved by something other than a destination.
    pub(crate) const NO_DESTINATION: Self = Self(1);
    /// The drawn half of a shadowed frame, whose changes count from the shadow copy.
    pub(crate) const COPIED: Self = Self(2);
    /// The lowest stamp that a destination gives out.
    const LOWEST: u32 = 3;

    /// A place to start counting that is far from every other.
    ///
    /// `address` tells apart two destinations that drew the same serial number.
    #[inline]
    pub(crate) fn first(address: usize) -> Self {
        /// 2^32 over the golden ratio: its multiples spread evenly over all `u32`s.
        const SPREAD: u32 = 0x9e37_79b9;
        let seed = (address as u32).rotate_left(16) ^ serial_number() as u32;
        Self(seed.wrapping_mul(SPREAD))
    }

    #[inline]
    pub(crate) fn next(self) -> Self {
        Self(self.0.wrapping_add(1).max(Self::LOWEST))
    }
}

/// Counts the destinations that were ever used, so that a driver made again in the same place does
/// not repeat the stamps of the last one.
#[inline]
fn serial_number() -> usize {
    // No stable `cfg` says whether a target has atomic loads and stores. If it does, this import hides
    // the stand-in below.
    use core::sync::atomic::*;

    static COUNT: AtomicUsize = AtomicUsize::new(0);
    #[cfg(target_has_atomic = "ptr")]
    return COUNT.fetch_add(1, Ordering::Relaxed);
    // An interrupt between the two may draw the same number, but for a destination elsewhere.
    #[cfg(not(target_has_atomic = "ptr"))]
    {
        let count = COUNT.load(Ordering::Relaxed);
        COUNT.store(count.wrapping_add(1), Ordering::Relaxed);
        count
    }
}

/// A counter that stays at zero, for a target with no atomic types, such as an MSP430 or an ARM9.
/// Only their addresses then tell destinations apart.
#[allow(dead_code, reason = "most targets have the real one")]
struct AtomicUsize;

#[allow(dead_code, reason = "as above")]
impl AtomicUsize {
    const fn new(_: usize) -> Self {
        Self
    }

    fn load(&self, _: core::sync::atomic::Ordering) -> usize {
        0
    }

    fn store(&self, _: usize, _: core::sync::atomic::Ordering) {}
}
