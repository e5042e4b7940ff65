//! The checker against brute force, on seeded small codes. tests/external/checker.test.js runs these.

use crate::basis::{Basis, weight};
use crate::code::{Shift, build};
use crate::field::Field;
use crate::halves::Split;
use crate::json::{Json, parse};
use crate::proof::Proof;
use crate::{Verdict, Word, check, hermitian_dual};
use std::collections::BTreeSet;

/// Each q with its Conway polynomial. The last two have more bits than a sketch keeps.
const FIELDS: [(usize, &[u8]); 9] = [
    (2, &[1, 1]),
    (3, &[1, 1]),
    (4, &[1, 1, 1]),
    (5, &[3, 1]),
    (7, &[4, 1]),
    (8, &[1, 1, 0, 1]),
    (9, &[2, 2, 1]),
    (13, &[11, 1]),
    (16, &[1, 1, 0, 0, 1]),
];

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn word(&mut self, q: usize, length: usize) -> Word {
        (0..length).map(|_| self.below(q) as u8).collect()
    }

    fn codeword(&mut self, field: &Field, rows: &[Word], n: usize) -> Word {
        rows.iter().fold(vec![0; n], |sum, row| field.plus(&sum, self.below(field.q) as u8, row))
    }
}

fn json(text: &str) -> Json {
    parse(&mut text.chars().peekable()).unwrap()
}

fn span(field: &Field, rows: &[Word], n: usize) -> Vec<Word> {
    rows.iter().fold(vec![vec![0; n]], |words, row| {
        words.iter().flat_map(|word| (0..field.q).map(|c| field.plus(word, c as u8, row))).collect()
    })
}

/// A quasi-twisted code, and the fields of its export.
struct Sample {
    rows: Vec<Word>,
    shift: Shift,
    n: usize,
    recipe: String,
}

/// The shifts of a random divisor of x^m − a, found by trial division.
fn constacyclic(field: &Field, shift: Shift, random: &mut Random) -> Vec<Word> {
    let m = shift.m;
    let quotients = std::iter::repeat_with(|| {
        let degree = 1 + random.below(m.min(6));
        let h = [random.word(field.q, degree), vec![1]].concat();
        let mut rest = [vec![field.minus(shift.a)], vec![0; m - 1], vec![1]].concat();
        let mut g = vec![0; m];
        for i in (0..=m - degree).rev() {
            g[i] = rest[i + degree];
            let left = field.plus(&rest[i..=i + degree], field.minus(g[i]), &h);
            rest[i..=i + degree].copy_from_slice(&left);
        }
        (weight(&rest) == 0).then_some(g)
    });
    let g = quotients.take(60).flatten().next();
    Shift { core: m, ..shift }.closure(field, g.as_slice())
}

/// A shift and up to three generators. The characteristic often divides m, so roots are repeated.
fn recipe(field: &Field, longest: usize, most_blocks: usize, random: &mut Random) -> (Shift, Vec<Vec<Word>>) {
    let (m, count) = (1 + random.below(longest), 1 + random.below(most_blocks));
    let shift = Shift { m, a: 1 + random.below(field.q - 1) as u8, core: m * count };
    let mut generators = Vec::new();
    for _ in 0..=random.below(3) {
        let ideal = constacyclic(field, shift, random);
        generators.push((0..count).map(|_| random.codeword(field, &ideal, m)).collect());
    }
    (shift, generators)
}

