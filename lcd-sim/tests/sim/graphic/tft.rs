//! The TFT's commands, and each of its quirks.

use lcd_sim::{Bus, Picture, Rule, TftLayer, TftPanel, TftQuirk, Wire};

use super::host::Host;

/// Showing layer 1, at (0, 0), where layer 1 holds `C0` and layer 2 holds `60`.
fn lit(quirks: &[TftQuirk]) -> Host {
    let panel = quirks.iter().fold(TftPanel::AFA480272CT, |panel, &quirk| {
        panel.with_quirk(quirk)
    });
    let mut host = Host::new(panel, Bus::I8080x8);
    host.command(&[0x81, 0, 0, 0])
        .data(&[0x60])
        .command(&[0x80, 0, 0, 0])
        .data(&[0xC0]);
    host.command(&[0xA0, 0x91, 0xFD, 0, 0, 0]);
    host
}

#[test]
fn all_eight_layer_selections() {
    // Shown, read and written, from the table's Function column.
    let table = [
        (1, 1, 1),
        (1, 1, 2),
        (1, 2, 1),
        (1, 2, 2),
        (2, 1, 1),
        (2, 1, 2),
        (2, 2, 1),
        (2, 2, 2),
    ];
    for (code, (shown, read, written)) in (0x80..).zip(table) {
        let mut host = lit(&[]);
        host.command(&[code])
            .shows(&[if shown == 1 { "..##" } else { "#..#" }]);
        assert_eq!(host.read(true), [if read == 1 { 0xC0 } else { 0x60 }]);
        host.command(&[0, 0, 0]).data(&[0x10]);
        let layer = if written == 1 {
            TftLayer::One
        } else {
            TftLayer::Two
        };
        host.sim
            .tft_layer(layer)
            .unwrap()
            .region(0, 0, 4, 1)
            .assert_art(&["###."]);
        let state = host.sim.tft().unwrap();
        assert_eq!(
            (state.writes_while_on, state.writes_while_shown),
            (1, (shown == written).into())
        );
    }
}

#[test]
fn mix_mode_is_marked_as_assumed() {
    for (quirks, art) in [
        (&[][..], "...#"),
        (&[TftQuirk::MixIsAnd], "#.##"),
        (&[TftQuirk::MixIsXor], ".#.#"),
    ] {
        let mut host = lit(quirks);
        assert!(host.sim.warnings().is_empty());
        host.command(&[0xA1]).shows(&[art]);
        assert_eq!(host.sim.warnings().rules(), [Rule::Unspecified]);
        assert_eq!(
            host.command(&[0x81])
                .data(&[0])
                .sim
                .tft()
                .unwrap()
                .writes_while_shown,
            1
        );
    }
}

#[test]
fn display_and_backlight() {
    let mut host = lit(&[]);
    host.command(&[0xFC]).shows(&["####"]);
    host.command(&[0xFD, 0x90]).shows(&["####"]);
    host.command(&[0x91]).shows(&["..##"]);
    assert_eq!(host.sim.blankings(), 2);
    lit(&[TftQuirk::FcIsOn]).shows(&["####"]);
}

#[test]
fn bit_order_and_polarity() {
    lit(&[]).shows(&["..######"]);
    lit(&[TftQuirk::LsbIsLeftmost]).shows(&["######.."]);
    lit(&[TftQuirk::OneIsBlack]).shows(&["##......"]);
}

#[test]
fn address_bytes_are_taken_whatever_their_values() {
    let mut host = lit(&[]);
    for y in [129, 144, 252, 271] {
        host.command(&[59, (y >> 8) as u8, y as u8]).data(&[0x01]);
        host.sim
            .picture()
            .region(472, y, 8, 1)
            .assert_art(&["#######."]);
    }
    assert_eq!(host.broken(), []);
}

#[test]
fn the_end_of_a_row() {
    lit(&[])
        .command(&[59, 0, 0])
        .data(&[0, 0x10])
        .shows(&["..##", "###."]);
    lit(&[TftQuirk::RowWrapsOntoItself])
        .command(&[59, 0, 0])
        .data(&[0, 0x10])
        .shows(&["###."]);
}

#[test]
fn what_disturbs_an_address() {
    let address = |host: &Host| host.sim.tft().unwrap().address;
    assert_eq!(address(lit(&[]).command(&[5, 0, 6, 0x81])), (5, 6));
    assert_eq!(
        address(lit(&[TftQuirk::LayerCommandResetsAddress]).command(&[5, 0, 6, 0x81])),
        (0, 0)
    );
    for (quirks, expected) in [
        (&[][..], (5, 1)),
        (&[TftQuirk::CsRestartsAddress], (0, 258)),
    ] {
        let mut host = lit(quirks);
        host.command(&[5]).set(Wire::Cs, true);
        host.set(Wire::Cs, false);
        assert_eq!(address(host.command(&[0, 1, 2])), expected);
    }
}

#[test]
fn reads() {
    let read_back = |quirks| {
        let mut host = lit(quirks);
        let words = host.data(&[1, 2, 3]).command(&[0, 0, 0]).read::<3>(true);
        (words, host.sim.tft().unwrap().address.0)
    };
    assert_eq!(read_back(&[]), ([1, 2, 3], 3));
    assert_eq!(read_back(&[TftQuirk::DummyRead]), ([0xFE, 1, 2], 2));
    assert_eq!(read_back(&[TftQuirk::SeparateReadCounter]), ([1, 2, 3], 0));
}

#[test]
fn what_it_refuses() {
    assert_eq!(lit(&[]).command(&[0x88]).broken(), [Rule::UndefinedCommand]);
    assert_eq!(
        lit(&[]).command(&[60, 0, 0]).data(&[0]).broken(),
        [Rule::AddressRange]
    );
    assert_eq!(
        lit(&[]).command(&[0, 1, 16]).data(&[0]).broken(),
        [Rule::AddressRange]
    );
    assert_eq!(
        lit(&[]).command(&[0, 0]).data(&[0]).broken(),
        [Rule::PartialWord]
    );
    assert_eq!(
        lit(&[]).command(&[0, 0x80, 0x80, 0x80]).broken(),
        [],
        "an address that is never used"
    );
    let mut host = lit(&[]);
    host.read::<1>(false);
    assert_eq!(host.broken(), [Rule::UndefinedCommand]);
}

#[test]
fn both_layers_start_as_garbage() {
    let host = lit(&[]);
    for layer in [TftLayer::One, TftLayer::Two] {
        let picture = host.sim.tft_layer(layer).unwrap();
        let light = picture
            .dots()
            .iter()
            .filter(|&&dot| dot == Picture::LIGHT)
            .count();
        assert!((55_000..75_000).contains(&light), "{light}");
    }
}
