//! Full-width katakana, which ROM A00 holds in their half-width forms.

const FIRST: u32 = 'ァ' as u32;

/// The half-width form of each katakana from ァ to ヶ, without its voicing mark.
const HALF_WIDTH: [u8; 86] = low_bytes(concat!(
    "ｧｱｨｲｩｳｪｴｫｵｶｶｷｷｸｸｹｹｺｺｻｻｼｼｽｽｾｾｿｿﾀﾀﾁﾁｯﾂﾂﾃﾃﾄﾄﾅﾆﾇﾈﾉ",
    "ﾊﾊﾊﾋﾋﾋﾌﾌﾌﾍﾍﾍﾎﾎﾎﾏﾐﾑﾒﾓｬﾔｭﾕｮﾖﾗﾘﾙﾚﾛﾜﾜｲｴｦﾝｳｶｹ",
));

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

pub(super) fn half_width(point: u32) -> Option<u32> {
    let low = HALF_WIDTH.get(point.wrapping_sub(FIRST) as usize)?;
    Some(0xFF00 | u32::from(*low))
}

/// Two bits for each character from ガ to ヴ: 1 if it is voiced, 2 if it is semi-voiced.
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

/// The mark, ゛ or ゜, that follows a voiced katakana. Every program links this, since it decides the layout.
pub(super) fn voicing_mark(point: u32) -> Option<u32> {
    let index = point.wrapping_sub('ガ'.into());
    let kind = u32::from(*VOICING.get(index as usize / 4)?) >> (index % 4 * 2) & 0b11;
    (kind != 0).then_some('゛' as u32 - 1 + kind)
}
