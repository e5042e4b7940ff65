//! The code whose distance is sought, and its systematic forms.

use super::information_sets::{self, Form};
use crate::algebra::{Field, Matrix};
use crate::code::{Code, Systematic};
use crate::error::Result;
use crate::memo::Memo;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Source {
    Constacyclic(Code),
    /// Independent rows.
    General(Matrix),
}

impl Source {
    pub fn field(&self) -> &'static Field {
        match self {
            Self::Constacyclic(code) => code.field(),
            Self::General(matrix) => matrix.field(),
        }
    }

    pub fn n(&self) -> usize {
        match self {
            Self::Constacyclic(code) => code.n(),
            Self::General(matrix) => matrix.width(),
        }
    }

    pub fn k(&self) -> usize {
        match self {
            Self::Constacyclic(code) => code.k(),
            Self::General(matrix) => matrix.height(),
        }
    }

    pub fn code(&self) -> Option<&Code> {
        match self {
            Self::Constacyclic(code) => Some(code),
            Self::General(_) => None,
        }
    }

    /// One form for a constacyclic code; forms on disjoint information sets for any other.
    pub fn forms(&self) -> Result<Rc<Vec<Form>>> {
        thread_local!(static RECENT: Memo<Source, Rc<Vec<Form>>> = const { Memo::new(2) });
        let make = || match self {
            Self::Constacyclic(code) => vec![(Systematic::of_code(code), code.k())],
            Self::General(matrix) => information_sets::disjoint_forms(matrix),
        };
        RECENT.with(|recent| recent.get(self, || Ok(Rc::new(make()))))
    }
}
