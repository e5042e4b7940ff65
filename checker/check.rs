//! A plain checker for exported codes. It uses only the standard library, and shares no code with the
//! calculator.
//!
//!     rustc --edition 2024 -O -C target-cpu=native checker/check.rs
//!     ./check finds.json [MOST_WORDS]
//!
//! For each code it builds the generator matrix, checks k and the word, and runs through enough words to see
//! that none is lighter than `lower`. It skips a code that needs more than MOST_WORDS, 1e9 by default. The
//! exit status is 0 if every claim holds, 1 if one is false, 2 if the file cannot be read or the output is closed,
//! and 3 if none is false but one was skipped.

mod code;
mod enumeration;
mod field;
mod json;
mod proof;

use code::{Basis, build, weight};
use field::Field;
use json::{Json, parse};
use proof::Proof;
use std::io::Write;
use std::process::ExitCode;

type Word = Vec<u8>;
type Outcome<T> = Result<T, String>;

/// From the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Holds,
    Skipped,
    False,
}

/// These would make the numbers stand for another code.
const NOT_READ: [&str; 7] =
    ["coefficientOrder", "integers", "crc", "fieldPolynomial", "check", "subcode", "construction"];

/// Whether the claims about a code hold, and a line that says so.
fn check(code: &Json, conway: &Json, most_words: f64) -> Outcome<(Verdict, String)> {
    if let Some(key) = NOT_READ.iter().find(|key| code.get(key).is_some()) {
        return Err(format!("it has {key}, which this checker does not read"));
    }
    let (q, n, k, lower) = (code.number("q")?, code.number("n")?, code.number("k")?, code.number("lower")?);
    let field = &Field::new(q, &conway.word(q)?)?;
    let (rows, shift) = build(field, code, n)?;
    let stated = code.get("matrix").map_or(Ok(rows.clone()), |matrix| matrix.words(q))?;
    if k == 0 || lower == 0 || rows.iter().chain(&stated).any(|row| row.len() != n) {
        return Err("k or lower is 0, or a row does not have length n".into());
    }
    let name = format!("[{n}, {k}, {lower}] over GF({q})");
    let refuted = |cause: &str| Ok((Verdict::False, format!("FALSE    {name}: {cause}")));

    let basis = Basis::on(field, &rows, 0..n);
    if basis.rows.len() != k {
        return refuted(&format!("the dimension is {}", basis.rows.len()));
    }
    if Basis::on(field, &stated, 0..n).rows != basis.rows {
        return refuted("the matrix and the recipe give different codes");
    }
    if let Some(word) = code.get("word").map(|word| word.word(q)).transpose()? {
        let is_codeword = word.len() == n && basis.complete(field, &word) == word;
        if !is_codeword || weight(&word) == 0 || weight(&word) != code.number("upper")? {
            return refuted("the word is no codeword of weight upper");
        }
        if weight(&word) < lower {
            return refuted(&format!("its own word has weight {}", weight(&word)));
        }
    }

    let plain = Proof::by_disjoint_sets(field, &basis.rows, lower);
    let shifted = shift.and_then(|shift| Proof::by_shift(field, &basis.rows, lower, shift));
    let proof = shifted.filter(|proof| proof.size(q) < plain.size(q)).unwrap_or(plain);
    if proof.size(q) > most_words {
        return Ok((Verdict::Skipped, format!("skipped  {name}: it needs {:.1e} words", proof.size(q))));
    }
    match proof.run(field, lower) {
        Some(weight) => refuted(&format!("a codeword has weight {weight}")),
        None => {
            Ok((Verdict::Holds, format!("holds    {name}: none of {:.1e} words is lighter", proof.size(q))))
        }
    }
}

fn check_file() -> Outcome<Verdict> {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next().ok_or("give a JSON export, and optionally the most words for one code")?;
    let most_words =
        arguments.next().map_or(Ok(1e9), |text| text.parse()).map_err(|_| "expected a number of words")?;
    let text = std::fs::read_to_string(&path).map_err(|fault| format!("{path}: {fault}"))?;
    let file = parse(&mut text.chars().peekable())?;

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
