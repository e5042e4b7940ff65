//! What a hunt has found, as the API gives it.

use super::find::Find;
use super::state::Hunt;
use crate::codes::Requirement;
use crate::job::{Cost, Shard};
use crate::quantum::Construction;
use crate::search::sweep::Goal;
use crate::search::tables::propagation::Consequence;
use serde::Serialize;

/// A find or a candidate. Its fields are inputs that give the code; for a quantum code, its generators are those of
/// the stabiliser.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Hunted {
    /// A hash of the code, by which a candidate is known from one report to the next.
    pub id: String,
    /// The size of the field.
    pub q: usize,
    /// For a quantum code, the number of levels of each qudit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alphabet: Option<usize>,
    /// For a quantum code, `hermitian`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub construction: Option<Construction>,
    /// The length.
    pub n: usize,
    /// The dimension.
    pub k: usize,
    /// The distance is at least this.
    pub lower: usize,
    /// The weight of `word`.
    pub upper: usize,
    /// The table's distance, if it has one.
    pub beats: Option<usize>,
    /// The shift constant.
    pub a: u8,
    /// The generator polynomial of a constacyclic code.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub g: Option<Vec<u8>>,
    /// The length of the blocks of any other code.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub m: Option<usize>,
    /// For each of its generators, the coefficients of each block.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub blocks: Option<Vec<Vec<Vec<u8>>>>,
    /// Its tail, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tail: Option<Vec<Vec<u8>>>,
    /// A codeword, or an error that counts for a quantum code's distance.
    pub word: Vec<u8>,
    /// The argument for the lower bound.
    pub reason: String,
    /// For a candidate, the distance that would make it a find.
    pub goal: Option<usize>,
    /// For a candidate, the work that its proof still needs, in seconds of the cost model, if that is in reach.
    pub left: Option<f64>,
    /// For a find, the length and dimension of another from which as good a code follows.
    pub follows: Option<(usize, usize)>,
    /// For a find, the other cells of the table in which no find gives more than it does.
    pub consequences: Vec<Consequence>,
}

/// The state of a hunt.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct HuntReport {
    /// The size of the field.
    pub q: usize,
    /// In a hunt for quantum codes, the number of levels of each qudit; else null.
    pub alphabet: Option<usize>,
    /// What every code must be.
    pub properties: Vec<Requirement>,
    /// How a find must compare with the table.
    pub goal: Goal,
    /// The least and the greatest length.
    pub n: (usize, usize),
    /// The least and the greatest dimension.
    pub k: (usize, usize),
    /// The kinds of code that are hunted.
    pub kinds: Vec<&'static str>,
    /// The seed.
    pub seed: f64,
    /// The shard, if the hunt is one.
    pub shard: Option<Shard>,
    /// The table's name.
    pub table_name: String,
    /// Its date.
    pub table_date: String,
    /// The codes that are proved to beat the table, one for each length and dimension.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub codes: Vec<Hunted>,
    /// The codes that may yet, those with the cheapest proofs first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub candidates: Vec<Hunted>,
    /// The finds against an earlier table that do not beat this one.
    pub overtaken: Vec<Hunted>,
    /// The finds against an earlier table whose length and dimension this one lacks.
    pub unlisted: Vec<Hunted>,
    /// The number of codes that were refuted by a light word, or became candidates.
    pub screened: f64,
    /// The work so far, in seconds of the cost model.
    pub spent: f64,
    /// Whether nothing is left to try; in a shard, within that shard.
    pub done: bool,
    /// After a merge, a sentence for each shard that is missing or repeated.
    pub remarks: Vec<String>,
    /// The lengths and dimensions of the round under way.
    pub working: Vec<(usize, usize)>,
    /// Each length and dimension that has had any work, with its seconds of the cost model.
    pub cells: Vec<(usize, usize, f64)>,
}

impl Hunt {
    fn described(&self, find: Find) -> Hunted {
        let Find { description, n, k, lower, upper, word, reason, .. } = find;
        let g = description.g().map(<[u8]>::to_vec);
        Hunted {
            id: description.id(),
            q: self.settings.field.q(),
            alphabet: self.settings.alphabet,
            construction: self.settings.alphabet.map(|_| Construction::Hermitian),
            n,
            k,
            lower,
            upper,
            beats: self.settings.listed(n, k),
            a: description.a,
            m: g.is_none().then_some(description.m),
            blocks: g.is_none().then(|| description.generators.clone()),
            tail: (!description.tail.is_empty()).then(|| description.tail.clone()),
            g,
            word,
            reason,
            goal: None,
            left: None,
            follows: None,
            consequences: Vec::new(),
        }
    }

    fn described_find(&self, find: &Find) -> Hunted {
        let (kind, mut code) = (self.settings.kind(), self.described(find.clone()));
        let is_source = |other: &&Find| find.source(kind).follows_from(other.source(kind));
        code.follows =
            self.finds.iter().filter(|_| self.settings.properties.is_empty()).find(is_source).map(Find::cell);
        if code.follows.is_none() {
            let is_best = |derived: &&Consequence| derived.lower >= self.record((derived.n, derived.k));
            code.consequences = find.consequences.iter().filter(is_best).copied().collect();
        }
        code
    }

    pub(super) fn summary(&self) -> HuntReport {
        let settings = &self.settings;
        let kinds = [(settings.constacyclic, "constacyclic"), (settings.quasi_twisted, "quasiTwisted")];
        let mut report = HuntReport {
            q: settings.field.q(),
            alphabet: settings.alphabet,
            properties: settings.properties.clone(),
            goal: settings.goal,
            n: (settings.lengths.0, settings.longest()),
            k: settings.dimensions,
            kinds: kinds.into_iter().filter(|kind| kind.0).map(|kind| kind.1).collect(),
            seed: settings.seed as f64,
            shard: settings.shard,
            table_name: settings.table.name.clone(),
            table_date: settings.table.date.clone(),
            codes: Vec::new(),
            candidates: Vec::new(),
            overtaken: Vec::new(),
            unlisted: Vec::new(),
            screened: self.totals.screened as f64,
            spent: self.totals.spent.as_seconds(),
            done: self.candidates.is_empty()
                && !self.rotation.waiting.is_finite()
                && !self.rotation.dropped.is_finite()
                && self.spaces.iter().all(|space| self.is_exhausted(space)),
            remarks: self.remarks.clone(),
            working: self.working.clone(),
            cells: Vec::new(),
        };

        for find in &self.finds {
            let code = self.described_find(find);
            match settings.table.entry(find.n, find.k) {
                Some(entry) if code.lower > settings.to_beat(entry) => report.codes.push(code),
                Some(_) => report.overtaken.push(code),
                None => report.unlisted.push(code),
            }
        }
        for candidate in &self.candidates {
            let goal = Some(self.record(candidate.cell()) + 1);
            let code = self.described(Find::of(candidate));
            report.candidates.push(Hunted { goal, left: candidate.bounds.left, ..code });
        }

        let mut work = self.dropped_work.clone();
        for space in self.spaces.iter().filter(|space| space.spent > Cost::ZERO) {
            *work.entry(space.parameters.cell()).or_insert(Cost::ZERO) += space.spent;
        }
        report.cells = work.into_iter().map(|((n, k), spent)| (n, k, spent.as_seconds())).collect();
        report
    }
}
