//! Draws the ensembles of a problem.

use super::check_polynomials::CosetOrbits;
use super::ensemble::{Builder, Ensemble};
use super::parameters::Problem;
use super::ring::multipliers_of;
use super::tails::AuxiliaryCodes;
use crate::algebra::Random;
use crate::codes::Family;
use crate::error::Result;

/// One offer has this many draws, for up to this many multipliers.
const DRAWS: usize = 24;
const MULTIPLIERS: usize = 4;

pub(crate) struct EnsembleSampler {
    pub problem: Problem,
    pub family: Family,
    pub auxiliary: AuxiliaryCodes,
}

impl EnsembleSampler {
    pub fn new(problem: Problem) -> Result<Self> {
        let family = Family::new(problem.field(), problem.parameters.m, problem.parameters.a)?;
        Ok(Self { problem, family, auxiliary: AuxiliaryCodes::new(problem.objective)? })
    }

    pub fn builder(&self, ensemble: &Ensemble) -> Result<Builder> {
        Builder::new(&self.family, ensemble, &self.auxiliary)
    }

    /// Whether any blocks of an ensemble give a code that is self-orthogonal, if it has to be.
    pub fn is_free(&self, ensemble: &Ensemble) -> bool {
        self.problem.twist().is_none_or(|twist| ensemble.is_always_self_orthogonal(&self.family, twist))
    }

    /// Some random ensembles, as yet without the pieces of their tails.
    pub fn draw(&self, random: &mut Random) -> Vec<Ensemble> {
        let (problem, parameters) = (self.problem, self.problem.parameters);
        let mut multipliers = multipliers_of(self.family.cosets(), parameters.m);
        multipliers.retain(|&(_, order)| order == parameters.order);
        random.shuffle(&mut multipliers);
        let mirroring: Vec<usize> = problem.objective.mirroring_twists().collect();
        let orbits_of =
            |&(multiplier, _): &_| CosetOrbits::new(&self.family, multiplier, &mirroring, problem.twist());
        let orbits: Vec<CosetOrbits> = multipliers.iter().take(MULTIPLIERS).map(orbits_of).collect();

        let mut ensembles = Vec::new();
        for orbits in orbits.iter().cycle().take(DRAWS) {
            let least = problem.drawn_dimension().div_ceil(parameters.m);
            let generators = (1 + random.below(parameters.most_generators())).max(least);
            let is_free = problem.allows_local_search() && random.below(2) == 0;
            let new = orbits.draw(problem, &self.family, generators, is_free, random);
            ensembles.extend(new.filter(|new| !ensembles.contains(new)));
        }
        ensembles
    }

    /// The ensembles with a core: itself if it needs no pieces, and else a few or none.
    pub fn with_tails(&self, core: Ensemble, random: &mut Random) -> Vec<Ensemble> {
        let columns = self.problem.parameters.tail();
        if columns == 0 || self.problem.objective.is_quantum() {
            return vec![core];
        }
        let tails = self.auxiliary.draw_tails(&self.family, &core.checks, columns, random);
        tails.into_iter().map(|tail| Ensemble { tail, ..core.clone() }).collect()
    }
}
