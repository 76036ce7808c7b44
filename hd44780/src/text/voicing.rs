//! The voicing marks of kana, which take a cell of their own in every ROM that has kana.

/// The low byte of each code point in a text of three-byte characters.
#[expect(clippy::indexing_slicing, reason = "runs at compile time")]
const fn low_bytes<const N: usize>(text: &str) -> [u8; N] {
    let utf8 = text.as_bytes();
    assert!(utf8.len() == 3 * N);
    let mut bytes = [0; N];
    let mut i = 0;
    while i < N {
        bytes[i] = utf8[3 * i + 1] << 6 | utf8[3 * i + 2] & 0x3F;
        i += 1;
    }
    bytes
}

/// Two bits for each character from ガ to ヴ, or が to ゔ: 1 if it is voiced, 2 if it is semi-voiced.
const VOICING: [u8; 19] = voicing("ガギグゲゴザジズゼゾダヂヅデドバビブベボヴ", "パピプペポ");

#[expect(clippy::indexing_slicing, reason = "runs at compile time")]
const fn voicing(voiced: &str, semi_voiced: &str) -> [u8; 19] {
    let marked: [&[u8]; 2] = [&low_bytes::<21>(voiced), &low_bytes::<5>(semi_voiced)];
    let mut table = [0; 19];
    let mut kind = 0;
    while kind < marked.len() {
        let mut rest = marked[kind];
        while let [low, others @ ..] = rest {
            let index = (*low - 'ガ' as u32 as u8) as usize;
            table[index / 4] |= (kind as u8 + 1) << (index % 4 * 2);
            rest = others;
        }
        kind += 1;
    }
    table
}

/// The mark, ゛ or ゜, that follows a voiced kana. Every program links this, since it decides the layout.
#[expect(clippy::indexing_slicing, reason = "the index is checked")]
pub(crate) const fn voicing_mark(point: u32) -> Option<u32> {
    let first = if point < 'ァ' as u32 { 'が' } else { 'ガ' };
    let index = point.wrapping_sub(first as u32);
    if index / 4 >= VOICING.len() as u32 {
        return None;
    }
    match VOICING[index as usize / 4] >> (index % 4 * 2) & 0b11 {
        0 => None,
        kind => Some('゛' as u32 - 1 + kind as u32),
    }
}
