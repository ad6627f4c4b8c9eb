//! States of the session to run again from. Without one, a replay starts further back.

use std::collections::BTreeMap;

use super::sheet::RunId;
use crate::script::Snapshot;

const MAX_CHECKPOINTS: usize = 200;
const MAX_BYTES: usize = 128 << 20;

struct Checkpoint {
    state: Snapshot,
    /// What-if steps start here, again and again.
    declares: bool,
}

/// By run: the state after all the steps before it.
#[derive(Default)]
pub struct Checkpoints(BTreeMap<RunId, Checkpoint>);

impl Checkpoints {
    /// The last one that is not after `run`.
    pub fn before(&self, run: RunId) -> Option<(RunId, &Snapshot)> {
        self.0.range(..=run).next_back().map(|(run, checkpoint)| (*run, &checkpoint.state))
    }

    pub fn add(&mut self, run: RunId, state: Snapshot, declares: bool) {
        self.0.insert(run, Checkpoint { state, declares });
        while self.0.len() > MAX_CHECKPOINTS || self.bytes() > MAX_BYTES {
            self.let_one_go();
        }
    }

    fn bytes(&self) -> usize {
        self.0.values().map(|checkpoint| checkpoint.state.bytes()).sum()
    }

    /// Puts `newer` in place of those after `start`.
    pub fn renew(&mut self, start: RunId, newer: Self) {
        self.0.retain(|run, _| *run <= start);
        for (run, Checkpoint { state, declares }) in newer.0 {
            self.add(run, state, declares);
        }
    }

    /// Says whether there was one.
    pub fn let_one_go(&mut self) -> bool {
        let least_needed = self.0.iter().min_by_key(|(_, checkpoint)| checkpoint.declares);
        least_needed.map(|(run, _)| *run).is_some_and(|run| self.0.remove(&run).is_some())
    }
}
