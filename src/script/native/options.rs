//! A map of named options.

use super::{Arg, Failure, Result, fail};
use crate::script::catalogue::{Entry, Parameter};
use crate::script::near::did_you_mean;

pub struct Options {
    entry: &'static Entry,
    given: Vec<(String, Arg<'static>)>,
}

impl Options {
    pub(super) fn new(
        entry: &'static Entry,
        keys: Vec<Parameter>,
        map: Option<Arg>,
    ) -> Result<Self> {
        let given = map.map(|map| map.entries()).transpose()?.unwrap_or_default();
        let names = || keys.iter().map(|key| key.name);
        if let Some((key, _)) = given.iter().find(|(key, _)| !names().any(|name| name == key)) {
            let near = did_you_mean(key, names()).map(|hint| hint + "\n").unwrap_or_default();
            let list = names().collect::<Vec<_>>().join(", ");
            fail!("unknown option '{key}' of {}\n{near}the options are {list}", entry.name);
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
