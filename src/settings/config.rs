//! How gibbs looks: from the command line, `config.toml` and the environment, in that order.

use serde::Deserialize;

use super::{ColorDepth, Folders, Theme, Version, parse_toml, read};
use crate::report::{Layout, Problem};

pub const MAX_DIGITS: usize = 17;

#[derive(Clone, Debug)]
pub struct Appearance {
    pub theme: Theme,
    pub ascii: bool,
    /// Off for fonts that lack Braille: charts are then drawn in ASCII.
    pub braille: bool,
    pub mouse: bool,
    pub digits: usize,
    pub colors: ColorDepth,
}

/// What the command line says.
#[derive(Default)]
pub struct Overrides {
    pub ascii: bool,
    pub theme: Option<String>,
    /// `None` leaves it to `NO_COLOR`.
    pub color: Option<bool>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Config {
    #[serde(rename = "version")]
    _version: Version,
    theme: Option<String>,
    digits: Option<Digits>,
    ascii: Option<bool>,
    braille: Option<bool>,
    mouse: bool,
}

#[derive(Deserialize)]
#[serde(try_from = "usize")]
struct Digits(usize);

impl TryFrom<usize> for Digits {
    type Error = String;

    fn try_from(digits: usize) -> Result<Self, String> {
        let refusal = || format!("digits must be from 1 to {MAX_DIGITS}");
        (1..=MAX_DIGITS).contains(&digits).then_some(Self(digits)).ok_or_else(refusal)
    }
}

impl Appearance {
    pub fn layout(&self, width: usize) -> Layout {
        Layout { width, ascii: self.ascii, digits: self.digits }
    }

    /// With a warning for each broken file. Only an unknown theme in `overrides` is an error.
    pub fn load(folders: &Folders, overrides: &Overrides) -> Result<(Self, Vec<String>), Problem> {
        let mut warnings = Vec::new();
        let file = folders.config_file().filter(|path| path.exists());
        let config = file.map(|path| read(&path).and_then(|text| parse_toml(&path, &text)));
        let config: Config = config.unwrap_or(Ok(Config::default())).unwrap_or_else(|problem| {
            warnings.push(warning(&problem, "settings"));
            Config::default()
        });
        let has_color = overrides.color.unwrap_or_else(|| variable("NO_COLOR").is_none());
        let colors = if has_color { ColorDepth::of_terminal() } else { ColorDepth::None };
        let name = overrides.theme.as_ref().or(config.theme.as_ref());
        let theme = match name.map(|name| Theme::load(name, folders, colors)) {
            Some(Ok(theme)) => theme,
            Some(Err(unknown)) if unknown.place.is_none() && overrides.theme.is_some() => {
                return Err(unknown);
            }
            other => {
                warnings
                    .extend(other.and_then(Result::err).map(|problem| warning(&problem, "theme")));
                Theme::standard(colors)
            }
        };
        let ascii = overrides.ascii || config.ascii.unwrap_or_else(|| !locale_is_utf8());
        let braille = !ascii
            && config.braille.unwrap_or_else(|| variable("TERM").as_deref() != Some("linux"));
        let digits = config.digits.map_or(Layout::default().digits, |digits| digits.0);
        Ok((Self { theme, ascii, braille, mouse: config.mouse, digits, colors }, warnings))
    }
}

fn warning(problem: &Problem, what: &str) -> String {
    let place = problem.place.as_ref();
    let place =
        place.map(|place| format!("{}:{}: ", place.file.as_deref().unwrap_or(""), place.line));
    format!("{}{}; using the default {what}", place.unwrap_or_default(), problem.message)
}

fn variable(name: &str) -> Option<String> {
    std::env::var(name).ok().filter(|value| !value.is_empty())
}

/// With no locale set, a terminal may be anything, while a pipe can always take UTF-8.
fn locale_is_utf8() -> bool {
    match ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable) {
        Some(locale) => locale.to_lowercase().replace('-', "").contains("utf8"),
        None => cfg!(windows) || !std::io::IsTerminal::is_terminal(&std::io::stdout()),
    }
}
