//! The inputs that a front end has gathered, and the traits by which they become a typed request.

use crate::error::{Error, Result, error};
use crate::notation::Value;
use crate::search::Table;
use serde::{Deserialize, Deserializer, Serialize};
use serde_bytes::ByteBuf;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

/// One input, as a front end has it.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Given {
    /// Text, a whole number, or a list of those.
    Value(Value),
    /// Any value, as JSON text.
    Json(String),
    /// A table that has been read before.
    /// With its alphabet, if it is of quantum codes.
    #[serde(deserialize_with = "packed_table")]
    Table(Table, Option<usize>),
    /// Saved files, each with its name.
    #[cfg(feature = "cli")]
    #[serde(skip)]
    Files(Vec<(String, crate::SavedFile)>),
}

/// Reads a table whose rows come as one block of 16-bit numbers, since a page passes its table with many small calls.
fn packed_table<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> std::result::Result<(Table, Option<usize>), D::Error> {
    let (q, name, date, rows, alphabet) =
        <(usize, String, String, ByteBuf, Option<usize>)>::deserialize(deserializer)?;
    let numbers = rows.as_chunks().0.as_chunks::<4>().0.iter();
    let entries = numbers.map(|row| row.map(|pair| usize::from(u16::from_le_bytes(pair))));
    Ok((Table { name, date, ..Table::new(q, entries) }, alphabet))
}

/// The inputs of a call by name, before their types are known.
#[derive(Clone, Debug, Default)]
pub struct Inputs(pub(crate) BTreeMap<String, Given>);

impl Inputs {
    /// The fields of a JSON object. Those that are null are left out.
    ///
    /// # Errors
    /// If the text is no such object.
    pub fn from_json(object: &str) -> Result<Self> {
        let fields: BTreeMap<String, Option<&RawValue>> =
            serde_json::from_str(object).map_err(|_| error!(Invalid, "expected a JSON object of inputs"))?;
        let given =
            |(name, value): (String, Option<&RawValue>)| Some((name, Given::Json(value?.get().to_owned())));
        Ok(Self(fields.into_iter().filter_map(given).collect()))
    }

    /// Takes an input out, as its type reads it.
    pub(crate) fn take<T: Input>(&mut self, name: &'static str) -> Result<T> {
        match self.0.remove(name) {
            Some(given) => T::read(name, given).map_err(|fault| fault.of(name)),
            None => T::left_out().ok_or_else(|| missing(name)),
        }
    }

    /// An input that may be missing, which stays for the request.
    #[cfg(feature = "cli")]
    pub(crate) fn peek<T: Input>(&self, name: &'static str) -> Result<Option<T>> {
        Self(self.0.get(name).map(|given| (name.to_owned(), given.clone())).into_iter().collect()).take(name)
    }

    /// The request that these inputs make. Other keys are passed over.
    pub(crate) fn read<R: Request>(mut self) -> Result<R> {
        R::take_from(&mut self)
    }
}

pub(crate) fn missing(name: &'static str) -> Error {
    error!(Empty, "{name} is missing").of(name)
}

/// What a front end must do with an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Form {
    /// It is text in some notation, a whole number or a list of those.
    Value,
    /// It is true or false.
    Flag,
    /// It may be other plain data, or text for that.
    Data,
    /// It is the content of a file.
    File,
    /// It is one or more saved files.
    Saved,
    /// It is a table of best known codes.
    Table,
}

/// The type of a field of a request.
pub(crate) trait Input: Sized {
    /// What a TypeScript program may pass.
    const TYPESCRIPT: &'static str;
    const FORM: Form = Form::Value;

    fn read(name: &'static str, given: Given) -> Result<Self>;

    /// What stands for it if it is not given, unless it must be.
    fn left_out() -> Option<Self> {
        None
    }
}

impl<T: Input> Input for Option<T> {
    const TYPESCRIPT: &'static str = T::TYPESCRIPT;
    const FORM: Form = T::FORM;

    fn read(name: &'static str, given: Given) -> Result<Self> {
        T::read(name, given).map(Some)
    }

    fn left_out() -> Option<Self> {
        Some(None)
    }
}

/// A field of a request, from which its flag and its TypeScript declaration follow.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Parameter {
    pub name: &'static str,
    pub doc: &'static str,
    /// What the request that declares it is about.
    pub heading: &'static str,
    pub typescript: &'static str,
    pub form: Form,
    pub is_required: bool,
}

/// The inputs of a method, or a part that several methods share. `request!` declares one.
pub(crate) trait Request: Sized {
    fn parameters() -> Vec<Parameter>;

    fn take_from(inputs: &mut Inputs) -> Result<Self>;
}
