//! From the types of a running hunt to the [`stored`] ones, and back.

use super::stored;
use crate::codes::CosetMultiset;
use crate::distance::Multiplier;
use crate::equivalence::classes::Branch;
use crate::job::store::{Store, store_fields};
use crate::search::hunt::description::Description;
use crate::search::hunt::find::Find;
use crate::search::hunt::generation::ensemble::Ensemble;
use crate::search::hunt::generation::estimates::Work;
use crate::search::hunt::generation::parameters::Parameters;
use crate::search::hunt::generation::tails::TailPiece;
use crate::search::hunt::scheduling::forecast::Forecast;
use crate::search::hunt::scheduling::space::{PausedSearch, SearchSpace};
use crate::search::hunt::state::Totals;

/// Stores a struct as the list of its fields, for what a file holds thousands of.
macro_rules! store_tuple {
    ($Live:ident as $Stored:ty: $($field:ident),*) => {
        impl Store<$Stored> for $Live {
            fn store(&self) -> $Stored { ($(self.$field.store()),*) }
            fn load(($($field),*): &$Stored) -> Self { Self { $($field: Store::load($field)),* } }
        }
    };
}

store_tuple!(Work as stored::Work: spent, expected);
store_tuple!(Forecast as stored::Forecast: prior, work);
store_tuple!(Branch as stored::Branch: period, path, floor, descend);
store_tuple!(SearchSpace as stored::Space: parameters, record, forecast, proof, work, spent, branches);
store_tuple!(TailPiece as (usize, usize, usize): generator, coset, columns);
store_fields!(Totals as Totals: units, screened, spent);
store_fields!(Description as Code: m, a, blocks = generators, tail);
store_fields!(Find as Find: code = description, n, k, lower, upper, word, reason, impure = is_impure; not consequences);
store_fields!(PausedSearch as Search: space = parameters, ensemble, blocks, forecast);
store_fields!(Ensemble as Ensemble: checks, tail, multiplier; not non_isotropic);

impl Store<Vec<u16>> for CosetMultiset {
    fn store(&self) -> Vec<u16> {
        self.multiplicities().to_vec()
    }

    fn load(stored: &Vec<u16>) -> Self {
        Self::new(stored.clone())
    }
}

impl Store<stored::Parameters> for Parameters {
    fn store(&self) -> stored::Parameters {
        stored::Parameters(self.n, self.k, self.m, self.a, self.order, self.is_divisible)
    }

    fn load(&stored::Parameters(n, k, m, a, order, is_divisible): &stored::Parameters) -> Self {
        Self { n, k, m, a, order, is_divisible }
    }
}

impl Store<usize> for Multiplier {
    fn store(&self) -> usize {
        self.0
    }

    fn load(stored: &usize) -> Self {
        Self(*stored)
    }
}
