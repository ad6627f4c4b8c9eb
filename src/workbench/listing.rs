//! Puts a step's prose and code among its outputs, in the order of reading.

use super::log::Item;
use super::sheet::{Step, StepKind};

pub struct StepListing {
    step: Step,
    /// `None` before the script's name.
    listed_parts: Option<usize>,
}

impl StepListing {
    pub fn new(step: &Step) -> Self {
        Self { step: step.clone(), listed_parts: None }
    }

    /// What stands up to a line of the text, and has not been given yet.
    pub fn up_to(&mut self, line: usize) -> Vec<Item> {
        let Step { input, parts, kind, .. } = &self.step;
        let is_announced = self.listed_parts.is_none() && *kind != StepKind::Init;
        let mut items =
            Vec::from_iter(input.file.clone().filter(|_| is_announced).map(Item::Script));
        let first = self.listed_parts.unwrap_or(0);
        let end = parts.partition_point(|part| part.line <= line).max(first);
        for (index, part) in parts.iter().enumerate().take(end).skip(first) {
            let prose = Some(part.prose.clone()).filter(|prose| !prose.is_empty());
            if !part.code.is_empty() {
                items.extend(prose.map(Item::Prose));
                items.push(Item::Code(index, input.text[part.code.clone()].to_owned()));
            } else if self.step.is_typed() {
                items.push(Item::Remark(part.prose.clone()));
            } else {
                items.extend(prose.map(Item::Prose));
            }
        }
        self.listed_parts = Some(end);
        items
    }
}
