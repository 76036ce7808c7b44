//! [`Font::LATIN`].

use super::art::latin::ART;
use super::table::{Table, table};
use super::{Font, Script, sheet};

pub(super) const FONT: Font = Font {
    script: Some(&SCRIPT),
    art: Some(&ART),
    ..Font::new("LATIN", |character| sheet::find(ART.whole, character))
};

const SCRIPT: Script = Script {
    folds: &[],
    lookalikes: LOOKALIKES,
    stand_ins: STAND_INS,
    narrow_stand_ins: Table::EMPTY,
    accented: ACCENTED,
};

const LOOKALIKES: Table = table!("ƉÐ ƞŋ ƟӨ ǝə ȠŊ ɛε ɵө ʹ' ʻ' ʼ' ʾ' ʿ' ꞐŊ ꞑŋ");

const STAND_INS: Table = table!(
    "ÆAE ÐD ØO ÞTh ßss æae ðd øo þth ĐD đd ĦH ħh ıi ĲIJ ĳij ĸk ĿL ŀl ŁL łl ŉ'n ŊN ŋn ŒOE œoe ŦT ŧt ſs
     ƀb ƁB ƂB ƃb ƄB ƅb ƆO ƇC ƈc ƊD ƋD ƌd ƎE ƏE ƐE ƑF ƒf ƓG ƔG ƕhv ƖI ƗI ƘK ƙk ƚl ƛl ƜW ƝN ƟO ƢG ƣg ƤP
     ƥp ƦR ƧS ƨs ƩSh ƬT ƭt ƮT ƱU ƲV ƳY ƴy ƵZ ƶz ƷZ Ƹ' ƹ' ƿw ǀ| ǁ|| ǃ! ǄDŽ ǅDž ǆdž ǇLJ ǈLj ǉlj ǊNJ ǋNj
     ǌnj ǤG ǥg ǱDZ ǲDz ǳdz ǶHv ǷW ȜY ȝy ȢOu ȣou ȤZ ȥz ȷj ȺA ȻC ȼc ȽL ȾT Ɂ' ɂ' ɃB ɄU ɅV ɆE ɇe ɈJ ɉj ɊQ
     ɋq ɌR ɍr ɎY ɏy ɑa ɓb ɔo ɖd ɗd əe ɛe ɠg ɣg ɨi ɩi ɯw ɲn ɵo ɽr ʀr ʃsh ʈt ʉu ʊu ʋv ʌv ʒz ʔ' ᵾu ẚa'
     ẞSS ỺLl ỻll ⱥa ⱦt ⱭA Ꞌ' ꞌ' ﬀff ﬁfi ﬂfl ﬃffi ﬄffl ﬅst ﬆst"
);

