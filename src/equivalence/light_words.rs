//! Sets of codewords that every equivalence must preserve.
//!
//! Each choice here depends on n, k, q, the effort and counts of words alone, so equivalent codes
//! get corresponding sets.

use super::effort::Effort;
use crate::algebra::Polynomial;
use crate::code::{Code, Systematic};
use crate::enumeration::{Kernels, Pass, Planner, Runner, Shape, Slice, cost_of};
use crate::memo::Memo;
use std::collections::BTreeSet;
use std::rc::Rc;

/// Words that stand for all their shifts, each with its share in the count of those.
type Representatives = Vec<(Vec<u8>, f64)>;

pub(super) struct LightWords {
    /// The number of words of each weight up to scalars, as far as all were found.
    pub counts: Vec<u64>,
    /// Some weights, each with all its words or all outside the span of the earlier layers.
    pub layers: Vec<(usize, Vec<Vec<u8>>)>,
}

/// If a word of this weight is spaced as [`Shape::spaced`] asks, the number of its n shifts that are.
fn spaced_shifts(word: &[u8], weight: usize) -> Option<usize> {
    let (mut slack, mut tight) = (0_usize, 0);
    for &c in word {
        slack = (slack + weight).checked_sub(if c == 0 { 0 } else { word.len() })?;
        tight += usize::from(slack == 0);
    }
    Some(tight)
}

/// The greatest weight whose words can all be found within the effort, and the passes for that.
fn reach(code: &Code, effort: Effort) -> Rc<(usize, Vec<Pass>)> {
    type Key = (usize, usize, usize, Effort);
    thread_local!(static RECENT: Memo<Key, Rc<(usize, Vec<Pass>)>> = const { Memo::new(8) });
    let (f, n, k) = (code.field(), code.n(), code.k());
    let plan = || {
        let (mut best, mut too_heavy) = ((0, Vec::new()), n + 1);
        while best.0 + 1 < too_heavy {
            let weight = usize::midpoint(best.0, too_heavy);
            match Planner::cover(f, k, Shape::spaced(n, weight), Kernels::Either) {
                Some(passes) if cost_of(Some(&passes)) <= effort.time() => best = (weight, passes),
                _ => too_heavy = weight,
            }
        }
        Ok(Rc::new(best))
    };
    RECENT.with(|recent| recent.get(&(f.q(), n, k, effort), plan)).unwrap_or_default()
}

fn count(words: &Representatives) -> f64 {
    words.iter().map(|word| word.1).sum::<f64>().round()
}

/// The words of each weight, up to the greatest at which their number is within the effort.
fn collect(code: &Code, effort: Effort) -> Vec<Representatives> {
    let ((heaviest, passes), form) = (&*reach(code, effort), Systematic::of_code(code));
    let (mut by_weight, mut total) = (vec![Representatives::new(); heaviest + 1], 0.0);
    for pass in passes {
        Runner::new(&form, pass).run(&form, Slice::WHOLE, by_weight.len() - 1, &mut |word, weight| {
            if let Some(share) = spaced_shifts(&word, weight).map(|shifts| code.n() as f64 / shifts as f64) {
                by_weight[weight].push((word, share));
                total += share;
            }
            // A partial total may hold fractions, but it never exceeds the whole number it tends to.
            while total > effort.counted_words(code.n()) + 0.5 {
                total -= by_weight.pop().iter().flatten().map(|word| word.1).sum::<f64>();
            }
            by_weight.len() - 1
        });
    }
    by_weight
}

impl LightWords {
    pub fn new(code: &Code, effort: Effort) -> Self {
        let (f, n) = (code.field(), code.n());
        let by_weight = collect(code, effort);
        let counts = by_weight.iter().map(|words| count(words) as u64).collect();
        let (mut layers, mut kept) = (Vec::new(), 0.0);
        let mut span = code.family().modulus();
        for (weight, mut words) in by_weight.into_iter().enumerate() {
            // Words that add nothing to the span are taken only while there is plenty of room.
            if kept + count(&words) > effort.kept_words(n) / 8.0 {
                words.retain(|(word, _)| {
                    span != *code.g() && !Polynomial::new(f, word.clone()).rem(&span).is_zero()
                });
            }
            if words.is_empty() || kept + count(&words) > effort.kept_words(n) {
                continue;
            }
            kept += count(&words);
            let mut layer = BTreeSet::new();
            for (mut word, _) in words {
                if span != *code.g() {
                    span = Polynomial::new(f, word.clone()).gcd(&span);
                }
                f.normalise(&mut word);
                while layer.insert(word.clone()) {
                    code.family().shift(&mut word);
                    f.normalise(&mut word);
                }
            }
            layers.push((weight, layer.into_iter().collect()));
        }
        Self { counts, layers }
    }
}
