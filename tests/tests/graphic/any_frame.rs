//! Any frame to any display: after a flush or flip that returns `Ok`, the panel shows that frame.

use embedded_graphics::pixelcolor::BinaryColor;
use lcd_frame::{GrayFrame, Mirror, MonoFrame, Shadowed};
use lcd_sim::{Bus, Fault, Rule, Sim, TftPanel, block_on, cancel_at};
use lcd_tests::graphic::{
    Front, Readable, SMALL_SLICE, Wiring, cost, full_noise, negative, noise, rectangle, tft, uc,
};
use lcd_tests::seeded;
use proptest::prelude::*;
use proptest::sample::select;
use ssd_tft480::{Layer, Layers, PageFlip};
use uc1698u::{Budget, Progress, Switch};

/// What happens to a frame before a call.
#[derive(Clone, Copy, Debug)]
enum Edit {
    None,
    Draw(u64),
    /// It becomes a clone of the other frame of its type.
    Clone,
    Swap,
    New,
}

#[derive(Clone, Copy, Debug)]
enum Mishap {
    None,
    FailsAt(u64),
    DroppedAt(u64),
    /// The call is the first of a new driver, which may resume.
    NewDriver {
        resumes: bool,
    },
}

/// One call, on one of two displays, with one of two frames of each type.
#[derive(Clone, Copy, Debug)]
struct Turn<C> {
    display: usize,
    frame_type: usize,
    frame: usize,
    edit: Edit,
    call: C,
    mishap: Mishap,
}

/// Mostly the first display and frame, so that there are changes to trust.
fn turns<C: std::fmt::Debug>(
    calls: impl Strategy<Value = C>,
    length: usize,
) -> impl Strategy<Value = Vec<Turn<C>>> {
    let mostly_first = |count| prop_oneof![3 => Just(0), 1 => 0..count];
    let edit = prop_oneof![
        5 => any::<u64>().prop_map(Edit::Draw),
        3 => select(&[Edit::None, Edit::Clone, Edit::Swap, Edit::New][..]),
    ];
    let point = || prop_oneof![0..20u64, 0..400u64];
    let mishap = prop_oneof![
        12 => Just(Mishap::None),
        2 => point().prop_map(Mishap::FailsAt),
        5 => point().prop_map(Mishap::DroppedAt),
        1 => any::<bool>().prop_map(|resumes| Mishap::NewDriver { resumes }),
    ];
    let turn = (
        mostly_first(2usize),
        mostly_first(3),
        mostly_first(2),
        edit,
        calls,
        mishap,
    )
        .prop_map(|(display, frame_type, frame, edit, call, mishap)| Turn {
            display,
            frame_type,
            frame,
            edit,
            call,
            mishap,
        });
    prop::collection::vec(turn, 1..length)
}

impl<C> Turn<C> {
    fn edit<'a, F: Readable>(&self, frames: &'a mut [F; 2]) -> &'a mut F {
        match self.edit {
            Edit::None => {}
            Edit::Draw(seed) => {
                let (mut rng, size) = (fastrand::Rng::with_seed(seed), frames[0].size());
                let (x, y) = (
                    rng.i32(0..size.width as i32),
                    rng.i32(0..size.height as i32),
                );
                noise(
                    &mut frames[self.frame],
                    rectangle(x, y, rng.u32(1..20), rng.u32(1..20)),
                    seed,
                );
            }
            Edit::Clone => frames[self.frame] = frames[1 - self.frame].clone(),
            Edit::Swap => frames.swap(0, 1),
            Edit::New => frames[self.frame] = F::default(),
        }
        &mut frames[self.frame]
    }

    /// Whether the call ran to its end and is done.
    fn run<E>(&self, sim: &Sim, call: impl Future<Output = Result<Progress, E>>) -> bool {
        let result = match self.mishap {
            Mishap::DroppedAt(point) => cancel_at(point, call),
            Mishap::FailsAt(point) => {
                sim.inject(Fault::once(point));
                Some(block_on(call))
            }
            Mishap::None | Mishap::NewDriver { .. } => Some(block_on(call)),
        };
        sim.heal();
        matches!(result, Some(Ok(Progress::Done)))
    }
}

const BUDGETS: &[Budget] = &[
    Budget::from_micros(0),
    SMALL_SLICE,
    Budget::from_micros(200_000),
];

