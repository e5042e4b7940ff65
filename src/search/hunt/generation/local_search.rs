//! Local search: each step keeps all blocks of a code but one, and replaces that by the best of many.

use super::block_selection::BlockSelection;
use super::ensemble::{Block, Builder};
use super::estimates::Work;
use super::expectation::Expected;
use super::light_messages::MessageSearch;
use super::light_word_test::LightWordTest;
use super::parameters::Problem;
use crate::algebra::Random;
use crate::job::{Cost, Memo};

/// Selecting a block gets about the time that listing the light messages takes, within these limits.
const LEAST_SELECTION: Cost = Cost::milliseconds(2.0);
const MAX_SELECTION: Cost = Cost::milliseconds(30.0);
/// A step whose best penalty is 1 greater is this many times less likely to have had a choice without any.
const PENALTY_ODDS: f64 = 8.0;
/// A step stops testing its finalists after this long.
const MAX_TESTING: Cost = Cost::milliseconds(60.0);
/// The blocks that are kept were selected too. So the time needed is about this power of that with random ones.
const GAIN_EXPONENT: f64 = 0.55;
/// The cost of a step whose other blocks have too low a rank.
const FALSE_STEP: Cost = Cost::microseconds(100.0);

/// The plan of a local search in one ensemble.
#[derive(Clone)]
pub(crate) struct LocalSearch {
    problem: Problem,
    expected: Expected,
    message_search: MessageSearch,
    selection: BlockSelection,
}

pub(crate) struct Step {
    pub work: Work,
    /// The number of codes that were refuted or passed.
    pub screened: usize,
    /// Whether the blocks now pass the test for light words.
    pub passes: bool,
}

impl LocalSearch {
    /// `None` where testing random codes does better.
    pub fn plan(problem: Problem, expected: Expected) -> Option<Self> {
        thread_local!(static RECENT: Memo<(Problem, usize), Option<MessageSearch>> = const { Memo::new(32) });
        problem.allows_local_search().then_some(())?;
        let plan = || MessageSearch::plan(problem, expected.divisor);
        let message_search = Memo::recall(&RECENT, &(problem, expected.divisor), plan)?;
        let budget = message_search.cost.max(LEAST_SELECTION).min(MAX_SELECTION);
        let selection = BlockSelection::new(problem, expected.block_dimension, budget);
        Some(Self { problem, expected, message_search, selection })
    }

    /// The work for one candidate.
    pub fn time_for_candidate(&self) -> Cost {
        let orbits = self.expected.orbits;
        // A code lacks E light orbits with a chance of e^−E. Those on the list cost nothing while the selection has
        // e^E choices, and those off it are left to luck.
        let listed = orbits * self.message_search.coverage;
        let beyond_selection = (listed - (self.selection.size() as f64).ln()).max(0.0);
        let exponent = if self.problem.parameters.blocks() > 2 { GAIN_EXPONENT } else { 1.0 };
        (self.message_search.cost * 2.0 + LEAST_SELECTION)
            * (beyond_selection * exponent + orbits - listed).exp()
    }

    /// Replaces the oldest block, which is the first, and puts the new one last.
    pub fn step(
        &self,
        builder: &Builder,
        blocks: &mut Vec<Block>,
        test: &mut LightWordTest,
        random: &mut Random,
    ) -> Step {
        blocks.remove(0);
        let Some(light) = self.message_search.run(builder, blocks, random) else {
            blocks.push(builder.random_block(random));
            return Step { work: Work { spent: FALSE_STEP, expected: 0.0 }, screened: 0, passes: false };
        };
        let selected = self.selection.run(builder, &light, random);
        let (least_penalty, best) = selected.finalists[0].clone();
        blocks.push(best);

        let before = test.spent;
        let mut tried = 0;
        let mut passes = false;
        for (penalty, block) in selected.finalists {
            if passes || penalty > 0 || test.spent - before > MAX_TESTING {
                break;
            }
            blocks.pop();
            blocks.push(block);
            tried += 1;
            passes = test.passes_matrix(&builder.matrix(blocks, self.problem.parameters.m, true), random);
        }

        // A choice without a penalty must still lack the light orbits that the list has missed.
        let lacking = least_penalty.div_ceil(self.expected.divisor);
        let through_selection = tried.max(1) as f64 * (-PENALTY_ODDS.ln() * lacking as f64).exp();
        let expected =
            through_selection * (self.expected.orbits * (self.message_search.coverage - 1.0)).exp();
        let spent = light.cost + selected.cost + test.spent - before;
        Step { work: Work { spent, expected }, screened: selected.refuted + tried, passes }
    }
}
