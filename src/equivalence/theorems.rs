//! Lengths and codes for which every equivalence gives an affine one. The proofs are in
//! docs/proofs.md, "When affine maps suffice".

use super::schur::Spectrum;
use crate::algebra::integers::{chinese_remainder, gcd, primes_of, units};
use crate::code::Code;

/// Pálfy (1987): on so many points, two cycles generate conjugate subgroups in any group.
fn is_palfy(n: usize) -> bool {
    n == 4 || gcd(n, units(n).count()) == 1
}

/// Whether every n-cycle among the code's automorphisms is conjugate to a power of the shift, within
/// the group that the two generate. For n = mℓ with a prime ℓ > m this follows from the codes of
/// length m that make up the code, one for each residue of the indices mod ℓ.
fn has_conjugate_cycles(spectrum: &Spectrum, n: usize, p: usize) -> bool {
    let prime = primes_of(n).last().copied().unwrap_or(1);
    let (m, points) = (n / prime, spectrum.heights.len() / prime);
    if is_palfy(n) || prime <= m || prime == p || spectrum.components() > 1 {
        return is_palfy(n);
    }
    let constituent = |u: usize| {
        spectrum.with_heights(
            (0..points).map(|i| spectrum.heights[chinese_remainder((i, points), (u, prime))]).collect(),
        )
    };
    let indecomposable: Vec<_> = (0..prime).map(constituent).filter(|part| part.components() == 1).collect();
    indecomposable.len() >= 2 && indecomposable.iter().any(|part| has_conjugate_cycles(part, m, p))
}

/// Why each constacyclic code equivalent to this indecomposable one is an affine image of it.
pub(super) fn affine_maps_suffice(code: &Code) -> Option<String> {
    let why = match code.n() {
        4 => "the length is 4, so by Pálfy's theorem".to_owned(),
        n if is_palfy(n) => format!("the length {n} is prime to φ({n}), so by Pálfy's theorem"),
        n if has_conjugate_cycles(&Spectrum::of(code), n, code.field().p()) => format!(
            "the length {n} has a prime factor above its square root, and the zeros leave room for no \
             automorphism of that order but a shift, so by the theorems of Sylow and Pálfy"
        ),
        _ => return None,
    };
    Some(format!("{why} equivalent codes are related by an affine map"))
}

#[cfg(test)]
mod tests {
    use super::super::backtrack::Search;
    use super::super::effort::Effort;
    use super::super::light_words::LightWords;
    use super::super::refinement::Structure;
    use super::*;
    use crate::algebra::Field;
    use crate::family::Family;
    use crate::partition::{Branch, Listing};

    /// The complete search relies on no theorem, so it can check them. Gives the number of pairs
    /// that a theorem calls inequivalent and the search confirms within the effort.
    fn confirmed_pairs(family: &Family, k: usize, effort: Effort) -> usize {
        let listing = Listing::new(family, k..=k, Branch::roots(family).remove(0));
        let classes = listing.map_or(Vec::new(), |listing| listing.run(f64::INFINITY, 30).0);
        let codes = classes
            .into_iter()
            .map(|class| Code::from_zeros(family, class.zeros))
            .filter(|code| code.components() == 1);
        let light = |code: &Code| [code, &code.dual().unwrap()].map(|side| LightWords::new(side, effort));
        let codes: Vec<_> = codes
            .map(|code| (Structure::new(&code, light(&code)), affine_maps_suffice(&code).is_some()))
            .collect();
        let mut confirmed = 0;
        for (i, (first, holds)) in codes.iter().enumerate() {
            for (second, _) in codes[..i].iter().filter(|other| *holds || other.1) {
                if let Ok(found) = Search::new(second, &[], effort.time(), false).run(first) {
                    assert_eq!(found, None, "{family:?}, k = {k}");
                    confirmed += 1;
                }
            }
        }
        confirmed
    }

    fn confirmed_in(fields: &[usize], lengths: &[usize], highest: usize, effort: Effort) -> usize {
        let mut confirmed = 0;
        for (field, &n) in
            fields.iter().flat_map(|&q| lengths.iter().map(move |n| (Field::new(q).unwrap(), n)))
        {
            for family in [1, field.generator()].map(|a| Family::new(field, n, a).unwrap()) {
                confirmed +=
                    (2..=highest.min(n / 2)).map(|k| confirmed_pairs(&family, k, effort)).sum::<usize>();
            }
        }
        confirmed
    }

    const FIELDS: [usize; 9] = [2, 3, 4, 5, 7, 8, 9, 11, 16];

    #[test]
    fn the_search_confirms_palfys_theorem() {
        assert!(confirmed_in(&FIELDS, &[4, 15, 35], 8, Effort(1)) > 1000);
    }

    #[test]
    fn the_search_confirms_the_theorem_on_a_large_prime() {
        assert!(confirmed_in(&FIELDS, &[6, 10, 14, 20, 21, 22, 26, 28, 42, 52], 8, Effort(1)) > 1000);
    }

    #[test]
    fn the_search_confirms_that_theorem_where_it_recurses() {
        let confirmed = confirmed_in(&[3], &[130], 16, Effort(4));
        assert!(confirmed > 100, "{confirmed}");
    }
}
