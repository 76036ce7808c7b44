//! The UC1698u's registers, reads, and what it refuses.

use lcd_sim::{Bus, Panel, Rule, Uc1698uPanel, Wire};

use super::host::{Host, MS};

fn fresh() -> Host {
    Host::new(Panel::AMG160160Q, Bus::I8080x8)
}

#[test]
fn every_opcode_is_classified_as_in_the_command_table() {
    for code in 0..=255 {
        let expected = match code {
            0x30 | 0x31 | 0xE4..=0xE7 => Some(Rule::ReservedCommand),
            0xB8 | 0xB9 => Some(Rule::Mtp),
            0x00..=0x17 | 0x24..=0x2B | 0x40..=0x7F | 0x81 | 0x84 | 0x85 | 0x88..=0x90 => None,
            0xA0..=0xAF | 0xC0..=0xC8 | 0xD0 | 0xD1 | 0xD5 | 0xD6 | 0xD8..=0xDF => None,
            0xE2 | 0xE3 | 0xE8..=0xEB | 0xF1..=0xF9 => None,
            _ => Some(Rule::UndefinedCommand),
        };
        assert_eq!(
            fresh().command(&[code]).broken(),
            Vec::from_iter(expected),
            "{code:02X}"
        );
    }
}

#[test]
fn parameters_are_not_opcodes() {
    assert_eq!(fresh().command(&[0x81, 0xB8]).broken(), []);
    assert_eq!(
        fresh().command(&[0xB9, 0xFF, 0xFF, 0xE3]).broken(),
        [Rule::Mtp]
    );
    assert_eq!(
        fresh().command(&[0x81]).data(&[0]).broken(),
        [Rule::PartialWord]
    );
}

#[test]
fn settings_that_do_not_show_are_decoded() {
    let mut host = fresh();
    host.command(&[0x26, 0x29, 0xA1, 0xC8, 0xF2, 0xDD, 0xEA, 0x81, 77])
        .at(0x5A, 0x9F);
    let state = host.sim.uc1698u().unwrap();
    let it = state.registers;
    assert_eq!(
        (it.temperature_compensation, it.heavy_load, it.internal_pump),
        (2, true, false)
    );
    assert_eq!(
        (it.line_rate, it.n_line_inversion, it.com_scan),
        (1, 0x12, 5)
    );
    assert_eq!(
        (it.bias, it.potentiometer, state.column, state.row),
        (11, 77, 0x5A, 0x9F)
    );
    assert_eq!(host.sim.tft(), None);
}

#[test]
fn vlcd_follows_the_quick_reference() {
    for (bias, pm, mv) in [
        (0xE8, 255, 9_015),
        (0xE9, 255, 17_833),
        (0xEA, 189, 17_991),
        (0xEB, 128, 17_986),
    ] {
        let mut host = fresh();
        assert_eq!(
            host.command(&[bias, 0x81, pm])
                .sim
                .uc1698u()
                .unwrap()
                .vlcd_mv,
            0
        );
        assert!(
            host.command(&[0xAD])
                .sim
                .uc1698u()
                .unwrap()
                .vlcd_mv
                .abs_diff(mv)
                <= 1
        );
        host.sim.assert_clean();
    }
    assert_eq!(
        fresh().command(&[0xEA, 0x81, 190, 0xAD]).broken(),
        [Rule::Vlcd]
    );
    assert_eq!(fresh().command(&[0x81, 129, 0xAD]).broken(), [Rule::Vlcd]);
    assert_eq!(
        fresh().command(&[0x81, 195, 0xE9, 0xAD]).broken(),
        [],
        "the pump was off"
    );
}

#[test]
fn a_moment_of_high_vlcd_is_remembered() {
    let mut host = Host::small_glass();
    assert_eq!(host.command(&[0x81, 195, 0xE9]).broken(), [Rule::Vlcd]);
    let state = host.sim.uc1698u().unwrap();
    assert_eq!((state.vlcd_mv, state.peak_vlcd_mv), (16_498, 19_769));
}

#[test]
fn vlcd_is_judged_in_the_cold() {
    // 16.7 V becomes 17.83 V and 18.58 V at -20 °C.
    let settings = |slope| [0xE9, 0x81, 204, slope, 0xAD];
    assert_eq!(fresh().command(&settings(0x26)).broken(), []);
    assert_eq!(fresh().command(&settings(0x27)).broken(), [Rule::Vlcd]);
    let mut colder = Host::new(Uc1698uPanel::AMG160160Q.with_coldest_celsius(-30), Bus::S9);
    assert_eq!(colder.command(&settings(0x26)).broken(), [Rule::Vlcd]);
}

#[test]
fn addresses_are_blamed_when_they_are_used() {
    let mut host = fresh();
    assert_eq!(host.at(0, 160).broken(), []);
    assert_eq!(host.data(&[0, 0]).broken(), [Rule::AddressRange]);
    assert_eq!(host.at(127, 159).data(&[0; 4]).broken(), []);
    assert_eq!(
        host.command(&[0xF4, 5]).at(4, 0).data(&[0, 0]).broken(),
        [Rule::AddressRange]
    );
}

#[test]
fn harmless_settings_are_warnings() {
    let cases: [(&[u8], Rule); 7] = [
        (&[0xF3, 160], Rule::Setting),
        (&[0xF7, 172], Rule::Setting),
        (&[0x5A], Rule::Setting),
        (&[0xF2, 2, 0xF3, 10, 0x85], Rule::Setting),
        (&[0xF3, 11, 0x90, 0x10, 0xC5, 0x85], Rule::Setting),
        (&[0x28], Rule::Setting),
        (&[0xA5, 0xA7], Rule::Unspecified),
    ];
    for (bytes, rule) in cases {
        let mut host = Host::small_glass();
        assert_eq!(host.command(bytes).broken(), []);
        assert_eq!(host.sim.take_warnings().rules(), [rule], "{bytes:02X?}");
    }
    let passing_through = [0x5A, 0x50];
    assert!(
        Host::small_glass()
            .command(&passing_through)
            .sim
            .warnings()
            .is_empty()
    );
}

#[test]
fn status() {
    for bus in [Bus::I8080x8, Bus::M6800x8, Bus::I8080x16, Bus::M6800x16] {
        let mut host = Host::new(Panel::PCOG160160P, bus);
        assert_eq!(
            host.read(false).map(|word| word as u8),
            [0x96, 0x00, 0x80, 0x96]
        );
        host.command(&[0xC6, 0x88, 0xA9]).wait(10 * MS);
        host.set(Wire::Cd, true);
        assert_eq!(host.read(false).map(|word| word as u8), [0x6E]);
        host.sim.assert_clean();
    }
    let mut loading = Host::cold(Panel::PCOG160160P, Bus::I8080x8);
    loading.wait(100 * MS);
    assert_eq!(loading.read(false), [0x93]);
}

#[test]
fn ram_reads_are_5_6_5_after_one_dummy() {
    let mut host = Host::small_glass();
    host.data(&[0xF0, 0xF0, 0xF0]).at(0, 0);
    let [dummy, words @ ..] = host.read::<5>(true);
    assert_eq!(words, [0xF8, 0x1F, 0x07, 0xE0]);
    assert_ne!(dummy, 0xF8);

    let mut wide = Host::new(Panel::PCOG160160P, Bus::M6800x16);
    wide.data(&[0x1234, 0xABCD]).at(0, 0);
    assert_eq!(wide.read::<3>(true)[1..], [0x1234, 0xABCD]);
    wide.sim.assert_clean();
}
