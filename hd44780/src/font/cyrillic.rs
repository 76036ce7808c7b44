//! [`Font::CYRILLIC`].

use super::art::cyrillic::ART;
use super::table::{Table, table};
use super::{Font, Script, sheet};

pub(super) const FONT: Font = Font {
    script: Some(&SCRIPT),
    art: Some(&ART),
    ..Font::new("CYRILLIC", |character| sheet::find(ART.whole, character))
};

const SCRIPT: Script = Script {
    folds: &[],
    lookalikes: LOOKALIKES,
    stand_ins: STAND_INS,
    narrow_stand_ins: table!("ЦC Ъb ЫY ЮU цc ъb ыy юu ҴC ҵc"),
    accented: ACCENTED,
};

const LOOKALIKES: Table = table!(
    "ʼ' ˮ\" ЅS ІI ЈJ АA ВB ЕE КK МM НH ОO РP СC ТT ХX аa еe кĸ оo рp сc уy хx ѕs іi јj ѲӨ ѳө ѴV ѵv ҊЙ
     ҋй ҮY һh ӀI ӏI ӔÆ ӕæ ӘƏ әə ӠƷ ӡʒ ԐƐ ԑε ԚQ ԛq ԜW ԝw"
);

/// The look-alikes keep a word's shape, so a letter goes by its own where the ROM has something near it, and
/// otherwise by its sound. A small Russian letter whose capital the ROM can show needs no entry.
const STAND_INS: Table = table!(
    "πn ЂDj ЄE ЉLj ЊHb Ћh ЏDz Б6 Гr ДD ЖZh З3 ИN ЛL Пπ УY ФF ЦTs Ч4 ШW ЩW Ъ'b ЫbI Ьb ЭE ЮIO ЯR б6 гr
     дd жzh з3 иu лl пπ фf цts ч4 шw щw ъ'b ыbI ьb эe юio яR ђdj єe љlj њHb ћh џdz ѠW ѡw ѢE ѣe ѤIE
     ѥie ѦЯ ѧя ѨЯ ѩя ѪУ ѫy ѬЮ ѭю ѮKs ѯks ѰPs ѱps ѸOy ѹoy ѺO ѻo ѼW ѽw ѾOT ѿoт ҀQ ҁq ҊИ ҋи ҌЬ ҍь ҎP ҏp
     ҐГ ґг ҒF ғf ҔГ ҕг ҜK ҝк ҞK ҟк ҠK ҡк ҤH ҥн ҨO ҩo үy ҰY ұy ҴЦ ҵц ҸЧ ҹч Һh ҼE ҽe ӔAE ӕae ӘE әe ӠЗ
     ӡз ӨO өo ӺF ӻf ӾX ӿx ԀD ԁd ԂDj ԃdj ԄZj ԅzj ԆDz ԇdz ԈЉ ԉљ ԊЊ ԋњ ԌSj ԍsj ԎTj ԏtj ԐE ԑe ԔЛX ԕлx ԖPX
     ԗpx ԘЯE ԙяe ԞK ԟк ԠЛ ԡл ԢH ԣн Ԧh ԧh ԨH ԩн ԪДЖ ԫдж ԬДЧ ԭдч ꙀЗ ꙁз ꙂS ꙃs ꙊУ ꙋy ꙌW ꙍw ꙖЯ ꙗя"
);

const ACCENTED: Table = table!(
    "ЀЕ` ЁЕ: ЃГ/ ЇІ: ЌК/ ЍИ` ЎУu ЙИu йиu ѐе` ёе: ѓг/ їі: ќк/ ѝи` ўуu ѶѴ ѷѵ ҖЖ_ җж_ ҘЗ, ҙз, ҚК_ қк_
     ҢН_ ңн_ ҦП; ҧп; ҪС, ҫс, ҬТ_ ҭт_ ҲХ_ ҳх_ ҶЧ_ ҷч_ ҾҼ; ҿҽ; ӁЖu ӂжu ӃК; ӄк; ӅЛ_ ӆл_ ӇН; ӈн; ӉН_ ӊн_
     ӋЧ, ӌч, ӍМ_ ӎм_ ӐАu ӑаu ӒА: ӓа: ӖЕu ӗеu ӚӘ: ӛә: ӜЖ: ӝж: ӞЗ: ӟз: ӢИ- ӣи- ӤИ: ӥи: ӦО: ӧо: ӪӨ: ӫө:
     ӬЭ: ӭэ: ӮУ- ӯу- ӰУ: ӱу: ӲУ= ӳу= ӴЧ: ӵч: ӶГ, ӷг, ӸЫ: ӹы: ӼХ; ӽх; ԒЛ; ԓл; ԤП_ ԥп_ ԮЛ_ ԯл_"
);
