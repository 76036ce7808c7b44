//! A ROM's table as a row of comparisons. An AVR copies every table to its small RAM, but not its code.

use super::ConstModule;

const MOST_RANGES: usize = 128;

/// The same as `Rom::find` on the module's ROM.
pub(super) fn find<M: ConstModule>(point: u32) -> Option<u8> {
    if const { M::MODULE.rom().range(MOST_RANGES).is_some() } {
        return const { M::MODULE.rom() }.find(point);
    }
    // A loop would need the table, so this spells out one test for each of the 16 x 8 indices.
    macro_rules! try_ranges {
        ([$($eights:literal)*] $ones:tt) => { $(try_ranges!($eights $ones);)* };
        ($eights:literal [$($ones:literal)*]) => { $(
            if let Some((first, count, code)) = const { M::MODULE.rom().range(8 * $eights + $ones) }
                && point.wrapping_sub(first) < count.into()
            {
                return Some(code.wrapping_add(point.wrapping_sub(first) as u8));
            }
        )* };
    }
    try_ranges!([0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15] [0 1 2 3 4 5 6 7]);
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Geometry, Module, Rom, RomRange};

    /// More ranges than are spelt out, of which only the last has `b`.
    const LONG: Rom = Rom::new(
        "long",
        &const {
            let mut ranges = [RomRange::one('a', 0x61); MOST_RANGES + 1];
            ranges[MOST_RANGES] = RomRange::one('b', 0x62);
            ranges
        },
    );
    const ROMS: [Rom; 4] = [Rom::A00, Rom::A02, Rom::ST7066U_0B, LONG];

    struct With<const ROM: usize>;

    impl<const ROM: usize> ConstModule for With<ROM> {
        const MODULE: Module = Module::new(Geometry::LCD_16X2).with_rom(ROMS[ROM]);
    }

    #[test]
    fn it_agrees_with_the_table() {
        let finders = [
            find::<With<0>>,
            find::<With<1>>,
            find::<With<2>>,
            find::<With<3>>,
        ];
        for (rom, find) in ROMS.into_iter().zip(finders) {
            for point in 0..0x2_0000 {
                assert_eq!(find(point), rom.find(point), "{rom:?} {point:#x}");
            }
        }
    }
}
