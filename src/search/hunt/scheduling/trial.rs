//! One trial: tries codes of one search space, until one shows no light word or the budget is spent.

use super::forecast::{Forecast, NEVER};
use super::space::{PausedSearch, testing_cost};
use crate::algebra::Random;
use crate::codes::{Code, CosetMultiset, Requirement, Systematic};
use crate::equivalence::classes::{Branch, Listing, members};
use crate::error::Result;
use crate::job::Cost;
use crate::search::hunt::candidate::Candidate;
use crate::search::hunt::description::Description;
use crate::search::hunt::generation::ensemble::{Block, Builder, Ensemble};
use crate::search::hunt::generation::estimates::Work;
use crate::search::hunt::generation::expectation::{Expectation, Expected};
use crate::search::hunt::generation::light_word_test::LightWordTest;
use crate::search::hunt::generation::local_search::LocalSearch;
use crate::search::hunt::generation::parameters::Problem;
use crate::search::hunt::generation::sampler::EnsembleSampler;
use crate::search::hunt::generation::unitary_walk::UnitaryWalk;
use serde::{Deserialize, Serialize};

/// An ensemble is chosen among random ones, and among those of this many classes.
const OFFERED_CLASSES: usize = 16;
/// The cost of choosing an ensemble, and of opening a listing.
const CHOOSING_COST: Cost = Cost::milliseconds(2.0);
const LISTING_COST: Cost = Cost::microseconds(200.0);
/// An ensemble is chosen as if it had up to this many light orbits more, at random.
const ORBIT_NOISE: f64 = 3.0;
/// Where a local search would apply, the light orbits of an ensemble that allows none count so many times.
const WITHOUT_LOCAL_SEARCH: f64 = 1.7;
/// The cost of looking at one member of a class.
const MEMBER_COST: Cost = Cost::microseconds(1.0);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Strategy {
    /// Test the classes of a branch, or of all if none is given. One candidate is expected for each `prior` of work.
    Exhaustive { from: Option<Branch>, prior: Cost },
    /// Choose an ensemble, from the classes at this place among others. Try it unless that would take longer
    /// than the limit.
    Random { place: Option<Branch>, proof: Cost, time_limit: Cost },
    /// Go on with a local search.
    Continue { ensemble: Ensemble, blocks: Vec<Block> },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Trial {
    pub problem: Problem,
    pub strategy: Strategy,
    pub seed: u64,
    pub budget: Cost,
}

/// Where a trial of each strategy ended.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Ending {
    Exhaustive { from: Option<Branch>, rest: Vec<Branch> },
    Random { place: Option<Branch>, prior: Cost, paused: Option<PausedSearch> },
    Continued { ensemble: Ensemble, blocks: Vec<Block> },
}

/// What a trial did.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Gains {
    pub work: Work,
    /// The number of codes that were refuted or passed.
    pub screened: usize,
    pub candidates: Vec<Candidate>,
}

struct RunningTrial {
    problem: Problem,
    budget: Cost,
    sampler: EnsembleSampler,
    test: LightWordTest,
    random: Random,
    gains: Gains,
}

impl Trial {
    pub fn run(&self) -> Result<(Gains, Ending)> {
        let mut running = RunningTrial {
            problem: self.problem,
            budget: self.budget,
            sampler: EnsembleSampler::new(self.problem)?,
            test: LightWordTest::new(self.problem),
            random: Random::new(self.seed),
            gains: Gains::default(),
        };
        let ending = match self.strategy.clone() {
            Strategy::Exhaustive { from, prior } => {
                let rest = running.list(from.clone())?;
                running.gains.work.expected = running.gains.work.spent / prior;
                Ending::Exhaustive { rest, from }
            }
            Strategy::Random { place, proof, time_limit } => running.explore(place, proof, time_limit)?,
            Strategy::Continue { ensemble, mut blocks } => {
                let expected = Expectation::new(&running.sampler).of(&ensemble);
                match LocalSearch::plan(self.problem, expected) {
                    Some(search) => running.search_locally(&search, &ensemble, &mut blocks)?,
                    None => running.try_at_random(&ensemble, expected)?,
                }
                Ending::Continued { ensemble, blocks }
            }
        };
        Ok((running.gains, ending))
    }
}

impl RunningTrial {
    fn goes_on(&self) -> bool {
        self.gains.candidates.is_empty() && self.gains.work.spent < self.budget
    }

