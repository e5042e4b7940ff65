//! The row operation on 16 symbols at a time, for wasm SIMD128.

use super::Field;
use core::arch::wasm32::*;

#[inline(always)]
fn load(bytes: &[u8]) -> v128 {
    // SAFETY: the slice is checked to hold 16 bytes, and wasm loads need no alignment.
    unsafe { v128_load(bytes[..16].as_ptr().cast()) }
}

#[inline(always)]
fn store(bytes: &mut [u8], value: v128) {
    // SAFETY: as for `load`.
    unsafe { v128_store(bytes[..16].as_mut_ptr().cast(), value) }
}

/// Replaces each target vector by `combine(target, source)`; the slices are equally long, ≥ 16.
#[inline(always)]
fn update(target: &mut [u8], source: &[u8], combine: impl Fn(v128, v128) -> v128) {
    // The last vector may overlap the others, so it is computed before them and stored after.
    let last = target.len() - 16;
    let tail = combine(load(&target[last..]), load(&source[last..]));
    let mut at = 0;
    while at < last {
        let sum = combine(load(&target[at..]), load(&source[at..]));
        store(&mut target[at..], sum);
        at += 16;
    }
    store(&mut target[last..], tail);
}

/// Adds c·source to target. Returns false, having done nothing, where scalar code must do it.
#[inline]
pub(super) fn add_multiple(field: &Field, target: &mut [u8], c: u8, source: &[u8]) -> bool {
    let length = target.len().min(source.len());
    if length < 16 {
        return false;
    }
    let (target, source) = (&mut target[..length], &source[..length]);
    let multiples = field.multiples(c);
    let (low, p) = (load(multiples), u8x16_splat(field.p() as u8));
    let add_mod_p = |a: v128, b: v128| {
        let gap = u8x16_sub(p, b);
        u8x16_add(u8x16_sub(a, gap), v128_and(p, u8x16_lt(a, gap)))
    };
    match (field.q(), field.p()) {
        (2, _) => update(target, source, |t, s| v128_xor(t, s)),
        (..=16, 2) => update(target, source, |t, s| v128_xor(t, u8x16_swizzle(low, s))),
        (9, _) => {
            // In base 5 the digit sums do not carry; two look-ups then reduce the 25 cases.
            const SPREAD: v128 = u8x16(0, 1, 2, 5, 6, 7, 10, 11, 12, 0, 0, 0, 0, 0, 0, 0);
            const BELOW_16: v128 = u8x16(0, 1, 2, 0, 1, 3, 4, 5, 3, 4, 6, 7, 8, 6, 7, 0);
            const FROM_16: v128 = u8x16(1, 2, 0, 1, 3, 4, 5, 3, 4, 0, 0, 0, 0, 0, 0, 0);
            let low = u8x16_swizzle(SPREAD, low);
            update(target, source, |t, s| {
                let sum = u8x16_add(u8x16_swizzle(SPREAD, t), u8x16_swizzle(low, s));
                v128_or(u8x16_swizzle(BELOW_16, sum), u8x16_swizzle(FROM_16, u8x16_sub(sum, u8x16_splat(16))))
            });
        }
        (..=16, _) => update(target, source, |t, s| add_mod_p(t, u8x16_swizzle(low, s))),
        (q, characteristic) if characteristic == 2 || characteristic == q => {
            // A symbol is the sum of its two nibbles, in the field as well.
            let high = load(&std::array::from_fn::<u8, 16, _>(|i| multiples[16 * i]));
            let of_low = |s: v128| u8x16_swizzle(low, v128_and(s, u8x16_splat(15)));
            let of_high = |s: v128| u8x16_swizzle(high, u8x16_shr(s, 4));
            if characteristic == 2 {
                update(target, source, |t, s| v128_xor(t, v128_xor(of_low(s), of_high(s))));
            } else {
                update(target, source, |t, s| add_mod_p(add_mod_p(t, of_low(s)), of_high(s)));
            }
        }
        _ => return false,
    }
    true
}
