//! [`Font::SIGNS`].

use super::table::{Table, table};
use super::{Fold, Font, Script};

pub(super) const FONT: Font = Font {
    script: Some(&SCRIPT),
    ..Font::empty("SIGNS")
};

const SCRIPT: Script = Script {
    folds: FOLDS,
    lookalikes: LOOKALIKES,
    stand_ins: STAND_INS,
    narrow_stand_ins: Table::EMPTY,
    accented: Table::EMPTY,
};

/// Letters and digits in squares, and in the styles of mathematics.
const FOLDS: &[Fold] = &[
    Fold::new('𝐀'..='𝚣', 'Ⓐ'..='ⓩ'),
    Fold::new('𝚨'..='𝟉', '𝚨'..='𝛡'),
    Fold::new('𝟎'..='𝟿', '0'..='9'),
    Fold::new('🄰'..='🅉', 'A'..='Z'),
    Fold::new('\u{1FBF0}'..='\u{1FBF9}', '0'..='9'),
];

const LOOKALIKES: Table = table!(
    "ⒶA ⒷB ⒸC ⒹD ⒺE ⒻF ⒼG ⒽH ⒾI ⒿJ ⓀK ⓁL ⓂM ⓃN ⓄO ⓅP ⓆQ ⓇR ⓈS ⓉT ⓊU ⓋV ⓌW ⓍX ⓎY ⓏZ ⓐa ⓑb ⓒc ⓓd ⓔe ⓕf
     ⓖg ⓗh ⓘi ⓙj ⓚk ⓛl ⓜm ⓝn ⓞo ⓟp ⓠq ⓡr ⓢs ⓣt ⓤu ⓥv ⓦw ⓧx ⓨy ⓩz 𝚨Α 𝚩Β 𝚪Γ 𝚫Δ 𝚬Ε 𝚭Ζ 𝚮Η 𝚯Θ 𝚰Ι 𝚱Κ 𝚲Λ 𝚳Μ
     𝚴Ν 𝚵Ξ 𝚶Ο 𝚷Π 𝚸Ρ 𝚹Θ 𝚺Σ 𝚻Τ 𝚼Υ 𝚽Φ 𝚾Χ 𝚿Ψ 𝛀Ω 𝛁∇ 𝛂α 𝛃β 𝛄γ 𝛅δ 𝛆ε 𝛇ζ 𝛈η 𝛉θ 𝛊ι 𝛋κ 𝛌λ 𝛍μ 𝛎ν 𝛏ξ 𝛐ο 𝛑π 𝛒ρ 𝛓ς
     𝛔σ 𝛕τ 𝛖υ 𝛗φ 𝛘χ 𝛙ψ 𝛚ω 𝛛∂ 𝛜ε 𝛝θ 𝛞κ 𝛟φ 𝛠ρ 𝛡π"
);

