//! A save that fails leaves the old file whole.

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::path::Path;

use crate::support::gibbs_after;

const TABLE: &str = r#"let t = table("x", linspace(1, 2, 2000)).col("y", |x| sin(99 * x))"#;
/// A write beyond one block brings the signal XFSZ, which kills, or else an error.
const SMALL_DISK: &str = "ulimit -c 0; ulimit -f 1";

/// The exit status, if there is one, and standard error.
fn save(setup: &str, folder: &Path, name: &str) -> (Option<i32>, String) {
    let saved = if name.ends_with(".svg") { "plot(t)" } else { "t" };
    let script = format!("{TABLE}; {saved}.save({name:?})");
    let done = gibbs_after(setup, folder).args(["-e", &script]).output().unwrap();
    (done.status.code(), String::from_utf8(done.stderr).unwrap())
}

#[test]
fn on_a_full_disk() {
    for name in ["a.csv", "a.json", "a.md", "a.svg"] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(name), "old").unwrap();
        let (status, said) = save(&format!("trap '' XFSZ; {SMALL_DISK}"), folder.path(), name);
        assert!(status == Some(1) && said.contains("nothing was changed"), "{said}");
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), "old");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}

#[test]
fn when_killed_in_the_middle() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.csv"), "old").unwrap();
    assert_eq!(save(SMALL_DISK, folder.path(), "a.csv").0, None);
    assert_eq!(fs::read_to_string(folder.path().join("a.csv")).unwrap(), "old");
}

#[test]
fn a_link_and_the_permissions_of_its_file_are_respected() {
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("a.csv"), folder.path().join("link.csv"));
    fs::write(&file, "old").unwrap();
    symlink(&file, &link).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o440)).unwrap();
    assert!(save(":", folder.path(), "link.csv").1.contains("read-only"));
    assert_eq!(fs::read_to_string(&file).unwrap(), "old");

    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    assert_eq!(save(":", folder.path(), "link.csv").0, Some(0));
    assert!(link.is_symlink() && fs::read_to_string(&file).unwrap().starts_with("x,y\n"));
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_link_to_a_file_that_is_not_there_yet_stays_a_link() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("links")).unwrap();
    symlink("../a.csv", folder.path().join("links/link.csv")).unwrap();
    assert_eq!(save(":", folder.path(), "links/link.csv").0, Some(0));
    assert!(
        folder.path().join("links/link.csv").is_symlink() && folder.path().join("a.csv").is_file()
    );
    symlink("loop.csv", folder.path().join("loop.csv")).unwrap();
    assert!(save(":", folder.path(), "loop.csv").1.contains("circle"));
}

#[test]
fn a_file_keeps_its_owner() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.csv");
    fs::write(&file, "old").unwrap();
    // Only root can give it away; for others it stays their own.
    let _ = chown(&file, Some(12_345), Some(54_321));
    let owner = || file.metadata().map(|about| (about.uid(), about.gid())).unwrap();
    let before = owner();
    assert_eq!(save(":", folder.path(), "a.csv").0, Some(0));
    assert_eq!(owner(), before);
}
