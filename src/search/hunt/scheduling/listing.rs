//! Lists all the search spaces of a hunt, and shares them out among shards.

use super::modulus::Modulus;
use super::space::{CellEstimates, SearchSpace};
use crate::algebra::mix;
use crate::codes::{Requirement, constant_classes};
use crate::error::Result;
use crate::search::Entry;
use crate::search::hunt::generation::parameters::{Parameters, Problem};
use crate::search::hunt::settings::Settings;

/// With fewer cells than this for each shard, all shards search all of them, with seeds of their own.
const LEAST_CELLS_OF_SHARD: usize = 8;

/// The index of the shard that a cell belongs to.
pub(crate) fn owner((n, k): (usize, usize), count: usize) -> usize {
    (mix((n << 16 | k) as u64) % count as u64) as usize
}

/// Gives a visitor each space that the settings ask for, as it is before any work. `record` gives the distance to beat in
/// a cell, or nothing if the cell is to be left out.
pub(crate) fn for_each_space(
    settings: &Settings,
    record: impl Fn(Entry) -> Option<usize>,
    mut visit: impl FnMut(SearchSpace),
) -> Result<()> {
    let (objective, longest) = (settings.objective(), settings.longest());
    let mut moduli = Vec::new();
    for m in 2..=longest {
        for a in
            constant_classes(settings.field, m).iter().filter_map(|class| objective.constant_among(class))
        {
            moduli.push(Modulus::new(objective, m, a, longest)?);
        }
    }

    let is_asked = |row: &&Entry| {
        settings.has_cell(row.n, row.k)
            && objective.linear_dimension(row.n, row.k).is_some()
            && settings.may_beat(**row, settings.to_beat(**row))
    };
    let cells: Vec<Entry> = settings.table.rows.iter().filter(is_asked).copied().collect();
    let are_few = settings.shard.is_some_and(|shard| cells.len() < shard.count() * LEAST_CELLS_OF_SHARD);
    let quasi_twisted = settings.quasi_twisted && !objective.properties.has(Requirement::TwoWeight);

    for entry in cells {
        let Some(record) = record(entry).filter(|&record| settings.may_beat(entry, record)) else { continue };
        let Entry { n, k, .. } = entry;
        let is_own = settings.shard.is_none_or(|shard| owner((n, k), shard.count()) == shard.index());
        let estimates = CellEstimates::new(objective, (n, k), record);
        for modulus in moduli.iter().take_while(|modulus| modulus.m <= n) {
            let plain = Parameters::plain(n, k, modulus.m, modulus.a);
            let is_wanted = (if plain.m == n { settings.constacyclic } else { quasi_twisted })
                && (is_own || (are_few && plain.blocks() > 1));
            if is_wanted && modulus.fits(Problem { objective, parameters: plain, record }) {
                for parameters in modulus.variants(objective, plain) {
                    visit(SearchSpace::new(Problem { objective, parameters, record }, &estimates, modulus));
                }
            }
        }
    }
    Ok(())
}
