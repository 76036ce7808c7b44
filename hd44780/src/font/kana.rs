//! [`Font::KANA`].

use super::table::{Table, table};
use super::{Fold, Font, Script};

pub(super) const FONT: Font = Font {
    script: Some(&SCRIPT),
    ..Font::empty("KANA")
};

const SCRIPT: Script = Script {
    folds: FOLDS,
    lookalikes: LOOKALIKES,
    stand_ins: STAND_INS,
    narrow_stand_ins: table!("ヷﾜ ヸｲ ヹｴ ヺｦ"),
    accented: Table::EMPTY,
};

const FOLDS: &[Fold] = &[
    Fold::new('ぁ'..='ゖ', 'ァ'..='ヶ'),
    Fold::new('！'..='～', '!'..='~'),
];

/// Punctuation, and the half-width form of each katakana. A voicing mark takes a cell of its own.
const LOOKALIKES: Table = table!(
    "\u{3000}␣
     、､ 。｡ 〈< 〉> 《< 》> 「｢ 」｣ 『｢ 』｣ 【[ 】] 〔[ 〕] 〜~ 〝\" 〟\" \u{3099}ﾞ \u{309A}ﾟ ゛ﾞ
     ゜ﾟ ゠= ァｧ アｱ ィｨ イｲ ゥｩ ウｳ ェｪ エｴ ォｫ オｵ カｶ ガｶ キｷ ギｷ クｸ グｸ ケｹ ゲｹ コｺ ゴｺ サｻ ザｻ
     シｼ ジｼ スｽ ズｽ セｾ ゼｾ ソｿ ゾｿ タﾀ ダﾀ チﾁ ヂﾁ ッｯ ツﾂ ヅﾂ テﾃ デﾃ トﾄ ドﾄ ナﾅ ニﾆ ヌﾇ ネﾈ ノﾉ
     ハﾊ バﾊ パﾊ ヒﾋ ビﾋ ピﾋ フﾌ ブﾌ プﾌ ヘﾍ ベﾍ ペﾍ ホﾎ ボﾎ ポﾎ マﾏ ミﾐ ムﾑ メﾒ モﾓ ャｬ ヤﾔ ュｭ ユﾕ
     ョｮ ヨﾖ ラﾗ リﾘ ルﾙ レﾚ ロﾛ ヮﾜ ワﾜ ヰｲ ヱｴ ヲｦ ンﾝ ヴｳ ヵｶ ヶｹ ・･ ーｰ"
);

const STAND_INS: Table = table!("〜- ゟﾖﾘ ヷﾜﾞ ヸｲﾞ ヹｴﾞ ヺｦﾞ ヿｺﾄ ～-");