impl Sample {
    fn new(field: &Field, (Shift { m, a, .. }, generators): (Shift, Vec<Vec<Word>>)) -> Sample {
        let recipe = format!(r#""m": {m}, "a": {a}, "blocks": {generators:?}"#);
        let n = m * generators[0].len();
        let (rows, shift) = build(field, &json(&format!("{{{recipe}}}")), n).unwrap();
        Sample { rows, shift, n, recipe }
    }

    fn append(&mut self, column: &[u8]) {
        self.rows.iter_mut().zip(column).for_each(|(row, &c)| row.push(c));
        self.n += 1;
    }

    /// The same code without its recipe.
    fn forget(&mut self) {
        self.shift = Shift::identity(self.n);
        self.recipe = format!(r#""matrix": {:?}"#, self.rows);
    }

    fn verdict(&self, q: usize, conway: &[u8], claims: &str) -> Verdict {
        let tail: Vec<&[u8]> = self.rows.iter().map(|row| &row[self.shift.core..]).collect();
        let code = format!(r#"{{"q": {q}, "n": {}, {}, "tail": {tail:?}, {claims}}}"#, self.n, self.recipe);
        check(&json(&code), &json(&format!("{conway:?}")), f64::INFINITY).unwrap().0
    }
}

/// A code of few words, short or longer than a sketch. Half have a tail, whose columns are combinations of a
/// few random ones, so that some words have none and the others have tails of several weights.
fn classical(field: &Field, random: &mut Random) -> Sample {
    loop {
        let (longest, most_blocks) = [(12, 1), (6, 3), (12, 3), (31, 5)][random.below(4)];
        let mut code = Sample::new(field, recipe(field, longest, most_blocks, random));
        let k = code.rows.len();
        if k == 0 || (field.q as f64).powi(k as i32) > 800.0 {
            continue;
        }
        for _ in 0..random.below(2) * (1 + random.below(3)) {
            let piece: Vec<Word> = (0..=random.below(2)).map(|_| random.word(field.q, k)).collect();
            (0..=random.below(8)).for_each(|_| code.append(&random.codeword(field, &piece, k)));
        }
        if code.n < 30 && random.below(6) == 0 {
            code.forget();
        }
        return code;
    }
}

/// Asserts that the proof offers exactly the light words, under its own plan and under a random one.
fn assert_finds_all(field: &Field, code: &Basis, shift: Shift, lower: usize, random: &mut Random) {
    let first = |word: &Word| word.iter().copied().find(|&c| c != 0);
    let words = span(field, &code.rows, code.columns.len());
    let light: BTreeSet<Word> =
        words.into_iter().filter(|word| first(word) == Some(1) && weight(word) < lower).collect();

    let mut proof = Proof::new(field, code.clone(), shift, lower);
    for _ in 0..2 {
        let mut found = BTreeSet::new();
        proof.find(&mut |word| {
            found.insert(field.scaled(field.inverse(first(word).unwrap()), word));
            false
        });
        assert_eq!(found, light, "below {lower} in {:?}", code.rows);

        for case in &mut proof.cases {
            let fits = |columns: usize, most: f64| (field.q as f64).powi(columns as i32) <= most;
            let longer = (case.plan.length + random.below(5)).min(case.bound.length);
            if fits(longer, 1e5) {
                case.plan.length = longer;
            }
            let keyed = (1..=case.plan.length - case.rows.len()).filter(|&keyed| fits(keyed, 300.0)).count();
            let split = |level| Split { ending: random.below(level).min(4), keyed: random.below(keyed + 1) };
            case.plan.splits = (1..=case.plan.length).map(split).collect();
        }
    }
}

#[test]
fn every_light_word_is_found_under_any_plan() {
    let random = &mut Random(1);
    for (q, conway) in FIELDS {
        let field = &Field::new(q, conway).unwrap();
        for _ in 0..150 {
            let Sample { rows, shift, n, .. } = classical(field, random);
            let lower = 1 + weight(&random.codeword(field, &rows, n));
            assert_finds_all(field, &Basis::new(field, &rows, 0..n), shift, lower, random);
        }
    }
}

#[test]
fn a_shift_that_does_not_keep_the_code_does_no_harm() {
    let (random, field) = (&mut Random(2), &Field::new(3, &[1, 1]).unwrap());
    for _ in 0..300 {
        let shift = Shift { m: 3, a: 1 + random.below(2) as u8, core: 6 };
        let rows: Vec<Word> = (0..=random.below(6)).map(|_| random.word(3, 9)).collect();
        assert_finds_all(field, &Basis::new(field, &rows, 0..9), shift, 1 + random.below(10), random);
    }
}

#[test]
fn tails_that_are_too_many_to_list_are_covered() {
    // With r as a row of the identity, the rows are (r, r, r). The last loses its second third, and so weighs 2.
    let field = &Field::new(2, &[1, 1]).unwrap();
    let mut rows: Vec<Word> = (0..20).map(|i| (0..60).map(|j| u8::from(j % 20 == i)).collect()).collect();
    rows[19][39] = 0;
    let (code, shift) = (Basis::new(field, &rows, 0..60), Shift { core: 40, ..Shift::identity(60) });
    let find = |lower| Proof::new(field, code.clone(), shift, lower).find(&mut |_| true);
    assert_eq!([find(2), find(3)], [None, rows.pop()]);
}

#[test]
fn the_distance_holds_and_one_more_is_false() {
    let random = &mut Random(3);
    for (q, conway) in FIELDS {
        let field = &Field::new(q, conway).unwrap();
        for _ in 0..100 {
            let code = classical(field, random);
            let d = span(field, &code.rows, code.n)[1..].iter().map(|word| weight(word)).min().unwrap();
            let claim =
                |lower| code.verdict(q, conway, &format!(r#""k": {}, "lower": {lower}"#, code.rows.len()));
            assert_eq!([claim(d), claim(d + 1)], [Verdict::Holds, Verdict::False], "{}", code.recipe);
        }
    }
}

fn hermitian_product(field: &Field, u: &[u8], v: &[u8]) -> u8 {
    u.iter().zip(v).fold(0, |sum, (&x, &y)| sum ^ field.times(x, field.times(y, y)))
}

fn are_orthogonal(field: &Field, some: &[Word], others: &[Word]) -> bool {
    some.iter().all(|u| others.iter().all(|v| hermitian_product(field, u, v) == 0))
}

/// Adds m pairs of qubits in a Bell state. They make a code of distance 3 or more impure.
fn with_bell_pairs((shift, mut generators): (Shift, Vec<Vec<Word>>)) -> (Shift, Vec<Vec<Word>>) {
    generators.push([vec![vec![]; generators[0].len()], vec![vec![1]; 2]].concat());
    let count = generators[0].len() + 2;
    generators.iter_mut().for_each(|blocks| blocks.resize(count, vec![]));
    (shift, generators)
}

/// Construction X: the products with a word of odd weight, as a new column, lower the rank of the Hermitian form.
fn stabiliser(field: &Field, random: &mut Random) -> Sample {
    loop {
        let mut code = match random.below(2) {
            0 => Sample::new(field, with_bell_pairs(recipe(field, 1, 6, random))),
            _ => Sample::new(field, recipe(field, 7, 4, random)),
        };
        while !are_orthogonal(field, &code.rows, &code.rows) {
            let word = random.codeword(field, &code.rows, code.n);
            if weight(&word) % 2 == 1 {
                code.append(
                    &code.rows.iter().map(|row| hermitian_product(field, row, &word)).collect::<Word>(),
                );
            }
        }
        if !code.rows.is_empty() && random.below(6) == 0 {
            code.forget();
        }
        if code.n - code.rows.len() <= 6 {
            return code;
        }
    }
}

#[test]
fn a_qubit_distance_holds_and_one_more_is_false() {
    let (random, (q, conway)) = (&mut Random(4), FIELDS[2]);
    let field = &Field::new(q, conway).unwrap();
    let mut seen = BTreeSet::new();
    let five_qubits = (Shift { m: 5, a: 1, core: 5 }, vec![vec![vec![1, 2, 2, 1]]]);
    let mut codes = vec![Sample::new(field, with_bell_pairs(five_qubits))];
    codes.extend((0..1000).map(|_| stabiliser(field, random)));
    for code in codes {
        let (n, k) = (code.n, code.n - 2 * code.rows.len());
        let dual = hermitian_dual(field, &Basis::new(field, &code.rows, 0..n));
        assert!(dual.rows.len() == n - code.rows.len() && are_orthogonal(field, &dual.rows, &code.rows));

        let inner: BTreeSet<Word> = span(field, &code.rows, n).into_iter().collect();
        let words = span(field, &dual.rows, n);
        let errors = words[1..].iter().filter(|word| k == 0 || !inner.contains(*word));
        let lightest = errors.min_by_key(|word| weight(word)).unwrap();
        let d = weight(lightest);
        assert_finds_all(field, &dual, code.shift, d + 1, random);

        let claim = |k: usize, lower: usize, word: Option<&Word>| {
            let word = word.map_or(String::new(), |w| format!(r#", "word": {w:?}, "upper": {}"#, weight(w)));
            let kind = r#""alphabet": 2, "construction": "hermitian""#;
            code.verdict(q, conway, &format!(r#"{kind}, "k": {k}, "lower": {lower}{word}"#))
        };
        assert_eq!(claim(k, d, Some(lightest)), Verdict::Holds, "{}", code.recipe);
        assert_eq!([claim(k, d + 1, None), claim(k + 2, d, None)], [Verdict::False; 2], "{}", code.recipe);
        if let Some(row) = code.rows.first() {
            assert_eq!(claim(k, 1, Some(row)), if k == 0 { Verdict::Holds } else { Verdict::False });
        }

        let is_impure = inner.iter().any(|word| (1..d).contains(&weight(word)));
        seen.insert((k == 0, is_impure, code.shift.core < n));
    }
    // With and without a tail: pure, impure, and k = 0.
    assert_eq!(seen.len(), 6, "{seen:?}");
}
