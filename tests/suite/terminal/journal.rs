//! A session outlives its process.

use std::fs;
use std::path::{Path, PathBuf};

use super::pty::{Home, SHIFT_RIGHT};

impl Home {
    fn journal_folder(&self) -> PathBuf {
        let data =
            if cfg!(target_os = "macos") { "Library/Application Support" } else { ".local/share" };
        self.path().join(data).join("gibbs/sessions")
    }

    fn journals(&self) -> Vec<PathBuf> {
        self.journal_folder().read_dir().unwrap().map(|entry| entry.unwrap().path()).collect()
    }
}

#[test]
fn a_killed_session_comes_back_in_its_folder_and_writes_nothing() {
    let home = Home::new();
    fs::create_dir(home.path().join("work")).unwrap();
    home.write("work/data.csv", "x\n700\n");
    let mut first = home.opens_after("cd work");
    first.send("let n = param(\"n\", 1)\rlet x = read_table(\"data.csv\").x[0] + n\r").shows("701");
    first.send("table(\"x\", [x]).save(\"out.csv\")\r").shows("4›").send(SHIFT_RIGHT).shows("702");
    first.send("loop {}\r").shows("running for").kill();
    home.write("work/out.csv", "precious");

    let mut second = home.opens(&[]);
    second.shows(":resume brings back your last session: 3 inputs").send(":resume\r");
    second
        .shows("702")
        .shows("n ◂ 2 ▸")
        .shows("files were left")
        .send("x * 2\r")
        .shows("1404")
        .shows("5›")
        .kill();
    assert_eq!(home.read("work/out.csv"), "precious");
    home.opens(&["--resume"]).shows("1404");
    assert_eq!(home.journals().len(), 1);
}

#[test]
fn a_session_that_still_runs_is_left_alone() {
    let home = Home::new();
    let mut ended = home.opens(&[]);
    let mut running = home.opens(&[]);
    ended.send("1000 + 1\r").shows("1001").shows("2›");
    running.send("2000 + 2\r").shows("2002");
    ended.kill();
    home.opens(&["--resume"]).shows("1001").shows("passed over").misses("2002").kill();
    running.send("ans + 1\r").shows("2003").shows("3›").kill();
    home.opens(&["--resume"]).shows("2003").misses("1001");
}

#[test]
fn corrections_are_kept_and_a_cut_off_line_costs_only_itself() {
    let home = Home::new();
    home.says(&[], "let a = 1\n5\na * 100\n:fix 1\nlet a = 3\n:drop 2\nlet lost = 1\n");
    let [journal] = &home.journals()[..] else { panic!("one session has one journal") };
    let bytes = fs::read(journal).unwrap();
    fs::write(journal, &bytes[..bytes.len() - 9]).unwrap();
    let said = home.says(&["--resume"], "a + 1\n");
    assert!(said.contains("\n300\n4\n") && said.contains("cut off"), "{said}");
    let said = home.says(&["--resume"], "");
    assert!(said.ends_with("\n300\n4\n"), "{said}");
}

#[test]
fn an_input_that_now_fails_is_still_there() {
    let home = Home::new();
    home.write("data.csv", "x\n7\n");
    home.says(&[], "read_table(\"data.csv\").x[0] * 6\n");
    fs::remove_file(home.path().join("data.csv")).unwrap();
    assert!(home.says(&["--resume"], "").contains("not found"));
    home.write("data.csv", "x\n8\n");
    assert!(home.says(&["--resume"], "").contains("48"));
}

#[test]
fn the_sample_of_version_1_is_read_and_a_later_version_is_not() {
    let home = Home::new();
    let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats/1/session.jsonl");
    fs::create_dir_all(home.journal_folder()).unwrap();
    fs::write(home.journal_folder().join("1-1.jsonl"), "{\"version\":2}\n").unwrap();
    assert!(home.says(&["--resume"], "").contains("format version 2"));
    fs::copy(sample, home.journal_folder().join("2-2.jsonl")).unwrap();
    let said = home.says(&["--resume"], "");
    assert!(said.ends_with("\nTwice: 6 atm\n30 atm\n"), "{said}");
}

#[test]
fn old_journals_are_pruned() {
    let home = Home::new();
    home.says(&[], "1\n");
    let first = home.journals().remove(0);
    for copy in 0..30 {
        fs::copy(&first, home.journal_folder().join(format!("{copy}-1.jsonl"))).unwrap();
    }
    home.says(&[], "6 * 7\n");
    assert_eq!(home.journals().len(), 21);
    assert!(home.says(&["--resume"], "").contains("42"));
}

#[test]
fn a_journal_that_cannot_be_written_is_one_warning() {
    let home = Home::new();
    fs::create_dir_all(home.journal_folder().parent().unwrap()).unwrap();
    fs::write(home.journal_folder(), "a file is in the way").unwrap();
    let said = home.says(&[], "1\n2\n");
    assert!(
        said.starts_with("1\n2\n") && said.matches("not kept for --resume").count() == 1,
        "{said}"
    );
}
