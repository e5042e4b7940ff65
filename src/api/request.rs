//! Named inputs that are all text.

use super::inputs::{AsInputs, Inputs};
use crate::algebra::Field;
use crate::error::Result;
use crate::notation::Value;
use serde::Deserialize;
use std::borrow::Cow;

/// Inputs by name, each as text in any notation. [`Inputs`] takes numbers and lists as well.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct Request(pub Vec<(String, String)>);

impl Request {
    /// The field `q`.
    ///
    /// # Errors
    /// If it is missing or wrong.
    pub fn field(&self) -> Result<&'static Field> {
        self.as_inputs().field()
    }
}

impl AsInputs for Request {
    fn as_inputs(&self) -> Cow<'_, Inputs> {
        Cow::Owned(Inputs(
            self.0.iter().map(|(name, text)| (name.clone(), Value::Text(text.clone()))).collect(),
        ))
    }
}
