//! Chooses the length of the window and the split of each level. Every choice gives the same verdict, so a
//! reader who doubts only the verdict can skip this file.

use crate::halves::{Bound, Split};

/// What a head and an ending cost, in comparisons of two sketches. One comparison weighs one word.
const HEAD: f64 = 500.0;
const ENDING: f64 = 800.0;
/// This keeps the table within about 1 GB.
const MOST_ENDINGS: f64 = 8e6;
const SLOTS_PER_ENDING: f64 = 4.0;

pub struct Plan {
    pub length: usize,
    /// For the levels 1, 2 and so on.
    pub splits: Vec<Split>,
    pub cost: f64,
}

/// The number of ways to put non-zero symbols at increasing positions before `end`, none before its earliest.
fn count(q: usize, earliest: &[usize], end: usize) -> f64 {
    // Entry t counts the ways to put the symbols so far before position t.
    let mut ways = vec![1.0; end + 1];
    for &from in earliest {
        let mut sum = 0.0;
        for (t, entry) in ways.iter_mut().enumerate() {
            let at_t = if t >= from { *entry * (q - 1) as f64 } else { 0.0 };
            *entry = sum;
            sum += at_t;
        }
    }
    ways[end]
}

/// The cheapest split of a level, and its cost.
fn cheapest_split(q: usize, k: usize, length: usize, earliest: &[usize]) -> (Split, f64) {
    let (level, scalars) = (earliest.len(), (q - 1) as f64);
    let keys = |keyed: usize| (q as f64).powi(keyed as i32);
    let parts = count(q, earliest, length) / scalars;

    let tables = (0..level).map(|ending| (ending, count(q, &earliest[level - ending..], length)));
    let splits = tables.take_while(|&(_, endings)| endings <= MOST_ENDINGS).map(|(ending, endings)| {
        let heads = count(q, &earliest[..level - ending], length - ending) / scalars;
        let fits = |&keyed: &usize| keys(keyed) * length as f64 <= SLOTS_PER_ENDING * endings;
        let keyed = (1..=length - k).take_while(fits).count();
        (Split { ending, keyed }, HEAD * heads + ENDING * endings + parts / keys(keyed))
    });
    splits.min_by(|a, b| a.1.total_cmp(&b.1)).expect("the empty ending fits")
}

impl Plan {
    /// For a code of dimension k, and windows of at least `shortest` columns.
    pub fn cheapest(q: usize, k: usize, bound: Bound, shortest: usize) -> Plan {
        let plan = |length: usize| {
            let on_level = |level: usize| cheapest_split(q, k, length, &bound.earliest(level));
            let (splits, costs): (Vec<Split>, Vec<f64>) = (1..=bound.within(length)).map(on_level).unzip();
            Plan { length, splits, cost: costs.iter().sum() }
        };
        // A longer window would have more checks than a key can use.
        let longest = (k + MOST_ENDINGS.log(q as f64) as usize).clamp(shortest, bound.length);
        (shortest..=longest).map(plan).min_by(|a, b| a.cost.total_cmp(&b.cost)).expect("a window fits")
    }
}
