//! Elementary number theory.

/// The greatest common divisor; gcd(a, 0) = a.
pub(crate) fn gcd(mut a: usize, mut b: usize) -> usize {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// a·b mod n, safe where `usize` has 32 bits.
pub(crate) fn mul_mod(a: usize, b: usize, n: usize) -> usize {
    (a as u64 * b as u64 % n as u64) as usize
}

/// The inverse of a unit mod n.
pub(crate) fn inverse_mod(a: usize, n: usize) -> usize {
    let (mut r, mut s) = ((n as i64, (a % n) as i64), (0_i64, 1_i64));
    while r.1 != 0 {
        let quotient = r.0 / r.1;
        (r, s) = ((r.1, r.0 - quotient * r.1), (s.1, s.0 - quotient * s.1));
    }
    s.0.rem_euclid(n as i64) as usize
}

/// The distinct primes that divide n, ascending.
pub(crate) fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut p = 2;
    while p * p <= n {
        if n.is_multiple_of(p) {
            primes.push(p);
            while n.is_multiple_of(p) {
                n /= p;
            }
        }
        p += 1;
    }
    primes.extend((n > 1).then_some(n));
    primes
}

/// [`prime_factors`] of a length or a field size.
pub(crate) fn primes_of(n: usize) -> Vec<usize> {
    prime_factors(n as u64).into_iter().map(|p| p as usize).collect()
}

/// The greatest power of p that divides n ≥ 1.
pub(crate) fn p_part(n: usize, p: usize) -> usize {
    if n.is_multiple_of(p) { p * p_part(n / p, p) } else { 1 }
}

/// The divisors of n, ascending.
pub(crate) fn divisors(n: usize) -> impl DoubleEndedIterator<Item = usize> {
    (1..=n).filter(move |&d| n.is_multiple_of(d))
}

/// The units mod n, ascending. The unit mod 1 is written 1.
pub(crate) fn units(n: usize) -> impl Iterator<Item = usize> {
    (1..n.max(2)).filter(move |&e| gcd(e, n) == 1)
}

/// The least unit of each orbit of the units mod n under multiplication by q.
pub(crate) fn units_up_to_powers(n: usize, q: usize) -> Vec<usize> {
    let mut seen = vec![false; n];
    let mut leaders = Vec::new();
    for e in units(n) {
        if !seen[e % n] {
            leaders.push(e);
        }
        let mut member = e % n;
        while !std::mem::replace(&mut seen[member], true) {
            member = member * q % n;
        }
    }
    leaders
}

/// The Möbius function.
pub(crate) fn moebius(n: usize) -> i32 {
    primes_of(n).iter().map(|p| if n.is_multiple_of(p * p) { 0 } else { -1 }).product()
}

/// The x mod m·n with x ≡ a mod m and x ≡ b mod n, for coprime m and n.
pub(crate) fn chinese_remainder((a, m): (usize, usize), (b, n): (usize, usize)) -> usize {
    let a = a % m;
    a + m * mul_mod(b % n + n - a % n, inverse_mod(m, n), n)
}

/// The least d such that the cyclic sequence repeats every d places.
pub(crate) fn period<T: PartialEq>(values: &[T]) -> usize {
    let n = values.len();
    divisors(n).find(|&d| values[d..] == values[..n - d]).unwrap_or(n)
}

/// `None` for 1.
pub(crate) fn least_prime(n: usize) -> Option<usize> {
    (2..=n).find(|&p| n.is_multiple_of(p))
}
