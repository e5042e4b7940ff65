//! One multiset of each affine class, by orderly generation (Read, 1978).
//!
//! A multiset is a sorted list of cosets, and it represents its class if no image is
//! lexicographically smaller. A prefix of a representative is one too, so a depth-first walk meets
//! them all and holds nothing but its path. Only degrees up to n/2 are walked: each such divisor
//! is a check polynomial of one class and a generator of another.

use super::group::AffineGroup;
use crate::algebra::integers::{divisors, primes_of};
use crate::codes::{CosetMultiset, Family, Requirement};
use crate::error::{Result, error};
use crate::job::Cost;
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

/// The most branches that one is split into.
const MAX_SPLIT: usize = 6;
/// The work of one call of [`Branch::walk_on`].
const STRETCH: Cost = Cost::milliseconds(100.0);
/// The cost of holding a multiset against one of its images.
const IMAGE: Cost = Cost::nanoseconds(6.0);
/// The cost of giving out a class, and for each pair of coefficients that its polynomial multiplies.
const CLASS: Cost = Cost::microseconds(3.0);
const COEFFICIENTS: Cost = Cost::nanoseconds(1.0 / 8.0);

/// An affine class, or a union of such.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Class {
    /// The zeros of a representative.
    pub zeros: CosetMultiset,
    /// The dimension.
    pub k: usize,
    /// The number of codes.
    pub size: usize,
}

/// What is left of a walk: the nodes after `path` that keep its first `floor` cosets.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Branch {
    pub period: usize,
    pub path: Vec<usize>,
    pub floor: usize,
    /// Whether the nodes below `path` are among them.
    pub descend: bool,
}

impl Branch {
    /// The branches that together hold all classes of a family.
    pub fn roots(family: &Family) -> Vec<Self> {
        let root = |period: usize| Self { period, path: Vec::new(), floor: 0, descend: true };
        divisors(family.cosets().points()).rev().map(root).collect()
    }

    /// The next few classes of dimension k in a walk through all roots, and the place after them.
    /// No place to start from is the beginning; no place after them is the end. The walk is
    /// [`Listing::pruned_for`] the requirements.
    pub fn walk_on(
        place: Option<Self>,
        family: &Family,
        k: usize,
        most: usize,
        requirements: &[Requirement],
    ) -> Result<(Vec<Class>, Option<Self>)> {
        let mut roots = Self::roots(family).into_iter();
        let Some(branch) = place.or_else(|| roots.next()).filter(|branch| branch.fits(family)) else {
            return Err(error!(File, "a saved place in the list of classes does not belong to {family}"));
        };
        let next_root = roots.find(|root| root.period < branch.period);
        let listing =
            Listing::new(family, k..=k, branch).and_then(|listing| listing.pruned_for(requirements));
        let (found, rest) = listing.map_or((Vec::new(), None), |listing| listing.run(STRETCH, most));
        Ok((found, rest.or(next_root)))
    }

    /// Whether a branch that was stored belongs to this family.
    fn fits(&self, family: &Family) -> bool {
        let is_period = self.period > 0 && family.cosets().points().is_multiple_of(self.period);
        let count = if is_period { family.cosets().quotient(self.period).count() } else { return false };
        self.path.is_sorted()
            && self.path.chunk_by(|a, b| a == b).all(|run| run[0] < count && run.len() <= family.repeats())
    }

    /// Branches that hold the same classes in the same order, to share among workers.
    pub fn split(self) -> Vec<Self> {
        let top = (self.floor + MAX_SPLIT).min(self.path.len()).max(self.floor);
        let siblings = |depth: usize| Self {
            period: self.period,
            path: self.path[..=depth].to_vec(),
            floor: depth,
            descend: false,
        };
        let deepest = Self { floor: top, ..self.clone() };
        [deepest].into_iter().chain((self.floor..top).rev().map(siblings)).collect()
    }
}

