//! Where the user's files are. Without a home folder there are none.

use std::path::{Path, PathBuf};

use directories::ProjectDirs;

#[derive(Clone, Debug, Default)]
pub struct Folders {
    config: Option<PathBuf>,
    data: Option<PathBuf>,
}

impl Folders {
    pub fn find() -> Self {
        let project = ProjectDirs::from("", "", "gibbs");
        Self {
            config: project.as_ref().map(|project| project.config_dir().to_owned()),
            data: project.as_ref().map(|project| project.data_dir().to_owned()),
        }
    }

    /// Everything in one folder.
    pub fn inside(folder: &Path) -> Self {
        Self { config: Some(folder.to_owned()), data: Some(folder.to_owned()) }
    }

    pub fn config_file(&self) -> Option<PathBuf> {
        Some(self.config.as_ref()?.join("config.toml"))
    }

    pub fn init_script(&self) -> Option<PathBuf> {
        Some(self.config.as_ref()?.join("init.rhai"))
    }

    pub fn themes(&self) -> Option<PathBuf> {
        Some(self.config.as_ref()?.join("themes"))
    }

    pub fn scripts(&self) -> Option<PathBuf> {
        Some(self.config.as_ref()?.join("scripts"))
    }

    pub fn journals(&self) -> Option<PathBuf> {
        Some(self.data.as_ref()?.join("sessions"))
    }

    pub fn history(&self) -> Option<PathBuf> {
        Some(self.data.as_ref()?.join("history.jsonl"))
    }
}