fn uc_calls() -> impl Strategy<Value = uc::Call> {
    use uc::Call;
    let others = &[
        Call::Init,
        Call::Resume,
        Call::FlushAll,
        Call::Refresh,
        Call::RefreshInSlices,
        Call::RefreshSettings,
        Call::PowerDown,
        Call::Contrast(16_000),
        Call::FixedLines(4, 0),
        Call::FixedLines(0, 0),
    ];
    prop_oneof![
        6 => Just(Call::Flush),
        3 => select(BUDGETS).prop_map(Call::FlushSlice),
        1 => select(BUDGETS).prop_map(Call::RefreshSlice),
        2 => (-30..30i16).prop_map(Call::Scroll),
        3 => select(&others[..]),
    ]
}

struct UcDisplay {
    sim: Sim,
    rig: lcd_rig::Rig,
    module: uc1698u::Module,
    front: Front,
    lcd: uc::Driver,
}

impl UcDisplay {
    fn new((module, panel): uc::Glass, wiring: Wiring, front: Front) -> Self {
        let sim = Sim::new(panel, wiring.bus()).unwrap();
        let rig = wiring.rig(&sim);
        let mut lcd = uc::driver(&rig, module, front);
        assert_eq!(
            block_on(uc::Call::Init.make(&mut lcd, &mut uc1698u::Frame::new())),
            Ok(Progress::Done)
        );
        Self {
            sim,
            rig,
            module,
            front,
            lcd,
        }
    }

    fn play<F: Readable>(&mut self, turn: &Turn<uc::Call>, frames: &mut [F; 2]) {
        use uc::Call::{
            Flush, FlushAll, FlushSlice, Refresh, RefreshInSlices, RefreshSlice, Resume,
        };
        let frame = turn.edit(frames);
        if let Mishap::NewDriver { resumes } = turn.mishap {
            self.lcd = uc::driver(&self.rig, self.module, self.front);
            if resumes {
                assert_eq!(
                    block_on(Resume.make(&mut self.lcd, frame)),
                    Ok(Progress::Done)
                );
            }
        }
        let is_done = turn.run(&self.sim, turn.call.make(&mut self.lcd, frame));
        if is_done
            && matches!(
                turn.call,
                Flush | FlushAll | FlushSlice(_) | Refresh | RefreshSlice(_) | RefreshInSlices
            )
        {
            self.sim.picture().assert_eq(&frame.look());
        }
        assert_eq!(self.sim.violations().count(Rule::Vlcd), 0);
    }
}

fn on_two_uc1698u<const H: usize>(turns: &[Turn<uc::Call>], first_type: usize) {
    let glass = |mirror| uc::glass(24, H as u16, 113, mirror);
    let mut displays = [
        UcDisplay::new(glass(Mirror::None), Wiring::Full(Bus::S8uc), Front::Async),
        UcDisplay::new(glass(Mirror::Both), Wiring::Port, Front::Blocking),
    ];
    let mut plain = <[MonoFrame<24, H>; 2]>::default();
    let mut shadowed = <[Shadowed<MonoFrame<24, H>>; 2]>::default();
    let mut grey = <[GrayFrame<24, H>; 2]>::default();
    for turn in turns {
        let display = &mut displays[turn.display];
        match (first_type + turn.frame_type) % 3 {
            0 => display.play(turn, &mut plain),
            1 => display.play(turn, &mut shadowed),
            _ => display.play(turn, &mut grey),
        }
    }
}

/// A call, and which of two `PageFlip`s it gets.
type TftCall = (tft::Call, usize);

fn tft_calls() -> impl Strategy<Value = TftCall> {
    use tft::Call;
    let layer = || select(&[Layer::One, Layer::Two][..]);
    let others = &[
        Call::Init,
        Call::Resume,
        Call::FlushAll,
        Call::Background,
        Call::Refresh,
        Call::RefreshSettings,
        Call::Mix(Switch::Off),
    ];
    let call = prop_oneof![
        4 => Just(Call::Flush),
        8 => Just(Call::Flip),
        5 => select(BUDGETS).prop_map(Call::FlipSlice),
        3 => select(BUDGETS).prop_map(Call::FlushSlice),
        1 => select(BUDGETS).prop_map(Call::RefreshSlice),
        1 => (layer(), layer()).prop_map(|(shown, written)| Call::Layers(Layers::all(shown).with_written(written))),
        2 => select(&others[..]),
    ];
    (call, prop_oneof![5 => Just(0), 1 => Just(1)])
}

struct TftDisplay {
    sim: Sim,
    lcd: tft::Driver,
}

impl TftDisplay {
    fn new() -> Self {
        let sim = Sim::new(TftPanel::AFA480272CT, Bus::I8080x8).unwrap();
        let mut lcd = tft::suspending_driver(&Wiring::Port.rig(&sim));
        let (mut frame, mut pages) = (ssd_tft480::Frame::new(), PageFlip::new());
        assert_eq!(
            block_on(tft::Call::Init.make(&mut lcd, &mut frame, &mut pages)),
            Ok(Progress::Done)
        );
        Self { sim, lcd }
    }

