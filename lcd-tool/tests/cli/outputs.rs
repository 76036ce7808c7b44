//! Output files, pipes and standard input.

use std::{
    fs::{self, File},
    io,
};

use crate::{
    desk::{Desk, text},
    replay::{capture, desk_with, replay},
};

const SHOW: &str = "show --module amc2002fr --text Hi";

#[test]
fn a_vcd_names_the_wires_of_the_connector() {
    let desk = Desk::new();
    for (target, expected) in [
        ("amc2002fr --bus pcf8574", "d4 d5 d6 d7 e rs rw"),
        ("amg160160q --bus s9", "cs rst sck sda"),
        ("afa480272ct", "cd cs d0 d1 d2 d3 d4 d5 d6 d7 rd rst wr"),
    ] {
        desk.succeed(&format!("show --module {target} --text a --vcd wires"));
        let vcd = desk.read_text("wires");
        let declared = vcd
            .lines()
            .filter_map(|line| line.strip_prefix("$var wire 1 "));
        let mut names: Vec<_> = declared.filter_map(|rest| rest.split(' ').nth(1)).collect();
        names.sort_unstable();
        assert_eq!(names.join(" "), expected);
    }
}

#[test]
fn an_output_never_replaces_an_input_or_another_output() {
    let desk = desk_with(capture(1000));
    desk.refuse(&replay("--dump ./in.vcd"), "also an input");
    assert_eq!(desk.read_text("in.vcd"), capture(1000));
    desk.refuse(&format!("{SHOW} --dump out --vcd out"), "another output");
    desk.refuse(&format!("{SHOW} --dump - --png -"), "another output");
}

#[test]
fn an_output_that_cannot_be_written_is_an_error() {
    let desk = Desk::new();
    for option in ["--png", "--dump", "--vcd"] {
        desk.refuse(&format!("{SHOW} {option} no/such"), "cannot write no/such");
    }
}

#[test]
fn a_dash_is_standard_input_or_output() {
    let desk = Desk::new();
    let shown = desk.run(&format!("{SHOW} --vcd -"), 0);
    assert!(text(&shown.stderr).ends_with("no violations\n"));
    desk.write("wires", shown.stdout);
    desk.write("in.txt", "Hi");
    for (line, input) in [
        ("replay --module amc2002fr - --dump -", "wires"),
        ("show --module amc2002fr --text-file - --dump -", "in.txt"),
    ] {
        let input = File::open(desk.path(input)).unwrap();
        let output = desk.command(line).stdin(input).output().unwrap();
        assert_eq!(text(&output.stdout), format!("{:20}\n{:20}\n", "Hi", ""));
    }
}

#[test]
fn a_closed_pipe_loses_neither_the_files_nor_the_status() {
    let desk = desk_with(capture(100));
    for (line, status, file) in [
        (replay("--list --dump a"), 1, "a"),
        (format!("{SHOW} --preview --dump b"), 0, "b"),
        (format!("{SHOW} --vcd - --dump c"), 0, "c"),
    ] {
        let (_, closed) = io::pipe().unwrap();
        let output = desk.command(&line).stdout(closed).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{line}");
        assert!(!text(&output.stderr).contains("error"), "{line}");
        assert!(desk.read_text(file).starts_with("Hi"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let desk = Desk::new();
    for option in ["--png", "--dump", "--vcd"] {
        desk.refuse(&format!("{SHOW} {option} /dev/full"), "cannot write");
    }
    let full = File::options().write(true).open("/dev/full").unwrap();
    let output = desk.command(SHOW).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
}

#[test]
fn an_input_is_known_through_a_hard_link_and_on_standard_input() {
    let desk = desk_with(capture(1000));
    fs::hard_link(desk.path("in.vcd"), desk.path("twin")).unwrap();
    desk.refuse(&replay("--dump twin"), "also an input");
    let mut piped = desk.command("replay --module amc2002fr - --dump twin");
    let output = piped
        .stdin(File::open(desk.path("in.vcd")).unwrap())
        .output()
        .unwrap();
    assert!(text(&output.stderr).contains("also an input"));
    assert_eq!(desk.read_text("in.vcd"), capture(1000));
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_half_way_leaves_the_old_file() {
    let desk = Desk::new();
    desk.write("in.pgm", crate::desk::pgm(&crate::desk::noise(200, 200, 2)));
    fs::create_dir(desk.path("out")).unwrap();
    let show = "show --module amg160160q --image in.pgm";
    for (line, file) in [
        (format!("{show} --vcd out/old"), "out/old"),
        (format!("{show} --png out/old"), "out/old"),
        (format!("{show} --dump out/old"), "out/old"),
        ("convert --image in.pgm --out out/old".to_owned(), "out/old"),
        ("demo --out out".to_owned(), "out/amg160160q-instrument.png"),
    ] {
        desk.write(file, "precious");
        // No file may grow past one block, and the signal that says so is ignored.
        let script = format!("trap '' XFSZ; ulimit -f 1; exec \"$0\" {line}");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_lcd-tool")]);
        let output = shell.current_dir(desk.path("")).output().unwrap();
        assert!(
            text(&output.stderr).contains(&format!("cannot write {file}")),
            "{line}: {output:?}"
        );
        assert_eq!(desk.read_text(file), "precious", "{line}");
        fs::remove_file(desk.path(file)).unwrap();
        assert_eq!(fs::read_dir(desk.path("out")).unwrap().count(), 0, "{line}");
    }
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_symbolic_link_and_its_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let desk = Desk::new();
    let mode = |name| fs::metadata(desk.path(name)).unwrap().permissions().mode();
    symlink("real", desk.path("link")).unwrap();
    desk.write("usual", "");
    desk.succeed(&format!("{SHOW} --dump link"));
    assert_eq!(mode("real"), mode("usual"));
    fs::set_permissions(desk.path("real"), PermissionsExt::from_mode(0o640)).unwrap();
    desk.succeed(&format!("{SHOW}gh --dump link"));
    assert!(desk.path("link").is_symlink() && desk.read_text("real").starts_with("High"));
    assert_eq!(mode("real") & 0o777, 0o640);
}
