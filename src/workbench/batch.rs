//! One script, run to its end with no one to ask.

use super::declarations::written_params;
use super::outline::statement_parts;
use super::recorder::Recorder;
use super::sweep::Sweep;
use super::{Settings, Worksheet};
use crate::report::{Output, Problem, Table};
use crate::script::{Input, Session, Setup, did_you_mean};

/// Run it on a thread from [`limits::spawn`](crate::script::limits::spawn).
pub struct ScriptRun {
    pub input: Input,
    pub settings: Settings,
    /// The script runs once for each row. With the option that gave them.
    pub cases: Option<(&'static str, Table)>,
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

impl ScriptRun {
    /// `sink` gets each output as soon as it exists. The program is to end after this.
    pub fn run(&self, mut sink: impl FnMut(Output) + 'static) -> Ending {
        if let Err(problem) = self.check_text() {
            return Ending::WrongCall(problem);
        }
        let Some((_, cases)) = &self.cases else {
            let mut session = Session::new(self.setup.clone(), sink);
            let ending = self.run_once(&mut session);
            session.abandon();
            return ending;
        };
        let (outputs, ending) =
            self.sweep(&mut Recorder::new(self.setup.clone()), cases, &mut Vec::new());
        outputs.into_iter().for_each(&mut sink);
        ending
    }

    /// The run as a sheet. A sweep's table stands at its end.
    pub fn record(&self) -> (Worksheet, Ending) {
        let mut worksheet = Worksheet { name: self.input.file.clone(), ..Worksheet::default() };
        if let Err(problem) = self.check_text() {
            return (worksheet, Ending::WrongCall(problem));
        }
        let mut recorder = Recorder::new(self.setup.clone());
        let (outputs, ending) = match &self.cases {
            Some((_, cases)) => {
                let (outputs, ending) = self.sweep(&mut recorder, cases, &mut worksheet.sources);
                (outputs.into_iter().map(|output| (usize::MAX, output)).collect(), ending)
            }
            None => {
                let ending = self.run_once(&mut recorder.session);
                worksheet.sources = recorder.session.take_sources();
                (recorder.take().outputs, ending)
            }
        };
        let parts = statement_parts(&self.input);
        let part_at = |line| parts.partition_point(|part| part.line <= line).saturating_sub(1);
        let outputs = outputs.into_iter().map(|(line, output)| (part_at(line), output));
        worksheet.extend(&self.input, &parts, 1, outputs);
        worksheet.params = recorder.session.params();
        worksheet.params.retain(|param| !self.swept_names().any(|name| *name == param.name));
        (worksheet, ending)
    }

    fn run_once(&self, session: &mut Session) -> Ending {
        session.set_digits(self.digits);
        session.set_params(self.settings.clone());
        session.write_once_declared(self.settings.keys().cloned().collect());
        if !session.run(&self.input) {
            return Ending::Failed;
        }
        let names: Vec<_> = session.params().into_iter().map(|param| param.name).collect();
        self.check_names(&names).map_or_else(Ending::WrongCall, |()| Ending::Done)
    }

    fn sweep(
        &self,
        recorder: &mut Recorder,
        cases: &Table,
        sources: &mut Vec<String>,
    ) -> (Vec<Output>, Ending) {
        recorder.session.set_digits(self.digits);
        recorder.session.set_params(self.settings.clone());
        let sweep = Sweep {
            earlier: Vec::new(),
            inputs: vec![self.input.clone()],
            cases: cases.clone(),
            settings: self.settings.clone(),
        };
        let swept = match sweep.run(recorder, &self.setup) {
            Ok(swept) => swept,
            Err(problem) => return (vec![Output::Error(problem)], Ending::Failed),
        };
        if let Some(Err(problem)) = swept.declared.map(|names| self.check_names(&names)) {
            return (Vec::new(), Ending::WrongCall(problem));
        }
        sources.extend(swept.sources);
        let has_failed = matches!(swept.outputs.last(), Some(Output::Error(_)));
        (swept.outputs, if has_failed { Ending::Failed } else { Ending::Done })
    }

    fn swept_names(&self) -> impl Iterator<Item = &String> {
        self.cases.iter().flat_map(|(_, cases)| &cases.columns).map(|column| &column.name)
    }

    /// Finds a wrong name before anything runs, where the text alone shows it.
    fn check_text(&self) -> Result<(), Problem> {
        if self.settings.is_empty() && self.cases.is_none() {
            return Ok(());
        }
        written_params(&self.input).map_or(Ok(()), |names| self.check_names(&names))
    }

    fn check_names(&self, declared: &[String]) -> Result<(), Problem> {
        let option = self.cases.as_ref().map_or("", |(option, _)| option);
        let set = self.settings.keys().map(|name| (name, "--set"));
        let mut given = set.chain(self.swept_names().map(|name| (name, option)));
        let Some((unknown, option)) = given.find(|(name, _)| !declared.contains(name)) else {
            return Ok(());
        };
        let near = did_you_mean(unknown, declared.iter().map(String::as_str));
        let hint = near.unwrap_or_else(|| match declared {
            [] => format!("the script has none; declare one with param(\"{unknown}\", default)"),
            _ => format!("the script's parameters are {}", declared.join(", ")),
        });
        Err(Problem::new(&format!("unknown parameter '{unknown}' in {option}\n{hint}")))
    }
}
