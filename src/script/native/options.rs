//! A map of named options.

use super::{Arg, Failure, Result, fail};
use crate::script::advice::unknown_option;
use crate::script::catalogue::Entry;

pub struct Options {
    entry: &'static Entry,
    given: Vec<(String, Arg<'static>)>,
}

impl Options {
    pub(super) fn new(entry: &'static Entry, name: &str, map: Option<Arg>) -> Result<Self> {
        let Some(map) = map else { return Ok(Self { entry, given: Vec::new() }) };
        let declared = entry.parameters.iter().find(|parameter| parameter.name == name);
        let keys = declared.map(|parameter| parameter.kind.keys()).unwrap_or_default();
        if map.kind() == "text"
            && let Ok(text) = map.text()
            && let Some(key) = keys
                .iter()
                .find(|key| key.kind.choices().any(|choice| choice.eq_ignore_ascii_case(&text)))
        {
            fail!("options of {} must be a map\nwrite #{{{}: \"{text}\"}}", entry.name, key.name);
        }
        let given = map.entries()?;
        if let Some((key, _)) = given.iter().find(|(key, _)| keys.iter().all(|k| k.name != key)) {
            return Err(Failure::new(unknown_option(key, entry, &keys)));
        }
        Ok(Self { entry, given })
    }

    pub fn get(&self, key: &str) -> Option<&Arg<'static>> {
        self.given.iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    /// An option read in some way, if it is given: `options.read("p_ref", Arg::pressure)`.
    pub fn read<T>(
        &self,
        key: &str,
        read: impl FnOnce(&Arg<'static>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).map(read).transpose()
    }

    pub fn required(&self, key: &str) -> Result<&Arg<'static>> {
        let name = self.entry.name;
        let missing =
            || format!("{name} needs the option '{key}'\nhelp(\"{name}\") has an example");
        self.get(key).ok_or_else(|| Failure::new(missing()))
    }
}
