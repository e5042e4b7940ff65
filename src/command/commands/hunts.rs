//! The command `hunt`.

use crate::api::methods;
use crate::command::export::{Entry, Export, conway_of, finds_of};
use crate::command::failure::{Failure, REFUSED, SIGNALLED, noted};
use crate::command::inputs::{EXPORT_FORMAT, Invocation};
use crate::command::kept::{Checkpoint, Kept};
use crate::command::machine::Machine;
use crate::command::output::{self, Answer, Rows, duration};
use crate::command::place::Place;
use crate::job::Job;
use crate::search::TableKind;
use crate::search::hunt::{Hunt, HuntReport, Hunted};
use clap::Args;
use serde_json::{Value as Json, json};
use std::path::{Path, PathBuf};

/// The candidates that the text lists.
const LISTED_CANDIDATES: usize = 10;

#[derive(Args)]
#[command(next_help_heading = "Files")]
pub struct HuntFlags {
    /// Write the finds here as JSON, each with its recipe, matrix, lightest word and argument. A file that holds
    /// other codes is refused
    #[arg(long, value_name = "FILE")]
    export: Option<PathBuf>,
}

/// The file of `--export`. It may hold only what this hunt has found before.
fn open_export(path: &Path, own: &Place, report: &HuntReport) -> Result<Export, Failure> {
    if own.is_at(path) {
        return Err(Failure::of_file(path, "the export needs another file than the hunt itself"));
    }
    let finds = report.codes.iter().chain(&report.overtaken).chain(&report.unlisted);
    let finds: Vec<Entry> = finds.map(|find| Entry::of(json!(find))).collect::<Result<_, _>>()?;
    let head =
        json!({ "format": EXPORT_FORMAT, "version": 1, "conway": conway_of(&json!({ "q": report.q }))? });
    Export::open(Place::reserve(path)?, head, &finds)
}

fn write_finds(export: &mut Export, hunt: &Hunt) -> Result<(), Failure> {
    let finds: Vec<Entry> = finds_of(&hunt.report()?)?.iter().map(|find| export.completed(find)).collect();
    export.supersede(&finds);
    export.write(&finds)
}

fn parameters(code: &Hunted) -> String {
    let distances = output::distances(code.lower, code.upper);
    TableKind::new(code.q, code.alphabet).bracketed(format_args!("{}, {}, {distances}", code.n, code.k))
}

fn described(code: &Hunted) -> String {
    let mut kind = match (code.m, &code.blocks) {
        (Some(m), Some(blocks)) => format!("{} × {m}", blocks[0].len()),
        _ => "constacyclic".to_owned(),
    };
    if let Some(tail) = &code.tail {
        kind += &format!(" + {}", tail[0].len());
    }
    let remark = match (code.follows, code.goal, code.consequences.len()) {
        (Some((n, k)), ..) => {
            format!(
                "; follows from {}",
                TableKind::new(code.q, code.alphabet).bracketed(format_args!("{n}, {k}"))
            )
        }
        (_, Some(goal), _) => {
            let work =
                code.left.map_or("out of reach".to_owned(), |left| duration(left) + " of standard work");
            format!("; d ≥ {goal} is {work}")
        }
        (.., 0) => String::new(),
        (.., count) => format!("; gives {count} more"),
    };
    format!("{}, {kind}, table {}{remark}", parameters(code), code.beats.unwrap_or(0))
}

fn rows_for(report: &HuntReport) -> Rows {
    let kind = TableKind::new(report.q, report.alphabet);
    let mut rows =
        vec![("table", format!("{}, {}, {}", report.table_name, report.table_date, kind.phrase()))];
    rows.extend(report.codes.iter().map(|code| ("proved", described(code))));
    if report.codes.is_empty() {
        rows.push(("proved", "no code above the table".to_owned()));
    }
    rows.extend(report.candidates.iter().take(LISTED_CANDIDATES).map(|code| ("candidate", described(code))));
    if let Some(more @ 1..) = report.candidates.len().checked_sub(LISTED_CANDIDATES) {
        rows.push(("candidate", format!("{more} more")));
    }
    let others =
        [("overtaken", &report.overtaken, "do not beat"), ("unlisted", &report.unlisted, "have no entry in")];
    for (label, codes, relation) in others.into_iter().filter(|(_, codes, _)| !codes.is_empty()) {
        rows.push((label, format!("earlier finds that {relation} this table: {}", codes.len())));
    }
    let ending = match (report.done, report.shard) {
        (false, _) => String::new(),
        (true, None) => "; nothing is left to try".to_owned(),
        (true, Some(shard)) => format!("; shard {}", output::shard_done(shard)),
    };
    rows.push(("screened", format!("{} codes in {} cells{ending}", report.screened, report.cells.len())));
    rows.extend(report.remarks.iter().map(|remark| ("remark", remark.clone())));
    rows
}

impl Kept for Hunt {
    const JOINS: bool = true;

    fn shown(&self) -> crate::Result<(Rows, Json)> {
        let report = self.report()?;
        let mut json = json!({ "codes": [], "candidates": [] });
        output::extend(&mut json, json!(report));
        Ok((rows_for(&report), json))
    }

    fn is_whole(&self) -> crate::Result<bool> {
        Ok(!self.lacks_shards)
    }
}

pub fn hunt(call: &Invocation) -> Result<Answer, Failure> {
    let (machine, HuntFlags { export }) = (call.parsed::<Machine>(), call.parsed());
    let (mut hunt, _, mut checkpoint) = Checkpoint::open(call, methods::hunts::hunt)?;
    let place = checkpoint.reserve(&hunt)?;
    let mut export = export.map(|path| open_export(&path, place, &hunt.report()?)).transpose()?;
    let mut write_export = |hunt: &Hunt| export.as_mut().map_or(Ok(()), |export| write_finds(export, hunt));

    let session = machine.start()?;
    let mut known: Vec<String> = hunt.report()?.codes.iter().map(parameters).collect();
    session.run(&mut hunt, |hunt| {
        let report = hunt.report()?;
        let new: Vec<_> = report.codes.iter().filter(|code| !known.contains(&parameters(code))).collect();
        for code in new.iter().filter(|_| !machine.quiet) {
            session.note(&format!("after {}: {}", duration(session.elapsed()), described(code)));
        }
        // Each file is written even if the other cannot be.
        if !new.is_empty() || checkpoint.is_due() {
            checkpoint.write_during(&session, hunt);
            if let Err(failure) = write_export(hunt) {
                session.note(&format!("no checkpoint was written: {failure}"));
            }
        }
        known = report.codes.iter().map(parameters).collect();
        Ok(format!(
            "{} proved, {} candidates, {} screened",
            known.len(),
            report.candidates.len(),
            report.screened
        ))
    })?;

    // A hunt that has used its time has done what was asked.
    let (elapsed, status) =
        (session.elapsed(), Some(session.status(false)).filter(|&status| status >= SIGNALLED));
    drop(session);
    let (mut rows, mut json) = hunt.shown()?;
    rows.push(("time", duration(elapsed)));
    json["elapsed"] = json!(elapsed);
    let answer = checkpoint.close(&hunt, false, (rows, json), status.unwrap_or(0));
    Ok(Answer { status: noted(write_export(&hunt)).map_or(REFUSED, |()| answer.status), ..answer })
}
