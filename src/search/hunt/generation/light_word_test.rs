//! Tests many codes of one size for a light word, by information-set decoding. The budget grows from level to
//! level, so that most codes fail at the cheapest.

use super::parameters::Problem;
use crate::algebra::{Matrix, Random};
use crate::codes::Systematic;
use crate::distance::kernels::InformationSetDecoder;
use crate::job::Cost;

/// The time on each level.
const BUDGETS: [Cost; 5] = [
    Cost::microseconds(10.0),
    Cost::microseconds(100.0),
    Cost::microseconds(600.0),
    Cost::milliseconds(3.0),
    Cost::milliseconds(15.0),
];
/// A code passes once a light word with all its orbit would have been met this often, on average.
const ENOUGH_MEETINGS: f64 = 4.0;
const PLANNING: Cost = Cost::microseconds(150.0);
/// The cost of making a code and its systematic form: to begin, and for each row operation.
const CODE_COST: Cost = Cost::microseconds(8.0);
const ROW_OPERATION: Cost = Cost::nanoseconds(25.0);

pub(crate) struct LightWordTest {
    problem: Problem,
    /// The decoder of each level that a code has reached.
    decoders: Vec<InformationSetDecoder>,
    /// The work so far.
    pub spent: Cost,
}

impl LightWordTest {
    pub fn new(problem: Problem) -> Self {
        Self { problem, decoders: Vec::new(), spent: Cost::ZERO }
    }

    /// [`Self::passes`], if the rows are independent.
    pub fn passes_matrix(&mut self, matrix: &Matrix, random: &mut Random) -> bool {
        self.spent += ROW_OPERATION * matrix.height().pow(2) as f64;
        let form = Systematic::of_matrix(matrix, &(0..matrix.width()).collect::<Vec<_>>());
        form.k() == matrix.height() && self.passes(form, random)
    }

    /// Whether no light word turns up in a code as it was drawn, or in its dual if that is the problem's.
    pub fn passes(&mut self, drawn: Systematic, random: &mut Random) -> bool {
        let Problem { objective, parameters, record } = self.problem;
        let (field, k) = (objective.field, self.problem.tested_dimension());

        // The Hermitian dual is the conjugate of the plain one. Its words in the stabiliser count only if all are.
        let (mut form, stabiliser) = match self.problem.draws_dual() {
            true => (
                drawn.dual(),
                objective.kind.alphabet().filter(|_| parameters.k > 0).map(|twist| (drawn, twist)),
            ),
            false => (drawn, None),
        };
        let mut take = |word: Vec<u8>, _| {
            let is_harmless = stabiliser.as_ref().is_some_and(|(stabiliser, twist)| {
                stabiliser.contains(&word.iter().map(|&c| field.pow(c, *twist)).collect::<Vec<_>>())
            });
            if is_harmless { record } else { 0 }
        };

        self.spent += CODE_COST;
        let mut meetings = 0.0;
        for (level, &time) in BUDGETS.iter().enumerate() {
            if self.decoders.len() == level {
                self.decoders.push(InformationSetDecoder::best(field, parameters.n, k, record, time));
                self.spent += PLANNING;
            }
            let decoder = &self.decoders[level];
            for _ in 0..(time / decoder.cost).round().max(1.0) as usize {
                self.spent += decoder.cost;
                if decoder.draw(&mut form, random, record, &mut take) == 0 {
                    return false;
                }
                meetings += (decoder.chance * parameters.orbit_size()).min(1.0);
                if meetings >= ENOUGH_MEETINGS {
                    return true;
                }
            }
        }
        true
    }
}
