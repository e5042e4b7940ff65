//! Runs a pass in its kernel.

use super::checker::{Checker, Sink};
use super::pass::{Kernel, Pass, Slice};
use super::patterns::Patterns;
use super::{collision, planes, sliced};
use crate::code::Systematic;

enum Table {
    Sliced(planes::Table),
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
        assert!(pass.profile.n() == form.n());
        #[cfg(test)]
        crate::cost::meter::record(pass.split.setup);
        let patterns = Patterns::new(pass, form.field().q());
        let table = match pass.kernel() {
            Kernel::Sliced { columns } => {
                Table::Sliced(planes::Table::new(form, &patterns, pass.window(), columns, pass.split.reach))
            }
            Kernel::Collision => Table::Collision(collision::Table::new(form, &patterns, pass.window())),
        };
        Self { pass: pass.clone(), patterns, table }
    }

    /// Gives the sink a multiple of each codeword in a slice of the pass whose weight is at most
    /// `heaviest`, and perhaps other codewords that light. The form must be the table's.
    pub fn run(&self, form: &Systematic, slice: Slice, heaviest: usize, sink: Sink) {
        #[cfg(test)]
        crate::cost::meter::record(self.pass.split.work / slice.count as f64);
        let patterns = &self.patterns;
        let mut checker = Checker::new(form, &self.pass, patterns, heaviest, sink);
        let range = (slice.index as f64 / slice.count as f64, (slice.index + 1) as f64 / slice.count as f64);
        match &self.table {
            Table::Sliced(table) => sliced::run(table, patterns, range, &mut checker),
            Table::Collision(table) => table.run(patterns, range, &mut checker),
        }
    }
}
