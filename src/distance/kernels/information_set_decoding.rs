//! Information-set decoding (Lee–Brickell and Stern, with the column exchanges of Canteaut and Chabaud), which finds
//! light words and proves nothing. Each iteration draws another information set, and tries the sparse patterns on it.

use super::checker::Sink;
use super::pass::{Pass, Slice};
use super::planner::{Planner, cost_of};
use super::prepared::PreparedPass;
use super::shape::Shape;
use crate::algebra::{Field, Random};
use crate::codes::Systematic;
use crate::job::Cost;

const MAX_LEVEL: usize = 6;
/// The most time for the exchanges of one draw, and for its passes.
const MAX_EXCHANGE_COST: Cost = Cost::milliseconds(5.0);
const MAX_PASS_COST: Cost = Cost::milliseconds(20.0);
/// The cost of an exchange: to begin, for each row, and for each redundant entry.
const EXCHANGE: Cost = Cost::nanoseconds(60.0);
const EXCHANGE_ROW: Cost = Cost::nanoseconds(9.0);
const EXCHANGE_ENTRY: Cost = Cost::nanoseconds(1.0 / 14.0);

/// ln C(n, k), for small k.
fn log_binomial(n: usize, k: usize) -> f64 {
    (0..k).map(|i| (n.saturating_sub(i) as f64 / (i + 1) as f64).ln()).sum()
}

/// The logarithm of the chance that a word has exactly `level` of its symbols on a random window.
fn log_chance(n: usize, weight: usize, window: usize, level: usize) -> f64 {
    let outside = weight - level;
    let all_outside: f64 =
        (0..outside).map(|i| ((n - window).saturating_sub(i) as f64 / (n - i) as f64).ln()).sum();
    all_outside + log_binomial(window, level) + log_binomial(weight, level) - log_binomial(n - outside, level)
}

/// The plan of a draw, for all codes of one field, length and dimension.
#[derive(Clone)]
pub(crate) struct InformationSetDecoder {
    exchanges: usize,
    passes: Vec<Pass>,
    pub cost: Cost,
    /// About the chance that a draw meets a given word of the weight that it was planned for.
    pub chance: f64,
}

impl InformationSetDecoder {
    /// The draw within a budget that has the best chance for its cost.
    pub fn best(field: &'static Field, n: usize, k: usize, weight: usize, budget: Cost) -> Self {
        let q = field.q() as f64;
        let exchange_cost = EXCHANGE + (EXCHANGE_ROW + EXCHANGE_ENTRY * (n - k) as f64) * k as f64;
        let exchanges = (k.min(n - k) / 2).min((MAX_EXCHANGE_COST / exchange_cost) as usize).max(1);
        let exchanging = exchange_cost * exchanges as f64;

        let limit = budget.min(MAX_PASS_COST) - exchanging;
        let levels = if limit > Cost::ZERO { MAX_LEVEL.min(weight).min(k) } else { 1 };
        let planner = Planner::new(field, k, Shape::any(n, weight), levels);
        let planned = |passes: Vec<Pass>, window: usize, level: usize| {
            let log_chance = log_chance(n, weight, window, level);
            let cost = exchanging + cost_of(Some(&passes));
            let merit = log_chance - cost.as_nanoseconds().ln();
            (merit, Self { exchanges, passes, cost, chance: log_chance.exp() })
        };

        // The least draw is made whatever the budget.
        let (mut best_merit, mut best) = planned(planner.passes(k, 1).unwrap_or_default(), k, 1);
        for level in 2..=levels {
            // Stern's window: about as many syndromes as there are half patterns.
            let halves = log_binomial(k, level / 2) + (level / 2) as f64 * (q - 1.0).ln();
            let stern = planner.longest_window().min(k + (halves / q.ln()) as usize);

            let mut any_fits = false;
            for window in [k, stern].into_iter().take(if stern > k { 2 } else { 1 }) {
                let Some(passes) = planner.passes_below(window, level, limit) else { continue };
                any_fits = true;
                let (merit, other) = planned(passes, window, level);
                if merit > best_merit {
                    best = other;
                    best_merit = merit;
                }
            }
            if !any_fits {
                break;
            }
        }
        best
    }

    /// Moves a form to another information set, and gives the sink the words up to a weight that it meets
    /// there. Returns the greatest weight that is still of interest.
    pub fn draw(&self, form: &mut Systematic, random: &mut Random, heaviest: usize, sink: Sink) -> usize {
        self.draw_with_cost(form, random, heaviest, sink).0
    }

    /// [`Self::draw`], which also gives its cost. That is more than was planned if a pass overran, and ended it.
    pub fn draw_with_cost(
        &self,
        form: &mut Systematic,
        random: &mut Random,
        mut heaviest: usize,
        sink: Sink,
    ) -> (usize, Cost) {
        let (n, k) = (form.n(), form.k());
        form.exchange_at_random(self.exchanges.min(n - k), random);
        form.rotate_redundant(random.below(n - k + 1));

        for pass in &self.passes {
            if heaviest == 0 {
                break;
            }
            let prepared = PreparedPass::new(form, pass);
            let overrun = prepared.run_from(form, Slice::WHOLE, 0.0, heaviest, &mut |word, weight| {
                heaviest = sink(word, weight);
                heaviest
            });
            if let Some(overrun) = overrun {
                return (heaviest, self.cost + overrun.cost);
            }
        }
        (heaviest, self.cost)
    }
}
