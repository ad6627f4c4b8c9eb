//! What is wrong or doubtful in a file, gathered so that a large file gives few warnings.

use std::collections::BTreeMap;

use crate::thermo::{Context, WarningKind};

/// This many broken records get a warning each; the rest share one.
const MAX_SINGLE: usize = 12;
const MAX_LISTED: usize = 40;
const MAX_NAME_LENGTH: usize = 40;

/// A remark that may apply to many records.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Remark {
    Broken,
    OutOfColumns,
    Gap,
    Inconsistent,
    Repeated,
    NotListed,
    Renamed,
    OwnWeights,
    AfterEnd,
    NotPure,
    PhaseGuessed,
    Elsewhere,
    GasPart,
    Inert,
}

impl Remark {
    fn text(self) -> &'static str {
        match self {
            Self::Broken => "more records are broken and are skipped",
            Self::OutOfColumns => {
                "records out of their columns are read by their spacing; check them"
            }
            Self::Gap => "the ranges of a fit do not meet, so values jump there",
            Self::Inconsistent => {
                "values between these rows are rough, as Cp turns sharply or there is a typing error"
            }
            Self::Repeated => "repeated species keep their first record, and these are skipped",
            Self::NotListed => "a phase takes these from another section, so they are skipped here",
            Self::Renamed => "isomers and phases that share a name are told apart thus",
            Self::OwnWeights => "molar masses follow the standard atomic weights, not the file's",
            Self::Inert => "the inert copies of species are skipped",
            Self::AfterEnd => "records after END are skipped",
            Self::NotPure => "species on surfaces or in solutions are skipped",
            Self::PhaseGuessed => {
                "no phase is given, and these are taken as solids or liquids by their names"
            }
            Self::Elsewhere => {
                "species that other files define are not loaded; load those files too"
            }
            Self::GasPart => {
                "the rows above the boiling point are skipped; the gas has its own table"
            }
        }
    }
}

#[derive(Default)]
pub(super) struct Notes {
    broken: Vec<(usize, String, String)>,
    remarks: BTreeMap<Remark, Vec<String>>,
}

impl Notes {
    pub fn broken(&mut self, line: usize, name: &str, fault: impl Into<String>) {
        self.broken.push((line, name.chars().take(MAX_NAME_LENGTH).collect(), fault.into()));
    }

    pub fn remark(&mut self, remark: Remark, line: usize, subject: &str) {
        self.remarks.entry(remark).or_default().push(format!("{subject} (line {line})"));
    }

    /// Why a file gave no species.
    pub fn first_fault(&self) -> Option<String> {
        let broken = self
            .broken
            .iter()
            .min()
            .map(|(line, name, fault)| format!("line {line}: {name}: {fault}"));
        broken.or_else(|| self.remarks.iter().next().map(summary))
    }

    pub fn report(mut self, file: &str, context: &Context) {
        let warn = |message: String| context.warn(WarningKind::Data, &message, || message.clone());
        self.broken.sort();
        for (index, (line, name, fault)) in std::mem::take(&mut self.broken).into_iter().enumerate()
        {
            match index < MAX_SINGLE {
                true => warn(format!("{file}, line {line}: {name} is skipped: {fault}")),
                false => self.remark(Remark::Broken, line, &name),
            }
        }
        self.remarks.iter().for_each(|entry| warn(format!("{file}: {}", summary(entry))));
    }
}

fn summary((remark, subjects): (&Remark, &Vec<String>)) -> String {
    let most = match remark {
        Remark::Broken => usize::MAX,
        Remark::Gap | Remark::OutOfColumns => MAX_LISTED,
        _ => MAX_SINGLE / 2,
    };
    let list = subjects[..subjects.len().min(most)].join(", ");
    match subjects.len().saturating_sub(most) {
        0 => format!("{}: {list}", remark.text()),
        more => format!("{}: {list} and {more} more", remark.text()),
    }
}
