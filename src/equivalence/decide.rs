//! Applies the methods beyond the paper's, from cheap to dear, within a given effort.

use super::affine::{AffineMap, fixing_multipliers, index_maps};
use super::backtrack::Search;
use super::effort::Effort;
use super::invariants::{Difference, first_difference, invariants};
use super::light_words::LightWords;
use super::refinement::Structure;
use super::witness::{Monomial, Witness};
use super::{constants, multipliers, theorems};
use crate::algebra::mix;
use crate::code::Code;
use crate::error::{Result, error};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Decision {
    Equivalent(Witness, String),
    Inequivalent(String, Option<Difference>),
    /// With what was tried.
    Open(String),
}

impl From<Difference> for Decision {
    fn from(difference: Difference) -> Self {
        Self::Inequivalent(difference.reason(), Some(difference))
    }
}

/// How a code is made of a shorter one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Copies {
    Interleaved(usize),
    Repeated(usize),
    RepeatedInDual(usize),
}

/// The code that is left when no more copies can be taken out, and the copies taken.
/// Equivalent codes have the same copies and equivalent cores.
fn core(code: &Code) -> Result<(Code, Vec<Copies>)> {
    let (mut core, mut steps) = (code.clone(), Vec::new());
    loop {
        let (n, dual) = (core.n(), core.dual()?);
        let (step, shorter) = match (core.components(), core.block_length().0, dual.block_length().0) {
            (1, block, _) if block < n => (Copies::Repeated(n / block), core.block()?),
            (1, _, block) if block < n => (Copies::RepeatedInDual(n / block), dual.block()?.dual()?),
            (1, ..) => return Ok((core, steps)),
            (components, ..) => (Copies::Interleaved(components), core.component()?),
        };
        steps.push(step);
        core = shorter;
    }
}

/// A permutation between cores, applied to every copy.
fn lift(permutation: Vec<usize>, steps: &[Copies]) -> Vec<usize> {
    steps.iter().rev().fold(permutation, |inner, step| match *step {
        Copies::Interleaved(count) => {
            (0..inner.len() * count).map(|j| inner[j / count] * count + j % count).collect()
        }
        Copies::Repeated(count) | Copies::RepeatedInDual(count) => {
            (0..count).flat_map(|t| inner.iter().map(|j| j + t * inner.len()).collect::<Vec<_>>()).collect()
        }
    })
}

/// A map of the zeros, with the map of coordinates that it induces.
type Maps = (AffineMap, Monomial);

/// The paper's test, after carrying the first code to the second's family. Gives the carried code
/// if the constants allow that, and the maps if there are any.
pub(super) fn affine_test(first: &Code, second: &Code) -> Result<(Option<Code>, Option<Maps>)> {
    let Some((carried, isometry)) = constants::carry(first, second.family())? else {
        return Ok((None, None));
    };
    let maps = AffineMap::between(&carried, second)
        .map(|map| (map, isometry.then(first.field(), &map.monomial(&carried))));
    Ok((Some(carried), maps))
}

