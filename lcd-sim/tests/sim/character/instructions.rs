//! What each instruction does.

use lcd_sim::{Bus, Rule};

use super::host::{AMC, Host};

/// Runs `test` on both bus widths, and requires a clean run.
fn on_both_widths(test: impl Fn(&mut Host)) {
    for bus in [Bus::M6800x4, Bus::M6800x8] {
        let mut host = Host::ready(AMC, bus);
        test(&mut host);
        host.sim.assert_clean();
    }
}

#[test]
fn power_on_leaves_the_reset_registers_and_garbage() {
    let glass = Host::powered(AMC, Bus::M6800x4).glass();
    let chip = glass.chip();
    assert!(chip.is_eight_bit() && chip.increments());
    assert!(!chip.has_two_lines() && !chip.is_display_on() && !chip.shifts_on_write());
    assert!(chip.cgram().iter().any(|&row| row != chip.cgram()[0]));
    assert!((0..80).any(|address| chip.ddram(address) != Some(b' ')));
}

#[test]
fn clear_blanks_homes_and_forces_increment_but_keeps_shift_on_write() {
    on_both_widths(|host| {
        host.write("text");
        host.commands(&[0x05, 0x18, 0x48, 0x01]);
        host.sim.assert_text(&["", ""]);
        let glass = host.glass();
        let chip = glass.chip();
        assert_eq!(
            (chip.address(), chip.shift(), chip.is_in_cgram()),
            (0, 0, false)
        );
        assert!(chip.increments() && chip.shifts_on_write());
    });
}

#[test]
fn home_undoes_the_shift_and_keeps_text_and_direction() {
    on_both_widths(|host| {
        host.write("text");
        host.commands(&[0x04, 0x18, 0x03]);
        host.sim.assert_text(&["text", ""]);
        assert_eq!(host.glass().cursor(), Some((0, 0)));
        assert!(!host.glass().chip().increments());
    });
}

#[test]
fn entry_mode_sets_the_direction_and_the_shift_on_write() {
    on_both_widths(|host| {
        host.commands(&[0x84, 0x04]);
        host.write("abc");
        host.sim.assert_text(&["  cba", ""]);
        host.commands(&[0x85, 0x07]);
        host.write("de");
        host.sim.assert_text(&["cbade", ""]);
        host.commands(&[0xC0, 0x05]);
        host.write("z");
        host.sim.assert_text(&[" cbade", ""]);
    });
}

#[test]
fn display_control_hides_text_without_losing_it() {
    on_both_widths(|host| {
        host.write("kept");
        host.commands(&[0x0A]);
        host.sim.assert_text(&["", ""]);
        assert!(host.glass().chip().is_cursor_on() && !host.glass().chip().is_blink_on());
        host.commands(&[0x0D]);
        host.sim.assert_text(&["kept", ""]);
        assert!(!host.glass().chip().is_cursor_on() && host.glass().chip().is_blink_on());
    });
}

#[test]
fn the_address_counter_wraps_between_the_lines() {
    on_both_widths(|host| {
        let steps = [
            (0x27, 0x14, 0x40),
            (0x67, 0x14, 0),
            (0x40, 0x10, 0x27),
            (0, 0x10, 0x67),
        ];
        for (from, shift, to) in steps {
            host.commands(&[0x80 | from, shift]);
            assert_eq!(host.status(), to);
        }
    });
}

#[test]
fn one_line_mode_is_a_ring_of_80_and_leaves_the_second_row_undriven() {
    let mut host = Host::ready(AMC, Bus::M6800x8);
    host.commands(&[0x30, 0x80 | 0x4F]);
    host.write("ab");
    host.commands(&[0x1C, 0x80 | 0x40]);
    host.write("c");
    host.sim.assert_text(&["ab", ""]);
    host.sim.assert_clean();
}

#[test]
fn a_display_shift_rotates_each_line_within_40_cells_and_keeps_the_address() {
    on_both_widths(|host| {
        host.write("up");
        host.commands(&[0xC0 | 39]);
        host.write("z");
        host.commands(&[0x85, 0x1C]);
        host.sim.assert_text(&[" up", "z"]);
        assert_eq!((host.status(), host.glass().cursor()), (5, Some((6, 0))));
        host.commands(&[0x18; 41]);
        host.sim.assert_text(&["up", ""]);
    });
}

#[test]
fn cgram_wraps_follows_the_direction_and_never_shifts() {
    on_both_widths(|host| {
        host.commands(&[0x07, 0x7F]);
        host.write([0xE1, 0x02]);
        host.commands(&[0x04, 0x4A]);
        host.write([3, 4]);
        let glass = host.glass();
        let cgram = glass.chip().cgram();
        assert_eq!([cgram[63], cgram[0], cgram[10], cgram[9]], [0xE1, 2, 3, 4]);
        assert_eq!(glass.chip().glyph(7)[7], 0x01);
        assert_eq!((glass.chip().shift(), glass.cursor()), (0, None));
    });
}

#[test]
fn reads_are_prefetched_by_an_address_a_cursor_move_or_a_read() {
    on_both_widths(|host| {
        host.write("abcd");
        host.commands(&[0x07, 0x80]);
        assert_eq!([host.read(), host.read()], *b"ab");
        host.commands(&[0x14]);
        assert_eq!(host.read(), b'd');
        assert_eq!(host.glass().chip().shift(), 0);
        host.commands(&[0x48]);
        host.write([0xF5]);
        host.commands(&[0x48]);
        assert_eq!(host.read(), 0xF5);
        assert!(host.sim.warnings().is_empty());
    });
}

#[test]
fn the_first_read_after_a_write_is_stale() {
    on_both_widths(|host| {
        host.write("abc");
        host.commands(&[0x80]);
        host.write("x");
        assert_ne!(host.read(), b'b');
        assert_eq!(host.read(), b'c');
        assert_eq!(host.sim.warnings().count(Rule::Unspecified), 1);
    });
}

#[test]
fn undefined_addresses_and_the_zero_byte_are_violations() {
    for (bytes, rules) in [
        (&[0xA7, 0xC0, 0xE7, 0x30, 0xCF][..], &[][..]),
        (&[0xA8], &[Rule::AddressRange]),
        (&[0xBF], &[Rule::AddressRange]),
        (&[0xE8], &[Rule::AddressRange]),
        (&[0x30, 0xD0], &[Rule::AddressRange]),
        (&[0x00], &[Rule::UndefinedCommand]),
    ] {
        let mut host = Host::ready(AMC, Bus::M6800x8);
        host.commands(bytes);
        assert_eq!(host.sim.violations().rules(), rules, "{bytes:02X?}");
    }
}

#[test]
fn instructions_and_text_are_listed() {
    let mut host = Host::ready(AMC, Bus::M6800x4);
    let (sender, listing) = std::sync::mpsc::channel();
    host.sim
        .on_command(move |command| sender.send(command.meaning().to_owned()).unwrap());
    host.commands(&[0xC3]);
    host.write("Hi");
    host.sim.end_data_run();
    let listing: Vec<_> = listing.try_iter().collect();
    assert_eq!(
        listing,
        ["set DDRAM address 43", "write 2 data words: \"Hi\""]
    );
}
