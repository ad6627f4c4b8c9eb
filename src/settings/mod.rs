//! The user's folders, configuration, themes and history.

mod color;
mod config;
mod folders;
mod history;
mod theme;

pub use color::ColorDepth;
pub use config::{Appearance, MAX_DIGITS, Overrides};
pub use folders::Folders;
pub use history::History;
pub use theme::{Part, Theme};

use std::path::Path;

use serde::de::DeserializeOwned;

use crate::files;
use crate::report::Problem;
use crate::script::Input;

/// The version of the formats of the configuration, themes and history.
const FORMAT: u32 = 1;
const MAX_SETTINGS_BYTES: u64 = 1 << 20;

fn read(path: &Path) -> Result<String, Problem> {
    let bytes = files::read_bytes(path, MAX_SETTINGS_BYTES);
    Ok(files::decode(&bytes.map_err(|error| Problem::new(&error.to_string()))?))
}

fn parse_toml<T: DeserializeOwned>(path: &Path, text: &str) -> Result<T, Problem> {
    toml::from_str(text).map_err(|error| {
        let place = Input::script(path, text).place(error.span().unwrap_or_default());
        Problem { place: Some(place.into()), ..Problem::new(error.message()) }
    })
}

/// The `version` key, which may be left out.
#[derive(Clone, Debug, Default, serde::Deserialize)]
#[serde(try_from = "u32")]
struct Version;

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(version: u32) -> Result<Self, String> {
        let refusal = || format!("format version {version} is unknown; this gibbs reads {FORMAT}");
        (version == FORMAT).then_some(Self).ok_or_else(refusal)
    }
}
