//! A sheet as plain data, for documents.

use super::Workbench;
use super::log::Item;
use super::outline::StepPart;
use super::sheet::{Step, StepKind};
use crate::report::Output;
use crate::script::{Input, Param};

#[derive(Clone, Debug, Default)]
pub struct Worksheet {
    /// The file of the script that it starts with.
    pub name: Option<String>,
    pub passages: Vec<Passage>,
    /// At the values that the results were made with.
    pub params: Vec<Param>,
    /// Of the data used, each once.
    pub sources: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Passage {
    /// `None` for prose alone.
    pub number: Option<usize>,
    /// The comments above the code, without their marks, with their line breaks and indentation.
    pub prose: String,
    pub code: String,
    pub outputs: Vec<Output>,
}

impl Worksheet {
    /// Adds a passage for each part, numbered from `first`. An output comes with its part's index.
    pub(super) fn extend(
        &mut self,
        input: &Input,
        parts: &[StepPart],
        first: usize,
        outputs: impl IntoIterator<Item = (usize, Output)>,
    ) {
        let start = self.passages.len();
        for (index, part) in parts.iter().enumerate() {
            self.passages.push(Passage {
                number: (!part.code.is_empty()).then_some(first + index),
                prose: part.prose.clone(),
                code: input.text[part.code.clone()].to_owned(),
                outputs: Vec::new(),
            });
        }
        for (index, output) in outputs {
            if let Some(passage) = self.passages.get_mut(start + index) {
                passage.outputs.push(output);
            }
        }
    }
}

impl Workbench {
    pub fn worksheet(&self) -> Worksheet {
        let mut worksheet =
            Worksheet { params: self.what_if.params.clone(), ..Worksheet::default() };
        for step in self.sheet.steps() {
            if worksheet.passages.is_empty() && step.kind != StepKind::Init {
                worksheet.name = step.input.file.clone();
            }
            let first = self.sheet.number(step.run, 0).unwrap_or(0);
            worksheet.extend(&step.input, &step.parts, first, self.outputs_of(step));
            for source in &step.last_run.sources {
                if !worksheet.sources.contains(source) {
                    worksheet.sources.push(source.clone());
                }
            }
        }
        worksheet
    }

    fn outputs_of(&self, step: &Step) -> Vec<(usize, Output)> {
        let mut part = 0;
        let mut outputs = Vec::new();
        for entry in self.log.entries().range(self.log.of_run(step.run)) {
            let output = match &entry.item {
                Item::Code(index, _) => {
                    part = *index;
                    continue;
                }
                Item::Output(output) => Some(output.clone()),
                Item::Shelved(shelved) => self.results.value(shelved).map(Output::Shown),
                Item::Gone => None,
                _ => continue,
            };
            outputs.push((part, output.unwrap_or_else(|| Output::Print(Item::GONE.to_owned()))));
        }
        outputs
    }
}
