//! Opens a hunt of version 1, whose `state` is Postcard in Base64. Postcard writes the fields of a struct end to end
//! and without their names, so tuples stand for the structs that only this version has.

use super::stored::{self, Code, Forecast, Space, Totals, Unfinished};
use crate::algebra::hash_bytes;
use crate::distance::stored::{Method, Proof, Shard};
use crate::job::{SavedFile, decode};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Deserialize;

#[derive(Deserialize)]
struct File {
    state: String,
}

type Range = (usize, usize);
type Settings = (usize, Range, Range, bool, bool, u64, Option<Shard>, Vec<[usize; 4]>, String, String);
type Parameters = (usize, usize, usize, u8);
type Find = (Code, usize, usize, usize, usize, Vec<u8>, String);
/// With the check polynomials, the pieces of the tail and the blocks.
type Search = (Parameters, Vec<Vec<u16>>, Vec<(usize, usize, usize)>, Vec<Vec<u8>>, Forecast);
/// With the method of its proof, the work done and left, and the number of patterns.
type ProvedFind = (Find, (Method, f64, Option<f64>, f64));
/// Its proof has a format, a version and a checksum of its own.
type Candidate = (Parameters, Code, (String, u32, Proof, String));
type State = (Settings, Totals, Vec<ProvedFind>, Vec<Candidate>, Vec<Space<Parameters>>, Vec<Search>);

/// `None` if the file is damaged.
pub(super) fn open(file: &SavedFile) -> Option<stored::Hunt> {
    let bytes = BASE64_STANDARD.decode(serde_json::from_str::<File>(file.text()).ok()?.state).ok()?;
    file.has_checksum(&format!("{:016x}", hash_bytes(&bytes))).then_some(())?;

    let (settings, totals, finds, candidates, spaces, searches): State = decode(&bytes).ok()?;
    let (q, n, k, constacyclic, quasi_twisted, seed, shard, table, table_name, table_date) = settings;
    let plain = |(n, k, m, a): Parameters| stored::Parameters(n, k, m, a, 1, false);
    let find = |((code, n, k, lower, upper, word, reason), _): ProvedFind| stored::Find {
        code,
        n,
        k,
        lower,
        upper,
        word,
        reason,
        impure: false,
    };
    let candidate = |(space, code, (_, _, proof, _)): Candidate| stored::Candidate {
        space: plain(space),
        code,
        proof,
        inside: None,
    };
    let space = |(parameters, record, forecast, proof, work, spent, branches)| {
        (plain(parameters), record, forecast, proof, work, spent, branches)
    };
    let search = |(space, checks, tail, blocks, forecast): Search| stored::Search {
        space: plain(space),
        ensemble: stored::Ensemble { checks, tail, multiplier: 1 },
        blocks,
        forecast,
    };
    Some(stored::Hunt {
        q,
        alphabet: None,
        properties: Vec::new(),
        goal: None,
        n,
        k,
        constacyclic,
        quasi_twisted,
        seed: seed.to_string(),
        shard,
        table_name,
        table_date,
        table,
        totals,
        finds: finds.into_iter().map(find).collect(),
        unfinished: Unfinished {
            candidates: candidates.into_iter().map(candidate).collect(),
            spaces: spaces.into_iter().map(space).collect(),
            searches: searches.into_iter().map(search).collect(),
            reserves: Vec::new(),
        },
        rotation: None,
        calibration: None,
        dropped: Vec::new(),
    })
}
