use hd44780::Screen;
use lcd_rig::Rig;
use lcd_scenes::self_test::{self, Step};
use lcd_sim::{Bus, CharacterPanel, Panel, Picture, Rom, Sim, TftPanel, TftQuirk};

type Seen = Vec<(Step, Picture)>;

fn find<'a>(seen: &'a Seen, name: &str) -> &'a (Step, Picture) {
    let step = seen.iter().find(|(step, _)| step.name().starts_with(name));
    step.expect(name)
}

fn assert_patterns(seen: &Seen, driven: u8) {
    let count = |name| {
        let dots = find(seen, name).1.dots();
        (
            dots.iter().filter(|&&dot| dot == driven).count(),
            dots.len(),
        )
    };
    let (on, all) = count("all on");
    assert_eq!(
        (on, count("all off").0, count("checkerboard").0),
        (all, 0, all / 2)
    );
    let (one, other) = (&find(seen, "checkerboard").1, &find(seen, "inverse").1);
    assert!(one.dots().iter().zip(other.dots()).all(|(a, b)| a != b));
}

fn uc1698u_sweep(panel: Panel, module: uc1698u::Module) -> Vec<u16> {
    let sim = Sim::new(panel, Bus::I8080x8).unwrap();
    let mut lcd = Rig::new(&sim).uc1698u(module);
    let (mut seen, mut sweep) = (Seen::new(), Vec::new());
    self_test::uc1698u(&mut lcd, &mut uc1698u::Frame::new(), |step| {
        if let Some(millivolts) = step.millivolts() {
            assert!(sim.uc1698u().unwrap().vlcd_mv.abs_diff(millivolts.into()) <= 1);
            sweep.push(millivolts);
        }
        seen.push((step, sim.picture()));
    })
    .unwrap();
    sim.assert_clean();
    assert_patterns(&seen, Picture::DARK);
    sim.picture().assert_eq(&find(&seen, "test card").1);
    assert_eq!(lcd.contrast_mv(), module.contrast_mv());
    sweep
}

#[test]
fn uc1698u_sweeps_round_the_datasheet_voltage() {
    for (panel, module, nominal) in [
        (Panel::AMG160160Q, uc1698u::Module::AMG160160Q, 16_500),
        (Panel::PCOG160160P, uc1698u::Module::PCOG160160P, 15_600),
    ] {
        let sweep = uc1698u_sweep(panel, module);
        assert_eq!(sweep.len(), 7);
        assert!(
            sweep.is_sorted() && sweep[3].abs_diff(nominal) < 25,
            "{sweep:?}"
        );
    }
}

#[test]
fn uc1698u_sweep_stops_short_of_18_volts() {
    let module = uc1698u::Module::new(160, 160, uc1698u::Bias::Twelfth, 17_600)
        .and_then(|module| module.with_first_segment(112))
        .unwrap();
    let sweep = uc1698u_sweep(Panel::PCOG160160P, module);
    assert_eq!(sweep.len(), 5, "{sweep:?}");
}

fn tft_steps(quirk: Option<TftQuirk>) -> Seen {
    let panel = quirk
        .into_iter()
        .fold(TftPanel::AFA480272CT, TftPanel::with_quirk);
    let sim = Sim::new(panel, Bus::I8080x8).unwrap();
    let module = ssd_tft480::Module::AFA480272CT;
    let mut lcd = Rig::new(&sim).tft(module);
    let mut seen = Seen::new();
    let mut observe = |step| seen.push((step, sim.picture()));
    match quirk {
        None => self_test::tft480(&mut lcd, &mut ssd_tft480::Frame::new(), &mut observe).unwrap(),
        Some(_) => lcd.init().unwrap(),
    }
    let (mut bus, ..) = lcd.release();
    self_test::tft480_questions(&mut bus, &mut observe).unwrap();
    self_test::tft480_read_questions(&mut bus, &mut observe).unwrap();
    sim.assert_clean();
    seen
}

fn is_lit(seen: &Seen, question: u8, x: u32, y: u32) -> bool {
    find(seen, &format!("question {question}")).1.get(x, y) == Some(Picture::LIGHT)
}

#[test]
fn tft_shows_what_the_advice_expects() {
    let seen = &tft_steps(None);
    assert_patterns(seen, Picture::LIGHT);
    assert!(is_lit(seen, 1, 0, 0) && !is_lit(seen, 1, 7, 0));
    assert!(is_lit(seen, 2, 0, 1) && is_lit(seen, 2, 16, 1));
    assert!(is_lit(seen, 3, 130, 60) && is_lit(seen, 3, 240, 136) && is_lit(seen, 3, 350, 210));
    assert!(
        find(seen, "question 4")
            .0
            .advice()
            .contains("leave the dummy read off")
    );
    assert!(is_lit(seen, 5, 32, 16));
    assert!(is_lit(seen, 6, 79, 129) && is_lit(seen, 6, 159, 144) && is_lit(seen, 6, 239, 252));
}

#[test]
fn each_tft_question_tells_its_other_answer_apart() {
    let with = |quirk| tft_steps(Some(quirk));
    assert!(is_lit(&with(TftQuirk::LsbIsLeftmost), 1, 7, 0));
    assert!(is_lit(&with(TftQuirk::OneIsBlack), 1, 240, 136));
    assert!(is_lit(&with(TftQuirk::RowWrapsOntoItself), 2, 0, 0));
    assert!(!is_lit(&with(TftQuirk::MixIsXor), 3, 240, 136));
    assert!(!is_lit(&with(TftQuirk::MixIsAnd), 3, 130, 60));
    assert!(is_lit(&with(TftQuirk::SeparateReadCounter), 5, 16, 16));
    let dummy = with(TftQuirk::DummyRead);
    assert!(
        find(&dummy, "question 4")
            .0
            .advice()
            .contains("switch the dummy read on")
    );
    assert!(is_lit(&dummy, 5, 24, 16));
}

#[test]
fn hd44780_shows_the_rom_and_drives_every_dot() {
    for (rom, sample) in [(Rom::A00, "ROM ｱｲｳ"), (Rom::A02, "ROM ±²³")] {
        let sim = Sim::new(CharacterPanel::AMC2002FR.with_rom(rom), Bus::M6800x4).unwrap();
        let module = hd44780::Module::AMC2002FR;
        let mut lcd = Rig::new(&sim).hd44780(module);
        let mut driven = Vec::new();
        self_test::hd44780(&mut lcd, &mut Screen::<20, 2>::new(), |step| {
            match step.name() {
                "test card" => {}
                "character ROM" => {
                    assert_eq!(sim.characters().unwrap().lines()[0].trim_end(), sample)
                }
                _ => driven.push(
                    sim.picture()
                        .dots()
                        .iter()
                        .filter(|&&dot| dot == Picture::DARK)
                        .count(),
                ),
            }
        })
        .unwrap();
        // 40 cells of 5x8 dots: on, off, two checkerboards, stripes on half, and half on.
        assert_eq!(driven, [1600, 0, 800, 800, 400, 800]);
        sim.assert_text(&["1ABCDEFGHIJKLMNOPQR1", "2STUVWXYZabcdefghij2"]);
        sim.assert_clean();
    }
}
