//! Damaged journals and damaged commands are handed to a session.

use std::fs;

use super::parsers::damaged;
use super::runner::binary;
use crate::random::Random;

const JOURNAL: &[u8] = include_bytes!("../../formats/1/session.jsonl");
const LINES: &str = ":fix 1~:fix~:drop 2~:undo~:pin~:pin off~:sweep P~:sweep P 1 atm 2.5 atm~\
                     :sweep P=1bar..2bar~:set P 2 atm~:save! a.rhai~:rerun~P = 2 atm~// prose~\
                     show(\"a\", param(\"P\", 1 atm)) // b~/* c */ f(x) = x * P";

#[test]
fn a_session_outlives_damaged_journals_and_commands() {
    let random = &mut Random(3);
    let lines = Vec::from_iter(LINES.split('~').map(str::as_bytes));
    for _ in 0..12 {
        let home = tempfile::tempdir().unwrap();
        let sessions = home.path().join(".local/share/gibbs/sessions");
        fs::create_dir_all(&sessions).unwrap();
        let header = format!("{{\"version\":1,\"folder\":{:?}}}\n", home.path());
        let records = JOURNAL.splitn(2, |byte| *byte == b'\n').last().unwrap();
        fs::write(
            sessions.join("1-1.jsonl"),
            [header.into_bytes(), damaged(&[records], random)].concat(),
        )
        .unwrap();
        let mut input = Vec::new();
        for _ in 0..40 {
            let is_sound = random.below(2) == 0;
            input.extend(if is_sound {
                random.pick(&lines).to_vec()
            } else {
                damaged(&lines, random)
            });
            input.push(b'\n');
        }
        input.extend(b"\n\n\n\n6 * 7000\n");
        let done = assert_cmd::Command::from_std(binary(home.path()))
            .args(["--plain", "--resume"])
            .write_stdin(input)
            .output()
            .unwrap();
        let complaints = String::from_utf8_lossy(&done.stderr);
        assert!(done.status.success() && !complaints.contains("internal error"), "{complaints}");
        assert!(done.stdout.ends_with(b"42000\n"), "{complaints}");
    }
}
