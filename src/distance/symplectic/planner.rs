//! Picks the window of each view, and the cut of each level on it.

use super::costs::{ENTRY_BYTES, Factors, MAX_ENTRIES, Ranks, window_cost};
use super::normaliser::Normaliser;
use super::pass::Cut;
use super::window::Form;
use crate::algebra::Random;
use crate::distance::checklist::UNIT_COST;
use crate::distance::kernels::{Counts, Profile};
use crate::distance::windows::circles::Circle;
use crate::job::{Cost, Memo};
use serde::{Deserialize, Serialize};

/// The greatest weight. A stage for more is far out of reach.
pub(super) const MAX_WEIGHT: usize = 40;
/// The most for the eliminations of one plan. They are not cut into units.
const MAX_ELIMINATION: Cost = Cost::milliseconds(200.0);

/// The choices of a stage. Whatever they are, it meets every word up to its weight.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Plan {
    /// In qudits.
    pub weight: usize,
    /// The qudits, as they stand in a circle.
    pub circle: Vec<usize>,
    /// One for each cell of the circle.
    pub views: Vec<ViewPlan>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ViewPlan {
    /// The length of the window.
    pub window: usize,
    /// One for each number of qudits that a word may have on the window, from 0.
    pub cuts: Vec<Cut>,
    /// The first so many levels make one task. Each later pass is a task by itself.
    pub joined: usize,
}

/// The qudits in order from each of weight + 1 cells. Every word of that weight or less keeps to the profile of one.
pub(super) fn views(circle: &[usize], weight: usize) -> Vec<(Vec<usize>, Profile)> {
    let views = Circle::interleaved(&[circle]).cell_views(weight, weight + 1).into_iter();
    views.map(|view| (view.columns, Profile::of_bounds(circle.len(), |x| view.bounds[x - 1]))).collect()
}

/// The question that a plan answers.
#[derive(Clone, PartialEq)]
pub(crate) struct Goal {
    pub code: Normaliser,
    /// In qudits, from 1 to their number.
    pub weight: usize,
    pub table_bytes: usize,
}

impl Goal {
    fn n(&self) -> usize {
        self.code.checks.width() / 2
    }

    fn is_within_reach(&self) -> bool {
        self.weight <= MAX_WEIGHT
            && window_cost(&self.code.checks) * (self.weight + 1) as f64 <= MAX_ELIMINATION
    }

    /// About the cost of the cheapest plan, if the checks are independent and like random ones. This takes no elimination.
    pub fn estimate(&self) -> Cost {
        // The chooser asks again after each round of random search.
        thread_local!(static RECENT: Memo<Goal, Cost> = const { Memo::new(8) });
        Memo::recall(&RECENT, self, || self.estimated())
    }

    fn estimated(&self) -> Cost {
        if !self.is_within_reach() {
            return Cost::INFINITE;
        }
        let ranks = |window: usize| Ranks::generic(&self.code.checks, window);
        let views = views(&Vec::from_iter(0..self.n()), self.weight);
        let cost = self.cheapest_view(&views[0].1, &ranks).map_or(Cost::INFINITE, |(cost, _)| cost);
        (cost + window_cost(&self.code.checks)) * views.len() as f64
    }

    /// The cheapest plan, if there is any.
    pub(super) fn plan(&self) -> Option<Plan> {
        self.is_within_reach().then_some(())?;

        // Neighbours in a matrix often depend on each other, which would leave free columns.
        let mut circle = Vec::from_iter(0..self.n());
        Random::new(0).shuffle(&mut circle);
        let plan_of = |(order, profile): &(Vec<usize>, Profile)| {
            let form = Form::new(&self.code.checks, order);
            Some(self.cheapest_view(profile, &|window| form.ranks(window))?.1)
        };
        let views = views(&circle, self.weight).iter().map(plan_of).collect::<Option<_>>()?;
        Some(Plan { weight: self.weight, circle, views })
    }

    fn cheapest_view(&self, profile: &Profile, ranks: &dyn Fn(usize) -> Ranks) -> Option<(Cost, ViewPlan)> {
        // A window is best ended just before it could hold one more qudit. It pays to leave few free columns, if any.
        let ends: Vec<usize> =
            (1..=profile.weight()).map(|i| profile.earliest(i)).chain([self.n()]).collect();
        let first = ends.partition_point(|&end| 2 * (self.n() - end) > self.code.checks.height());

        let mut best: Option<(Cost, ViewPlan)> = None;
        for &window in &ends[first.saturating_sub(1)..] {
            let ranks = ranks(window);
            let limit = best.as_ref().map_or(Cost::INFINITE, |(cost, _)| *cost);
            match self.view_below(profile, window, ranks, limit) {
                Some(cheaper) => best = Some(cheaper),
                None if best.is_some() && ranks.free == 0 => break,
                None => {}
            }
        }
        best
    }

    /// The plan for a window, if it costs less than a limit.
    fn view_below(
        &self,
        profile: &Profile,
        window: usize,
        ranks: Ranks,
        limit: Cost,
    ) -> Option<(Cost, ViewPlan)> {
        let top = profile.most_within(window);
        let cutter = Cutter {
            profile,
            window,
            factors: Factors::new(self.code.checks.field(), ranks),
            leaves: Counts::of_heads(profile, top, window),
            most_entries: (self.table_bytes as f64 / ENTRY_BYTES).clamp(1.0, MAX_ENTRIES),
        };

        let mut plan = ViewPlan { window, cuts: Vec::new(), joined: 1 };
        let mut total = Cost::ZERO;
        for level in (0..=top).rev() {
            let (cost, cut) = cutter.cheapest(level);
            total += cost;
            (total < limit).then_some(())?;
            plan.cuts.insert(0, cut);

            // The costs fall fast with the level.
            if cost <= UNIT_COST / 2.0 {
                plan.joined = plan.joined.max(level + 1);
            }
        }
        Some((total, plan))
    }
}

/// Finds the cuts on one window.
struct Cutter<'a> {
    profile: &'a Profile,
    window: usize,
    factors: Factors,
    leaves: Counts,
    most_entries: f64,
}

impl Cutter<'_> {
    fn cheapest(&self, level: usize) -> (Cost, Cut) {
        if level == 0 {
            return (
                self.factors.of_support(0, 0).cost_within(self.most_entries),
                Cut { depth: 0, threshold: 0 },
            );
        }
        let entries = Counts::of_tails(self.profile, level, self.window);
        let patterns = self.leaves.at(level, self.window);

        let mut best = (Cost::INFINITE, Cut { depth: level, threshold: self.window });
        for depth in level.div_ceil(2)..=level {
            let [deep, shallow] = [depth, depth - 1].map(|depth| self.factors.of_support(level, depth));
            let end = self.window - (level - depth);
            let earliest = if depth == 1 { end } else { self.profile.earliest(depth) + 1 };

            // All matches are booked to the first pass. No threshold changes their number.
            for threshold in (earliest..=end).rev() {
                let before = [self.leaves.at(depth, threshold), entries.at(depth, 0), patterns];
                let mut cost = deep.times(before).cost_within(self.most_entries);
                if threshold < end {
                    let after = [self.leaves.at(depth - 1, end - 1), entries.at(depth - 1, threshold), 0.0];
                    let second = shallow.times(after).cost_within(self.most_entries);
                    if second >= best.0 {
                        break;
                    }
                    cost += second;
                }
                if cost < best.0 {
                    best = (cost, Cut { depth, threshold });
                }
            }
        }
        best
    }
}