/// A walk through one branch.
pub(crate) struct Listing {
    family: Family,
    dimensions: RangeInclusive<usize>,
    group: AffineGroup,
    /// What is left of the branch.
    pub branch: Branch,
    multiplicities: Vec<u16>,
    degree: usize,
    /// The degree that each coset adds.
    sizes: Vec<usize>,
    /// `reaches[c][d]`: whether the cosets from c on can take degree d to one that is asked for.
    reaches: Vec<Vec<bool>>,
    /// If only codes that contain a dual or lie in it are wanted, the partner of each coset under that form.
    partners: Option<Vec<usize>>,
    /// The dimensions that their hulls may lack for that.
    slack: usize,
    /// The work so far.
    pub work: Cost,
}

impl Listing {
    /// Prepares the walk, unless the branch can hold no class.
    pub fn new(family: &Family, dimensions: RangeInclusive<usize>, branch: Branch) -> Option<Self> {
        let (n, group) = (family.n(), AffineGroup::new(family, branch.period)?);
        let copies = family.cosets().points() / branch.period;
        let sizes: Vec<usize> = group.cosets.iter().map(|coset| coset.len() * copies).collect();
        let is_wanted = |d: usize| d > 0 && (dimensions.contains(&d) || dimensions.contains(&(n - d)));
        let mut wanted: Vec<bool> = (0..=n / 2).map(is_wanted).collect();
        wanted.truncate(wanted.iter().rposition(|&is_wanted| is_wanted)? + 1);
        let mut reaches = vec![wanted];
        for (i, &size) in sizes.iter().rev().enumerate() {
            let later = &reaches[i];
            let reach = |d: usize| later[d..].iter().step_by(size).take(family.repeats() + 1).any(|&hit| hit);
            reaches.push((0..later.len()).map(reach).collect());
        }
        reaches.reverse();
        let mut multiplicities = vec![0; sizes.len()];
        branch.path.iter().for_each(|&coset| multiplicities[coset] += 1);
        let degree = branch.path.iter().map(|&coset| sizes[coset]).sum();
        Some(Self {
            family: family.clone(),
            dimensions,
            group,
            branch,
            multiplicities,
            degree,
            sizes,
            reaches,
            partners: None,
            slack: 0,
            work: Cost::ZERO,
        })
    }

    /// Leaves out classes that have no code with all these properties, where that is quick to tell; `None` if that
    /// leaves none.
    ///
    /// The walk adds cosets to the shorter of g and h. A code contains its dual or lies in it exactly if no coset and
    /// its partner are there too often. If that fails for every image of a node, it fails for all below it.
    pub fn pruned_for(self, requirements: &[Requirement]) -> Option<Self> {
        let twist = requirements.iter().find_map(|each| each.nesting_twist(self.family.field()));
        self.nearly_nested(twist, 0)
    }

    /// As [`Self::pruned_for`], for codes whose hull under the form Σ uᵢ·vᵢ^twist lacks at most `slack` dimensions to
    /// be the code or its dual.
    pub fn nearly_nested(mut self, twist: Option<usize>, slack: usize) -> Option<Self> {
        if let Some(twist) = twist {
            let quotient = &self.group.cosets;
            let partner = |coset: &[usize]| {
                let index = self.family.partner_index(twist, coset[0])?;
                Some(quotient.containing(index % quotient.points()))
            };
            self.partners = Some(quotient.iter().map(partner).collect::<Option<_>>()?);
        }
        Some(Self { slack, ..self })
    }

    fn has_nested_image(&mut self) -> bool {
        let Some(partners) = &self.partners else { return true };
        self.work += IMAGE * self.group.order() as f64;
        self.group.maps().any(|map| {
            let at = |coset: usize| usize::from(self.multiplicities[self.group.image(map, coset)]);
            let excess =
                |coset: usize| (at(coset) + at(partners[coset])).saturating_sub(self.family.repeats());
            let spend = |slack: usize, coset: usize| slack.checked_sub(excess(coset) * self.sizes[coset]);
            (0..partners.len()).try_fold(self.slack, spend).is_some()
        })
    }

