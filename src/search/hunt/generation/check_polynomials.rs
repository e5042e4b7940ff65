//! Draws the check polynomials of an ensemble, so that its codes can have the symmetry and the properties that are asked.

use super::ensemble::Ensemble;
use super::parameters::Problem;
use crate::algebra::Random;
use crate::algebra::groups::orbits::Orbits;
use crate::codes::{CosetMultiset, Family};
use crate::distance::Multiplier;

/// A draw gives up after this many picks for each orbit.
const PICKS: usize = 6;

/// The sets of cosets that a check polynomial has wholly or not at all.
pub(super) struct CosetOrbits {
    multiplier: Multiplier,
    /// Each rises.
    pub cosets: Vec<Vec<usize>>,
    degrees: Vec<usize>,
    /// If codes are to be self-orthogonal, the orbit that each is paired with by the form.
    pub partners: Vec<usize>,
}

impl CosetOrbits {
    /// The orbits under a multiplier, and under z → −tz for each of the `mirroring` t.
    pub fn new(family: &Family, multiplier: Multiplier, mirroring: &[usize], twist: Option<usize>) -> Self {
        let all = family.cosets();
        let image = |factor: i64, coset: usize| {
            let index = all.index(factor * all.exponent(all.members(coset)[0]) as i64);
            index.map_or(coset, |index| all.containing(index))
        };
        let mut orbits = Orbits::new(all.count());
        for factor in mirroring.iter().map(|&twist| -(twist as i64)).chain([multiplier.0 as i64]) {
            orbits.add(&(0..all.count()).map(|coset| image(factor, coset)).collect::<Vec<_>>());
        }

        let mut cosets: Vec<Vec<usize>> = Vec::new();
        let mut containing = Vec::new();
        for coset in 0..all.count() {
            let least = orbits.least(coset);
            containing.push(if least == coset { cosets.len() } else { containing[least] });
            cosets.extend((least == coset).then(Vec::new));
            cosets[containing[coset]].push(coset);
        }
        let degree = |orbit: &Vec<usize>| orbit.iter().map(|&coset| all.members(coset).len()).sum();
        let partner = |orbit: &Vec<usize>| Some(containing[image(-(twist? as i64), orbit[0])]);
        let partners = cosets.iter().filter_map(partner).collect();
        Self { multiplier, degrees: cosets.iter().map(degree).collect(), partners, cosets }
    }

    /// Random orbits that are their own partners and have this degree together, some perhaps more than once.
    fn draw_non_isotropic(&self, mut columns: usize, random: &mut Random) -> Option<Vec<usize>> {
        let mut chosen = Vec::new();
        while columns > 0 {
            let fits = |&orbit: &usize| self.partners[orbit] == orbit && self.degrees[orbit] <= columns;
            let fitting: Vec<usize> = (0..self.cosets.len()).filter(fits).collect();
            let orbit = *fitting.get(random.below(fitting.len().max(1)))?;
            chosen.push(orbit);
            columns -= self.degrees[orbit];
        }
        Some(chosen)
    }

    /// An ensemble without a tail, whose check polynomials each divide the one before, if the draw ends at the right
    /// dimension. With `is_free`, no orbit comes with its partner, so that any blocks give a self-orthogonal code.
    pub fn draw(
        &self,
        problem: Problem,
        family: &Family,
        generators: usize,
        is_free: bool,
        random: &mut Random,
    ) -> Option<Ensemble> {
        let (blocks, repeats) = (problem.parameters.blocks(), family.repeats());
        let by_construction_x = if problem.objective.is_quantum() { problem.parameters.tail() } else { 0 };
        let non_isotropic = self.draw_non_isotropic(by_construction_x, random)?;
        let mut copies = vec![0; self.cosets.len()];
        non_isotropic.iter().for_each(|&orbit| copies[orbit] += 1);
        let mut missing = problem.drawn_dimension().checked_sub(by_construction_x)?;

        // A constituent and that of its partner are orthogonal, so their dimensions add up to at most the length.
        let spare = copies.clone();
        let most_generators = |orbit: usize, copies: &[usize]| match self.partners.get(orbit) {
            None => generators,
            Some(&partner) if is_free => generators * usize::from(partner != orbit && copies[partner] == 0),
            Some(&partner) if partner == orbit => generators.min((blocks + spare[orbit]) / 2),
            Some(&partner) => generators.min(blocks - copies[partner].div_ceil(repeats)),
        };
        if spare.iter().any(|&count| count > generators) {
            return None;
        }

        // Small factors always fit, so without a least size they would be in nearly every draw.
        let least = self.degrees[random.below(copies.len())];
        let at_once = if problem.objective.needs_zero_hull() && family.partner_index(1, 0).is_some() {
            repeats
        } else {
            1
        };
        let picks = PICKS * copies.len();
        for pick in 0..2 * picks {
            let orbit = random.below(copies.len());
            let degree = self.degrees[orbit] * at_once;
            let has_room = copies[orbit] < most_generators(orbit, &copies) * repeats;
            if degree <= missing && has_room && (degree >= least || pick >= picks) {
                copies[orbit] += at_once;
                missing -= degree;
            }
        }

        let check = |generator: usize| {
            let mut own = vec![0; family.cosets().count()];
            for (orbit, &all) in self.cosets.iter().zip(&copies) {
                let count = all.saturating_sub(generator * repeats).min(repeats);
                orbit.iter().for_each(|&coset| own[coset] = count as u16);
            }
            CosetMultiset::new(own)
        };
        let used = copies.iter().max().map_or(0, |most| most.div_ceil(repeats));
        (missing == 0).then(|| Ensemble {
            multiplier: self.multiplier,
            non_isotropic: non_isotropic.iter().flat_map(|&orbit| self.cosets[orbit].clone()).collect(),
            ..Ensemble::plain((0..used).map(check).collect())
        })
    }
}