const ACCENTED: Table = table!(
    "ÀA` ÁA/ ÂA^ ÃA~ ÄA: ÅAo ÇC, ÈE` ÉE/ ÊE^ ËE: ÌI` ÍI/ ÎI^ ÏI: ÑN~ ÒO` ÓO/ ÔO^ ÕO~ ÖO: ÙU` ÚU/ ÛU^
     ÜU: ÝY/ àa` áa/ âa^ ãa~ äa: åao çc, èe` ée/ êe^ ëe: ìi` íi/ îi^ ïi: ñn~ òo` óo/ ôo^ õo~ öo: ùu`
     úu/ ûu^ üu: ýy/ ÿy: ĀA- āa- ĂAu ăau ĄA; ąa; ĆC/ ćc/ ĈC^ ĉc^ ĊC. ċc. ČCv čcv ĎDv ďdv ĒE- ēe- ĔEu
     ĕeu ĖE. ėe. ĘE; ęe; ĚEv ěev ĜG^ ĝg^ ĞGu ğgu ĠG. ġg. ĢG, ģg, ĤH^ ĥh^ ĨI~ ĩi~ ĪI- īi- ĬIu ĭiu ĮI;
     įi; İI. ĴJ^ ĵj^ ĶK, ķk, ĹL/ ĺl/ ĻL, ļl, ĽLv ľlv ŃN/ ńn/ ŅN, ņn, ŇNv ňnv ŌO- ōo- ŎOu ŏou ŐO= őo=
     ŔR/ ŕr/ ŖR, ŗr, ŘRv řrv ŚS/ śs/ ŜS^ ŝs^ ŞS, şs, ŠSv šsv ŢT, ţt, ŤTv ťtv ŨU~ ũu~ ŪU- ūu- ŬUu ŭuu
     ŮUo ůuo ŰU= űu= ŲU; ųu; ŴW^ ŵw^ ŶY^ ŷy^ ŸY: ŹZ/ źz/ ŻZ. żz. ŽZv žzv ƠO ơo ƯU ưu ǍAv ǎav ǏIv ǐiv
     ǑOv ǒov ǓUv ǔuv ǕU1 ǖu1 ǗU% ǘu% ǙU: ǚu: ǛU: ǜu: ǞA1 ǟa1 ǠA2 ǡa2 ǢÆ- ǣæ- ǦGv ǧgv ǨKv ǩkv ǪO; ǫo;
     ǬO; ǭo; ǮƷv ǯʒv ǰjv ǴG/ ǵg/ ǸN` ǹn` ǺAo ǻao ǼÆ/ ǽæ/ ǾØ/ ǿø/ ȀA ȁa ȂA ȃa ȄE ȅe ȆE ȇe ȈI ȉi ȊI ȋi
     ȌO ȍo ȎO ȏo ȐR ȑr ȒR ȓr ȔU ȕu ȖU ȗu ȘS, șs, ȚT, țt, ȞHv ȟhv ȦA. ȧa. ȨE, ȩe, ȪO1 ȫo1 ȬO3 ȭo3 ȮO.
     ȯo. ȰO2 ȱo2 ȲY- ȳy- ḀA ḁa ḂB. ḃb. ḄB! ḅb! ḆB ḇb ḈC, ḉc, ḊD. ḋd. ḌD! ḍd! ḎD ḏd ḐD, ḑd, ḒD ḓd ḔE-
     ḕe- ḖE- ḗe- ḘE ḙe ḚE ḛe ḜE, ḝe, ḞF. ḟf. ḠG- ḡg- ḢH. ḣh. ḤH! ḥh! ḦH: ḧh: ḨH, ḩh, ḪH ḫh ḬI ḭi ḮI%
     ḯi% ḰK/ ḱk/ ḲK! ḳk! ḴK ḵk ḶL! ḷl! ḸL- ḹl- ḺL ḻl ḼL ḽl ḾM/ ḿm/ ṀM. ṁm. ṂM! ṃm! ṄN. ṅn. ṆN! ṇn! ṈN
     ṉn ṊN ṋn ṌO~ ṍo~ ṎO~ ṏo~ ṐO- ṑo- ṒO- ṓo- ṔP/ ṕp/ ṖP. ṗp. ṘR. ṙr. ṚR! ṛr! ṜR- ṝr- ṞR ṟr ṠS. ṡs.
     ṢS! ṣs! ṤS/ ṥs/ ṦSv ṧsv ṨS. ṩs. ṪT. ṫt. ṬT! ṭt! ṮT ṯt ṰT ṱt ṲU ṳu ṴU ṵu ṶU ṷu ṸU~ ṹu~ ṺU- ṻu-
     ṼV~ ṽv~ ṾV! ṿv! ẀW` ẁw` ẂW/ ẃw/ ẄW: ẅw: ẆW. ẇw. ẈW! ẉw! ẊX. ẋx. ẌX: ẍx: ẎY. ẏy. ẐZ^ ẑz^ ẒZ! ẓz!
     ẔZ ẕz ẖh ẗt: ẘwo ẙyo ẛſ. ẠA! ạa! ẢA ảa ẤA^ ấa^ ẦA^ ầa^ ẨA^ ẩa^ ẪA^ ẫa^ ẬA^ ậa^ ẮAu ắau ẰAu ằau
     ẲAu ẳau ẴAu ẵau ẶAu ặau ẸE! ẹe! ẺE ẻe ẼE~ ẽe~ ẾE^ ếe^ ỀE^ ềe^ ỂE^ ểe^ ỄE^ ễe^ ỆE^ ệe^ ỈI ỉi ỊI!
     ịi! ỌO! ọo! ỎO ỏo ỐO^ ốo^ ỒO^ ồo^ ỔO^ ổo^ ỖO^ ỗo^ ỘO^ ộo^ ỚO/ ớo/ ỜO` ờo` ỞO ởo ỠO~ ỡo~ ỢO! ợo!
     ỤU! ụu! ỦU ủu ỨU/ ứu/ ỪU` ừu` ỬU ửu ỮU~ ữu~ ỰU! ựu! ỲY` ỳy` ỴY! ỵy! ỶY ỷy ỸY~ ỹy~ \u{212B}Ao"
);
