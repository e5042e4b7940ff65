//! A seeded search for light words on random information sets (Lee–Brickell and Stern, with the
//! column exchanges of Canteaut and Chabaud). It only ever improves the upper bound.

use super::wanted::Wanted;
use crate::algebra::Random;
use crate::code::Systematic;
use crate::cost::Cost;
use crate::enumeration::{Pass, Planner, Runner, Shape, Slice, cost_of};
use serde::{Deserialize, Serialize};

const MAX_LEVEL: usize = 6;
/// The most time for the exchanges of one round, and for its passes.
const MAX_EXCHANGE_COST: Cost = Cost::milliseconds(5.0);
const MAX_PASS_COST: Cost = Cost::milliseconds(20.0);
/// The cost of an exchange: to begin, for each row, and for each redundant entry.
const EXCHANGE: Cost = Cost::nanoseconds(60.0);
const EXCHANGE_ROW: Cost = Cost::nanoseconds(9.0);
const EXCHANGE_ENTRY: Cost = Cost::nanoseconds(1.0 / 14.0);
/// An exchange fails at a zero entry, and is then tried elsewhere, up to this many times.
const EXCHANGE_TRIES: usize = 4;
/// A round may cost this many times the rounds before it. The first bring the weight down fast.
const ROUND_GROWTH: f64 = 8.0;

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

/// What one round does: exchange some columns, then run the passes.
struct Round {
    exchanges: usize,
    passes: Vec<Pass>,
    cost: Cost,
}

impl Round {
    /// The round with the best chance for its cost of meeting a given word of this weight.
    fn best(form: &Systematic, weight: usize, budget: Cost) -> Self {
        let (n, k) = (form.n(), form.k());
        let q = form.field().q() as f64;
        let exchange_cost = EXCHANGE + (EXCHANGE_ROW + EXCHANGE_ENTRY * (n - k) as f64) * k as f64;
        let exchanges = (k.min(n - k) / 2).min((MAX_EXCHANGE_COST / exchange_cost) as usize).max(1);
        let exchanging = exchange_cost * exchanges as f64;

        let limit = budget.min(MAX_PASS_COST) - exchanging;
        let levels = if limit > Cost::ZERO { MAX_LEVEL.min(weight).min(k) } else { 1 };
        let planner = Planner::new(form.field(), k, Shape::any(n, weight), levels);
        let round = |passes: Vec<Pass>| Self { exchanges, cost: exchanging + cost_of(Some(&passes)), passes };
        let merit = |round: &Self, window: usize, level: usize| {
            log_chance(n, weight, window, level) - round.cost.as_nanoseconds().ln()
        };

        // The least round is made whatever the budget.
        let mut best = round(planner.passes(k, 1).unwrap_or_default());
        let mut best_merit = merit(&best, k, 1);
        for level in 2..=levels {
            // Stern's window: about as many syndromes as there are half patterns.
            let halves = log_binomial(k, level / 2) + (level / 2) as f64 * (q - 1.0).ln();
            let stern = planner.longest_window().min(k + (halves / q.ln()) as usize);

            let mut any_fits = false;
            for window in [k, stern].into_iter().take(if stern > k { 2 } else { 1 }) {
                let Some(other) = planner.passes_below(window, level, limit).map(round) else { continue };
                any_fits = true;
                let other_merit = merit(&other, window, level);
                if other_merit > best_merit {
                    best = other;
                    best_merit = other_merit;
                }
            }
            if !any_fits {
                break;
            }
        }
        best
    }
}

/// What a search found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Searched {
    pub lightest: Option<Vec<u8>>,
    pub cost: Cost,
}

/// Searches until the budget is spent or a word is light enough.
pub(super) fn search(form: &Systematic, seed: u64, budget: Cost, wanted: Wanted) -> Searched {
    let mut form = form.clone();
    let (n, k) = (form.n(), form.k());
    let mut random = Random::new(seed);
    let mut searched = Searched { lightest: None, cost: Cost::ZERO };
    let mut heaviest = wanted.heaviest;
    if heaviest == 0 {
        return searched;
    }
    let mut round = Round::best(&form, heaviest, Cost::ZERO);
    let mut rounds = 0_u32;

    while searched.cost < budget && heaviest >= wanted.enough.max(1) {
        rounds += 1;
        if rounds > 1 && rounds.is_power_of_two() {
            round = Round::best(&form, heaviest, (searched.cost * ROUND_GROWTH).min(budget - searched.cost));
        }

        for _ in 0..round.exchanges.min(n - k) {
            (0..EXCHANGE_TRIES).any(|_| form.exchange(random.below(k), random.below(n - k)));
        }
        form.rotate_redundant(random.below(n - k + 1));

        for pass in &round.passes {
            Runner::new(&form, pass).run(&form, Slice::WHOLE, heaviest, &mut |word, weight| {
                searched.lightest = Some(word);
                heaviest = wanted.after(weight);
                heaviest
            });
        }
        searched.cost += round.cost;
    }
    searched
}
