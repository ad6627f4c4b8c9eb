//! The worked examples that are built into the binary.

pub struct Example {
    pub name: &'static str,
    pub text: &'static str,
}

pub const EXAMPLES: &[Example] = include!(concat!(env!("OUT_DIR"), "/examples.rs"));

pub fn find(name: &str) -> Option<&'static Example> {
    let name = name.strip_suffix(".rhai").unwrap_or(name);
    EXAMPLES.iter().find(|example| example.name == name)
}

impl Example {
    /// The comment on the first line.
    pub fn summary(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches('/').trim()
    }
}
