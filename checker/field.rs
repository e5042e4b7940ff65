//! Arithmetic in GF(q), by tables.

use crate::{Outcome, Word};

/// An element is the number whose digits in base p are its coefficients modulo the export's `conway`.
pub struct Field {
    pub q: usize,
    p: usize,
    sums: Box<[[u8; 256]; 256]>,
    products: Vec<Word>,
}

impl Field {
    pub fn new(q: usize, modulus: &[u8]) -> Outcome<Field> {
        let p = (2..=q.min(256)).find(|&p| q.is_multiple_of(p)).ok_or("q is no prime power")?;
        let degree = modulus.len().saturating_sub(1);
        if q > 256 || p.checked_pow(degree as u32) != Some(q) {
            return Err(format!("conway does not define GF({q})"));
        }
        let digits = |a: usize| (0..degree).map(|i| a / p.pow(i as u32) % p).collect::<Vec<_>>();
        let number = |digits: &[usize]| digits[..degree].iter().rev().fold(0, |sum, d| sum * p + d % p) as u8;
        let sum = |a, b| number(&digits(a).iter().zip(digits(b)).map(|(x, y)| x + y).collect::<Vec<_>>());
        let product = |a, b| {
            let mut terms = vec![0; 2 * degree];
            for (i, x) in digits(a).iter().enumerate() {
                digits(b).iter().enumerate().for_each(|(j, y)| terms[i + j] += x * y);
            }
            for top in (degree..2 * degree).rev() {
                let factor = p - terms[top] % p;
                modulus
                    .iter()
                    .enumerate()
                    .for_each(|(i, &c)| terms[top - degree + i] += factor * usize::from(c));
            }
            number(&terms)
        };

        let mut sums = Box::new([[0; 256]; 256]);
        (0..q).for_each(|a| (0..q).for_each(|b| sums[a][b] = sum(a, b)));
        let products: Vec<Word> = (0..q).map(|a| (0..q).map(|b| product(a, b)).collect()).collect();
        if !products[1..].iter().all(|row| row.contains(&1)) {
            return Err("conway is not irreducible".into());
        }
        Ok(Field { q, p, sums, products })
    }

    pub fn times(&self, a: u8, b: u8) -> u8 {
        self.products[usize::from(a)][usize::from(b)]
    }

    pub fn minus(&self, a: u8) -> u8 {
        self.sums[usize::from(a)].iter().take_while(|&&sum| sum != 0).count() as u8
    }

    pub fn inverse(&self, a: u8) -> u8 {
        self.products[usize::from(a)].iter().take_while(|&&product| product != 1).count() as u8
    }

    /// c·v.
    pub fn scaled(&self, c: u8, v: &[u8]) -> Word {
        v.iter().map(|&y| self.times(c, y)).collect()
    }

    /// u + c·v.
    pub fn plus(&self, u: &[u8], c: u8, v: &[u8]) -> Word {
        let mut sum = self.scaled(c, v);
        self.add(&mut sum, u);
        sum
    }

    /// Adds v to u. The first two cases need no table, so the compiler does many symbols at once.
    pub fn add(&self, u: &mut [u8], v: &[u8]) {
        let pairs = u.iter_mut().zip(v);
        if self.p == 2 {
            pairs.for_each(|(x, y)| *x ^= y);
        } else if self.p == self.q {
            let p = self.p as u8;
            pairs.for_each(|(x, &y)| *x = if *x >= p - y { *x - (p - y) } else { *x + y });
        } else {
            pairs.for_each(|(x, &y)| *x = self.sums[usize::from(*x)][usize::from(y)]);
        }
    }
}
