//! One script, run to its end with no one to ask.

use super::Settings;
use crate::report::{Output, Problem};
use crate::script::syntax::{TokenKind, code_tokens};
use crate::script::{Input, Session, Setup, did_you_mean};

pub struct Batch {
    pub input: Input,
    pub settings: Settings,
    pub setup: Setup,
    pub digits: usize,
}

pub enum Ending {
    Done,
    /// Its outputs say why.
    Failed,
    /// The script has no parameter of a name that was given.
    WrongCall(Problem),
}

impl Batch {
    /// Call it on a thread from [`limits::spawn`](crate::script::limits::spawn).
    pub fn run(self, sink: impl FnMut(Output) + 'static) -> Ending {
        let written = written_params(&self.input.text).filter(|_| !self.settings.is_empty());
        if let Some(Err(problem)) = written.map(|names| check_settings(&self.settings, &names)) {
            return Ending::WrongCall(problem);
        }
        let mut session = Session::new(self.setup, sink);
        session.set_digits(self.digits);
        self.settings.iter().for_each(|(name, value)| session.set_param(name, Some(value)));
        if !session.run(&self.input) {
            return Ending::Failed;
        }
        let names: Vec<_> = session.params().into_iter().map(|param| param.name).collect();
        check_settings(&self.settings, &names).map_or_else(Ending::WrongCall, |()| Ending::Done)
    }
}

/// The names of a script's parameters, when its text alone gives them all.
fn written_params(text: &str) -> Option<Vec<String>> {
    let (tokens, mut names) = (code_tokens(text), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        match (token.text, &tokens[index + 1..]) {
            ("param", [_, name, comma, ..])
                if name.kind == TokenKind::Text
                    && comma.text == ","
                    && !name.text.contains('\\') =>
            {
                names.push(name.text.strip_prefix('"')?.strip_suffix('"')?.to_owned());
            }
            ("param" | "import", _) => return None,
            _ => {}
        }
    }
    Some(names)
}

fn check_settings(settings: &Settings, names: &[String]) -> Result<(), Problem> {
    let Some((unknown, _)) = settings.iter().find(|(name, _)| !names.contains(name)) else {
        return Ok(());
    };
    let hint =
        did_you_mean(unknown, names.iter().map(String::as_str)).unwrap_or_else(|| match names {
            [] => format!("the script has none; declare one with param(\"{unknown}\", default)"),
            _ => format!("the script's parameters are {}", names.join(", ")),
        });
    Err(Problem::new(&format!("unknown parameter '{unknown}' in --set\n{hint}")))
}
