//! Turns flags into the named inputs that the page sends too.

use crate::arguments::{Code, Family};
use crate::failure::Failure;
use crate::files::read_text;
use constacyclic::ErrorCode;
use constacyclic::api::{Inputs, stray_key};
use constacyclic::notation::Value;
use serde_json::{Map, Value as Json};
use std::path::Path;

pub const CONVENTIONS: [&str; 4] = ["coefficientOrder", "integers", "crc", "fieldPolynomial"];

/// An input's name, and its flag's text.
pub type Flag<'a> = (&'static str, &'a Option<String>);

pub fn code_flags(code: &Code) -> [Flag<'_>; 9] {
    let Code { g, h, zeros, ideal, matrix, check, blocks, m, tail } = code;
    [
        ("g", g),
        ("h", h),
        ("zeros", zeros),
        ("ideal", ideal),
        ("matrix", matrix),
        ("check", check),
        ("blocks", blocks),
        ("m", m),
        ("tail", tail),
    ]
}

/// The inputs of the family's flags and some others, and those of `--input` that no flag gives.
pub fn gather(family: &Family, others: &[Flag]) -> Result<Inputs, Failure> {
    let own = [
        ("q", &family.q),
        ("n", &family.n),
        ("a", &family.a),
        ("coefficientOrder", &family.coefficient_order),
        ("integers", &family.integers),
        ("crc", &family.crc),
        ("fieldPolynomial", &family.field_polynomial),
    ];
    let mut from_file = family.input.as_deref().map(object_in).transpose()?.unwrap_or_default();
    check_keys(&from_file, &own.iter().chain(others).map(|&(name, _)| name).collect::<Vec<_>>())?;

    let mut inputs = Inputs::default();
    for &(name, flag) in own.iter().chain(others) {
        let value = match (flag, from_file.remove(name)) {
            (Some(text), _) => Value::Text(text_of(name, text)?),
            (None, None | Some(Json::Null)) => continue,
            (None, Some(json)) => value_of(name, json)?,
        };
        inputs.0.push((name.to_owned(), value));
    }
    Ok(inputs)
}

/// The inputs of some flags.
pub fn from_flags(flags: &[Flag]) -> Result<Inputs, Failure> {
    let mut inputs = Inputs::default();
    for &(name, flag) in flags {
        if let Some(text) = flag {
            inputs.0.push((name.to_owned(), Value::Text(text_of(name, text)?)));
        }
    }
    Ok(inputs)
}

/// Refuses a key that is neither one of these inputs nor a field of a result.
fn check_keys(object: &Map<String, Json>, inputs: &[&str]) -> Result<(), Failure> {
    let keys: Vec<&str> =
        object.iter().filter(|(_, value)| !value.is_null()).map(|(key, _)| key.as_str()).collect();
    stray_key(&keys, inputs, false)
        .map_or(Ok(()), |stray| Err(Failure::new(ErrorCode::Invalid, "input", stray.message)))
}

/// The inputs of a code in an export, and of what is claimed of it.
fn claim_names() -> impl Iterator<Item = &'static str> {
    "q n a g h zeros ideal matrix check blocks m tail subcode construction k lower upper word seed"
        .split(' ')
        .chain(CONVENTIONS)
}

pub fn is_claimed(key: &str) -> bool {
    claim_names().any(|name| name == key)
}

/// Those inputs from their object. The other fields of a result are left out.
pub fn from_json(code: &Json) -> Result<Inputs, Failure> {
    let names: Vec<&str> = claim_names().collect();
    code.as_object().map_or(Ok(()), |object| check_keys(object, &names))?;

    let mut inputs = Inputs::default();
    for name in names.into_iter().filter(|&name| !code[name].is_null()) {
        inputs.0.push((name.to_owned(), value_of(name, code[name].clone())?));
    }
    Ok(inputs)
}

fn value_of(name: &str, json: Json) -> Result<Value, Failure> {
    let cause = || format!("{name} must be text, a whole number or a list of those");
    serde_json::from_value(json).map_err(|_| Failure::new(ErrorCode::Invalid, "input", cause()))
}

fn text_of(name: &'static str, text: &str) -> Result<String, Failure> {
    match text.strip_prefix('@') {
        Some(path) => read_text(Path::new(path)),
        None if text.contains(['.', '/']) && Path::new(text).is_file() => {
            Err(Failure::new(ErrorCode::Ambiguous, name, format!("to read the file {text}, write @{text}")))
        }
        None => Ok(text.to_owned()),
    }
}

fn object_in(path: &Path) -> Result<Map<String, Json>, Failure> {
    let mut json: Json =
        serde_json::from_str(&read_text(path)?).map_err(|fault| Failure::of_file(path, fault))?;
    if json["format"] == "constacyclic-codes" {
        json = match json["codes"].as_array().map_or(&[][..], Vec::as_slice) {
            [code] => code.clone(),
            codes => {
                return Err(Failure::of_file(
                    path,
                    format!("this export has {} codes, not one", codes.len()),
                ));
            }
        };
    }
    match json {
        Json::Object(object) if !object.contains_key("format") => Ok(object),
        _ => {
            Err(Failure::of_file(path, "expected a JSON object of inputs; a saved proof goes with --resume"))
        }
    }
}