    fn play<F: Readable<Color = BinaryColor>>(
        &mut self,
        turn: &Turn<TftCall>,
        frames: &mut [F; 2],
        pages: &mut [PageFlip; 2],
    ) {
        use tft::Call::{
            Background, Flip, FlipSlice, Flush, FlushAll, FlushSlice, Refresh, RefreshSlice, Resume,
        };
        let (call, frame, pages) = (turn.call.0, turn.edit(frames), &mut pages[turn.call.1]);
        if let Mishap::NewDriver { resumes } = turn.mishap {
            self.lcd = tft::suspending_driver(&Wiring::Port.rig(&self.sim));
            if resumes {
                assert_eq!(
                    block_on(Resume.make(&mut self.lcd, frame, pages)),
                    Ok(Progress::Done)
                );
            }
        }
        if !turn.run(&self.sim, call.make(&mut self.lcd, frame, pages)) {
            return;
        }
        let written = self.sim.tft().unwrap().written;
        let shows = match call {
            Flip | FlipSlice(_) => self.sim.picture(),
            Flush | FlushAll | FlushSlice(_) | Refresh | RefreshSlice(_) => {
                self.sim.tft_layer(written).unwrap()
            }
            Background => self.sim.tft_layer(other(written)).unwrap(),
            _ => return,
        };
        shows.assert_eq(&negative(&frame.look()));
        assert!(self.sim.tft().unwrap().display_on);
    }
}

fn other(layer: lcd_sim::TftLayer) -> lcd_sim::TftLayer {
    match layer {
        lcd_sim::TftLayer::One => lcd_sim::TftLayer::Two,
        lcd_sim::TftLayer::Two => lcd_sim::TftLayer::One,
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn frames_and_clones_on_two_uc1698u(turns in turns(uc_calls(), 40), first_type in 0..3usize) {
        on_two_uc1698u::<40>(&turns, first_type);
        on_two_uc1698u::<160>(&turns, first_type);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn frames_clones_and_page_flips_on_the_layers_of_two_tfts(turns in turns(tft_calls(), 40), first_type in 0..2usize) {
        let mut displays = [TftDisplay::new(), TftDisplay::new()];
        let mut plain = Box::<[ssd_tft480::Frame; 2]>::default();
        let mut shadowed = Box::<[ssd_tft480::ShadowFrame; 2]>::default();
        let mut pages = <[PageFlip; 2]>::default();
        for turn in &turns {
            let display = &mut displays[turn.display];
            match (first_type + turn.frame_type) % 2 {
                0 => display.play(turn, &mut plain, &mut pages),
                _ => display.play(turn, &mut shadowed, &mut pages),
            }
        }
    }
}

#[test]
fn a_clone_taken_before_a_pop_up_restores_the_page() {
    let (sim, mut lcd) = uc::blocking(uc::AMG, Wiring::Port);
    let mut frame = uc1698u::ShadowFrame::new();
    let page = full_noise(&mut frame, 1);
    lcd.flush(&mut frame).unwrap();
    let saved = frame.clone();
    noise(&mut frame, rectangle(40, 40, 80, 80), 2);
    lcd.flush(&mut frame).unwrap();
    frame = saved;
    lcd.flush(&mut frame).unwrap();
    sim.picture().assert_eq(&page);
    assert_eq!(cost(&sim, || lcd.flush(&mut frame).unwrap()), 0);
}

#[test]
fn an_unchanged_frame_comes_back_with_a_new_page_flip() {
    let (sim, mut lcd) = tft::plain();
    let mut frames = Box::<[ssd_tft480::Frame; 2]>::default();
    let pictures = [0, 1].map(|index| negative(&full_noise(&mut frames[index], index as u64)));
    for index in [0, 1, 0] {
        lcd.flip(&mut frames[index], &mut PageFlip::new()).unwrap();
        sim.picture().assert_eq(&pictures[index]);
    }
}

#[test]
fn init_clears_the_background_and_it_can_be_sent_again() {
    let (sim, mut lcd) = tft::plain();
    let mut frames = Box::<[ssd_tft480::Frame; 2]>::default();
    let [background, overlay] = &mut *frames;
    noise(background, rectangle(0, 0, 480, 100), 1);
    noise(overlay, rectangle(0, 50, 480, 100), 2);
    lcd.flush_background(background).unwrap();
    lcd.flush(overlay).unwrap();
    let both = sim.picture();

    lcd.init().unwrap();
    lcd.flush(overlay).unwrap();
    sim.picture().assert_eq(&negative(&overlay.look()));
    lcd.flush_background(background).unwrap();
    sim.picture().assert_eq(&both);
}