/// Unicode's compatibility decompositions.
const STAND_INS: Table = table!(
    "ʰh ʱɦ ʲj ʳr ʴɹ ʵɻ ʶʁ ʷw ʸy ˡl ˢs ˣx ᴬA ᴭÆ ᴮB ᴰD ᴱE ᴲƎ ᴳG ᴴH ᴵI ᴶJ ᴷK ᴸL ᴹM ᴺN ᴼO ᴽȢ ᴾP ᴿR ᵀT ᵁU
     ᵂW ᵃa ᵄɐ ᵅɑ ᵇb ᵈd ᵉe ᵊə ᵋɛ ᵌɜ ᵍg ᵏk ᵐm ᵑŋ ᵒo ᵓɔ ᵖp ᵗt ᵘu ᵚɯ ᵛv ᵝβ ᵞγ ᵟδ ᵠφ ᵡχ ᵢi ᵣr ᵤu ᵥv ᵦβ ᵧγ
     ᵨρ ᵩφ ᵪχ ⁇?? ⁈?! ⁉!? ⁗'''' ⁰0 ⁱi ⁴4 ⁵5 ⁶6 ⁷7 ⁸8 ⁹9 ⁺+ ⁻- ⁼= ⁽( ⁾) ⁿn ₀0 ₁1 ₂2 ₃3 ₄4 ₅5 ₆6 ₇7 ₈8
     ₉9 ₊+ ₋- ₌= ₍( ₎) ₐa ₑe ₒo ₓx ₔə ₕh ₖk ₗl ₘm ₙn ₚp ₛs ₜt \u{209D}w \u{209E}y \u{209F}z ℀a/c ℁a/s
     ℂC ℃°C ℅c/o ℆c/u ℇƐ ℉°F ℊg ℋH ℌH ℍH ℎh ℏħ ℐI ℑI ℒL ℓl ℕN №No ℙP ℚQ ℛR ℜR ℝR ℠SM ℡TEL ™TM ℤZ
     \u{2126}Ω ℨZ \u{212A}K \u{212B}Å ℬB ℭC ℯe ℰE ℱF ℳM ℴo ℹi ℻FAX ℼπ ℽγ ℾΓ ℿΠ ⅀∑ ⅅD ⅆd ⅇe ⅈi ⅉj ⅐1/7
     ⅑1/9 ⅒1/10 ⅓1/3 ⅔2/3 ⅕1/5 ⅖2/5 ⅗3/5 ⅘4/5 ⅙1/6 ⅚5/6 ⅛1/8 ⅜3/8 ⅝5/8 ⅞7/8 ⅟1/ ⅠI ⅡII ⅢIII ⅣIV ⅤV
     ⅥVI ⅦVII ⅧVIII ⅨIX ⅩX ⅪXI ⅫXII ⅬL ⅭC ⅮD ⅯM ⅰi ⅱii ⅲiii ⅳiv ⅴv ⅵvi ⅶvii ⅷviii ⅸix ⅹx ⅺxi ⅻxii ⅼl
     ⅽc ⅾd ⅿm ↉0/3 ①1 ②2 ③3 ④4 ⑤5 ⑥6 ⑦7 ⑧8 ⑨9 ⑩10 ⑪11 ⑫12 ⑬13 ⑭14 ⑮15 ⑯16 ⑰17 ⑱18 ⑲19 ⑳20 ⑴(1) ⑵(2)
     ⑶(3) ⑷(4) ⑸(5) ⑹(6) ⑺(7) ⑻(8) ⑼(9) ⑽(10) ⑾(11) ⑿(12) ⒀(13) ⒁(14) ⒂(15) ⒃(16) ⒄(17) ⒅(18) ⒆(19)
     ⒇(20) ⒈1. ⒉2. ⒊3. ⒋4. ⒌5. ⒍6. ⒎7. ⒏8. ⒐9. ⒑10. ⒒11. ⒓12. ⒔13. ⒕14. ⒖15. ⒗16. ⒘17. ⒙18. ⒚19. ⒛20.
     ⒜(a) ⒝(b) ⒞(c) ⒟(d) ⒠(e) ⒡(f) ⒢(g) ⒣(h) ⒤(i) ⒥(j) ⒦(k) ⒧(l) ⒨(m) ⒩(n) ⒪(o) ⒫(p) ⒬(q) ⒭(r) ⒮(s)
     ⒯(t) ⒰(u) ⒱(v) ⒲(w) ⒳(x) ⒴(y) ⒵(z) ⓪0 ⩴::= ⩵== ⩶=== ⱼj ⱽV ㉐PTE ㉑21 ㉒22 ㉓23 ㉔24 ㉕25 ㉖26
     ㉗27 ㉘28 ㉙29 ㉚30 ㉛31 ㉜32 ㉝33 ㉞34 ㉟35 ㊱36 ㊲37 ㊳38 ㊴39 ㊵40 ㊶41 ㊷42 ㊸43 ㊹44 ㊺45
     ㊻46 ㊼47 ㊽48 ㊾49 ㊿50 ㋌Hg ㋍erg ㋎eV ㋏LTD ㋐ｱ ㋑ｲ ㋒ｳ ㋓ｴ ㋔ｵ ㋕ｶ ㋖ｷ ㋗ｸ ㋘ｹ ㋙ｺ ㋚ｻ ㋛ｼ
     ㋜ｽ ㋝ｾ ㋞ｿ ㋟ﾀ ㋠ﾁ ㋡ﾂ ㋢ﾃ ㋣ﾄ ㋤ﾅ ㋥ﾆ ㋦ﾇ ㋧ﾈ ㋨ﾉ ㋩ﾊ ㋪ﾋ ㋫ﾌ ㋬ﾍ ㋭ﾎ ㋮ﾏ ㋯ﾐ ㋰ﾑ ㋱ﾒ ㋲ﾓ ㋳ﾔ
     ㋴ﾕ ㋵ﾖ ㋶ﾗ ㋷ﾘ ㋸ﾙ ㋹ﾚ ㋺ﾛ ㋻ﾜ ㋼ｲ ㋽ｴ ㋾ｦ ㌀ｱﾊﾟｰﾄ ㌁ｱﾙﾌｧ ㌂ｱﾝﾍﾟｱ ㌃ｱｰﾙ ㌄ｲﾆﾝｸﾞ ㌅ｲﾝﾁ ㌆ｳｫﾝ
     ㌇ｴｽｸｰﾄﾞ ㌈ｴｰｶｰ ㌉ｵﾝｽ ㌊ｵｰﾑ ㌋ｶｲﾘ ㌌ｶﾗｯﾄ ㌍ｶﾛﾘｰ ㌎ｶﾞﾛﾝ ㌏ｶﾞﾝﾏ ㌐ｷﾞｶﾞ ㌑ｷﾞﾆｰ ㌒ｷｭﾘｰ ㌓ｷﾞﾙﾀﾞｰ ㌔ｷﾛ
     ㌕ｷﾛｸﾞﾗﾑ ㌖ｷﾛﾒｰﾄﾙ ㌗ｷﾛﾜｯﾄ ㌘ｸﾞﾗﾑ ㌙ｸﾞﾗﾑﾄﾝ ㌚ｸﾙｾﾞｲﾛ ㌛ｸﾛｰﾈ ㌜ｹｰｽ ㌝ｺﾙﾅ ㌞ｺｰﾎﾟ ㌟ｻｲｸﾙ ㌠ｻﾝﾁｰﾑ
     ㌡ｼﾘﾝｸﾞ ㌢ｾﾝﾁ ㌣ｾﾝﾄ ㌤ﾀﾞｰｽ ㌥ﾃﾞｼ ㌦ﾄﾞﾙ ㌧ﾄﾝ ㌨ﾅﾉ ㌩ﾉｯﾄ ㌪ﾊｲﾂ ㌫ﾊﾟｰｾﾝﾄ ㌬ﾊﾟｰﾂ ㌭ﾊﾞｰﾚﾙ ㌮ﾋﾟｱｽﾄﾙ
     ㌯ﾋﾟｸﾙ ㌰ﾋﾟｺ ㌱ﾋﾞﾙ ㌲ﾌｧﾗｯﾄﾞ ㌳ﾌｨｰﾄ ㌴ﾌﾞｯｼｪﾙ ㌵ﾌﾗﾝ ㌶ﾍｸﾀｰﾙ ㌷ﾍﾟｿ ㌸ﾍﾟﾆﾋ ㌹ﾍﾙﾂ ㌺ﾍﾟﾝｽ ㌻ﾍﾟｰｼﾞ
     ㌼ﾍﾞｰﾀ ㌽ﾎﾟｲﾝﾄ ㌾ﾎﾞﾙﾄ ㌿ﾎﾝ ㍀ﾎﾟﾝﾄﾞ ㍁ﾎｰﾙ ㍂ﾎｰﾝ ㍃ﾏｲｸﾛ ㍄ﾏｲﾙ ㍅ﾏｯﾊ ㍆ﾏﾙｸ ㍇ﾏﾝｼｮﾝ ㍈ﾐｸﾛﾝ ㍉ﾐﾘ
     ㍊ﾐﾘﾊﾞｰﾙ ㍋ﾒｶﾞ ㍌ﾒｶﾞﾄﾝ ㍍ﾒｰﾄﾙ ㍎ﾔｰﾄﾞ ㍏ﾔｰﾙ ㍐ﾕｱﾝ ㍑ﾘｯﾄﾙ ㍒ﾘﾗ ㍓ﾙﾋﾟｰ ㍔ﾙｰﾌﾞﾙ ㍕ﾚﾑ ㍖ﾚﾝﾄｹﾞﾝ ㍗ﾜｯﾄ
     ㍱hPa ㍲da ㍳AU ㍴bar ㍵oV ㍶pc ㍷dm ㍸dm2 ㍹dm3 ㍺IU ㎀pA ㎁nA ㎂μA ㎃mA ㎄kA ㎅KB ㎆MB ㎇GB
     ㎈cal ㎉kcal ㎊pF ㎋nF ㎌μF ㎍μg ㎎mg ㎏kg ㎐Hz ㎑kHz ㎒MHz ㎓GHz ㎔THz ㎕μl ㎖ml ㎗dl ㎘kl ㎙fm
     ㎚nm ㎛μm ㎜mm ㎝cm ㎞km ㎟mm2 ㎠cm2 ㎡m2 ㎢km2 ㎣mm3 ㎤cm3 ㎥m3 ㎦km3 ㎧m/s ㎨m/s2 ㎩Pa ㎪kPa
     ㎫MPa ㎬GPa ㎭rad ㎮rad/s ㎯rad/s2 ㎰ps ㎱ns ㎲μs ㎳ms ㎴pV ㎵nV ㎶μV ㎷mV ㎸kV ㎹MV ㎺pW ㎻nW
     ㎼μW ㎽mW ㎾kW ㎿MW ㏀kΩ ㏁MΩ ㏂a.m. ㏃Bq ㏄cc ㏅cd ㏆C/kg ㏇Co. ㏈dB ㏉Gy ㏊ha ㏋HP ㏌in ㏍KK
     ㏎KM ㏏kt ㏐lm ㏑ln ㏒log ㏓lx ㏔mb ㏕mil ㏖mol ㏗PH ㏘p.m. ㏙PPM ㏚PR ㏛sr ㏜Sv ㏝Wb ㏞V/m
     ㏟A/m ㏿gal ﬩+ ︐, ︑､ ︒｡ ︓: ︔; ︕! ︖? ︙... ︰.. ︱- ︲- ︳_ ︴_ ︵( ︶) ︷{ ︸} ﹁｢ ﹂｣
     ﹇[ ﹈] ﹍_ ﹎_ ﹏_ ﹐, ﹑､ ﹒. ﹔; ﹕: ﹖? ﹗! ﹘- ﹙( ﹚) ﹛{ ﹜} ﹝[ ﹞] ﹟# ﹠& ﹡* ﹢+ ﹣-
     ﹤< ﹥> ﹦= ﹨\\ ﹩$ ﹪% ﹫@ ￠¢ ￡£ ￢¬ ￤¦ ￥¥ ￦₩ ￩← ￪↑ ￫→ ￬↓ 𝚤ı 𝚥ȷ 🄀0. 🄁0, 🄂1, 🄃2, 🄄3, 🄅4,
     🄆5, 🄇6, 🄈7, 🄉8, 🄊9, 🄐(A) 🄑(B) 🄒(C) 🄓(D) 🄔(E) 🄕(F) 🄖(G) 🄗(H) 🄘(I) 🄙(J) 🄚(K) 🄛(L) 🄜(M) 🄝(N) 🄞(O)
     🄟(P) 🄠(Q) 🄡(R) 🄢(S) 🄣(T) 🄤(U) 🄥(V) 🄦(W) 🄧(X) 🄨(Y) 🄩(Z) 🄫C 🄬R 🄭CD 🄮WZ 🅊HV 🅋MV 🅌SD 🅍SS 🅎PPV 🅏WC
     🅪MC 🅫MD 🅬MR 🆐DJ"
);
