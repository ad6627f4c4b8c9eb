//! Configuration, themes and history. The samples in `tests/formats` must open in every release.

use std::fs;
use std::path::Path;

use gibbs::report::Role;
use gibbs::settings::{Appearance, ColorDepth, Folders, History, Overrides, Part, Theme};
use ratatui::style::{Color, Style};

fn version_1() -> Folders {
    Folders::inside(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats/1"))
}

#[test]
fn version_1_files_open() {
    let (look, warnings) = Appearance::load(&version_1(), &Overrides::default()).unwrap();
    assert_eq!(warnings, [""; 0]);
    assert_eq!((look.theme.name.as_str(), look.digits), ("amber", 4));
    assert_eq!((look.ascii, look.braille, look.mouse), (false, false, true));
    let theme = Theme::load("amber", &version_1(), ColorDepth::True).unwrap();
    assert_eq!(theme.style(Role::Number), Style::new().bold().fg(Color::Rgb(255, 176, 0)));
    assert_eq!(theme.style(Role::Series(4)).fg, Some(Color::Indexed(208)));
    assert_eq!(theme.part(Part::Base).bg, Some(Color::Black));
    let (history, warning) = History::open(version_1().history());
    assert_eq!((history.entries()[1].as_str(), warning), ("fn ΔG(rx) {\n  rx.dg(300)\n}", None));
}

#[test]
fn colours_fall_back_to_what_the_terminal_has() {
    let number = |depth| Theme::load("amber", &version_1(), depth).unwrap().style(Role::Number).fg;
    // xterm's colour 214 is #ffaf00.
    assert_eq!(number(ColorDepth::Indexed), Some(Color::Indexed(214)));
    assert_eq!(number(ColorDepth::Basic), Some(Color::Yellow));
    assert_eq!(number(ColorDepth::None), None);
}

#[test]
fn every_built_in_theme_loads_and_marks_a_selection() {
    for name in Theme::names(&Folders::default()) {
        for depth in [ColorDepth::None, ColorDepth::Basic, ColorDepth::Indexed, ColorDepth::True] {
            let theme = Theme::load(&name, &Folders::default(), depth).unwrap();
            let selection = theme.part(Part::Selection);
            assert_ne!(selection, theme.part(Part::Base), "{name}");
            assert!(selection.fg.is_none() || selection.fg != selection.bg, "{name}");
        }
    }
}

#[test]
fn a_broken_file_gives_its_line_and_the_defaults() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("themes")).unwrap();
    fs::write(folder.path().join("themes/bad.toml"), "[text]\n\nunit = \"blurple\"").unwrap();
    let cases = [
        ("digits = 3\ndigts = 4", "config.toml:2: unknown field `digts`"),
        ("\ndigits = 99", "config.toml:2: digits must be"),
        ("version = 2", "config.toml:1: format version 2"),
        ("theme = \"bad\"", "bad.toml:3: unknown colour 'blurple'"),
    ];
    for (config, expected) in cases {
        fs::write(folder.path().join("config.toml"), config).unwrap();
        let loaded = Appearance::load(&Folders::inside(folder.path()), &Overrides::default());
        let (look, warnings) = loaded.unwrap();
        assert!(warnings[0].contains(expected), "{warnings:?}");
        assert_eq!((look.digits, look.theme.name.as_str()), (6, "terminal"));
    }
}

#[test]
fn two_instances_share_a_history_that_a_crash_cut_short() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("history.jsonl");
    fs::write(&file, "\"old\"\n\"cut sh").unwrap();
    let [mut first, mut second] = [(); 2].map(|()| History::open(Some(file.clone())).0);
    assert_eq!(
        [first.add("a"), second.add("b\nc"), first.add("a"), first.add("d")],
        [const { None }; 4]
    );
    assert_eq!(History::open(Some(file)).0.entries(), ["old", "a", "b\nc", "d"]);
}

#[test]
fn a_history_that_cannot_be_written_warns_once_and_still_recalls() {
    let blocker = tempfile::NamedTempFile::new().unwrap();
    let (mut history, _) = History::open(Some(blocker.path().join("history.jsonl")));
    assert!(history.add("a").is_some() && history.add("b").is_none());
    assert_eq!(history.entries(), ["a", "b"]);
}
