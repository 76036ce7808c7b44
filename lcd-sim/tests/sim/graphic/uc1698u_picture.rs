//! What each of the UC1698u's features does to the picture.

use lcd_sim::{Bus, Panel, Picture, Uc1698uPanel, Wire};

use super::host::{Host, MS};

const BLANK: &str = "......";

/// Row n of the small glass shows the grey 15 - n in its first dot: `.`, `e`, `d` and so on.
fn numbered_rows() -> Host {
    let mut host = Host::small_glass();
    (0..16).for_each(|row| _ = host.data(&[row << 4, 0, 0]));
    host
}

#[track_caller]
fn assert_first_column(host: &Host, expected: &str) {
    host.sim.assert_clean();
    assert_eq!(
        host.sim
            .picture()
            .region(0, 0, 1, 12)
            .to_string()
            .replace('\n', ""),
        expected
    );
}

#[test]
fn every_bus_draws_4k_data() {
    for &bus in Panel::PCOG160160P.buses() {
        let mut host = Host::lit(Uc1698uPanel::new(6, 12), bus, 12);
        let is_wide = matches!(bus, Bus::I8080x16 | Bus::M6800x16);
        host.at(0, 1).data(if is_wide {
            &[0x0F01, 0x08EF]
        } else {
            &[0xF0, 0x18, 0xEF]
        });
        host.shows(&[BLANK, "#.e71#", BLANK]);
    }
}

#[test]
fn ram_starts_as_garbage() {
    let mut host = Host::new(Panel::AMG160160Q, Bus::I8080x8);
    assert!(
        host.sim
            .picture()
            .dots()
            .iter()
            .all(|&dot| dot == Picture::LIGHT)
    );
    let picture = host.command(&[0xAD]).sim.picture();
    let dark = picture
        .dots()
        .iter()
        .filter(|&&dot| dot == Picture::DARK)
        .count();
    assert!((10_000..15_000).contains(&dark), "{dark}");
}

#[test]
fn the_sixteen_greys_are_exact_in_each_field() {
    let mut host = Host::small_glass();
    for level in 0..16 {
        host.at(0, 0).data(&[0x11 * level; 3]);
        assert_eq!(host.sim.picture().dots()[..6], [255 - 17 * level as u8; 6]);
    }
}

#[test]
fn colour_modes() {
    Host::small_glass()
        .command(&[0xD6])
        .data(&[0xF8, 0x1F, 0x07, 0xE0])
        .shows(&["#.#.#."]);
    let mut wide = Host::lit(Uc1698uPanel::new(6, 12), Bus::M6800x16, 12);
    wide.command(&[0xD6])
        .data(&[0xF800, 0x001F])
        .shows(&["#....#"]);
    // Green enhance splits 4-5-3: 0000 11111 000, then 1111 00000 111.
    Host::small_glass()
        .command(&[0xAB])
        .data(&[0x0F, 0x8F, 0x07])
        .shows(&[".#.#.#"]);
}

#[test]
fn display_modes_leave_ram_alone() {
    let mut host = Host::small_glass();
    host.data(&[0xF8, 0x70, 0x1E]).shows(&["#78.e1"]);
    host.command(&[0xAD]).shows(&["##...#"]);
    host.command(&[0xAF, 0xA7]).shows(&[".87#1e"]);
    host.command(&[0xA6, 0xD0]).shows(&["87#1e."]);
    assert_eq!(host.sim.blankings(), 0);
    host.command(&[0xD1, 0xA5]).shows(&["######"]);
    host.command(&[0xA4, 0xAE]).shows(&[BLANK]);
    assert_eq!(host.sim.blankings(), 2);
    host.wait(MS);
    host.command(&[0xAF]).shows(&["#78.e1"]);
}

#[test]
fn system_reset_restores_the_registers_and_keeps_ram() {
    let mut host = Host::small_glass();
    host.data(&[0xF0, 0xF0, 0xF0]).command(&[0xE2]).wait(MS);
    assert_eq!(host.sim.uc1698u().unwrap().registers, Default::default());
    host.command(&[0xC4, 0xD1, 0xF1, 11, 0xAD])
        .shows(&["#.#.#."]);
}

#[test]
fn mirrors() {
    let mut host = numbered_rows();
    assert_first_column(&host, ".edcba987654");
    assert_first_column(host.command(&[0xC0]), "456789abcde.");

    // MX moves later writes to 127 - CA, and keeps the order inside a triplet.
    let mut host = Host::small_glass();
    host.data(&[0xF0, 0])
        .command(&[0xC6, 0xF6, 127])
        .shows(&["#....."]);
    host.at(126, 0).data(&[0xFF, 0]).shows(&["#..##."]);
}

