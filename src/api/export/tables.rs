//! Codes as CSV, JSON and LaTeX. A table has the columns that some code has a value for.

use super::code::CheckedCode;
use super::evidence;
use super::list::CodeList;
use super::text::{Symbols, joined};
use crate::algebra::{Field, Polynomial, conway_polynomial, element_text};
use crate::error::Result;
use crate::search::tables::brouwer::NAME as BROUWER;
use serde_json::{Value, json, value::RawValue};

/// The most symbols in a cell of LaTeX. They fill well under a page, even as powers of A.
const MAX_SYMBOLS: usize = 200;

const PROPERTIES: [(&str, &str); 6] = [
    ("selfOrthogonal", "self-orthogonal"),
    ("dualContaining", "dual-containing"),
    ("selfDual", "self-dual"),
    ("lcd", "LCD"),
    ("reversible", "reversible"),
    ("twoWeight", "two-weight"),
];

/// A heading, and a code's value if it has one.
type Column<'a, Heading, Cell> = (Heading, &'a dyn Fn(&CheckedCode) -> Option<Cell>);

fn is_space(c: char) -> bool {
    c == '\u{feff}' || (c.is_whitespace() && c != '\u{85}')
}

fn plain(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

/// A user's text for a spreadsheet, which would run one that starts like a formula.
fn defused_text(text: &str) -> String {
    let is_formula =
        text.starts_with(['\t', '\r']) || text.trim_start_matches(is_space).starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{text}") } else { text.to_owned() }
}

fn defused(value: Option<&Value>) -> String {
    match value {
        Some(Value::String(text)) => defused_text(text),
        _ => value.map(plain).unwrap_or_default(),
    }
}

/// An argument has semicolons, and where a spreadsheet splits at those, each part starts a cell.
fn defused_argument(text: String) -> String {
    joined(text.split(';'), ";", defused_text)
}

/// Some spreadsheets also split a line at a tab or a semicolon.
fn quoted(text: String) -> String {
    if text.contains(['"', ',', ';', '\t', '\r', '\n']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

pub(super) fn csv(field: &'static Field, codes: &[CheckedCode]) -> String {
    let number = |number: Option<usize>| number.map(|number| number.to_string());
    // Our own text is written in ASCII, which every spreadsheet reads alike.
    let table_name = |name: String| if name == BROUWER { name.replace('’', "'") } else { name };
    let properties = |code: &CheckedCode| {
        let has = code.properties.as_ref()?;
        let held = PROPERTIES.iter().filter(|(key, _)| has.get(key).is_some_and(|flag| flag.get() == "true"));
        Some(joined(held, " ", |(_, name)| name))
    };
    let integers = Symbols::integers(field);
    let all: [Column<&str, String>; 21] = [
        ("name", &|code| code.name.as_ref().map(|name| defused(Some(name)))),
        ("q", &|_| number(Some(field.q()))),
        ("alphabet", &|code| code.is_quantum().then(|| "2".to_owned())),
        ("n", &|code| number(Some(code.n))),
        ("k", &|code| number(Some(code.k))),
        ("lower", &|code| number(code.lower)),
        ("upper", &|code| number(code.upper)),
        ("a", &|code| code.a.map(|a| element_text(field, a))),
        // As an expression, since a spreadsheet would round a long string of digits.
        ("g", &|code| code.g.clone().map(|g| Polynomial::new(field, g).to_string())),
        ("m", &|code| number(code.m)),
        ("blocks", &|code| serde_json::to_string(code.blocks.as_ref()?).ok()),
        ("tail", &|code| {
            let rows = code.matrix.as_ref().filter(|_| code.is_find() && code.has_tail())?;
            let tail = |row: &Vec<u8>| row[code.core()..].to_vec();
            Some(integers.lists(&rows.iter().map(tail).collect::<Vec<_>>()))
        }),
        ("matrix", &|code| Some(integers.lists(code.matrix.as_ref()?))),
        ("class size", &|code| number(code.size)),
        ("properties", &properties),
        ("best known", &|code| Some(number(code.known.as_ref()?.lower).unwrap_or_default())),
        ("table", &|code| Some(table_name(defused(code.known.as_ref()?.table.as_ref())))),
        ("table date", &|code| Some(defused(code.known.as_ref()?.date.as_ref()))),
        ("word", &|code| Some(integers.list(&evidence::word(field, code)?))),
        ("reason", &|code| evidence::first_proof(code).map(defused_argument)),
        ("verified", &|code| evidence::second_proof(code).map(defused_argument)),
    ];
    let is_used = |(heading, cell): &&Column<&str, String>| {
        ["q", "n", "k"].contains(heading) || codes.iter().any(|code| cell(code).is_some())
    };
    let columns: Vec<_> = all.iter().filter(is_used).collect();
    let line = |code| joined(&columns, ",", |(_, cell)| quoted(cell(code).unwrap_or_default())) + "\r\n";
    let lines = joined(codes, "", line);

    // Excel reads UTF-8 only after a byte-order mark. Other programs may trip on one, so it is written only at need.
    let mark = if lines.is_ascii() { "" } else { "\u{feff}" };
    format!("{mark}{}\r\n{lines}", joined(&columns, ",", |(heading, _)| heading))
}

/// JSON on one line.
fn compact(mut json: String) -> String {
    if !json.contains('\n') {
        return json;
    }
    let (mut in_string, mut is_escaped) = (false, false);
    json.retain(|c| {
        in_string ^= c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        in_string || !c.is_ascii_whitespace()
    });
    json
}

pub(super) fn json(field: &Field, list: &CodeList) -> Result<String> {
    let q = field.q();
    // The text is spliced, so that all other fields keep their order.
    let objects: Vec<&RawValue> = serde_json::from_str(list.json).unwrap_or_default();
    let integers = Symbols::integers(field);
    let list = joined(objects.iter().map(|object| object.get()).zip(&list.codes), ",\n", |(json, code)| {
        let open = &json[..json.len() - 1];
        let fields = compact(match code.q.map(|stated| stated.get()) {
            Some(stated) => {
                let start = stated.as_ptr().addr() - json.as_ptr().addr();
                format!("{}{q}{}", &open[..start], &open[start + stated.len()..])
            }
            None => format!("{open},\"q\":{q}"),
        });
        match code.matrix.as_ref().filter(|_| code.is_matrix_added) {
            Some(rows) => format!("{fields},\"matrix\":{}}}", integers.lists(rows)),
            None => fields + "}",
        }
    });
    let conway = json!(conway_polynomial(Field::new(field.p())?, field.degree()).coefficients());
    Ok(format!(
        "{{\"format\":\"constacyclic-codes\",\"version\":1,\"conway\":{conway},\"codes\":[\n{list}\n]}}\n"
    ))
}

fn escape_tex(text: &str) -> String {
    let mut characters: Vec<char> = text.chars().map(|c| if is_space(c) { ' ' } else { c }).collect();
    characters.dedup_by(|a, b| (*a, *b) == (' ', ' '));
    joined(characters, "", |c| match c {
        '\\' => r"\textbackslash{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '<' => r"\textless{}".to_owned(),
        '>' => r"\textgreater{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        '’' => "'".to_owned(),
        '–' => "--".to_owned(),
        '×' => r"$\times$".to_owned(),
        '→' => r"$\to$".to_owned(),
        '↦' => r"$\mapsto$".to_owned(),
        '₁' => "$_1$".to_owned(),
        '₂' => "$_2$".to_owned(),
        '{' | '}' | '$' | '&' | '#' | '%' | '_' => format!("\\{c}"),
        _ => c.to_string(),
    })
}

/// A page can break only between the rows of a table, so a long code takes several.
pub(super) fn latex(field: &Field, codes: &[CheckedCode]) -> String {
    let symbol = |c: usize| {
        let text = element_text(field, c as u8);
        text.split_once('^').map_or(text.clone(), |(root, power)| format!("{root}^{{{power}}}"))
    };
    let symbols: Vec<String> = (0..field.q()).map(symbol).collect();
    let between = if field.q() > 9 { r"\,\allowbreak " } else { r"\allowbreak " };
    // The cells that go on with a word are indented.
    let cells_of = |word: &[u8]| -> Vec<String> {
        let cell = |(index, part): (usize, &[u8])| {
            let indent = if index == 0 { "" } else { r"\quad" };
            format!("{indent}${}$", joined(part, between, |&c| &symbols[usize::from(c)]))
        };
        word.chunks(MAX_SYMBOLS).enumerate().map(cell).collect()
    };
    let size = |code: &CheckedCode| {
        let relation = if code.lower == code.upper { "" } else { r"\ge " };
        let alphabet = if code.is_quantum() { 2 } else { field.q() };
        Some(vec![format!("${}_{{{alphabet}}}$", code.parameters(",", relation))])
    };
    let best_known = |code: &CheckedCode| {
        let known = code.known.as_ref()?;
        let [table, date] =
            [&known.table, &known.date].map(|text| text.as_ref().map(plain).unwrap_or_default());
        Some(vec![escape_tex(&format!("{} ({table}, {date})", known.lower?))])
    };
    let all: [Column<[&str; 2], Vec<String>>; 7] = [
        (["name", "l"], &|code| Some(vec![escape_tex(&plain(code.name.as_ref()?))])),
        (["code", "l"], &size),
        (["$a$", "l"], &|code| Some(cells_of(&[code.a?]))),
        (["$g$", r"p{0.45\linewidth}"], &|code| code.g.as_deref().map(cells_of)),
        (["generator matrix", r"p{0.6\linewidth}"], &|code| {
            Some(code.matrix.as_ref()?.iter().flat_map(|row| cells_of(row)).collect())
        }),
        (["class size", "l"], &|code| Some(vec![code.size?.to_string()])),
        (["best known", r"p{0.2\linewidth}"], &best_known),
    ];
    let is_used = |([heading, _], cell): &&Column<[&str; 2], Vec<String>>| {
        *heading == "code" || codes.iter().any(|code| cell(code).is_some())
    };
    let columns: Vec<_> = all.iter().filter(is_used).collect();

    let line = |cells: String| format!("{{}}{cells} \\\\\n");
    let rows = joined(codes, "", |code| {
        let cells: Vec<_> = columns.iter().map(|(_, cell)| cell(code).unwrap_or_default()).collect();
        let row = |i: usize| line(joined(&cells, " & ", |column| column.get(i).map_or("", String::as_str)));
        joined(0..cells.iter().map(Vec::len).max().unwrap_or(0), "", row)
    });
    let layout = joined(&columns, "", |([_, width], _)| width);
    let headings = line(joined(&columns, " & ", |([heading, _], _)| heading));
    format!(
        r"% Needs \usepackage{{longtable}}. Coefficients run from the lowest degree; A is the Conway root.
\begin{{longtable}}{{{layout}}}
{headings}\hline
{rows}\end{{longtable}}
"
    )
}