/// A decision on cores; a permutation still has to be lifted and checked.
enum Finding {
    Map(Vec<usize>, &'static str),
    Other(Decision),
}

/// Tries to decide a pair of codes of one length and field.
pub(crate) fn attempt(first: &Code, second: &Code, effort: Effort) -> Result<Decision> {
    let ((own, steps), (other, other_steps)) = (core(first)?, core(second)?);
    if steps != other_steps || own.k() != other.k() {
        let name =
            "the length that is left when repeated and independent coordinates are taken out".to_owned();
        return Ok(match first_difference([first, second]) {
            Some(difference) => difference.into(),
            None if own.n() != other.n() => Difference::new(name, [own.n() as u64, other.n() as u64]).into(),
            None => Decision::Inequivalent(
                "the codes are built from shorter ones by different repetitions and direct sums".to_owned(),
                None,
            ),
        });
    }
    let context = |reason: String| match own.n() {
        _ if steps.is_empty() => reason,
        n => format!(
            "both codes are built in the same way from copies of a code of length {n}; for those, {reason}"
        ),
    };
    Ok(match decide_cores(&own, &other, effort)? {
        Finding::Map(permutation, how) => {
            let map = Monomial::between(first, second, lift(permutation, &steps))?;
            let map = map.ok_or_else(|| error!(Internal, "a map between shorter codes did not lift"))?;
            Decision::Equivalent(map.check(first, second)?, context(how.to_owned()))
        }
        Finding::Other(Decision::Inequivalent(reason, difference)) => {
            let rename = |found: Difference| Difference {
                name: format!("in the codes of length {} that they are built from, {}", own.n(), found.name),
                ..found
            };
            Decision::Inequivalent(
                context(reason),
                if steps.is_empty() { difference } else { difference.map(rename) },
            )
        }
        Finding::Other(open) => open,
    })
}

fn decide_cores(first: &Code, second: &Code, effort: Effort) -> Result<Finding> {
    let inequivalent = |reason: String| Ok(Finding::Other(Decision::Inequivalent(reason, None)));
    if let (_, Some((_, map))) = affine_test(first, second)? {
        return Ok(Finding::Map(map.permutation, "an affine map relates their zeros"));
    }
    if let Some(difference) = first_difference([first, second]) {
        return Ok(Finding::Other(difference.into()));
    }
    // Over the splitting field the constants do not matter, and the theorems speak of that field.
    if index_maps(first.field().q(), &first.zeros_by_index(), &second.zeros_by_index()).next().is_none()
        && let Some(theorem) =
            theorems::affine_maps_suffice(first).or_else(|| theorems::affine_maps_suffice(second))
    {
        return inequivalent(format!("{theorem}; and no affine map relates these"));
    }
    let (own, other) = (light_words(first, effort)?, light_words(second, effort)?);
    if let Some(difference) = count_difference(first, &own, &other) {
        return Ok(Finding::Other(difference.into()));
    }
    let reached = |side: usize| own[side].counts.len().min(other[side].counts.len()) - 1;
    let tried = format!("words up to weight {} in the codes and {} in their duals", reached(0), reached(1));
    if layer_sizes(&own) != layer_sizes(&other) {
        return inequivalent(format!(
            "they differ in how many words lie outside the span of lighter ones, or in how many light words they have, going by the {tried}"
        ));
    }
    let (first, second) = (first.smaller_side()?, second.smaller_side()?);
    let (own, other) = (Structure::new(&first, own), Structure::new(&second, other));
    let mut search =
        Search::new(&other, &fixing_multipliers(&second), effort.search_time(), effort.0 % 2 == 1);
    match search.run(&own) {
        Ok(Some(permutation)) => Ok(Finding::Map(
            permutation,
            "a search guided by their light words found a map of the coordinates",
        )),
        Ok(None) => inequivalent(format!(
            "an equivalence would match up their light words, and a complete search ({} steps, with the {tried}) shows that no map does so and relates the codes",
            search.nodes
        )),
        Err(_) => Ok(match multipliers::find(&first, &second, effort.search_time()) {
            Some(permutation) => Finding::Map(
                permutation,
                "a generalised multiplier, which multiplies each digit of a position separately, relates them",
            ),
            None => Finding::Other(Decision::Open(format!(
                "the numbers of {tried} agree, and a search stopped after {} steps",
                search.nodes
            ))),
        }),
    }
}

fn light_words(code: &Code, effort: Effort) -> Result<[LightWords; 2]> {
    Ok([LightWords::new(code, effort), LightWords::new(&code.dual()?, effort)])
}

fn layer_sizes(sides: &[LightWords; 2]) -> Vec<usize> {
    let sizes = |side: &LightWords| {
        side.layers.iter().flat_map(|(weight, words)| [*weight, words.len()]).chain([0]).collect::<Vec<_>>()
    };
    sides.iter().flat_map(sizes).collect()
}

fn count_difference(code: &Code, own: &[LightWords; 2], other: &[LightWords; 2]) -> Option<Difference> {
    (0..2).find_map(|side| {
        let (weight, (a, b)) =
            own[side].counts.iter().zip(&other[side].counts).enumerate().find(|(_, (a, b))| a != b)?;
        let name = format!("the number of words of weight {weight}{}", ["", " in the dual"][side]);
        Some(Difference::new(name, [a, b].map(|count| count * (code.field().q() as u64 - 1))))
    })
}

fn hash(values: impl Iterator<Item = u64>) -> u64 {
    values.fold(0, |hash, value| mix(hash ^ value))
}

/// A hash that equivalent codes share, or `None` if the code is equivalent to its affine images only.
pub(crate) fn quick_signature(code: &Code) -> Result<Option<u64>> {
    let (core, _) = core(code)?;
    let values = [code, &core].into_iter().flat_map(invariants).map(|(_, value)| value as u64);
    Ok(theorems::affine_maps_suffice(&core).is_none().then(|| hash(values.chain([core.n() as u64]))))
}

/// A hash of the light words that equivalent codes share.
pub(crate) fn deep_signature(code: &Code, effort: Effort) -> Result<u64> {
    let (core, _) = core(code)?;
    let sides = light_words(&core, effort)?;
    let counts = hash(sides.iter().flat_map(|side| side.counts.iter().copied()));
    // The shift takes any coordinate to 0, so that choice is no choice.
    let structure = Structure::new(&core.smaller_side()?, sides);
    Ok(counts ^ structure.choose(&structure.root(), 0).0.trace())
}