    fn add_candidate(&mut self, builder: &Builder, blocks: &[Block]) -> Result<()> {
        let Problem { objective, parameters, .. } = self.problem;
        let description = match objective
            .nesting_twist()
            .filter(|_| self.problem.draws_dual() && !objective.is_quantum())
        {
            Some(twist) => {
                let conjugate = builder
                    .matrix(blocks, parameters.m, false)
                    .frobenius(twist.ilog(objective.field.p()) as usize);
                Description::of_rows(&builder.family, conjugate.null_space())
            }
            None => builder.description(blocks),
        };
        let (candidate, cost) = Candidate::new(self.problem, description)?;
        self.gains.candidates.extend(candidate);
        self.gains.work.spent += cost;
        Ok(())
    }

    /// Counts a code that the test has seen since this was last called.
    fn count_tested(&mut self, chance: f64) {
        self.gains.work.spent += std::mem::take(&mut self.test.spent);
        self.gains.work.expected += chance;
        self.gains.screened += 1;
    }

    /// Gives the branches that are left.
    fn list(&mut self, from: Option<Branch>) -> Result<Vec<Branch>> {
        let family = self.sampler.family.clone();
        let (k, tail) = (self.problem.drawn_dimension(), self.problem.parameters.tail());
        let mut branches = from.map_or_else(|| Branch::roots(&family), |branch| vec![branch]);
        branches.reverse();

        while let Some(branch) = branches.pop_if(|_| self.goes_on()) {
            self.gains.work.spent += LISTING_COST;
            let pruned = |listing: Listing| listing.nearly_nested(self.problem.twist(), tail);
            let Some(mut listing) = Listing::new(&family, k..=k, branch).and_then(pruned) else { continue };
            let mut has_more = true;
            while has_more && self.goes_on() {
                let before = listing.work;
                let mut classes = Vec::new();
                has_more = listing.step(&mut classes);
                self.gains.work.spent += listing.work - before;
                for class in classes {
                    self.test_class(class.zeros)?;
                }
            }
            branches.extend(has_more.then_some(listing.branch));
        }
        branches.reverse();
        Ok(branches)
    }

    /// The first member of a class that the objective admits. All members have the same weights.
    fn admitted(&mut self, zeros: CosetMultiset) -> Option<CosetMultiset> {
        let (family, Problem { objective, parameters, .. }) = (&self.sampler.family, self.problem);
        let admits = |zeros: &CosetMultiset| objective.admits_zeros(family, zeros, parameters.tail());
        if admits(&zeros) {
            return Some(zeros);
        }
        // Over GF(4), every monomial map keeps the Hermitian form.
        let others = members(family, &zeros).take_while(|_| objective.kind.alphabet() != Some(2));
        others.inspect(|_| self.gains.work.spent += MEMBER_COST).find(admits)
    }

    fn test_class(&mut self, zeros: CosetMultiset) -> Result<()> {
        let Some(zeros) = self.admitted(zeros) else { return Ok(()) };
        let (family, has_tail) = (self.sampler.family.clone(), self.problem.parameters.tail() > 0);
        let core = Ensemble::plain(vec![zeros.complement(&family)]);
        for ensemble in self.sampler.with_tails(core, &mut self.random) {
            let passes = if has_tail {
                let (builder, block) = self.plain_code(&ensemble)?;
                self.test.passes_matrix(&builder.matrix(&[block], family.n(), true), &mut self.random)
            } else {
                let code = Code::from_zeros(&family, zeros.clone());
                self.test.passes(Systematic::of_code(&code), &mut self.random)
            };
            self.count_tested(0.0);
            if passes {
                let (builder, block) = self.plain_code(&ensemble)?;
                self.add_candidate(&builder, &[block])?;
            }
        }
        Ok(())
    }

    /// The constacyclic code of an ensemble, with its tail.
    fn plain_code(&self, ensemble: &Ensemble) -> Result<(Builder, Block)> {
        let mut builder = self.sampler.builder(ensemble)?;
        let block = builder.plain_block();
        if self.problem.objective.is_quantum() {
            builder.make_self_orthogonal(std::slice::from_ref(&block))?;
        }
        Ok((builder, block))
    }

    /// Some random ensembles. If any check polynomial will do, also those of the next few classes, which moves the
    /// place on.
    fn offers(&mut self, place: &mut Option<Branch>) -> Result<Vec<Ensemble>> {
        let (family, Problem { objective, parameters, .. }) = (&self.sampler.family, self.problem);
        let takes_any =
            self.problem.twist().is_none() && parameters.order == 1 && objective.properties.is_empty();
        let mut offers = Vec::new();
        while takes_any && parameters.k < parameters.m && offers.len() < OFFERED_CLASSES {
            let (classes, next) =
                Branch::walk_on(place.take(), family, parameters.k, OFFERED_CLASSES - offers.len(), &[])?;
            offers.extend(classes.iter().map(|class| Ensemble::plain(vec![class.zeros.complement(family)])));
            *place = next;
            if place.is_none() {
                break;
            }
        }
        offers.extend(self.sampler.draw(&mut self.random));
        Ok(offers)
    }

