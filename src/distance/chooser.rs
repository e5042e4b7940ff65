//! Picks the next thing to do for a part, by estimated cost.
//!
//! The *closing* step is the one that would prove the goal. While that is dear, cheaper stages for
//! lighter weights come first, so that a job stopped early has a good interval.

use super::bounds::Method;
use super::part::Part;
use super::stage::Stage;
use super::weights::{self, Weights};
use crate::cost::Cost;
use crate::error::Result;

/// A stage this cheap is run with no search before it.
const TRIFLE: Cost = Cost::microseconds(40.0);
/// The first stage on the way to a dear one may cost this much.
const FIRST_STAGE: Cost = Cost::milliseconds(1.0);
/// Each later one may cost this many times the proofs before it.
const GROWTH: f64 = 2.0;
/// The closing step is started once it costs at most this many times what a stage may. The stages
/// before it then add under a tenth to the time.
const LEAP: f64 = 12.0;
/// Random search gets this share of the time of the stage that it precedes.
const SEARCH_SHARE: f64 = 0.12;
/// More search is put off until it would add this share to the search so far.
const LEAST_SEARCH_GROWTH: f64 = 0.125;
/// The Roos bound is tried once it costs at most this share of the next stage.
const ROOS_SHARE: f64 = 0.25;
/// The most time for the Roos bound, which cannot be cut into units.
const MAX_ROOS: Cost = Cost::milliseconds(300.0);
/// The time that forced random search gets.
const FORCED_SEARCH: Cost = Cost::milliseconds(200.0);

pub(super) enum Step {
    Roos,
    /// Random search for this long.
    Search(Cost),
    Stage(Stage),
    Weights(Weights),
    /// The forced method has no more to give.
    Nothing,
}

pub(super) struct Choice {
    pub step: Step,
    pub closing_cost: Cost,
}

/// The next step towards showing that the part has no word of weight `goal` or less.
pub(super) fn choose(part: &Part, goal: usize, method: Option<Method>) -> Result<Choice> {
    let never_closing = |step: Step| Ok(Choice { step, closing_cost: Cost::INFINITE });
    match (method, part.code.constacyclic()) {
        (Some(Method::Algebraic), _) if roos_within(part, MAX_ROOS) => never_closing(Step::Roos),
        (Some(Method::Algebraic), _) => never_closing(Step::Nothing),
        (Some(Method::Random), _) if part.searching >= FORCED_SEARCH => never_closing(Step::Nothing),
        (Some(Method::Random), _) => never_closing(Step::Search(FORCED_SEARCH - part.searching)),
        (Some(Method::MacWilliams), Some(code)) if !part.is_exact => {
            Ok(Choice { step: Step::Weights(Weights::new(code)?), closing_cost: Weights::estimate(code)? })
        }
        _ => choose_by_cost(part, goal, method),
    }
}

fn choose_by_cost(part: &Part, goal: usize, method: Option<Method>) -> Result<Choice> {
    // Where d is known already, the stage serves to find a word of that weight.
    let closing_weight = if part.is_exact { part.lower } else { goal };
    let closing = Stage::cheapest(&part.code, closing_weight, method)?;
    let is_free = matches!(method, None | Some(Method::Reduction));
    let weighable =
        part.code.constacyclic().filter(|_| is_free && !part.is_exact && cost_of(&closing) > FIRST_STAGE);
    let weights_cost = weighable.map_or(Ok(Cost::INFINITE), Weights::estimate)?;
    let closing_cost = cost_of(&closing).min(weights_cost);

    let allowed = (part.proving * GROWTH).max(FIRST_STAGE);
    let leaps = part.is_exact || closing_cost <= allowed * LEAP;
    let stage = if leaps { closing } else { dearest_stage(part, goal, method, allowed)? };
    let next_cost = cost_of(&stage).min(weights_cost);

    let may_search = is_free || method == Some(Method::MacWilliams);
    let search = search_due(part, next_cost).filter(|_| may_search);
    let step = match (search, stage, weighable) {
        (Some(cost), ..) => Step::Search(cost),
        _ if roos_within(part, next_cost * ROOS_SHARE) => Step::Roos,
        (.., Some(code)) if weights_cost <= next_cost && weights_cost < weights::MAX_COST => {
            Step::Weights(Weights::new(code)?)
        }
        (_, Some(stage), _) => Step::Stage(stage),
        (_, None, _) => Step::Search(part.searching.max(TRIFLE)),
    };
    Ok(Choice { step, closing_cost })
}

fn cost_of(stage: &Option<Stage>) -> Cost {
    stage.as_ref().map_or(Cost::INFINITE, Stage::cost_left)
}

fn roos_within(part: &Part, limit: Cost) -> bool {
    part.roos_cost.is_some_and(|cost| cost <= limit.min(MAX_ROOS))
}

/// The random search to do before a step of this cost. It goes in doubling rounds, since each lighter
/// word makes the step cheaper.
fn search_due(part: &Part, next_cost: Cost) -> Option<Cost> {
    let share = if part.is_exact { 1.0 } else { SEARCH_SHARE };
    let due = (part.proving + next_cost) * share - part.searching;
    let is_due = next_cost > TRIFLE && due > part.searching * LEAST_SEARCH_GROWTH;
    let is_roos_first = part.searching > Cost::ZERO && roos_within(part, part.searching);
    (is_due && !is_roos_first).then(|| due.min(part.searching.max(TRIFLE)))
}

/// The stage for the greatest weight up to the goal that is allowed, or else for the least weight that is
/// of any use.
fn dearest_stage(part: &Part, goal: usize, method: Option<Method>, allowed: Cost) -> Result<Option<Stage>> {
    let stage = |weight: usize| Stage::cheapest(&part.code, part.residues.round_down(weight), method);
    let mut low = part.lower;
    let mut high = goal;
    while low < high {
        let middle = (low + high).div_ceil(2);
        if cost_of(&stage(middle)?) <= allowed {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    stage(low)
}
