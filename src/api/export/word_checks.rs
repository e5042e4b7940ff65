//! The end of a script: each code's proofs as comments, and its word with a check that stops the script if the
//! dimension or the word is not as stated.

use super::code::CheckedCode;
use super::evidence;
use super::text::Symbols;
use crate::algebra::{Field, weight};

/// What differs between the scripts.
pub(super) struct Language {
    comment: &'static str,
    first_index: usize,
    /// The operator, and the end of the statement.
    assignment: [&'static str; 2],
    /// An empty map from the index of a code to its word.
    no_words: &'static str,
    /// Defines `CheckWord(code, word, k, weight)`: the word lies in the code.
    check_word: &'static str,
    /// Defines `CheckLogical` likewise: the word commutes with the stabiliser, and lies outside it unless k = 0.
    check_logical: &'static str,
}

pub(super) const MAGMA: Language = Language {
    comment: "//",
    first_index: 1,
    assignment: [":=", ";"],
    no_words: "AssociativeArray()",
    check_word: "CheckWord := procedure(code, symbols, k, weight)
  word := VectorSpace(F, Length(code))![F!c : c in symbols];
  assert Dimension(code) eq k and Weight(word) eq weight and word in code;
end procedure;
",
    check_logical: "CheckLogical := procedure(code, symbols, k, weight)
  word := VectorSpace(F, Length(code))![F!c : c in symbols];
  assert Dimension(code) eq k and Weight(word) eq weight and word in NormalizerCode(code);
  assert k eq 0 or word notin StabilizerCode(code);
end procedure;
",
};

pub(super) const GAP: Language = Language {
    comment: "#",
    first_index: 1,
    assignment: [":=", ";;"],
    no_words: "[]",
    check_word: r#"CheckWord := function(code, symbols, k, weight)
  local word;
  word := Codeword(List(symbols, c -> c * One(F)), F);
  if not (Dimension(code) = k and WeightCodeword(word) = weight and word in code) then
    Error("the dimension or the word is not as stated");
  fi;
end;;
"#,
    check_logical: r#"CheckLogical := function(code, symbols, k, weight)
  local word, commutes;
  word := Codeword(List(symbols, c -> c * One(F)), F);
  commutes := row -> IsZero(GeneratorMat(code) * List(row, c -> c^2));
  if not (WordLength(code) - 2 * Dimension(code) = k and ForAll(GeneratorMat(code), commutes)
      and WeightCodeword(word) = weight and commutes(VectorCodeword(word)) and (k = 0 or not word in code)) then
    Error("the stabiliser or the word is not as stated");
  fi;
end;;
"#,
};

pub(super) const SAGE: Language = Language {
    comment: "#",
    first_index: 0,
    assignment: ["=", ""],
    no_words: "{}",
    check_word: "def CheckWord(code, symbols, k, weight):
    word = vector(F, symbols)
    assert code.dimension() == k and word.hamming_weight() == weight and word in code
",
    check_logical: "def CheckLogical(code, symbols, k, weight):
    word, rows = vector(F, symbols), code.generator_matrix()
    conjugates = rows.apply_map(lambda c: c**2).transpose()
    assert code.length() - 2 * code.dimension() == k and (rows * conjugates).is_zero()
    assert word.hamming_weight() == weight and (word * conjugates).is_zero() and (k == 0 or word not in code)
",
};

impl Language {
    /// Nothing, if no code has a word or a proof.
    pub fn checks(&self, field: &Field, symbols: &Symbols, codes: &[CheckedCode]) -> String {
        let (comment, [becomes, end]) = (self.comment, self.assignment);
        let (mut text, mut has_words, mut has_logicals) = (String::new(), false, false);
        for (i, code) in (self.first_index..).zip(codes) {
            let mut lines = evidence::comments(code, comment);
            if let Some(word) = evidence::word(field, code) {
                let (check, is_used) = match code.is_quantum() {
                    true => ("CheckLogical", &mut has_logicals),
                    false => ("CheckWord", &mut has_words),
                };
                *is_used = true;
                let (k, weight) = (code.k, code.upper.unwrap_or_else(|| weight(&word)));
                lines += &format!("words[{i}] {becomes} {}{end}\n", symbols.list(&word));
                lines += &format!("{check}(codes[{i}], words[{i}], {k}, {weight}){end}\n");
            }
            if !lines.is_empty() {
                let relation = if code.lower == code.upper { "" } else { ">= " };
                text += &format!("\n{comment} codes[{i}]: {}\n{lines}", code.parameters(", ", relation));
            }
        }
        if !has_words && !has_logicals {
            return text;
        }
        let check_word = if has_words { self.check_word } else { "" };
        let check_logical = if has_logicals { self.check_logical } else { "" };
        format!(
            "\n{comment} Each word bounds its code's distance from above. The lower bounds are not checked here.\n\
             words {becomes} {}{end}\n{check_word}{check_logical}{text}",
            self.no_words
        )
    }
}
