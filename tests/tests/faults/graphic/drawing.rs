//! Refreshes and repairs in slices end, however much the program draws between the slices.

use embedded_graphics::pixelcolor::BinaryColor;
use lcd_sim::{Bus, Fault, Picture, Sim, block_on};
use lcd_tests::graphic::{
    FRONTS, Front, Readable, Wiring, full_noise, negative, noise, rectangle, tft, uc,
};
use uc1698u::{Budget, Progress};

use super::Context;

/// The dots on the right of the panel that a [`Drawing`] leaves alone.
const EDGE: u32 = 8;

/// What a program draws in each turn of its loop.
#[derive(Clone, Copy, Debug)]
pub enum Drawing {
    /// This many rows, always the same.
    SameRows(u32),
    /// This many rows, further down each time.
    OtherRows(u32),
}

impl Drawing {
    pub fn draw(self, frame: &mut impl Readable, turn: u64) {
        let size = frame.size();
        let (top, rows) = match self {
            Self::SameRows(rows) => ((size.height - rows) / 3, rows),
            Self::OtherRows(rows) => (turn as u32 * rows % (size.height - rows + 1), rows),
        };
        let area = rectangle(0, top as i32, size.width - EDGE, rows);
        noise(frame, area, turn + 1);
    }
}

/// Only a repair or refresh brings these dots back.
pub fn assert_right_edge_shows(sim: &Sim, expected: &Picture) {
    let edge = |it: &Picture| it.region(it.width() - EDGE, 0, EDGE, it.height());
    edge(&sim.picture()).assert_eq(&edge(expected));
}

/// A program that sends its frame in slices of 2 ms.
trait Program {
    fn new(front: Front) -> Self;
    fn sim(&self) -> &Sim;
    fn frame(&mut self) -> &mut impl Readable<Color = BinaryColor>;
    fn expected(&self) -> Picture;
    /// `None` if the bus failed.
    fn slice(&mut self, refreshes: bool) -> Option<Progress>;

    fn catch_up(&mut self) {
        assert!((0..200).any(|_| self.slice(false).unwrap().is_done()));
        self.sim().picture().assert_eq(&self.expected());
    }

    fn running(front: Front) -> Self
    where
        Self: Sized,
    {
        let mut program = Self::new(front);
        full_noise(program.frame(), 0);
        program.catch_up();
        program
    }
}

type Uc = uc::Rig<uc1698u::Frame>;
type Tft = tft::Rig<ssd_tft480::Frame>;

impl Program for Uc {
    fn new(front: Front) -> Self {
        Self::new(uc::AMG, Wiring::Full(Bus::S8uc), front)
    }

    fn sim(&self) -> &Sim {
        &self.sim
    }

    fn frame(&mut self) -> &mut impl Readable<Color = BinaryColor> {
        &mut self.frame
    }

    fn expected(&self) -> Picture {
        self.frame.look()
    }

    fn slice(&mut self, refreshes: bool) -> Option<Progress> {
        let call = [uc::Call::FlushSlice, uc::Call::RefreshSlice][usize::from(refreshes)];
        block_on(self.start(call(Budget::from_micros(2_000).with_word_ns(1_100)))).ok()
    }
}

impl Program for Tft {
    fn new(front: Front) -> Self {
        Self::new(Wiring::Port, front)
    }

    fn sim(&self) -> &Sim {
        &self.sim
    }

    fn frame(&mut self) -> &mut impl Readable<Color = BinaryColor> {
        &mut self.frame
    }

    fn expected(&self) -> Picture {
        negative(&self.frame.look())
    }

    fn slice(&mut self, refreshes: bool) -> Option<Progress> {
        let call = [tft::Call::FlushSlice, tft::Call::RefreshSlice][usize::from(refreshes)];
        block_on(self.start(call(Budget::from_micros(2_000).with_word_ns(500)))).ok()
    }
}

/// A little more than a slice holds, and every row.
fn drawings(rows: u32, height: u32) -> impl Iterator<Item = (Drawing, Front)> {
    let drawings = [
        Drawing::SameRows(rows),
        Drawing::OtherRows(rows),
        Drawing::SameRows(height),
    ];
    drawings.into_iter().zip(FRONTS.into_iter().cycle())
}

/// Upsets the controller in one turn, and looks at the panel `patience` turns later.
fn check_refreshes<P: Program>(
    (drawing, front): (Drawing, Front),
    period: u64,
    upset_turn: u64,
    patience: u64,
) {
    let _context = Context(format!(
        "{drawing:?}, a refresh every {period} turns, an upset in turn {upset_turn}"
    ));
    let mut program = P::running(front);
    for turn in 0..upset_turn + patience {
        if turn == upset_turn {
            match turn % 2 {
                0 => program.sim().scramble_controller(turn),
                _ => program.sim().reset_controller(),
            }
            program.sim().wait(std::time::Duration::from_secs(1));
        }
        drawing.draw(program.frame(), turn);
        let _ = program.slice(turn % period == 0).unwrap();
    }
    assert_right_edge_shows(program.sim(), &program.expected());
    program.catch_up();
}

#[test]
fn an_upset_is_undone_within_two_refreshes() {
    for upset_turn in [1, 8, 19] {
        drawings(24, 160).for_each(|it| check_refreshes::<Uc>(it, 20, upset_turn, 40));
        drawings(70, 272).for_each(|it| check_refreshes::<Tft>(it, 10, upset_turn, 20));
    }
}

/// A frame takes 8 slices on the UC1698u, after 6 of waiting, and 5 on the TFT.
#[test]
fn a_program_that_only_refreshes_starts_another_after_four_frames() {
    drawings(24, 160).for_each(|it| check_refreshes::<Uc>(it, 1, 1, 2 * 6 + 5 * 8));
    drawings(70, 272).for_each(|it| check_refreshes::<Tft>(it, 1, 1, 5 * 5));
}

#[test]
fn a_refresh_that_outruns_the_drawing_is_done() {
    fn check<P: Program>(drawing: Drawing) {
        let mut program = P::running(Front::Blocking);
        assert!((0..40).any(|turn| {
            drawing.draw(program.frame(), turn);
            program.slice(true).unwrap().is_done()
        }));
        program.sim().picture().assert_eq(&program.expected());
    }
    check::<Uc>(Drawing::OtherRows(12));
    check::<Tft>(Drawing::OtherRows(40));
}

#[test]
fn a_repair_in_slices_is_one_pass() {
    fn check<P: Program>((drawing, front): (Drawing, Front), slices: u64) {
        for point in [0, 7, 900] {
            let _context = Context(format!("{drawing:?}, a failure at point {point}"));
            let mut program = P::running(front);
            drawing.draw(program.frame(), 1000);
            program.sim().inject(Fault::once(point));
            assert_eq!(program.slice(false), None);
            program.sim().scramble_controller(point);
            for turn in 0..slices {
                drawing.draw(program.frame(), turn);
                let _ = program.slice(false).unwrap();
            }
            assert_right_edge_shows(program.sim(), &program.expected());
            program.catch_up();
            program.sim().assert_clean();
        }
    }
    drawings(24, 160).for_each(|it| check::<Uc>(it, 16));
    drawings(70, 272).for_each(|it| check::<Tft>(it, 6));
}
