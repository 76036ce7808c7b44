//! The driver's view.

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use lcd_frame::*;

type Small = MonoFrame<80, 4>;

fn dot(frame: &mut impl AnyFrame<Color = BinaryColor>, x: i32, y: i32, on: bool) {
    let Ok(()) = Pixel(Point::new(x, y), on.into()).draw(frame);
}

fn changes(frame: &mut impl AnyFrame) -> Vec<u64> {
    let rows = frame.rows();
    rows.range().map(|y| rows.changes(y)).collect()
}

#[test]
fn all_of_a_new_frame_counts_as_changed() {
    assert_eq!(changes(&mut Small::new()), [0x3ff; 4]);
    assert_eq!(changes(&mut Shadowed::<Small>::new()), [0x3ff; 4]);
    assert_eq!(Small::new().rows().changes(4), 0);
}

#[test]
fn marks_stop_at_the_frames_edges() {
    let mut frame = Small::new();
    frame.rows().forget();
    frame.rows().mark(3..u16::MAX);
    frame.rows().add_changes(1, u64::MAX << 7);
    frame.rows().add_changes(1, 1);
    frame.rows().add_changes(4, 1);
    assert_eq!(changes(&mut frame), [0, 0x381, 0, 0x3ff]);
    assert_eq!(frame.rows().bytes(3), [0; 10]);

    let mut widest = MonoFrame::<512, 1>::new();
    widest.rows().forget();
    widest.rows().mark(0..1);
    assert_eq!(changes(&mut widest), [u64::MAX]);
}

#[test]
fn runs_reach_both_ends_of_a_mask() {
    assert_eq!(Runs::new(0).next(), None);
    assert!(Runs::new(u64::MAX).eq(std::iter::once(0..64)));
    assert!(Runs::new(1 << 63 | 0x1_ffff << 20 | 1).eq([0..1, 20..37, 63..64]));
}

#[test]
fn on_a_blank_panel_only_drawn_cells_count() {
    let mut frame = Shadowed::<Small>::new();
    dot(&mut frame, 79, 0, true);
    dot(&mut frame, 8, 2, true);
    frame.rows().forget();
    frame.rows().mark(1..3);
    frame.rows().mark_drawn();
    assert_eq!(changes(&mut frame), [0x200, 0, 2, 0]);

    let mut gray = GrayFrame::<80, 2>::new();
    let Ok(()) =
        gray.draw_iter([(0, 0), (15, 0), (75, 1)].map(|at| Pixel(at.into(), Gray4::new(14))));
    gray.rows().mark(0..2);
    gray.rows().mark_drawn();
    assert_eq!(changes(&mut gray), [3, 0x200]);
}

#[test]
fn a_shadowed_frame_keeps_changes_until_they_are_forgotten() {
    let mut frame = Shadowed::<Small>::new();
    frame.rows().forget();
    dot(&mut frame, 9, 1, true);
    frame.rows().mark(3..4);
    assert_eq!(changes(&mut frame), [0, 2, 0, 0x3ff]);
    // The failed flush may have sent the dot, so taking it back is a change too.
    dot(&mut frame, 9, 1, false);
    assert_eq!(changes(&mut frame), [0, 2, 0, 0x3ff]);
    frame.rows().forget();
    assert_eq!(changes(&mut frame), [0; 4]);
}

#[test]
fn rolling_moves_dots_changes_and_the_shadow_together() {
    let mut frame = Shadowed::<Small>::new();
    dot(&mut frame, 0, 0, true);
    dot(&mut frame, 8, 1, true);
    frame.rows().forget();
    dot(&mut frame, 16, 2, true);

    frame.rows().roll_up(1..99, 3 * 5 + 1);
    assert_eq!(changes(&mut frame), [0, 4, 0, 0]);
    for (x, y) in [(0, 0), (16, 1), (8, 3)] {
        assert_eq!(frame.pixel(Point::new(x, y)), Some(BinaryColor::On));
        assert_eq!(frame.rows().bytes(y as u16)[x as usize / 8], 0x80);
    }

    frame.rows().forget();
    dot(&mut frame, 8, 3, false);
    dot(&mut frame, 8, 3, true);
    frame.rows().roll_up(4..9, 1);
    frame.rows().roll_up(2..2, u16::MAX);
    assert_eq!(changes(&mut frame), [0; 4]);
}

#[test]
fn a_band_holds_its_rows_and_no_others() {
    let mut band = MonoBand::<24, 10, 4>::new();
    band.start(8);
    let Ok(()) = band.clear(BinaryColor::On);
    assert_eq!(band.pixel(Point::new(0, 7)), None);
    assert_eq!(band.pixel(Point::new(0, 9)), Some(BinaryColor::On));

    let mut rows = band.rows();
    rows.forget();
    rows.mark_drawn();
    rows.mark(0..10);
    assert_eq!((rows.width(), rows.height(), rows.range()), (24, 10, 8..10));
    assert_eq!([7, 8, 9, 10].map(|y| rows.changes(y)), [0; 4]);
    assert_eq!(
        [7, 8, 10, u16::MAX].map(|y| rows.bytes(y)),
        [&[][..], &[0xff; 3], &[], &[]]
    );

    band.start(u16::MAX);
    let Ok(()) = band.clear(BinaryColor::On);
    assert!(band.rows().range().is_empty());
}
