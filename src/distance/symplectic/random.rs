//! Stern's information-set decoding on qudits. It finds light words of the normaliser, and proves nothing.

use super::collision::{Scanner, Sink, Table};
use super::costs::{Ranks, Sizes, window_cost};
use super::normaliser::Normaliser;
use super::pass::Pass;
use super::window::Window;
use crate::algebra::{Matrix, Random};
use crate::job::Cost;

/// The most qudits of a pattern, and by how many a window may be longer than the shortest.
const MAX_LEVEL: usize = 6;
const MAX_EXCESS: usize = 12;
/// The most entries of a table, which should stay in the cache, and the most time for a pass.
const MAX_ENTRIES: f64 = 2e5;
const MAX_PASS_COST: Cost = Cost::milliseconds(20.0);
/// A draw may cost this many times the draws before it. The first bring the weight down fast.
const DRAW_GROWTH: f64 = 4.0;

/// All patterns with so many qudits on a window.
fn pass_of(window: usize, level: usize) -> Option<Pass> {
    Pass::new(vec![0..window; level], level.div_ceil(2))
}

fn binomial(n: usize, k: usize) -> f64 {
    (0..k).fold(1.0, |count, i| count * n.saturating_sub(i) as f64 / (i + 1) as f64)
}

/// The window and the level with the best chance for their cost, of meeting a word of some weight.
fn best_draw(checks: &Matrix, weight: usize, allowed: Cost) -> (usize, usize) {
    let (n, rank) = (checks.width() / 2, checks.height());
    let shortest = n - (rank / 2).min(n);
    let mut best = (0.0, (shortest, 1));
    for window in (shortest..=n.min(shortest + MAX_EXCESS)).step_by(2) {
        let ranks = Ranks::generic(checks, window);
        let (mut chance, mut cost) = (0.0, window_cost(checks));
        for level in 1..=MAX_LEVEL.min(weight) {
            let Some(pass) = pass_of(window, level) else { break };
            cost += Sizes::of(checks.field(), ranks, &pass).cost_within(MAX_ENTRIES);
            if level > 1 && cost > allowed {
                break;
            }
            // The chance that so many of the word's qudits lie on the window, but for a common factor.
            chance += binomial(window, level) * binomial(n - window, weight - level);
            if chance / cost.as_nanoseconds() > best.0 {
                best = (chance / cost.as_nanoseconds(), (window, level));
            }
        }
    }
    best.1
}

/// Gives the sink words of at most `heaviest` qudits, until it wants none or the budget is spent. Returns the cost.
pub(super) fn search(code: &Normaliser, seed: u64, budget: Cost, mut heaviest: usize, sink: Sink) -> Cost {
    let checks = &code.checks;
    let mut order = Vec::from_iter(0..checks.width() / 2);
    let mut random = Random::new(seed);
    let mut spent = Cost::ZERO;
    let (mut length, mut top) = (0, 0);
    for draws in 1_u32.. {
        if spent >= budget || heaviest == 0 {
            break;
        }
        if draws.is_power_of_two() {
            let allowed = (spent * DRAW_GROWTH).max(budget / DRAW_GROWTH).min(MAX_PASS_COST);
            (length, top) = best_draw(checks, heaviest, allowed);
        }

        random.shuffle(&mut order);
        let window = Window::new(code, &order, length);
        let mut scanner = Scanner::new(&window, heaviest, MAX_PASS_COST, sink);
        spent += window_cost(checks);
        for pass in (0..=top).filter_map(|level| pass_of(length, level)) {
            // Free columns multiply the leaves. Those beyond the time of a pass are left out.
            let sizes = Sizes::of(checks.field(), window.ranks, &pass);
            if !sizes.cost_within(MAX_ENTRIES).is_finite() {
                break;
            }
            let share = (MAX_PASS_COST / sizes.work()).min(1.0);
            let before = scanner.spent;
            let overrun = scanner.scan(&Table::new(&window, &pass), 0..(sizes.leaves * share) as u64);
            spent += sizes.setup() + (sizes.work() * share).max(scanner.spent - before);
            if overrun.is_some() {
                break;
            }
        }
        heaviest = scanner.heaviest;
    }
    spent
}
