//! The full weighing of the few patterns that a kernel lets through.

use super::pass::Pass;
use super::patterns::{Patterns, Symbol};
use crate::algebra::weight;
use crate::code::Systematic;

/// Takes a light word and returns the greatest weight that is still of interest, 0 to stop.
pub type Sink<'a> = &'a mut dyn FnMut(Vec<u8>, usize) -> usize;

/// Rebuilds the few patterns that pass a kernel's filter, and weighs them in full.
pub(super) struct Checker<'a> {
    form: &'a Systematic,
    pass: &'a Pass,
    patterns: &'a Patterns,
    /// The greatest weight that is still of interest.
    heaviest: usize,
    sink: Sink<'a>,
    symbols: Vec<Symbol>,
    word: Vec<u8>,
}

impl<'a> Checker<'a> {
    pub fn new(
        form: &'a Systematic,
        pass: &'a Pass,
        patterns: &'a Patterns,
        heaviest: usize,
        sink: Sink<'a>,
    ) -> Self {
        let heaviest = heaviest.min(pass.profile.weight());
        Self { form, pass, patterns, heaviest, sink, symbols: Vec::new(), word: vec![0; form.n()] }
    }

    /// The most non-zero symbols allowed beyond the window, up to this many redundant columns.
    pub fn allowance(&self, columns: usize) -> Option<usize> {
        let length = (self.form.k() + columns).clamp(self.pass.window(), self.form.n());
        self.pass.profile.most_of_lighter(length, self.heaviest).checked_sub(self.pass.level())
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
        if (1..=self.heaviest).contains(&found) {
            self.heaviest = self.heaviest.min((self.sink)(self.form.arrange(&self.word), found));
        }
    }
}
