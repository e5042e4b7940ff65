//! Lengths and codes for which every equivalence gives an affine one. The proofs are in
//! docs/proofs.md, "When affine maps suffice".

use super::schur::Spectrum;
use crate::algebra::integers::{chinese_remainder, gcd, primes_of, units};
use crate::code::Code;

/// Pálfy (1987): on so many points, isomorphic cyclic objects of any kind differ by a multiplier.
fn is_palfy(n: usize) -> bool {
    n == 4 || gcd(n, units(n).count()) == 1
}

/// Why each constacyclic code equivalent to this indecomposable one is an affine image of it.
pub(super) fn affine_maps_suffice(code: &Code) -> Option<String> {
    let n = code.n();
    if is_palfy(n) {
        let why =
            if n == 4 { "the length is 4".to_owned() } else { format!("the length {n} is prime to φ({n})") };
        return Some(format!("{why}, so by Pálfy's theorem equivalent codes are related by an affine map"));
    }
    let prime = *primes_of(n).last()?;
    let m = n / prime;
    if prime <= m || prime == code.field().p() || !is_palfy(m) {
        return None;
    }
    let spectrum = Spectrum::of(code);
    let points = spectrum.heights.len() / prime;
    let constituent = |u: usize| {
        spectrum.with_heights(
            (0..points).map(|i| spectrum.heights[chinese_remainder((i, points), (u, prime))]).collect(),
        )
    };
    let constituents: Vec<_> = (0..prime).map(constituent).collect();
    let is_translate = |other: &Spectrum| {
        (0..points)
            .any(|c| (0..points).all(|i| other.heights[(i + c) % points] == constituents[0].heights[i]))
    };
    let holds = constituents.iter().filter(|constituent| constituent.components() == 1).count() >= 2
        && !constituents.iter().all(is_translate);
    holds.then(|| {
        format!(
            "the length is {m}·{prime} and, by its constituents of length {m}, a code's automorphisms of order {prime} are all \
             conjugate to shifts, so by the theorems of Sylow and Pálfy equivalent codes are related by an affine map"
        )
    })
}
