//! What is known of one code that a distance reduces to.

use super::algebraic;
use super::bounds::Method;
use super::divisibility::Residues;
use super::information_sets::forms;
use super::reduction::Lift;
use crate::algebra::weight;
use crate::cost::Cost;
use crate::error::Result;
use crate::linear::LinearCode;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Part {
    pub code: LinearCode,
    pub lifts: Vec<Lift>,
    pub residues: Residues,
    pub lower: usize,
    pub method: Method,
    pub argument: String,
    /// Whether `lower` is known to be the distance, so that only its word is missing.
    pub is_exact: bool,
    /// The estimated time of the Roos bound, while that may still be tried.
    pub roos_cost: Option<Cost>,
    /// The estimated time spent on proving and on random search.
    pub proving: Cost,
    pub searching: Cost,
}

impl Part {
    /// Applies the bounds that cost next to nothing, unless another method is forced.
    pub fn new(code: LinearCode, lifts: Vec<Lift>, method: Option<Method>) -> Result<Self> {
        let mut part = Self {
            code,
            lifts,
            residues: Residues::ANY,
            lower: 1,
            method: Method::Algebraic,
            argument: "a non-zero word has a non-zero symbol".to_owned(),
            is_exact: false,
            roos_cost: None,
            proving: Cost::ZERO,
            searching: Cost::ZERO,
        };
        if matches!(method, None | Some(Method::Algebraic | Method::Reduction)) {
            part.residues = Residues::of(&forms(&part.code)?[0].0);
            if let Some(code) = part.code.constacyclic() {
                let (bound, argument) = algebraic::bch(code);
                part.roos_cost = Some(algebraic::roos_cost(code, bound));
                part.raise(bound, Method::Algebraic, argument);
            }
            part.raise(1, Method::Algebraic, part.argument.clone());
        }
        Ok(part)
    }

    /// The factor from this code's weights to the whole code's.
    pub fn factor(&self) -> usize {
        self.lifts.iter().map(Lift::factor).product()
    }

    pub fn lift(&self, word: Vec<u8>) -> Vec<u8> {
        self.lifts.iter().fold(word, |word, lift| lift.apply(&word))
    }

    /// The lightest row of the systematic form.
    pub fn lightest_row(&self) -> Result<Vec<u8>> {
        let form = &forms(&self.code)?[0].0;
        Ok(form.row((0..form.k()).min_by_key(|&i| weight(form.redundancy().row(i))).unwrap_or(0)))
    }

    /// Takes a proved lower bound, if it is an improvement.
    pub fn raise(&mut self, bound: usize, method: Method, argument: String) {
        let rounded = self.residues.round_up(bound);
        if rounded > self.lower {
            let argument = match bound {
                _ if rounded == bound => argument,
                1 => self.residues.argument(),
                _ => format!("{argument}; and {}", self.residues.argument()),
            };
            (self.lower, self.method, self.argument) = (rounded, method, argument);
        }
    }

    pub fn try_roos(&mut self) {
        if let (Some(cost), Some(code)) = (self.roos_cost.take(), self.code.constacyclic()) {
            let (bound, argument) = algebraic::roos(code);
            self.raise(bound, Method::Algebraic, argument);
            self.proving += cost;
        }
    }

    /// The argument for the whole code's bound.
    pub fn reason(&self) -> String {
        let outer: Vec<&str> = self.lifts.iter().rev().map(|lift| lift.argument.as_str()).collect();
        if outer.is_empty() {
            self.argument.clone()
        } else {
            format!("{}; there d ≥ {}: {}", outer.join("; "), self.lower, self.argument)
        }
    }
}
