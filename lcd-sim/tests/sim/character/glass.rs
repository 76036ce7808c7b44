//! Geometries, fonts, and what a test can learn about the glass.

use lcd_sim::{Bus, Error, Rom, Sim, Wire};

use super::host::{AGM, AMC, Host};

const BELL: [u8; 8] = [0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0x00];

#[test]
fn rows_start_at_their_addresses() {
    for (panel, starts) in [
        (AMC, &[0x00, 0x40][..]),
        (AGM, &[0x00, 0x40, 0x10, 0x50]),
        (AMC.with_size(20, 4), &[0x00, 0x40, 0x14, 0x54]),
        (AMC.with_size(40, 2), &[0x00, 0x40]),
        (AMC.with_size(8, 1), &[0x00]),
    ] {
        let mut host = Host::ready(panel, Bus::M6800x4);
        for (start, letter) in starts.iter().zip(b'a'..) {
            host.commands(&[0x80 | start]);
            host.write([letter]);
        }
        host.sim.assert_text(&["a", "b", "c", "d"][..starts.len()]);
        assert_eq!(host.glass().cursor(), Some((1, starts.len() as u8 - 1)));
    }
}

#[test]
fn a_split_16x1_shows_the_second_line_on_its_right_and_a_linear_one_does_not() {
    for (panel, text) in [
        (AMC.with_split_16x1(), "01234567right"),
        (AMC.with_size(16, 1), "0123456789"),
    ] {
        let mut host = Host::ready(panel, Bus::M6800x4);
        host.write("0123456789");
        host.commands(&[0xC0]);
        host.write("right");
        host.sim.assert_text(&[text]);
    }
}

#[test]
fn a_40x4_has_two_controllers_with_their_own_glyphs_and_busy_times() {
    let mut host = Host::ready(AMC.with_size(40, 4), Bus::M6800x4);
    host.commands(&[0x40]);
    host.write(BELL);
    host.commands(&[0x80]);
    host.send(true, 0);
    host.e = host.sim.pin(Wire::E2);
    host.init();
    host.commands(&[0xC0, 0x0E]);
    host.write([0]);
    host.sim.assert_text(&["\u{E000}", "", "", "\u{E000}"]);
    let glass = host.glass();
    assert_eq!(glass.dots(0, 0), BELL);
    assert_ne!(glass.dots(0, 3), BELL);
    assert_eq!(
        (glass.cursor(), glass.cursor_of(0)),
        (Some((1, 3)), Some((1, 0)))
    );
    host.sim.assert_clean();
}

#[test]
fn impossible_panels_are_refused() {
    let panels = [(0, 2), (41, 2), (20, 3), (20, 0)].map(|(x, y)| AMC.with_size(x, y));
    for panel in panels.into_iter().chain([AMC.with_oscillator_khz(0)]) {
        assert!(matches!(
            Sim::new(panel, Bus::M6800x4),
            Err(Error::InvalidPanel(_))
        ));
    }
}

#[test]
fn text_is_full_width_and_follows_the_rom() {
    for (rom, text) in [
        (Rom::A00, "¥→ ｰﾟΩ\u{E001}\u{E001} \n"),
        (Rom::A02, "\\~↑°ßô\u{E001}\u{E001} \n"),
    ] {
        let mut host = Host::ready(AMC.with_size(9, 1).with_rom(rom), Bus::M6800x8);
        host.write([0x5C, 0x7E, 0x18, 0xB0, 0xDF, 0xF4, 0x01, 0x09]);
        assert_eq!(host.glass().to_string(), text);
        assert_eq!(
            (host.glass().code(7, 0), host.glass().code(9, 0)),
            (Some(9), None)
        );
    }
}

#[test]
fn the_picture_has_the_dots_and_the_cursor_line() {
    let mut host = Host::ready(AMC.with_size(3, 1), Bus::M6800x8);
    host.commands(&[0x40]);
    host.write(BELL);
    host.commands(&[0x80, 0x0E]);
    host.write(b"A\0");
    host.sim.picture().assert_art(&[
        ".###....#........",
        "#...#..###.......",
        "#...#..###.......",
        "#...#..###.......",
        "#####.#####......",
        "#...#............",
        "#...#...#........",
        "............#####",
    ]);
}

#[test]
fn the_tall_font_has_four_slots_of_eleven_rows_in_one_line_mode_only() {
    let rows: Vec<u8> = (1..=11).collect();
    let mut host = Host::ready(AMC, Bus::M6800x8);
    host.commands(&[0x34, 0x50]);
    host.write(&rows);
    host.commands(&[0x80]);
    host.write([2, 3]);
    host.sim.assert_text(&["\u{E001}\u{E001}", ""]);
    assert_eq!(host.glass().dots(1, 0), rows);
    host.sim
        .picture()
        .region(0, 9, 5, 4)
        .assert_art(&[".#..#", ".#.#.", ".#.##", "....."]);
    host.commands(&[0x3C]);
    assert_eq!(host.glass().dots(0, 0), rows[..8]);
}

#[test]
fn only_changes_that_a_viewer_could_see_are_counted() {
    let mut host = Host::ready(AMC, Bus::M6800x8);
    let upload = |host: &mut Host, slot: u8, row: u8| {
        host.commands(&[0x40 + 8 * slot]);
        host.write([row]);
        host.glass().visible_glyph_changes()
    };
    upload(&mut host, 1, 0x01);
    host.commands(&[0x80 | 19]);
    host.write([1, 2]);
    assert_eq!(upload(&mut host, 2, 0x15), 0, "slot 2 is off the glass");
    assert_eq!(upload(&mut host, 1, 0xE1), 0, "the same five dots");
    assert_eq!(upload(&mut host, 1, 0x02), 1);

    let before = host.sim.blankings();
    for (commands, blankings) in [
        (&[0x38, 0x0C, 0x02][..], 0),
        (&[0x01], 1),
        (&[0x30], 2),
        (&[0x08, 0x01], 3),
    ] {
        host.commands(commands);
        assert_eq!(host.sim.blankings() - before, blankings, "{commands:02X?}");
    }
}

#[test]
#[should_panic(expected = "the text differs")]
fn asserting_the_wrong_text_fails() {
    Host::ready(AMC, Bus::M6800x8).sim.assert_text(&["", "x"]);
}

#[test]
fn assert_text_takes_what_a_shape_serves_for_but_the_dump_does_not() {
    let mut host = Host::ready(AMC, Bus::M6800x4);
    host.write([0xDF, 0xE2, 0xE4, 0xED, 0xF4]);
    host.sim.assert_text(&["°ß\u{B5}£\u{2126}", ""]);
    host.sim.assert_text(&["\u{FF9F}β\u{3BC}Ⱡ\u{3A9}", ""]);
    assert!(host.glass().to_string().starts_with("\u{FF9F}β"));

    let mut host = Host::ready(AMC.with_rom(Rom::A02), Bus::M6800x4);
    host.write([0x92, 0x9A, 0xB5, 0xB0, 0xDF]);
    host.sim.assert_text(&["\u{413}\u{2126}\u{3BC}°ß", ""]);
}

#[test]
#[should_panic = "the text differs"]
fn assert_text_does_not_take_the_other_roms_degree_sign() {
    let mut host = Host::ready(AMC.with_rom(Rom::A02), Bus::M6800x4);
    host.write([0xDF]);
    host.sim.assert_text(&["°", ""]);
}
