//! [`Font::PUNCTUATION`].

use super::art::punctuation::ART;
use super::table::{Table, table};
use super::{Fold, Font, Script, sheet};

pub(super) const FONT: Font = Font {
    script: Some(&SCRIPT),
    art: Some(&ART),
    ..Font::new("PUNCTUATION", |character| sheet::find(ART.whole, character))
};

const SCRIPT: Script = Script {
    folds: FOLDS,
    lookalikes: LOOKALIKES,
    stand_ins: STAND_INS,
    narrow_stand_ins: table!("£L ¥Y ©c ®R ‥. …. ‼! €E ₽P ℃C ℉F №N"),
    accented: Table::EMPTY,
};

const FOLDS: &[Fold] = &[
    Fold::new('\u{2000}'..='\u{200A}', ' '..=' '),
    Fold::new('！'..='～', '!'..='~'),
];

const LOOKALIKES: Table = table!(
    "\u{A0}␣ ´' \u{B5}μ ·･ º° ×x ʹ' ʻ' ʼ' ˆ^ ˚° ˜~ ˝\" ‐- ‑- ‒- –- —- ―- ‘' ’' ‚' ‛' “\" ”\" „\"
     ‟\" •･ ․. ‧･ \u{202F}␣ ′' ″\" ‹< ›> ⁃- ⁄/ \u{205F}␣ ₤£ \u{2126}Ω \u{212A}K ∆Δ ∑Σ −- ∕/ ∗* ∙･
     ∣| ∶: ∼~ \u{2329}< \u{232A}> ▮█ ►▶ ◄◀ ❤♥ Ⱡ£ \u{3000}␣ ￥¥"
);

const STAND_INS: Table = table!(
    "{( }) ¡! ¢c £GBP ¥JPY ¦| §S ¨\" ©(C) ªa «\" ®(R) ¯- °o ±+/- ²2 ³3 ·. ¸, ¹1 »\" ¼1/4 ½1/2 ¾3/4 ÷/
     ˙. ˛, μu ֏AMD †+ ‥.. …... ‰o/oo ‴''' ‼!! ‾- ⁊& ₨Rs ₩KRW ₪ILS ₫VND €EUR ₴UAH ₸KZT ₹INR ₺TRY ₼AZN
     ₽RUB ₾GEL ℃°C ℉°F №No ™TM \u{2126}Ohm ←< ↑^ →> ↓v ≠!= ≤<= ≥>= ▶> ◀< ･·"
);
