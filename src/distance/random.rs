//! A seeded search for light words on random information sets (Lee–Brickell and Stern, with the
//! column exchanges of Canteaut and Chabaud). It only ever improves the upper bound.

use crate::algebra::{Field, Random};
use crate::code::Systematic;
use crate::enumeration::{Pass, Planner, Runner, Shape, Slice, total_cost};

const MAX_LEVEL: usize = 6;
/// The most time for the exchanges of one round, and for its passes.
const MAX_EXCHANGE_COST: f64 = 5e6;
const MAX_PASS_COST: f64 = 2e7;

/// ln C(n, k), for small k.
fn log_binomial(n: usize, k: usize) -> f64 {
    (0..k).map(|i| (n.saturating_sub(i) as f64 / (i + 1) as f64).ln()).sum()
}

/// What one round does: exchange some columns, then run the passes.
struct Round {
    exchanges: usize,
    passes: Vec<Pass>,
    cost: f64,
}

impl Round {
    /// The round with the best chance for its cost of meeting a given word of this weight.
    fn best(field: &'static Field, n: usize, k: usize, weight: usize, budget: f64) -> Self {
        let exchange_cost = k as f64 * (9.0 + (n - k) as f64 / 14.0) + 60.0;
        let exchanges = (k.min(n - k) / 2).min((MAX_EXCHANGE_COST / exchange_cost) as usize).max(1);
        let planner = Planner::new(field, k, Shape::any(n, weight), MAX_LEVEL);
        let mut best = (
            f64::NEG_INFINITY,
            Self { exchanges, passes: Vec::new(), cost: exchanges as f64 * exchange_cost },
        );
        for level in 1..=MAX_LEVEL.min(weight).min(k) {
            // Stern's window: about as many syndromes as there are half patterns.
            let halves = log_binomial(k, level / 2) + (level / 2) as f64 * (field.q() as f64 - 1.0).ln();
            let stern = planner.longest_window().min(k + (halves / (field.q() as f64).ln()) as usize);
            for window in [k, stern].into_iter().take(if stern > k { 2 } else { 1 }) {
                let Some(passes) = planner.passes(window, level) else { continue };
                let cost = exchanges as f64 * exchange_cost + total_cost(Some(&passes));
                let outside: f64 = (0..weight - level)
                    .map(|i| (n - window).saturating_sub(i) as f64 / (n - i) as f64)
                    .map(f64::ln)
                    .sum();
                let chance = outside + log_binomial(window, level) + log_binomial(weight, level)
                    - log_binomial(n - (weight - level), level);
                if level == 1 && window == k
                    || (cost <= budget.min(MAX_PASS_COST) && chance - cost.ln() > best.0)
                {
                    best = (chance - cost.ln(), Self { exchanges, passes, cost });
                }
            }
        }
        best.1
    }
}

/// Searches for about `budget` nanoseconds for words of weight at most `heaviest`, and stops at one
/// of weight `enough` or less. Returns the lightest found, and the time spent.
pub(super) fn search(
    form: &Systematic,
    seed: u64,
    budget: f64,
    mut heaviest: usize,
    enough: usize,
) -> (Option<Vec<u8>>, f64) {
    let (mut form, mut random) = (form.clone(), Random::new(seed));
    let (f, n, k) = (form.field(), form.n(), form.k());
    let (mut lightest, mut spent) = (None, 0.0);
    let mut round = Round::best(f, n, k, heaviest, 0.0);
    let mut rounds = 0_u32;
    while spent < budget && heaviest >= enough.max(1) {
        // The first rounds are small, as they bring the weight down fast.
        rounds += 1;
        if rounds > 1 && rounds.is_power_of_two() {
            round = Round::best(f, n, k, heaviest, (8.0 * spent).min(budget - spent));
        }
        for _ in 0..round.exchanges.min(n - k) {
            (0..4).any(|_| form.exchange(random.below(k), random.below(n - k)));
        }
        form.rotate_redundant(random.below(n - k + 1));
        for pass in &round.passes {
            Runner::new(&form, pass).run(&form, Slice::WHOLE, heaviest, &mut |word, weight| {
                (lightest, heaviest) = (Some(word), if weight <= enough { 0 } else { weight - 1 });
                heaviest
            });
        }
        spent += round.cost;
    }
    (lightest, spent)
}