#[test]
fn bonding() {
    let glass = Uc1698uPanel::new(4, 2);
    for (panel, art) in [
        (glass, ["#123", "...."]),
        (glass.with_first_segment(3), ["2345", "...."]),
        (glass.with_mirror_x(), ["321#", "...."]),
        (glass.with_mirror_y(), ["....", "#123"]),
    ] {
        Host::lit(panel, Bus::S8, 2)
            .data(&[0xFE, 0xDC, 0xBA])
            .shows(&art);
    }
    for panel in [Uc1698uPanel::AMG160160Q, Uc1698uPanel::PCOG160160P] {
        let mut host = Host::lit(panel, Bus::I8080x8, 160);
        host.command(&[0xF6, 0x5A])
            .at(0x25, 0)
            .data(&[0xFE, 0xDC, 0xBA])
            .shows(&["#12345"]);
    }
}

#[test]
fn address_control() {
    // Five triplets, each with its own grey, in a window two columns wide and two rows high.
    for (control, first_row, art) in [
        (0x89, 1, [BLANK, "444111", "222333"]),
        (0x88, 1, [BLANK, "###444", BLANK]),
        (0x8B, 1, [BLANK, "444222", "111333"]),
        (0x8A, 1, [BLANK, "###...", "444..."]),
        (0x8D, 2, [BLANK, "222333", "444111"]),
        (0x8F, 2, [BLANK, "111333", "444222"]),
    ] {
        let mut host = Host::small_glass();
        host.command(&[0xF5, 1, 0xF7, 2, control]).at(0, first_row);
        host.data(&[0xFF, 0xFE, 0xEE, 0xDD, 0xDC, 0xCC, 0xBB, 0xB0])
            .shows(&art);
    }
}

#[test]
fn outside_mode_skips_the_window() {
    let mut host = Host::small_glass();
    host.command(&[0xF4, 1, 0xF5, 1, 0xF7, 1, 0xF9])
        .at(0, 0)
        .data(&[0xFF; 3 * 192]);
    host.shows(&["######", "###...", "######", BLANK]);
}

#[test]
fn scroll_and_fixed_lines() {
    let mut host = numbered_rows();
    assert_first_column(host.command(&[0x43]), "cba987654321");
    assert_first_column(host.command(&[0x4E, 0x59]), "...edcba9876");
    assert_first_column(host.command(&[0x43, 0x50, 0x90, 0x10]), ".ea987654321");
    assert_first_column(host.command(&[0xC0]), "123456789ae.");
}

#[test]
fn scrolling_wraps_between_the_fixed_lines() {
    let mut host = Host::lit(Uc1698uPanel::new(6, 160), Bus::I8080x8, 160);
    host.at(0, 2)
        .data(&[0xF0, 0, 0])
        .at(0, 156)
        .data(&[0x0F, 0, 0])
        .command(&[0x90, 0x12, 0x41]);
    host.sim
        .picture()
        .region(0, 154, 2, 4)
        .assert_art(&["..", "#.", ".#", ".."]);
}

#[test]
fn partial_display_counts_in_com_lines() {
    let mut host = Host::lit(Uc1698uPanel::new(6, 16), Bus::I8080x8, 16);
    let lit_rows = |host: &Host| {
        host.sim
            .picture()
            .region(0, 0, 1, 16)
            .to_string()
            .replace('\n', "")
    };
    host.command(&[0xA7, 0xF2, 1, 0xF3, 10, 0x90, 0x10]);
    assert_eq!(lit_rows(&host), "################");
    assert_eq!(lit_rows(host.command(&[0x85])), ".....##########.");
    assert_eq!(lit_rows(host.command(&[0xC5])), "##...##########.");
    assert_eq!(
        lit_rows(host.command(&[0x84, 0xF1, 11])),
        "....############"
    );
    assert!(host.sim.warnings().is_empty());
}

#[test]
fn only_cd_inside_cs_restarts_a_triplet() {
    let mut host = Host::lit(Uc1698uPanel::new(6, 12), Bus::S8, 12);
    host.data(&[0xFF])
        .at(0, 0)
        .data(&[0x00, 0xF0, 0x00])
        .shows(&["..#..."]);

    host.data(&[0xFF]);
    for (wire, high) in [(Wire::Cs, true), (Wire::Cd, false), (Wire::Cs, false)] {
        host.set(wire, high);
        host.wait(100);
    }
    host.at(0, 0).data(&[0x00, 0xF0]).shows(&["##..#."]);
    assert!(!host.sim.warnings().is_empty());
}
