//! The inputs that made the session what it is, for running them again.

use std::collections::HashMap;

use super::RunId;
use crate::script::syntax::{Token, code_tokens};
use crate::script::{Input, Param};

#[derive(Clone)]
pub struct Step {
    pub run: RunId,
    pub input: Input,
    /// The script whose file is watched.
    pub is_watched: bool,
    /// A table that it assigns to a variable is shown unasked.
    pub previews: bool,
    /// The last time that it ran.
    pub succeeded: bool,
    pub has_value: bool,
}

impl Step {
    pub fn new(run: RunId, input: Input, is_watched: bool) -> Self {
        Self { run, input, is_watched, previews: false, succeeded: false, has_value: false }
    }

    /// A watched script keeps its place when it fails, since it may be mended.
    pub fn is_kept(&self) -> bool {
        self.succeeded || self.is_watched
    }

    pub fn saves(&self) -> bool {
        code_tokens(&self.input.text)
            .windows(2)
            .any(|pair| pair[0].text == "save" && pair[1].text == "(")
    }

    /// A checkpoint copies every variable, so only a step that can lead to a `param` gets one.
    pub fn can_start_replay(&self) -> bool {
        self.input.file.is_some() || ["param", "import"].iter().any(|w| self.input.text.contains(w))
    }
}

#[derive(Default)]
pub struct Journal {
    pub steps: Vec<Step>,
    /// The step that first declared each parameter.
    declared: HashMap<String, RunId>,
}

impl Journal {
    pub fn note_params(&mut self, run: RunId, params: &[Param]) {
        for param in params {
            self.declared.entry(param.name.clone()).or_insert(run);
        }
    }

    /// An edited script may now use a parameter that a later input brought in.
    pub fn may_declare_all(&mut self, run: RunId) {
        self.declared.values_mut().for_each(|first| *first = run.min(*first));
    }

    pub fn declaring(&self, param: &str) -> Option<RunId> {
        self.declared.get(param).copied()
    }

    /// The parameters that an input declares in other words than the last step to do so.
    pub fn redeclared(&self, input: &Input) -> Vec<String> {
        let steps = self.steps.iter().filter(|step| step.succeeded && step.can_start_replay());
        let old: HashMap<_, _> = steps.flat_map(|step| declarations(&step.input.text)).collect();
        let new = declarations(&input.text).into_iter();
        let changed = new.filter(|(name, words)| old.get(name).is_some_and(|old| old != words));
        changed.map(|(name, _)| name.to_owned()).collect()
    }

    pub fn watched(&self) -> Option<&Step> {
        self.steps.iter().find(|step| step.is_watched)
    }

    /// The steps that must run again for `run` to do so.
    pub fn since(&self, run: RunId) -> Vec<Step> {
        let start = self.steps.iter().rposition(|step| step.run <= run && step.can_start_replay());
        start.map_or(Vec::new(), |start| self.steps[start..].to_vec())
    }

    pub fn update(&mut self, step: Step) {
        match self.steps.binary_search_by_key(&step.run, |known| known.run) {
            Ok(index) => self.steps[index] = step,
            Err(index) => self.steps.insert(index, step),
        }
    }
}

/// The name in each call of `param`, and the words of its other arguments.
fn declarations(text: &str) -> HashMap<&str, Vec<&str>> {
    let (tokens, mut found) = (code_tokens(text), HashMap::new());
    for start in 0..tokens.len() {
        if let [Token { text: "param", .. }, Token { text: "(", .. }, name, rest @ ..] =
            &tokens[start..]
        {
            let mut depth = 1;
            let arguments = rest.iter().take_while(|token| {
                depth += token.nesting();
                depth > 0
            });
            found.insert(name.text.trim_matches('"'), arguments.map(|token| token.text).collect());
        }
    }
    found
}
