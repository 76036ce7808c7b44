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

/// The mark that follows a voiced katakana in a cell of its own.
///
/// Every program links this, since it decides the layout. So it is a few bit masks and not a table.
pub(super) fn voicing_mark(point: u32) -> Option<u32> {
    const VOICED: u32 = '゛' as u32;
    const SEMI_VOICED: u32 = '゜' as u32;
    // Bit n stands for the nth character from ガ, or from バ.
    const GA_TO_DO: u32 = 0x2A55_5555;
    const BA_TO_BO: u32 = 0x1249;
    let among = |first: char, mask: u32| {
        mask.checked_shr(point.wrapping_sub(first.into()))
            .is_some_and(|bits| bits & 1 != 0)
    };
    if among('ガ', GA_TO_DO) || among('バ', BA_TO_BO) || point == 'ヴ'.into() {
        Some(VOICED)
    } else if among('パ', BA_TO_BO) {
        Some(SEMI_VOICED)
    } else {
        None
    }
}
