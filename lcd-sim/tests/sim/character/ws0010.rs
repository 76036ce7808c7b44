//! The WS0010 OLED controller.

use lcd_sim::{Bus, CharacterPanel, Rule, Sim};

use super::host::Host;

fn powered(bus: Bus) -> Host {
    let host = Host::on(Sim::new(CharacterPanel::WS0010, bus).unwrap());
    host.wait_us(500_000);
    host
}

fn nibbles(host: &mut Host, nibbles: &[u8]) {
    for &nibble in nibbles {
        host.strobe(false, nibble);
        host.wait_us(6200);
    }
}

/// After the function set: text mode with power, display on, entry mode, clear, and "Hi".
fn says_hi(host: &mut Host) -> bool {
    host.commands(&[0x17, 0x0C, 0x06, 0x01]);
    host.wait_us(2000);
    host.write("Hi");
    host.glass().lines() == [format!("{:16}", "Hi"), format!("{:16}", "")]
}

#[test]
fn five_zeros_bring_it_into_step_from_any_state() {
    let mut cold = powered(Bus::M6800x4);
    nibbles(&mut cold, &[0, 0, 0, 0, 0, 2, 2, 8]);
    assert!(says_hi(&mut cold));
    assert_eq!(
        cold.sim.violations().total() + cold.sim.warnings().total(),
        0
    );

    for seed in 0..100 {
        let mut host = powered(Bus::M6800x4);
        host.sim.scramble_controller(seed);
        nibbles(&mut host, &[0, 0, 0, 0, 0, 2, 2, 8]);
        assert!(says_hi(&mut host), "seed {seed}");
    }
}

#[test]
fn an_hd44780s_way_back_into_step_fails() {
    let mut host = powered(Bus::M6800x4);
    nibbles(&mut host, &[2, 2, 8, 8]);
    nibbles(&mut host, &[3, 3, 3, 2, 2, 8]);
    assert!(!says_hi(&mut host));
}

#[test]
fn it_needs_500_ms_after_power_on_and_6_2_ms_after_a_clear_and_no_other_wait() {
    let mut host = Host::on(Sim::new(CharacterPanel::WS0010, Bus::M6800x8).unwrap());
    host.wait_us(499_000);
    host.send(false, 0x38);
    assert_eq!(host.sim.take_violations().rules(), [Rule::PowerOnWait]);
    host.wait_us(1000);
    for byte in [0x38, 0x02, 0x0C, 0x01] {
        host.send(false, byte);
    }
    host.sim.assert_clean();
    host.wait_us(6100);
    assert_eq!(host.status() >> 7, 1);
    host.wait_us(100);
    assert_eq!(host.status() >> 7, 0);
}

#[test]
fn the_function_set_picks_the_rom() {
    for (table, text) in [(0, "Aä"), (1, "A�"), (2, "AЦ"), (3, "Aγ")] {
        let mut host = powered(Bus::M6800x8);
        host.commands(&[0x38 | table, 0x0C, 0x01]);
        host.wait_us(2000);
        host.write(b"A\xE1");
        host.sim.assert_text(&[text, ""]);
        host.sim.assert_clean();
        host.commands(&[0x38 | (table ^ 2)]);
        assert_eq!(host.sim.warnings().rules(), [Rule::Unspecified]);
    }
    let mut host = powered(Bus::M6800x4);
    nibbles(&mut host, &[2, 2, 0xB]);
    host.write("A");
    assert_eq!(host.sim.violations().rules(), [Rule::Setting]);
}

#[test]
fn lines_are_rings_of_64() {
    let mut host = powered(Bus::M6800x8);
    host.commands(&[0x38]);
    assert!(says_hi(&mut host));
    host.commands(&[0x80 | 0x3F]);
    host.write("<");
    host.commands(&[0x1C]);
    host.sim.assert_text(&["<Hi", ""]);
    host.sim.assert_clean();
}

#[test]
fn graphic_mode_and_power_off_hide_the_text() {
    for hiding in [0x1F, 0x13] {
        let mut host = powered(Bus::M6800x8);
        host.commands(&[0x38]);
        assert!(says_hi(&mut host));
        host.commands(&[hiding]);
        host.sim.assert_text(&["", ""]);
        host.commands(&[0x17]);
        host.sim.assert_text(&["Hi", ""]);
        host.commands(&[0x19]);
        assert_eq!(host.sim.violations().rules(), [Rule::UndefinedCommand]);
    }
}

#[test]
fn a_font_table_that_was_set_with_the_display_on_has_to_be_set_again() {
    for (again, warnings) in [(&[][..], &[Rule::Unspecified][..]), (&[0x08, 0x2A], &[])] {
        let mut host = powered(Bus::M6800x4);
        nibbles(&mut host, &[2, 2, 8]);
        assert!(says_hi(&mut host));
        nibbles(&mut host, &[0, 0, 0, 0, 0, 2, 2, 0xA]);
        host.commands(again);
        assert!(says_hi(&mut host));
        assert_eq!(host.sim.warnings().rules(), warnings);
    }
}
