//! [`Font::GREEK`].

use super::art::greek::ART;
use super::table::{Table, table};
use super::{Font, Script, sheet};

pub(super) const FONT: Font = Font {
    script: Some(&SCRIPT),
    art: Some(&ART),
    ..Font::new("GREEK", |character| sheet::find(ART.whole, character))
};

const SCRIPT: Script = Script {
    folds: &[],
    lookalikes: LOOKALIKES,
    stand_ins: STAND_INS,
    narrow_stand_ins: table!("Θ8 Ξ3 ΨY θ8 ξ3 ψy"),
    accented: ACCENTED,
};

/// The ROMs' dots leave the case of theta open.
const LOOKALIKES: Table = table!(
    "\u{B5}μ \u{374}' \u{37E}; ΄' \u{387}· ΑA ΒB ΓГ ΕE ΖZ ΗH Θθ ΙI ΚK ΜM ΝN ΟO ΠП ΡP ΤT ΥY ΦФ ΧX θΘ
     κĸ οo ϐβ ϑθ ϒY ϕφ ϖπ ϰĸ ϱρ ϲc ϴΘ ϵε ϹC ᾽' \u{1FBE}ι ᾿' \u{1FEF}` \u{1FFD}' ῾' \u{2126}Ω"
);

/// As Greek is typed on a Latin keyboard. `P` is taken by rho, so pi goes by its shape.
const STAND_INS: Table = table!(
    "·. ͵, ͿJ ΓG ΔD ΘTH ΛL ΞKS Ππ ΣS ΦF ΨPS ΩO αa βb γg δd εe ζz ηn θth ιi κk λl μu νv ξks πn ρp ςs
     σs τt υu φf χx ψps ωw ϏK ϗk ϘQ ϙq ϚΣΤ ϛστ ϜF ϝf ϞQ ϟq ϠSS ϡss ϰk ϳj"
);

const ACCENTED: Table = table!(
    "ΆΑ/ ΈΕ/ ΉΗ/ ΊΙ/ ΌΟ/ ΎΥ/ ΏΩ/ ΐι% ΪΙ: ΫΥ: άα/ έε/ ήη/ ίι/ ΰυ% ϊι: ϋυ: όο/ ύυ/ ώω/ ϓΥ/ ϔΥ: ἀα ἁα
     ἂα` ἃα` ἄα/ ἅα/ ἆα~ ἇα~ ἈΑ ἉΑ ἊΑ` ἋΑ` ἌΑ/ ἍΑ/ ἎΑ~ ἏΑ~ ἐε ἑε ἒε` ἓε` ἔε/ ἕε/ ἘΕ ἙΕ ἚΕ` ἛΕ` ἜΕ/
     ἝΕ/ ἠη ἡη ἢη` ἣη` ἤη/ ἥη/ ἦη~ ἧη~ ἨΗ ἩΗ ἪΗ` ἫΗ` ἬΗ/ ἭΗ/ ἮΗ~ ἯΗ~ ἰι ἱι ἲι` ἳι` ἴι/ ἵι/ ἶι~ ἷι~ ἸΙ
     ἹΙ ἺΙ` ἻΙ` ἼΙ/ ἽΙ/ ἾΙ~ ἿΙ~ ὀο ὁο ὂο` ὃο` ὄο/ ὅο/ ὈΟ ὉΟ ὊΟ` ὋΟ` ὌΟ/ ὍΟ/ ὐυ ὑυ ὒυ` ὓυ` ὔυ/ ὕυ/ ὖυ~
     ὗυ~ ὙΥ ὛΥ` ὝΥ/ ὟΥ~ ὠω ὡω ὢω` ὣω` ὤω/ ὥω/ ὦω~ ὧω~ ὨΩ ὩΩ ὪΩ` ὫΩ` ὬΩ/ ὭΩ/ ὮΩ~ ὯΩ~ ὰα` \u{1F71}α/
     ὲε` \u{1F73}ε/ ὴη` \u{1F75}η/ ὶι` \u{1F77}ι/ ὸο` \u{1F79}ο/ ὺυ` \u{1F7B}υ/ ὼω` \u{1F7D}ω/ ᾀα ᾁα
     ᾂα` ᾃα` ᾄα/ ᾅα/ ᾆα~ ᾇα~ ᾈΑ ᾉΑ ᾊΑ` ᾋΑ` ᾌΑ/ ᾍΑ/ ᾎΑ~ ᾏΑ~ ᾐη ᾑη ᾒη` ᾓη` ᾔη/ ᾕη/ ᾖη~ ᾗη~ ᾘΗ ᾙΗ ᾚΗ`
     ᾛΗ` ᾜΗ/ ᾝΗ/ ᾞΗ~ ᾟΗ~ ᾠω ᾡω ᾢω` ᾣω` ᾤω/ ᾥω/ ᾦω~ ᾧω~ ᾨΩ ᾩΩ ᾪΩ` ᾫΩ` ᾬΩ/ ᾭΩ/ ᾮΩ~ ᾯΩ~ ᾰαu ᾱα- ᾲα` ᾳα
     ᾴα/ ᾶα~ ᾷα~ ᾸΑu ᾹΑ- ᾺΑ` \u{1FBB}Α/ ᾼΑ ῂη` ῃη ῄη/ ῆη~ ῇη~ ῈΕ` \u{1FC9}Ε/ ῊΗ` \u{1FCB}Η/ ῌΗ ῐιu
     ῑι- ῒι: \u{1FD3}ι% ῖι~ ῗι: ῘΙu ῙΙ- ῚΙ` \u{1FDB}Ι/ ῠυu ῡυ- ῢυ: \u{1FE3}υ% ῤρ ῥρ ῦυ~ ῧυ: ῨΥu ῩΥ-
     ῪΥ` \u{1FEB}Υ/ ῬΡ ῲω` ῳω ῴω/ ῶω~ ῷω~ ῸΟ` \u{1FF9}Ο/ ῺΩ` \u{1FFB}Ω/ ῼΩ"
);
