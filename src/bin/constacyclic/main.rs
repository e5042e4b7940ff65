//! The `constacyclic` command: the jobs and files of the page, on a server's threads.

mod arguments;
mod checkpoint;
mod equivalence;
mod export;
mod failure;
mod files;
mod hunts;
mod inputs;
mod memory;
mod output;
mod place;
mod progress;
mod proofs;
mod proving;
mod quantum;
mod queries;
mod signals;
mod tables;
mod verify;
mod workers;

use arguments::{Arguments, Command};
use clap::Parser;
use constacyclic::distance::Distance;
use constacyclic::quantum::QuantumDistance;
use failure::Failure;
use output::Answer;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

fn answer(command: &Command, is_json: bool) -> Result<Answer, Failure> {
    match command {
        Command::Code(arguments) => queries::code(arguments),
        Command::Compare(arguments) => equivalence::compare(arguments),
        Command::Automorphisms(arguments) => equivalence::automorphisms(arguments),
        Command::Classes(arguments) => queries::classes(arguments, is_json),
        Command::Distance(arguments) => proofs::prove::<Distance>(arguments, &[]).map(|(answer, _)| answer),
        Command::Quantum(arguments) => quantum::quantum(arguments),
        Command::Hunt(arguments) => hunts::hunt(arguments),
        Command::Verify(arguments) => verify::verify(arguments),
        Command::Merge(arguments) if files::has_format(&arguments.proofs[0], hunts::FORMAT) => {
            hunts::merge(&arguments.proofs, arguments.save.as_deref())
        }
        Command::Merge(arguments) if files::has_format(&arguments.proofs[0], quantum::FORMAT) => {
            proofs::merge::<QuantumDistance>(arguments)
        }
        Command::Merge(arguments) => proofs::merge::<Distance>(arguments),
    }
}

fn main() -> ExitCode {
    std::panic::set_hook(Box::new(|panic| {
        output::note(&format!(
            "a self-check failed, which is a fault of this program; please report it: {panic}"
        ));
        std::process::exit(failure::INTERNAL.into());
    }));

    signals::survive_file_limit();
    let Arguments { command, json } = Arguments::parse();
    let answer = answer(&command, json).unwrap_or_else(|failure| {
        output::note(&failure.to_string());
        failure.answer()
    });

    let text = if json { answer.json + "\n" } else { answer.text };
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(fault) if fault.kind() != ErrorKind::BrokenPipe => {
            output::note(&format!("the answer could not be written: {fault}"));
            ExitCode::from(failure::REFUSED)
        }
        _ => ExitCode::from(answer.status),
    }
}
