//! Codes as a table for a paper: a `longtable` of the width of the text, with a caption that explains its notation.

mod cells;
mod description;

use super::code::CheckedCode;
use super::evidence;
use super::text::{Symbols, joined, plain};
use crate::algebra::{Field, conway_polynomial};
use crate::error::Result;
use cells::{MathSymbols, escaped};
use description::Description;
use std::collections::BTreeSet;

/// The most characters of a user's word that surely fit in the column of names, and in the caption.
const NAME_EMS: usize = 6;
const CAPTION_EMS: usize = 24;

/// TeX, and a bound on its width in digits of half an em.
type Cell = (String, usize);

/// A column before the last, which takes the width that these leave.
struct Column {
    heading: Cell,
    /// One for each code.
    cells: Vec<Option<Cell>>,
}

impl Column {
    fn width(&self) -> usize {
        self.cells.iter().flatten().fold(self.heading.1, |widest, cell| widest.max(cell.1))
    }
}

fn number(value: usize) -> Cell {
    (format!("${value}$"), value.to_string().len())
}

fn parameters(field: &Field, code: &CheckedCode) -> Cell {
    let (relation, more) = if code.lower == code.upper { ("", 0) } else { (r"{\ge}", 2) };
    let alphabet = if code.is_quantum() { 2 } else { field.q() };
    let width = code.parameters(",", "").len() + more + alphabet.to_string().len();
    (format!("${}_{{{alphabet}}}$", code.parameters(",", relation)), width)
}

/// The name and the date of the table that a code is held against.
fn source_of(code: &CheckedCode) -> Option<String> {
    let known = code.known.as_ref().filter(|known| known.lower.is_some())?;
    let parts = known.table.iter().chain(&known.date).map(plain).filter(|part| !part.is_empty());
    Some(joined(parts, ", ", |part| escaped(&part, CAPTION_EMS)))
}

/// Where several tables are quoted, a mark tells which.
fn best_known(code: &CheckedCode, sources: &[String]) -> Option<Cell> {
    let (lower, source) = (code.known.as_ref()?.lower?, source_of(code)?);
    if sources.len() == 1 {
        return Some(number(lower));
    }
    let mark = 1 + sources.iter().position(|other| *other == source)?;
    Some((format!("${lower}^{{({mark})}}$"), format!("{lower}({mark})").len()))
}

fn columns(
    field: &Field,
    symbols: &MathSymbols,
    codes: &[(&CheckedCode, Description)],
    sources: &[String],
) -> Vec<Column> {
    let column =
        |heading: &str, width: usize, cell: &dyn Fn(&CheckedCode, &Description) -> Option<Cell>| Column {
            heading: (heading.to_owned(), width),
            cells: codes.iter().map(|(code, description)| cell(code, description)).collect(),
        };
    let name = |code: &CheckedCode| Some(escaped(&plain(code.name.as_ref()?), NAME_EMS));
    let mut all = vec![
        column("name", 5, &|code, _| Some((format!(r"\raggedright {}", name(code)?), 2 * NAME_EMS + 1))),
        column("code", 5, &|code, _| Some(parameters(field, code))),
        column("$d_0$", 3, &|code, _| best_known(code, sources)),
        column("size", 4, &|code, _| code.size.map(number)),
        column("$m$", 2, &|_, description| description.m.map(number)),
        column("$a$", 2, &|_, description| {
            description.a.map(|a| (format!("${}$", symbols.text(a)), symbols.width(a)))
        }),
    ];
    all.retain(|column| column.cells.iter().any(Option::is_some));
    all
}

fn caption(field: &Field, codes: &[(&CheckedCode, Description)], sources: &[String]) -> Result<String> {
    let (q, quantum) = (field.q(), codes.iter().filter(|(code, _)| code.is_quantum()).count());
    let title = match quantum {
        0 => format!(r"Linear codes over $\mathrm{{GF}}({q})$"),
        _ if quantum == codes.len() => "Qubit codes".to_owned(),
        _ => format!(r"Qubit codes, and linear codes over $\mathrm{{GF}}({q})$"),
    };

    let mut sentences = vec![format!("{title}.")];
    if quantum > 0 {
        sentences.push(
            r"A code $[[n,k,d]]$ is given by its stabiliser, a Hermitian self-orthogonal code over $\mathrm{GF}(4)$."
                .to_owned(),
        );
    }
    if field.degree() > 1 {
        let conway = conway_polynomial(Field::new(field.p())?, field.degree());
        sentences.push(format!("$A$ is a root of ${conway}$."));
    }
    let notation: BTreeSet<_> = codes.iter().flat_map(|(_, description)| &description.notation).collect();
    sentences.extend(notation.into_iter().map(|notation| notation.sentence().to_owned()));
    if codes.iter().any(|(code, _)| code.size.is_some()) {
        sentences.push("The size is the number of codes in the class.".to_owned());
    }
    if !sources.is_empty() {
        let list = joined((1..).zip(sources), "; ", |(mark, source)| match sources.len() {
            1 => source.clone(),
            _ => format!("({mark})~{source}"),
        });
        sentences.push(format!("$d_0$ is the best known distance ({list})."));
    }
    Ok(format!("\\caption[{title}]{{{}}}", sentences.join("\n  ")))
}

pub(super) fn table(field: &'static Field, codes: &[CheckedCode]) -> Result<String> {
    let (symbols, plain_symbols) = (MathSymbols::new(field), Symbols::new(field, |text| text));
    let codes: Vec<_> = codes.iter().map(|code| (code, Description::of(field, &symbols, code))).collect();
    let sources: BTreeSet<String> = codes.iter().filter_map(|(code, _)| source_of(code)).collect();
    let sources = Vec::from_iter(sources);
    let columns = columns(field, &symbols, &codes, &sources);

    let mut rows = String::new();
    for (index, (code, description)) in codes.iter().enumerate() {
        if let Some(word) = evidence::word(field, code) {
            rows += &format!("% Word: {}\n", plain_symbols.joined(&word, " "));
        }
        rows += &evidence::comments(code, "%");
        for (line, last) in description.cells.iter().enumerate() {
            for column in &columns {
                let cell = column.cells[index].as_ref().filter(|_| line == 0);
                rows.extend([cell.map_or("", |cell| cell.0.as_str()), " & "]);
            }
            rows.extend([r"\raggedright\hangindent1em ", last, "\\tabularnewline\n"]);
        }
        rows += "\\noalign{\\smallskip}\n";
    }

    let ems = |digits: usize| format!("{}.{}em", digits / 2, 5 * (digits % 2));
    let layout = joined(&columns, "", |column| format!("p{{{}}}", ems(column.width())));
    let (taken, gaps) = (ems(columns.iter().map(Column::width).sum()), 2 * columns.len());
    let headings = joined(&columns, "", |column| format!("{} & ", column.heading.0));
    let head =
        format!("\\hline\\noalign{{\\smallskip}}\n{headings}given by\\\\\n\\hline\\noalign{{\\smallskip}}");
    let caption = caption(field, &codes, &sources)?;
    Ok(format!(
        r"% Needs \usepackage{{longtable}}.
\begingroup\small\setlength{{\tabcolsep}}{{4pt}}\setlength{{\LTcapwidth}}{{\linewidth}}\relpenalty=10000
\begin{{longtable}}{{@{{}}{layout}p{{\dimexpr\linewidth-{taken}-{gaps}\tabcolsep\relax}}@{{}}}}
{caption}\\
{head}
\endfirsthead
{head}
\endhead
\hline
\endfoot
{rows}\end{{longtable}}
\endgroup
"
    ))
}
