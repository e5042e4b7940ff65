//! Picks the next thing to do for a part, by estimated cost.

use super::bounds::Method;
use super::part::Part;
use super::stage::Stage;
use super::weights::Weights;
use crate::error::Result;

/// A stage this cheap is run with no search before it.
const TRIFLE: f64 = 4e4;
/// The first stage on the way to a dear one may cost this much.
const FIRST_STAGE: f64 = 1e6;
/// The closing stage is started once it costs at most this many times the work so far. The stages
/// before it serve only to have a good interval early, and add under a tenth to the time.
const LEAP: f64 = 24.0;
/// Random search gets this share of the time of the stage that it precedes.
const SEARCH_SHARE: f64 = 0.12;
/// The most time for the Roos bound, which cannot be cut into units.
const MAX_ROOS: f64 = 3e8;
/// The time that forced random search gets.
const FORCED_SEARCH: f64 = 2e8;

pub(super) enum Choice {
    Roos,
    /// Random search for this long.
    Search(f64),
    Stage(Stage),
    Weights(Weights),
    /// The forced method has no more to give.
    Nothing,
}

/// The next step towards showing that the part has no word of weight `goal` or less, and the
/// estimated time of the step that would show it.
pub(super) fn choose(part: &Part, goal: usize, method: Option<Method>) -> Result<(Choice, f64)> {
    let stage = |weight: usize| Stage::cheapest(&part.source, weight, method);
    let cost = |stage: &Option<Stage>| stage.as_ref().map_or(f64::INFINITY, Stage::cost_left);
    let roos_within = |limit: f64| part.roos_cost.is_some_and(|cost| cost <= limit.min(MAX_ROOS));
    match (method, part.source.code()) {
        (Some(Method::Algebraic), _) => {
            return Ok((if roos_within(MAX_ROOS) { Choice::Roos } else { Choice::Nothing }, f64::INFINITY));
        }
        (Some(Method::Random), _) if part.searching >= FORCED_SEARCH => {
            return Ok((Choice::Nothing, f64::INFINITY));
        }
        (Some(Method::Random), _) => {
            return Ok((Choice::Search(FORCED_SEARCH - part.searching), f64::INFINITY));
        }
        (Some(Method::MacWilliams), Some(code)) if !part.is_exact => {
            return Ok((Choice::Weights(Weights::new(code)?), Weights::cost(code)?));
        }
        _ => {}
    }
    let closing = stage(if part.is_exact { part.lower } else { goal })?;
    let weighable = part.source.code().filter(|_| {
        !part.is_exact && matches!(method, None | Some(Method::Reduction)) && cost(&closing) > FIRST_STAGE
    });
    let weights_cost = weighable.map_or(Ok(f64::INFINITY), Weights::cost)?;
    let closing_cost = cost(&closing).min(weights_cost);
    let allowed = (2.0 * part.proving).max(FIRST_STAGE);
    let leaps = part.is_exact || closing_cost <= LEAP * allowed / 2.0;
    let next = if leaps {
        closing
    } else {
        stage(dearest_weight(part, goal, |weight| Ok(cost(&stage(weight)?) <= allowed))?)?
    };
    let next_cost = if leaps { closing_cost } else { cost(&next).min(weights_cost) };
    // Search in doubling steps, since each lighter word makes the stage cheaper.
    let share = if part.is_exact { 1.0 } else { SEARCH_SHARE };
    let due = share * (part.proving + next_cost) - part.searching;
    let searches = next_cost > TRIFLE
        && due > part.searching / 8.0
        && matches!(method, None | Some(Method::Reduction | Method::MacWilliams));
    let choice = match (next, weighable) {
        _ if searches && (part.searching == 0.0 || !roos_within(part.searching)) => {
            Choice::Search(due.min(part.searching.max(TRIFLE)))
        }
        _ if roos_within(next_cost / 4.0) => Choice::Roos,
        (_, Some(code)) if weights_cost <= next_cost && weights_cost < super::weights::MAX_COST => {
            Choice::Weights(Weights::new(code)?)
        }
        (Some(stage), _) => Choice::Stage(stage),
        (None, _) => Choice::Search(part.searching.max(TRIFLE)),
    };
    Ok((choice, closing_cost))
}

/// The greatest weight up to the goal that `fits`, or else the least weight that is of any use.
fn dearest_weight(part: &Part, goal: usize, fits: impl Fn(usize) -> Result<bool>) -> Result<usize> {
    let (mut low, mut high) = (part.lower, goal);
    while low < high {
        let middle = (low + high).div_ceil(2);
        if fits(part.residues.round_down(middle))? {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    Ok(part.residues.round_down(low))
}
