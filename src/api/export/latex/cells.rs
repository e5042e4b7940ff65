//! Words and users' text as TeX that can break between lines and pages. Widths are in digits, each half an em.

use crate::algebra::Field;
use crate::api::export::text::{Symbols, joined, words_of};

/// The widest stretch of a word that has no place to break.
const UNBROKEN: usize = 8;
/// A page breaks only between the rows of a table, so a cell holds no more than about a third of one.
const WIDEST_CELL: usize = 600;
/// TeX takes such a break only if that saves a line.
const BREAK: &str = r"\penalty9 ";
/// A break within a user's word, which leaves the rest of its line empty.
const LAST_RESORT: &str = r"\hfil\penalty9999\hfilneg ";

/// The elements in math mode, with their widths.
pub(super) struct MathSymbols {
    texts: Symbols,
    widths: Vec<usize>,
    /// Where an element can have two digits, a space parts them.
    is_spaced: bool,
}

impl MathSymbols {
    pub fn new(field: &Field) -> Self {
        let texts = Symbols::new(field, |text| match text.split_once('^') {
            Some((root, power)) => format!("{root}^{{{power}}}"),
            None => text,
        });
        let width = |c: usize| {
            let text = texts.of(c as u8);
            text.matches(|c: char| c.is_ascii_digit()).count() + 2 * text.matches('A').count()
        };
        Self { widths: (0..field.q()).map(width).collect(), texts, is_spaced: field.q() > 9 }
    }

    pub fn text(&self, c: u8) -> &str {
        self.texts.of(c)
    }

    pub fn width(&self, c: u8) -> usize {
        self.widths[usize::from(c)]
    }
}

/// A paragraph of formulas such as `h = 1011; f = 1, 011`, over as many cells as it needs.
pub(super) struct Paragraph<'a> {
    symbols: &'a MathSymbols,
    cells: Vec<String>,
    text: String,
    width: usize,
}

impl<'a> Paragraph<'a> {
    pub fn new(symbols: &'a MathSymbols) -> Self {
        Self { symbols, cells: Vec::new(), text: String::new(), width: 0 }
    }

    /// The cells after the first are indented, like the later lines of each.
    fn next_cell(&mut self) {
        self.cells.push(std::mem::replace(&mut self.text, r"\quad".to_owned()));
        self.width = 0;
    }

    /// Ends what came before with a mark, and goes on in a new cell unless this much more fits.
    fn separate(&mut self, mark: char, coming: usize) {
        if self.width > 0 {
            self.text.push(mark);
            if self.width + coming > WIDEST_CELL { self.next_cell() } else { self.text.push(' ') }
        }
    }

    pub fn formula(&mut self, formula: &str) {
        self.separate(';', UNBROKEN);
        self.text.extend(["$", formula, "$"]);
        self.width += UNBROKEN;
    }

    /// Adds `letter = first, second, …`. An empty word is the zero polynomial.
    pub fn words<'w>(&mut self, letter: char, words: impl IntoIterator<Item = &'w [u8]>) {
        self.list(letter, words, false);
    }

    /// Likewise, with each word on a new line.
    pub fn rows<'w>(&mut self, letter: char, rows: impl IntoIterator<Item = &'w [u8]>) {
        self.list(letter, rows, true);
    }

    fn list<'w>(&mut self, letter: char, words: impl IntoIterator<Item = &'w [u8]>, on_new_lines: bool) {
        for (index, word) in words.into_iter().enumerate() {
            let word = if word.is_empty() { &[0] } else { word };
            let width =
                if on_new_lines { WIDEST_CELL } else { word.iter().map(|&c| self.spaced_width(c)).sum() };
            self.separate(if index == 0 { ';' } else { ',' }, width);
            self.text.push('$');
            if index == 0 {
                self.text.extend([letter, '=']);
            }
            self.word(word);
            self.text.push('$');
            self.width += 2;
        }
    }

    fn spaced_width(&self, c: u8) -> usize {
        self.symbols.width(c) + usize::from(self.symbols.is_spaced)
    }

    fn word(&mut self, word: &[u8]) {
        let mut unbroken = 0;
        for (index, &c) in word.iter().enumerate() {
            let width = self.spaced_width(c);
            if index > 0 && self.symbols.is_spaced {
                self.text.push_str(r"\;");
            }
            if index > 0 && self.width + width > WIDEST_CELL {
                self.text.push('$');
                self.next_cell();
                self.text.push('$');
                unbroken = 0;
            } else if unbroken + width > UNBROKEN {
                self.text.push_str(BREAK);
                unbroken = 0;
            }
            self.text.push_str(self.symbols.text(c));
            unbroken += width;
            self.width += width;
        }
    }

    pub fn cells(mut self) -> Vec<String> {
        self.next_cell();
        self.cells
    }
}

fn escaped_character(c: char) -> String {
    match c {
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
    }
}

/// A user's text, for a box that is so many ems wide. A longer word may break.
pub(super) fn escaped(text: &str, ems: usize) -> String {
    joined(words_of(text), " ", |word| {
        let characters: Vec<char> = word.chars().collect();
        joined(characters.chunks(ems), LAST_RESORT, |part| joined(part, "", |&c| escaped_character(c)))
    })
}
