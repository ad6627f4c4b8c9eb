//! Typing, signals, and giving the terminal back.

use std::io::Read;
use std::process::Command;

use super::pty::{GIBBS, Home, Process, Terminal};

#[test]
fn a_first_session() {
    let mut terminal = Terminal::new();
    terminal
        .send("let rx = reaction(\"COCl2 = CO + Cl2\");\rrx.t_for_alpha(0.5, 1.atm).to(\"°C\")\r");
    terminal.shows(" °C").send("let t = table(\"T\", steps(300.K, 1200.K, 25.K))");
    terminal.send(".col(\"α\", |T| rx.alpha(T, 1.atm));\rplot(t, \"T\", [\"α\"])\r");
    terminal.shows("Table 1/1").shows("Chart 1/1").send("\x04").is_given_back();
    let sent = String::from_utf8_lossy(&terminal.bytes);
    assert!(!sent.contains("\x1b[6n"), "it asked for the cursor's position");
    assert!(!sent.contains("38;5;"), "a 16-colour terminal got a 256-colour code");
    let history = terminal.home().path().join(".local/share/gibbs/history.jsonl");
    assert!(
        !cfg!(target_os = "linux")
            || std::fs::read_to_string(history).unwrap().lines().count() == 4
    );
}

#[test]
fn a_paste_waits_for_enter_and_runs_as_one_input() {
    let mut terminal = Terminal::new();
    terminal.send("\x1b[200~let a = [1, 2]\r\t.map(|x| x * 21)\ra[1]\x1b[201~").shows("· a[1]");
    assert!(!terminal.parser.screen().contents().contains("42"));
    terminal.send("\r").shows("  42");
}

#[test]
fn a_long_burst_of_keys_is_read_to_its_end() {
    Terminal::new().send(&format!("0{}\r", " + 10000000".repeat(150))).shows("1500000000");
}

#[test]
fn ctrl_c_stops_a_computation_and_keeps_the_session() {
    let mut terminal = Terminal::new();
    terminal.send("let a = 41\rloop { a += 1 }\r").shows("running for");
    terminal.send("\x03").shows("interrupted").send("a + 1\r").shows("  42");
    terminal.send("loop { print(\"flood\") }\r").shows("flood\nflood");
    terminal.send("\x03").shows("interrupted").send(":quit\r").is_given_back();
}

#[test]
fn it_follows_a_resize_and_outlives_the_smallest() {
    let mut terminal = Terminal::new();
    terminal.send("plot(|x| x, 0, 1)\r").shows("Chart 1/1");
    terminal.resize(1, 1).send("Q").until("one cell", |screen| screen.contents().trim().len() < 2);
    terminal.resize(12, 40).shows("Session");
    assert!(!terminal.parser.screen().contents().contains("Chart 1/1"));
    terminal.resize(24, 80).shows("Chart 1/1").shows("› Q");
}

#[test]
fn a_signal_to_end_gives_the_terminal_back() {
    let mut terminal = Terminal::new();
    let kill = format!("kill -TERM {}", terminal.process.0.process_id().unwrap());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    terminal.is_given_back();
}

#[test]
fn ctrl_z_goes_to_the_shell_and_fg_comes_back_under_a_wrapper_too() {
    let home = Home::new();
    home.write("wrapper", &format!("'{GIBBS}'\necho over\n"));
    for command in [&format!("'{GIBBS}'"), "sh wrapper"] {
        let mut terminal = home.runs(&["/bin/sh", "-i"], "xterm");
        terminal.send(&format!("{command}\n")).shows("Three things").send("6 * 7\r").shows("  42");
        terminal.send("\x1a").shows("Stopped");
        assert!(!terminal.parser.screen().alternate_screen());
        terminal.send("fg\n").shows("  42").send("ans + 1\r").shows("  43");
        terminal.send("\x04").misses("Session");
    }
}

/// Without a controlling terminal, no SIGHUP tells of it.
#[test]
fn it_ends_when_the_terminal_goes_away() {
    for is_controlling in [true, false] {
        let arguments = [GIBBS, "-i", "-e", "loop {}"];
        let (mut process, master) =
            Process::start(&Home::new(), &arguments, "xterm", is_controlling);
        let (mut reader, mut seen) = (master.try_clone_reader().unwrap(), Vec::new());
        while !String::from_utf8_lossy(&seen).contains("running") {
            let mut chunk = [0; 4096];
            let length = reader.read(&mut chunk).unwrap();
            assert!(length > 0, "it ended early");
            seen.extend(&chunk[..length]);
        }
        drop((reader, master));
        process.ends_well();
    }
}

#[test]
fn a_dumb_terminal_gets_lines_and_no_escapes() {
    let mut terminal = Home::new().runs(&[GIBBS], "dumb");
    terminal
        .shows("> ")
        .send("let a = (40 +\n")
        .shows("... ")
        .send("param(\"n\", 1)); a\n")
        .shows("41");
    terminal.send("print(6 * 9); loop {}\n").shows("54").send("\x03").shows("interrupted");
    terminal.send(":set n 2\n").shows("42").send("\x04").process.ends_well();
    assert!(!terminal.bytes.contains(&0x1b));
}

#[test]
fn the_plain_interface_reads_piped_lines_and_goes_on_after_an_error() {
    let home = Home::new();
    let lines = "nope\nlet a = [1, 2]\n  .map(|x| x * 21)\n:digits 2\na[1] / 9";
    let mut command = crate::support::gibbs(home.path());
    let output = command.arg("--plain").write_stdin(lines).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "numbers show 2 significant digits\n4.7\n");
    assert!(String::from_utf8_lossy(&output.stderr).contains("nope"));
}
