//! A plain checker for exported codes. It uses only the standard library, and shares no code with the
//! calculator.
//!
//!     rustc --edition 2024 -O -C target-cpu=native checker/check.rs
//!     ./check finds.json [MOST_WORDS]
//!
//! For each code it builds the generator matrix, checks k and the word, and runs through enough words to see
//! that none is lighter than `lower`; proof.rs says why they are enough. It skips a code that needs more work
//! than weighing MOST_WORDS words. The exit status is 0 if every claim holds, 1 if one is false, 2 if the file
//! cannot be read or the output is closed, and 3 if none is false but one was skipped.

mod basis;
mod code;
mod field;
mod halves;
mod json;
mod plan;
mod proof;
#[cfg(test)]
mod tests;

use basis::{Basis, weight};
use code::build;
use field::Field;
use json::{Json, parse};
use proof::Proof;
use std::io::Write;
use std::process::ExitCode;

type Word = Vec<u8>;
type Outcome<T> = Result<T, String>;

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Holds,
    Skipped,
    False,
}

const MOST_WORDS: f64 = 1e11;

/// These would make the numbers stand for another code.
const NOT_READ: [&str; 6] = ["coefficientOrder", "integers", "crc", "fieldPolynomial", "check", "subcode"];

fn refuse_conventions(object: &Json) -> Outcome<()> {
    let found = NOT_READ.iter().find(|key| object.get(key).is_some());
    found.map_or(Ok(()), |key| Err(format!("it has {key}, which this checker does not read")))
}

/// Whether the recipe gives the stabiliser of a qubit code, and not a classical code.
fn is_quantum(code: &Json) -> Outcome<bool> {
    match (code.get("construction"), code.get("alphabet"), code.number("q")?) {
        (None, None, _) => Ok(false),
        (Some(Json::Text(name)), Some(Json::Number(2)), 4) if name == "hermitian" => Ok(true),
        _ => Err("a quantum code needs the construction hermitian, q = 4 and alphabet = 2".into()),
    }
}

/// Over GF(4), where the conjugate of c is c².
fn hermitian_dual(field: &Field, code: &Basis) -> Basis {
    let conjugate = |row: &Word| row.iter().map(|&c| field.times(c, c)).collect();
    let rows: Vec<Word> = code.checks(field).iter().map(conjugate).collect();
    Basis::new(field, &rows, code.columns.clone())
}

/// Whether the claims about a code hold, and a line that says so.
fn check(code: &Json, conway: &Json, most_words: f64) -> Outcome<(Verdict, String)> {
    refuse_conventions(code)?;
    let is_quantum = is_quantum(code)?;
    let (q, n, k, lower) = (code.number("q")?, code.number("n")?, code.number("k")?, code.number("lower")?);
    let field = &Field::new(q, &conway.word(q)?)?;
    let (rows, shift) = build(field, code, n)?;
    let stated = code.get("matrix").map_or(Ok(rows.clone()), |matrix| matrix.words(q))?;
    if n == 0 || (k == 0 && !is_quantum) || lower == 0 {
        return Err("n, k or lower is 0".into());
    }
    if rows.iter().chain(&stated).any(|row| row.len() != n) {
        return Err("a row does not have length n".into());
    }
    let name = if is_quantum {
        format!("[[{n}, {k}, {lower}]]")
    } else {
        format!("[{n}, {k}, {lower}] over GF({q})")
    };
    let refuted = |cause: &str| Ok((Verdict::False, format!("FALSE    {name}: {cause}")));

    let given = Basis::new(field, &rows, 0..n);
    let holds_all = |basis: &Basis, words: &[Word]| words.iter().all(|word| basis.contains(field, word));
    if !holds_all(&given, &stated) || !holds_all(&Basis::new(field, &stated, 0..n), &rows) {
        return refuted("the matrix and the recipe give different codes");
    }

    // The distance is the least weight of a word of `outer` that is not in `inner`.
    let outer = if is_quantum { hermitian_dual(field, &given) } else { given.clone() };
    if !holds_all(&outer, &rows) {
        return refuted("the stabiliser is not Hermitian self-orthogonal");
    }
    let dimension = if is_quantum { n - 2 * given.rows.len() } else { given.rows.len() };
    if dimension != k {
        return refuted(&format!("k is {dimension}"));
    }
    let inner = if is_quantum && k > 0 { given } else { Basis::new(field, &[], 0..n) };

    if let Some(word) = code.get("word").map(|word| word.word(q)).transpose()? {
        let counts = outer.contains(field, &word) && !inner.contains(field, &word);
        if !counts || weight(&word) != code.number("upper")? {
            return refuted("the word does not show that the distance is at most upper");
        }
        if weight(&word) < lower {
            return refuted(&format!("its own word has weight {}", weight(&word)));
        }
    }

    let proof = Proof::new(field, outer, shift, lower);
    let size = proof.size();
    if size > most_words {
        return Ok((Verdict::Skipped, format!("skipped  {name}: it needs {size:.1e} words")));
    }
    match proof.find(&mut |word| !inner.contains(field, word)) {
        Some(word) => refuted(&format!("a word has weight {}", weight(&word))),
        None => Ok((Verdict::Holds, format!("holds    {name}: it took {size:.1e} words"))),
    }
}

fn check_file() -> Outcome<Verdict> {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next().ok_or("give a JSON export, and optionally the most words for one code")?;
    let most_words = arguments
        .next()
        .map_or(Ok(MOST_WORDS), |text| text.parse())
        .map_err(|_| "expected a number of words")?;
    let text = std::fs::read_to_string(&path).map_err(|fault| format!("{path}: {fault}"))?;
    let file = parse(&mut text.chars().peekable())?;
    refuse_conventions(&file)?;

    let mut worst = None;
    for (index, code) in file.get("codes").ok_or("the file has no codes")?.list()?.iter().enumerate() {
        let conway = code.get("conway").or(file.get("conway")).ok_or("the file has no conway")?;
        let (verdict, line) =
            check(code, conway, most_words).map_err(|fault| format!("code {}: {fault}", index + 1))?;
        writeln!(std::io::stdout(), "{line}").map_err(|fault| format!("cannot print: {fault}"))?;
        worst = worst.max(Some(verdict));
    }
    worst.ok_or("the file has no codes".into())
}

fn main() -> ExitCode {
    match check_file() {
        Ok(Verdict::Holds) => ExitCode::SUCCESS,
        Ok(Verdict::False) => ExitCode::from(1),
        Ok(Verdict::Skipped) => ExitCode::from(3),
        Err(fault) => {
            eprintln!("check: {fault}");
            ExitCode::from(2)
        }
    }
}
