//! What the table prints to fix one code, and the sentences of the caption that explain it.

use super::cells::{MathSymbols, Paragraph};
use crate::algebra::{Field, Polynomial};
use crate::api::export::code::CheckedCode;
use crate::api::export::polynomials::{Divisor, Generator, generators};
use crate::codes::Cycle;

/// A piece of notation that the caption must explain if the table uses it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Notation {
    Polynomial,
    Constacyclic,
    Blocks,
    FewerShifts,
    Tail,
    Matrix,
}

impl Notation {
    pub fn sentence(self) -> &'static str {
        match self {
            Self::Polynomial => "A polynomial is written as its coefficients, from the lowest degree.",
            Self::Constacyclic => {
                "A constacyclic code is given by its generator polynomial $g$ or its check polynomial \
                 $h=(x^n-a)/g$, whichever is shorter."
            }
            Self::Blocks => {
                "A code with blocks of length $m$ is spanned by the words $u\\cdot(gf_1,\\dots,gf_\\ell)$ modulo \
                 $x^m-a=gh$ with $\\deg u<\\deg h$, for each of its generators. A generator starts a line with $g$ \
                 or $h$, and $f$ lists $f_1,\\dots,f_\\ell$, unless that is just $1$."
            }
            Self::FewerShifts => "Where a lower limit on $\\deg u$ is shown, that holds instead.",
            Self::Tail => {
                "If the blocks do not fill the length, the word of $u$ ends in $(u\\bmod p)\\,T$: a vector of \
                 coefficients times the matrix whose rows $T$ lists. Without $p$ it ends in $uT$, and without $T$ \
                 in zeros."
            }
            Self::Matrix => "$G$ lists the rows of a generator matrix.",
        }
    }
}

pub(super) struct Description {
    /// The length of the blocks, unless the code is constacyclic or has none.
    pub m: Option<usize>,
    pub a: Option<u8>,
    /// One for each row of the table.
    pub cells: Vec<String>,
    pub notation: Vec<Notation>,
}

fn paragraph_of<'a>(symbols: &'a MathSymbols, divisor: &Divisor) -> Paragraph<'a> {
    let mut paragraph = Paragraph::new(symbols);
    match divisor {
        Divisor::Generator(g) => paragraph.words('g', [g.coefficients()]),
        Divisor::Check(h) => paragraph.words('h', [h.coefficients()]),
    }
    paragraph
}

fn cells_of(symbols: &MathSymbols, generator: &Generator) -> Vec<String> {
    let mut paragraph = paragraph_of(symbols, &generator.divisor);
    if !matches!(&generator.multipliers[..], [f] if f.is_one()) {
        paragraph.words('f', generator.multipliers.iter().map(Polynomial::coefficients));
    }
    if let Some(shifts) = generator.shifts {
        paragraph.formula(&format!(r"\deg u<{shifts}"));
    }
    if let Some(tail) = &generator.tail {
        paragraph.words('p', tail.modulus.iter().map(Polynomial::coefficients));
        paragraph.words('T', tail.rows.rows());
    }
    paragraph.cells()
}

impl Description {
    pub fn of(field: &'static Field, symbols: &MathSymbols, code: &CheckedCode) -> Self {
        if let (Some(g), Some(a)) = (&code.g, code.a) {
            let divisor =
                Divisor::of(Polynomial::new(field, g.clone()), Cycle { length: code.n, constant: a });
            let notation = vec![Notation::Polynomial, Notation::Constacyclic];
            return Self { m: None, a: Some(a), cells: paragraph_of(symbols, &divisor).cells(), notation };
        }
        let rows = code.matrix.as_deref().unwrap_or_default();
        Self::by_generators(field, symbols, code, rows).unwrap_or_else(|| {
            let mut paragraph = Paragraph::new(symbols);
            paragraph.rows('G', rows.iter().map(Vec::as_slice));
            Self { m: None, a: None, cells: paragraph.cells(), notation: vec![Notation::Matrix] }
        })
    }

    fn by_generators(
        field: &'static Field,
        symbols: &MathSymbols,
        code: &CheckedCode,
        rows: &[Vec<u8>],
    ) -> Option<Self> {
        let symmetry = code.symmetry(field)?;
        let cycle = symmetry.common_cycle()?;
        let generators = generators(field, rows, &symmetry)?;
        // Rows that are not each other's shifts are shorter as they stand.
        if generators.len() == rows.len() && rows.len() != 1 {
            return None;
        }

        let has_fewer_shifts = generators.iter().any(|generator| generator.shifts.is_some());
        let is_constacyclic = cycle.length == code.n && generators.len() == 1 && !has_fewer_shifts;
        let used = [
            (Notation::Polynomial, true),
            (Notation::Constacyclic, is_constacyclic),
            (Notation::Blocks, !is_constacyclic),
            (Notation::FewerShifts, has_fewer_shifts),
            (Notation::Tail, symmetry.core() < code.n),
        ];
        Some(Self {
            m: (!is_constacyclic).then_some(cycle.length),
            a: Some(cycle.constant),
            cells: generators.iter().flat_map(|generator| cells_of(symbols, generator)).collect(),
            notation: used
                .into_iter()
                .filter_map(|(notation, is_used)| is_used.then_some(notation))
                .collect(),
        })
    }
}
