//! One level of an enumeration, and the running of it.

use super::Shape;
use super::patterns::{Patterns, Symbol};
use super::{collision, sliced};
use crate::algebra::weight;
use crate::code::Systematic;
use serde::{Deserialize, Serialize};

/// How leaves are held against the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kernel {
    /// Count the mismatches on this many redundant columns, for 128 entries at once.
    Sliced {
        /// A multiple of 8.
        columns: usize,
    },
    /// Look up the entries whose syndrome on the window cancels the leaf's.
    Collision,
}

/// All words of a shape with exactly `level` non-zero symbols on the first `window` columns.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pass {
    pub(super) shape: Shape,
    pub(super) window: usize,
    pub(super) level: usize,
    pub(super) depth: usize,
    pub(super) pins_table: bool,
    pub(super) kernel: Kernel,
    pub(super) per_leaf: f64,
    pub(super) per_candidate: f64,
    pub(super) setup: f64,
    pub(super) work: f64,
    pub(super) candidates: f64,
}

impl Pass {
    /// The estimated time, in nanoseconds of the cost model.
    pub fn cost(&self) -> f64 {
        self.setup + self.work
    }

    /// The part of the cost that slices share out; each worker pays the rest once.
    pub fn work(&self) -> f64 {
        self.work
    }

    /// The number of patterns, up to scalars.
    pub fn candidates(&self) -> f64 {
        self.candidates
    }

    /// The kernel.
    pub fn kernel(&self) -> Kernel {
        self.kernel
    }

    /// The number of columns that the patterns lie on.
    pub fn window(&self) -> usize {
        self.window
    }

    /// The number of symbols in a pattern.
    pub fn level(&self) -> usize {
        self.level
    }
}

/// One of `count` parts of a pass, of about equal cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Slice {
    /// From 0.
    pub index: u64,
    /// The number of parts.
    pub count: u64,
}

impl Slice {
    /// The pass in one piece.
    pub const WHOLE: Self = Self { index: 0, count: 1 };
}

/// Takes a light word and returns the greatest weight that is still of interest, 0 to stop.
pub type Sink<'a> = &'a mut dyn FnMut(Vec<u8>, usize) -> usize;

/// Rebuilds the few patterns that pass a kernel's filter, and weighs them in full.
pub(super) struct Checker<'a> {
    pub form: &'a Systematic,
    pass: &'a Pass,
    patterns: &'a Patterns,
    /// The pass's shape, narrowed to the weight of interest.
    shape: Shape,
    sink: Sink<'a>,
    symbols: Vec<Symbol>,
    word: Vec<u8>,
}

impl Checker<'_> {
    /// The most non-zero symbols allowed beyond the window, up to this many redundant columns.
    pub fn allowance(&self, columns: usize) -> Option<usize> {
        let length = (self.form.k() + columns).clamp(self.pass.window, self.form.n());
        self.shape.most_within(length).checked_sub(self.pass.level)
    }

    #[inline(never)]
    pub fn check(&mut self, leaf: f64, rank: usize) {
        self.patterns.symbols(leaf, rank, &mut self.symbols);
        self.word.fill(0);
        let (message, redundant) = self.word.split_at_mut(self.form.k());
        for &(position, c) in self.symbols.iter().filter(|symbol| symbol.0 < self.form.k()) {
            message[position] = c;
            self.form.field().add_multiple(redundant, c, self.form.redundancy().row(position));
        }
        let found = weight(&self.word);
        if (1..=self.shape.weight).contains(&found) {
            self.shape.weight = self.shape.weight.min((self.sink)(self.form.arrange(&self.word), found));
        }
    }
}

enum Table {
    Sliced(sliced::Table),
    Collision(collision::Table),
}

/// A pass with its table built for one systematic form.
pub struct Runner {
    pass: Pass,
    patterns: Patterns,
    table: Table,
}

impl Runner {
    /// Builds the table.
    ///
    /// # Panics
    /// If the pass was not planned for a code of this form's field, length and dimension.
    pub fn new(form: &Systematic, pass: &Pass) -> Self {
        assert!(pass.shape.n == form.n());
        assert!(pass.kernel == Kernel::Collision || pass.window == form.k());
        let patterns = Patterns::new(pass, form.field().q());
        let table = match pass.kernel {
            Kernel::Sliced { columns } => Table::Sliced(sliced::Table::new(form, &patterns, columns)),
            Kernel::Collision => Table::Collision(collision::Table::new(form, &patterns, pass.window)),
        };
        Self { pass: pass.clone(), patterns, table }
    }

    /// Gives the sink a multiple of each codeword in a slice of the pass whose weight is at most
    /// `heaviest`, and perhaps other codewords that light. The form must be the table's.
    pub fn run(&self, form: &Systematic, slice: Slice, heaviest: usize, sink: Sink) {
        let mut shape = self.pass.shape;
        shape.weight = shape.weight.min(heaviest);
        let (pass, patterns) = (&self.pass, &self.patterns);
        let mut checker =
            Checker { form, pass, patterns, shape, sink, symbols: Vec::new(), word: vec![0; form.n()] };
        let range = (slice.index as f64 / slice.count as f64, (slice.index + 1) as f64 / slice.count as f64);
        match &self.table {
            Table::Sliced(table) => table.run(patterns, range, &mut checker),
            Table::Collision(table) => table.run(patterns, range, &mut checker),
        }
    }
}