    /// Walks on for about this much work, or until `most` classes are found. Returns them,
    /// and what is left of the branch.
    pub fn run(mut self, work: Cost, most: usize) -> (Vec<Class>, Option<Branch>) {
        let mut found = Vec::new();
        while self.work < work && found.len() < most {
            if !self.step(&mut found) {
                return (found, None);
            }
        }
        (found, Some(self.branch))
    }

    /// Moves to the next node and adds its classes, of which there are at most two. False at the end.
    pub fn step(&mut self, found: &mut Vec<Class>) -> bool {
        let Some(stabiliser) = self.advance() else { return false };
        if self.reaches[self.sizes.len()][self.degree] && self.is_aperiodic() {
            self.emit(self.group.order() / stabiliser, found);
        }
        true
    }

    fn emit(&mut self, size: usize, found: &mut Vec<Class>) {
        let (family, cosets) = (&self.family, &self.group.cosets);
        let divisor = CosetMultiset::from_fn(family.cosets(), |i| {
            self.multiplicities[cosets.containing(i % cosets.points())]
        });
        let (n, k) = (family.n(), self.degree);
        if self.dimensions.contains(&k) {
            found.push(Class { zeros: divisor.complement(family), k, size });
        }
        if self.dimensions.contains(&(n - k)) && 2 * k != n {
            found.push(Class { zeros: divisor, k: n - k, size });
        }
        self.work += CLASS + COEFFICIENTS * (n * k) as f64;
    }

    /// Moves to the next representative, and gives the order of its stabiliser.
    fn advance(&mut self) -> Option<usize> {
        let last = self.branch.path.last().copied().unwrap_or(0);
        let mut next = if self.branch.descend { last } else { self.sizes.len() };
        self.branch.descend = true;
        loop {
            for coset in next..self.sizes.len() {
                if !self.can_add(coset) {
                    continue;
                }
                self.multiplicities[coset] += 1;
                if let Some(stabiliser) = self.stabiliser_if_least()
                    && self.has_nested_image()
                {
                    self.branch.path.push(coset);
                    self.degree += self.sizes[coset];
                    return Some(stabiliser);
                }
                self.multiplicities[coset] -= 1;
            }
            if self.branch.path.len() <= self.branch.floor {
                return None;
            }
            let last = self.branch.path.pop()?;
            self.multiplicities[last] -= 1;
            (self.degree, next) = (self.degree - self.sizes[last], last + 1);
        }
    }

    fn can_add(&self, coset: usize) -> bool {
        let size = self.sizes[coset];
        let room = self.family.repeats() - usize::from(self.multiplicities[coset]);
        self.reaches[coset + 1].iter().skip(self.degree + size).step_by(size).take(room).any(|&hit| hit)
    }

    fn stabiliser_if_least(&mut self) -> Option<usize> {
        let (own, mut stabiliser) = (&self.multiplicities, 0);
        for map in self.group.maps() {
            self.work += IMAGE;
            #[cfg(test)]
            crate::job::meter::record(IMAGE);
            let order = |coset: usize| own[self.group.image(map, coset)].cmp(&own[coset]);
            match (0..own.len()).map(order).find(|order| order.is_ne()) {
                Some(std::cmp::Ordering::Greater) => return None,
                Some(_) => {}
                None => stabiliser += 1,
            }
        }
        Some(stabiliser)
    }

    fn is_aperiodic(&self) -> bool {
        let (cosets, points) = (&self.group.cosets, self.branch.period);
        let at = |i: usize| self.multiplicities[cosets.containing(i)];
        let is_period = |period: usize| (period..points).all(|i| at(i) == at(i - period));
        !primes_of(points).iter().any(|prime| is_period(points / prime))
    }
}
