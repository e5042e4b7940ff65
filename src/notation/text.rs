//! Input text that remembers where each character came from.

use crate::error::{Result, error};
use crate::limits::MAX_TEXT;

/// A character and its UTF-16 offset in the text as typed.
pub(super) type Character = (char, usize);

/// The text with look-alike characters made plain and invisible ones dropped. Superscripts become
/// `^{…}`.
pub(super) fn characters(source: &str) -> Result<Vec<Character>> {
    if source.len() > MAX_TEXT {
        return Err(error!(Limit, "the text is past the limit of 1 MB"));
    }
    let mut plain = Vec::with_capacity(source.len());
    let (mut offset, mut raised) = (0, false);
    for c in source.chars() {
        let superscript = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().zip("0123456789-".chars()).find(|pair| pair.0 == c);
        match (raised, superscript.is_some()) {
            (false, true) => plain.extend([('^', offset), ('{', offset)]),
            (true, false) => plain.push(('}', offset)),
            _ => {}
        }
        raised = superscript.is_some();
        let replacement = match superscript.map_or(c, |pair| pair.1) {
            '\u{feff}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' => None,
            '−' | '‐'..='—' => Some('-'),
            '·' | '⋅' | '×' | '∗' => Some('*'),
            '𝑥' => Some('x'),
            '𝐴' => Some('A'),
            '𝛼' => Some('α'),
            '𝜔' => Some('ω'),
            '\r' | '\n' => Some('\n'),
            wide @ '！'..='～' => char::from_u32(wide as u32 - 0xfee0),
            space if space.is_whitespace() => Some(' '),
            other => Some(other),
        };
        plain.extend(replacement.map(|c| (c, offset)));
        offset += c.len_utf16();
    }
    plain.extend(raised.then(|| ('}', offset - 1)));
    Ok(plain)
}

/// A stretch of input.
#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    pub characters: &'a [Character],
    /// The offset just after the stretch.
    pub end: usize,
}

impl<'a> Text<'a> {
    pub fn new(characters: &'a [Character]) -> Self {
        Self { characters, end: characters.last().map_or(0, |last| last.1 + 1) }
    }

    pub fn len(self) -> usize {
        self.characters.len()
    }

    pub fn chars(self) -> impl DoubleEndedIterator<Item = char> + ExactSizeIterator + 'a {
        self.characters.iter().map(|pair| pair.0)
    }

    pub fn get(self, index: usize) -> Option<char> {
        self.characters.get(index).map(|pair| pair.0)
    }

    pub fn offset(self, index: usize) -> usize {
        self.characters.get(index).map_or(self.end, |pair| pair.1)
    }

    pub fn slice(self, from: usize, to: usize) -> Self {
        Self { characters: &self.characters[from..to], end: self.offset(to) }
    }

    pub fn skip(self, count: usize) -> Self {
        self.slice(count, self.len())
    }

    pub fn trimmed(self) -> Self {
        let to = self.chars().rposition(|c| !c.is_whitespace()).map_or(0, |last| last + 1);
        self.slice(self.chars().position(|c| !c.is_whitespace()).unwrap_or(0), to)
    }

    pub fn required(self) -> Result<Self> {
        if self.len() == 0 { Err(error!(Empty, "this is empty").at(self.end)) } else { Ok(self) }
    }

    /// The rest, if the text starts with this.
    pub fn strip(self, prefix: &str) -> Option<Self> {
        let count = prefix.chars().count();
        self.chars().take(count).eq(prefix.chars()).then(|| self.skip(count))
    }

    fn strip_end(self, suffix: &str) -> Option<Self> {
        let kept = self.len().checked_sub(suffix.chars().count())?;
        self.skip(kept).strip(suffix).map(|_| self.slice(0, kept))
    }

    /// The inside, if the text is enclosed in this pair.
    pub fn inside(self, open: &str, close: &str) -> Option<Self> {
        Some(self.strip(open)?.strip_end(close)?.trimmed())
    }

    /// The inside of one pair of brackets around the whole text, or the text itself.
    pub fn unbracketed(self) -> Self {
        let mut depth = 0;
        let closes_at = self.chars().position(|c| {
            depth += bracket_step(c);
            depth == 0
        });
        let inner =
            [("[", "]"), ("(", ")"), ("{", "}")].iter().find_map(|(open, close)| self.inside(open, close));
        inner.filter(|_| closes_at == Some(self.len() - 1)).unwrap_or(self)
    }

    /// Without closing punctuation, quotes or TeX's mathematics delimiters.
    pub fn unwrapped(self) -> Self {
        const PAIRS: [(&str, &str); 8] = [
            ("$$", "$$"),
            ("$", "$"),
            ("\\(", "\\)"),
            ("\\[", "\\]"),
            ("\"", "\""),
            ("'", "'"),
            ("`", "`"),
            ("“", "”"),
        ];
        let bare = |text: Self| {
            let kept = text.chars().rposition(|c| !matches!(c, ';' | ',' | '.' | ' ' | '\n'));
            text.slice(0, kept.map_or(0, |last| last + 1)).trimmed()
        };
        let text = bare(self);
        PAIRS.iter().find_map(|(open, close)| text.inside(open, close)).map_or(text, bare)
    }

    /// Splits `name = rest`, `name(x) = rest` or `name := rest`. The name is empty if there is none.
    pub fn named(self) -> (String, Self) {
        let Some(sign) = self.chars().position(|c| c == '=') else { return (String::new(), self) };
        let name: String = self.slice(0, sign).chars().filter(|c| !c.is_whitespace()).collect();
        let name = name.trim_end_matches(':').trim_end_matches("(x)").trim_end_matches("(X)");
        if name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || "_{}'".contains(c))
        {
            (name.to_owned(), self.skip(sign + 1).trimmed())
        } else {
            (String::new(), self)
        }
    }

    /// The trimmed pieces between separators that stand outside all brackets.
    pub fn split(self, separators: &str) -> Vec<Self> {
        let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0);
        for (index, c) in self.chars().enumerate() {
            depth += bracket_step(c);
            if depth == 0 && separators.contains(c) {
                pieces.push(self.slice(start, index).trimmed());
                start = index + 1;
            }
        }
        pieces.push(self.skip(start).trimmed());
        pieces
    }

    /// [`Self::split`] without the empty pieces.
    pub fn words(self, separators: &str) -> Vec<Self> {
        self.split(separators).into_iter().filter(|piece| piece.len() > 0).collect()
    }

    /// The value of an optional sign and digits. It saturates.
    pub fn integer(self) -> Option<i64> {
        let (sign, digits) =
            self.strip("-").map_or((1, self.strip("+").unwrap_or(self)), |rest| (-1, rest.trimmed()));
        let next = |sum: i64, c: char| Some(sum.saturating_mul(10).saturating_add(c.to_digit(10)?.into()));
        digits.required().ok()?.chars().try_fold(0, next).map(|value| sign * value)
    }
}

fn bracket_step(c: char) -> i32 {
    i32::from("([{".contains(c)) - i32::from(")]}".contains(c))
}
