//! The letters of Latin-1 and Latin Extended-A, each as a base letter and an accent.

const FIRST: u32 = 'À' as u32;

/// Under each letter, its base letter and its [`Accent`]. A space means none.
#[rustfmt::skip]
const LETTERS: [([u8; 64], [u8; 64]); 3] = [
    //  ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ
    (*b"AAAAAAACEEEEIIIIDNOOOOO OUUUUYTsaaaaaaaceeeeiiiidnooooo ouuuuyty",
     *b"`/^~:o ,`/^:`/^: ~`/^~:  `/^:/  `/^~:o ,`/^:`/^: ~`/^~:  `/^:/ :"),
    //  ĀāĂăĄąĆćĈĉĊċČčĎďĐđĒēĔĕĖėĘęĚěĜĝĞğĠġĢģĤĥĦħĨĩĪīĬĭĮįİıĲĳĴĵĶķĸĹĺĻļĽľĿ
    (*b"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL",
     *b"--uu;;//^^..vvvv  --uu..;;vv^^uu..,,^^  ~~--uu;;.   ^^,, //,,vv "),
    //  ŀŁłŃńŅņŇňŉŊŋŌōŎŏŐőŒœŔŕŖŗŘřŚśŜŝŞşŠšŢţŤťŦŧŨũŪūŬŭŮůŰűŲųŴŵŶŷŸŹźŻżŽžſ
    (*b"lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs",
     *b"   //,,vv   --uu==  //,,vv//^^,,vv,,vv  ~~--uuoo==;;^^^^://..vv "),
];

/// A diacritic, numbered by its symbol in [`LETTERS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Accent {
    Grave = b'`',
    Acute = b'/',
    Circumflex = b'^',
    Tilde = b'~',
    Macron = b'-',
    Breve = b'u',
    Dot = b'.',
    Diaeresis = b':',
    Ring = b'o',
    DoubleAcute = b'=',
    Caron = b'v',
    Cedilla = b',',
    Ogonek = b';',
}

const COMBINING: [(u16, Accent); 14] = [
    (0x300, Accent::Grave),
    (0x301, Accent::Acute),
    (0x302, Accent::Circumflex),
    (0x303, Accent::Tilde),
    (0x304, Accent::Macron),
    (0x306, Accent::Breve),
    (0x307, Accent::Dot),
    (0x308, Accent::Diaeresis),
    (0x30A, Accent::Ring),
    (0x30B, Accent::DoubleAcute),
    (0x30C, Accent::Caron),
    // Five dots across, a comma below and a cedilla look the same.
    (0x326, Accent::Cedilla),
    (0x327, Accent::Cedilla),
    (0x328, Accent::Ogonek),
];

/// The base letter, and the accent if that is all that sets the letter apart.
pub(crate) fn decompose(point: u32) -> Option<(u8, Option<Accent>)> {
    let index = point.wrapping_sub(FIRST) as usize;
    let (bases, accents) = LETTERS.get(index / 64)?;
    let (base, symbol) = (*bases.get(index % 64)?, *accents.get(index % 64)?);
    let accent = COMBINING
        .iter()
        .map(|&(_, accent)| accent)
        .find(|&accent| accent as u8 == symbol);
    (base != b' ').then_some((base, accent))
}

/// The one letter that means the same as `base` followed by a combining accent.
pub(super) fn compose(base: u32, combining: u32) -> Option<u32> {
    let &(_, accent) = COMBINING
        .iter()
        .find(|&&(point, _)| u32::from(point) == combining)?;
    let letters = LETTERS
        .iter()
        .flat_map(|(bases, accents)| bases.iter().zip(accents));
    (FIRST..=0x17F)
        .zip(letters)
        .find(|&(_, (&letter, &symbol))| u32::from(letter) == base && symbol == accent as u8)
        .map(|(point, _)| point)
}