    /// A promising ensemble, if any can beat the record.
    fn choose_ensemble(&mut self, offers: Vec<Ensemble>) -> Option<(Ensemble, Expected)> {
        let expectation = Expectation::new(&self.sampler);
        let mut chosen = None;
        let mut least = f64::INFINITY;
        for core in offers {
            let loses_search = self.problem.allows_local_search() && !self.sampler.is_free(&core);
            for ensemble in self.sampler.with_tails(core, &mut self.random) {
                let expected = expectation.of(&ensemble);
                let noisy = expected.orbits * if loses_search { WITHOUT_LOCAL_SEARCH } else { 1.0 }
                    + ORBIT_NOISE * self.random.below(1000) as f64 / 1000.0;
                if noisy < least {
                    least = noisy;
                    chosen = Some((ensemble, expected));
                }
            }
        }
        chosen
    }

    fn explore(&mut self, mut place: Option<Branch>, proof: Cost, time_limit: Cost) -> Result<Ending> {
        let offers = self.offers(&mut place)?;
        self.gains.work.spent += CHOOSING_COST;
        let Some((ensemble, expected)) = self.choose_ensemble(offers) else {
            return Ok(Ending::Random { place, prior: NEVER, paused: None });
        };
        let search = LocalSearch::plan(self.problem, expected).filter(|_| self.sampler.is_free(&ensemble));
        let by_chance = testing_cost(proof, expected.orbits) * expected.orbits.exp();
        let prior = search.as_ref().map_or(by_chance, LocalSearch::time_for_candidate).min(NEVER);
        self.gains.work.expected = CHOOSING_COST / prior;

        let mut paused = None;
        match search {
            _ if prior > time_limit => {}
            None => self.try_at_random(&ensemble, expected)?,
            Some(search) => {
                let mut blocks = self.random_blocks(&self.sampler.builder(&ensemble)?);
                self.search_locally(&search, &ensemble, &mut blocks)?;
                let forecast = Forecast { prior, work: self.gains.work };
                paused =
                    Some(PausedSearch { parameters: self.problem.parameters, ensemble, blocks, forecast });
            }
        }
        Ok(Ending::Random { place, prior, paused })
    }

    fn random_blocks(&mut self, builder: &Builder) -> Vec<Block> {
        let Problem { objective, parameters, .. } = self.problem;
        let mut blocks: Vec<Block> =
            (0..parameters.blocks()).map(|_| builder.random_block(&mut self.random)).collect();
        if objective.properties.has(Requirement::Reversible) {
            builder.make_reversible(&mut blocks);
        }
        blocks
    }

    fn try_at_random(&mut self, ensemble: &Ensemble, expected: Expected) -> Result<()> {
        let parameters = self.problem.parameters;
        let mut builder = self.sampler.builder(ensemble)?;
        let mut walk = None;
        if !self.sampler.is_free(ensemble) {
            walk = UnitaryWalk::new(self.problem, &builder.family, ensemble, &mut self.random);
            let Some(walk) = &walk else { return Ok(()) };
            if !ensemble.non_isotropic.is_empty() {
                builder.make_self_orthogonal(&walk.blocks())?;
            }
        }

        while self.goes_on() {
            let blocks = match &mut walk {
                None => self.random_blocks(&builder),
                Some(walk) => {
                    self.gains.work.spent += walk.step_cost();
                    walk.step(&mut self.random);
                    walk.blocks()
                }
            };
            let passes =
                self.test.passes_matrix(&builder.matrix(&blocks, parameters.m, true), &mut self.random);
            self.count_tested((-expected.orbits).exp());
            if passes {
                self.add_candidate(&builder, &blocks)?;
            }
        }
        Ok(())
    }

    fn search_locally(
        &mut self,
        search: &LocalSearch,
        ensemble: &Ensemble,
        blocks: &mut Vec<Block>,
    ) -> Result<()> {
        let builder = self.sampler.builder(ensemble)?;
        while self.goes_on() {
            let step = search.step(&builder, blocks, &mut self.test, &mut self.random);
            self.gains.work += step.work;
            self.gains.screened += step.screened;
            if step.passes {
                self.add_candidate(&builder, blocks)?;
            }
        }
        Ok(())
    }
}
