//! Themes: a style for each role of text and each part of the screen.

use std::collections::HashMap;
use std::path::Path;

use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;

use super::color::escape;
use super::{ColorDepth, Folders, Version, parse_toml, read};
use crate::report::{Line, Problem, Role};
use crate::script::did_you_mean;

const BUILT_IN: [(&str, &str); 5] = [
    ("terminal", include_str!("../../themes/terminal.toml")),
    ("dark", include_str!("../../themes/dark.toml")),
    ("light", include_str!("../../themes/light.toml")),
    ("high-contrast", include_str!("../../themes/high-contrast.toml")),
    ("monochrome", include_str!("../../themes/monochrome.toml")),
];
const MODIFIERS: [(&str, Modifier, &str); 5] = [
    ("bold", Modifier::BOLD, "1"),
    ("dim", Modifier::DIM, "2"),
    ("italic", Modifier::ITALIC, "3"),
    ("underline", Modifier::UNDERLINED, "4"),
    ("reverse", Modifier::REVERSED, "7"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Part {
    /// The whole screen's text and background.
    Base,
    Border,
    /// The border of the pane that has the keys.
    Focus,
    Selection,
    Status,
    /// The bracket that matches the one at the cursor.
    Bracket,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Text {
    Title,
    Label,
    Number,
    Unit,
    String,
    Keyword,
    Function,
    Comment,
    Faint,
    Warning,
    Error,
    Hint,
}

/// Such as `bold yellow on #202020`.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "String")]
struct Written(Style);

impl TryFrom<String> for Written {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let (mut style, mut is_background) = (Style::new(), false);
        for word in text.split_whitespace() {
            match (MODIFIERS.iter().find(|(name, ..)| *name == word), word.parse::<Color>()) {
                _ if word == "on" => is_background = true,
                (Some((_, modifier, _)), _) => style = style.add_modifier(*modifier),
                (_, Ok(color)) if is_background => style = style.bg(color),
                (_, Ok(color)) => style = style.fg(color),
                _ => {
                    return Err(format!(
                        "unknown colour '{word}'; a style reads like \"bold red on #202020\""
                    ));
                }
            }
        }
        Ok(Self(style))
    }
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Styles {
    #[serde(rename = "version")]
    _version: Version,
    series: Vec<Written>,
    text: HashMap<Text, Written>,
    screen: HashMap<Part, Written>,
}

#[derive(Clone, Debug)]
pub struct Theme {
    pub name: String,
    styles: Styles,
}

impl Theme {
    /// The terminal's own colours.
    pub fn standard(colors: ColorDepth) -> Self {
        Self::with(BUILT_IN[0].0, Styles::default(), colors)
    }

    /// The built-in themes, then the user's.
    pub fn names(folders: &Folders) -> Vec<String> {
        let files =
            folders.themes().and_then(|folder| folder.read_dir().ok()).into_iter().flatten();
        let name = |file: std::fs::DirEntry| {
            Some(file.file_name().to_str()?.strip_suffix(".toml")?.to_owned())
        };
        let mut users: Vec<_> = files.flatten().filter_map(name).collect();
        users.retain(|name| BUILT_IN.iter().all(|(built_in, _)| built_in != name));
        users.sort();
        BUILT_IN.iter().map(|(name, _)| (*name).to_owned()).chain(users).collect()
    }

    /// The user's theme of this name, or else the built-in one.
    pub fn load(name: &str, folders: &Folders, colors: ColorDepth) -> Result<Self, Problem> {
        let users = folders.themes().map(|folder| folder.join(format!("{name}.toml")));
        let styles =
            match (users.filter(|path| path.exists()), BUILT_IN.iter().find(|t| t.0 == name)) {
                (Some(path), _) => read(&path).and_then(|text| parse_toml(&path, &text)),
                (None, Some((_, text))) => parse_toml(Path::new(name), text),
                (None, None) => {
                    let names = Self::names(folders);
                    let near = did_you_mean(name, names.iter().map(String::as_str));
                    let hint =
                        near.unwrap_or_else(|| format!("the themes are {}", names.join(", ")));
                    return Err(Problem::new(&format!("unknown theme '{name}'\n{hint}")));
                }
            };
        styles.map(|styles| Self::with(name, styles, colors))
    }

    /// What `own` leaves out comes from the standard theme, or the monochrome one without colour.
    fn with(name: &str, own: Styles, colors: ColorDepth) -> Self {
        let has_color = colors != ColorDepth::None;
        let base = BUILT_IN[if has_color { 0 } else { BUILT_IN.len() - 1 }].1;
        let mut styles: Styles = toml::from_str(base).unwrap_or_default();
        if has_color {
            styles.text.extend(own.text);
            styles.screen.extend(own.screen);
            styles.series = if own.series.is_empty() { styles.series } else { own.series };
        }
        let all =
            styles.text.values_mut().chain(styles.screen.values_mut()).chain(&mut styles.series);
        for Written(style) in all {
            style.fg = style.fg.and_then(|color| colors.nearest(color));
            style.bg = style.bg.and_then(|color| colors.nearest(color));
        }
        Self { name: name.to_owned(), styles }
    }

    pub fn style(&self, role: Role) -> Style {
        let Styles { series, text, .. } = &self.styles;
        let written = match role {
            Role::Plain => None,
            Role::Series(index) => series.get(usize::from(index) % series.len().max(1)),
            Role::Title => text.get(&Text::Title),
            Role::Label => text.get(&Text::Label),
            Role::Number => text.get(&Text::Number),
            Role::Unit => text.get(&Text::Unit),
            Role::Text => text.get(&Text::String),
            Role::Keyword => text.get(&Text::Keyword),
            Role::Function => text.get(&Text::Function),
            Role::Comment => text.get(&Text::Comment),
            Role::Faint => text.get(&Text::Faint),
            Role::Warning => text.get(&Text::Warning),
            Role::Error => text.get(&Text::Error),
            Role::Hint => text.get(&Text::Hint),
        };
        written.map_or(Style::new(), |written| written.0)
    }

    pub fn part(&self, part: Part) -> Style {
        self.styles.screen.get(&part).map_or(Style::new(), |written| written.0)
    }

    /// The line with ANSI escapes, for output outside the full screen.
    pub fn paint(&self, line: &Line) -> String {
        let paint = |span: &crate::report::Span| {
            let style = self.style(span.role);
            let modifiers = MODIFIERS.iter().filter(|(_, m, _)| style.add_modifier.contains(*m));
            let mut codes: Vec<_> = modifiers.map(|(.., code)| (*code).to_owned()).collect();
            codes.extend(style.fg.map(|color| escape(color, 30)));
            codes.extend(style.bg.map(|color| escape(color, 40)));
            match codes.is_empty() {
                true => span.text.clone(),
                false => format!("\x1b[{}m{}\x1b[0m", codes.join(";"), span.text),
            }
        };
        line.iter().map(paint).collect()
    }
}
