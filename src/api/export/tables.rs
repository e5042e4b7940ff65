//! Codes as CSV and JSON. A table has the columns that some code has a value for.

use super::code::CheckedCode;
use super::evidence;
use super::list::CodeList;
use super::text::{Symbols, is_space, joined, plain};
use crate::algebra::{Field, Polynomial, conway_polynomial, element_text};
use crate::error::Result;
use crate::search::tables::brouwer::NAME as BROUWER;
use serde_json::{Value, json, value::RawValue};

const PROPERTIES: [(&str, &str); 6] = [
    ("selfOrthogonal", "self-orthogonal"),
    ("dualContaining", "dual-containing"),
    ("selfDual", "self-dual"),
    ("lcd", "LCD"),
    ("reversible", "reversible"),
    ("twoWeight", "two-weight"),
];

/// A heading, and a code's value if it has one.
type Column<'a> = (&'a str, &'a dyn Fn(&CheckedCode) -> Option<String>);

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
    let all: [Column; 21] = [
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
    let is_used = |(heading, cell): &&Column| {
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
