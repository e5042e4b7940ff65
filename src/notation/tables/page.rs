//! A table of codetables.de as a browser saves it. Each cell is a link that names its q, n and k.

use super::cells::{Cells, not_linear};
use crate::error::{Result, error};
use crate::search::tables::kind::TableKind;

/// What the cells link to, for linear and for quantum codes. The q of the second is the square of the alphabet.
const LINEAR_LINK: &str = "bklc.php?";
const QUANTUM_LINK: &str = "qecc.php?";
const DASHES: [&str; 5] = ["&ndash;", "&#8211;", "&minus;", "&#8722;", "&#45;"];

/// Whether a text is a web page or a piece of one. A list of codes may have links in its notes.
pub(crate) fn is_page(text: &str) -> bool {
    let small = text.to_ascii_lowercase();
    let has_cells = [LINEAR_LINK, QUANTUM_LINK, "<td"].iter().any(|mark| small.contains(mark));
    let is_piece = small.trim_start().starts_with('<') && has_cells;
    is_piece || (small.contains("<html") && small.contains("<body"))
}

fn without_tags(markup: &str) -> String {
    let mut pieces = markup.split('<');
    let first = pieces.next().unwrap_or("");
    let after_tags = pieces.map(|piece| piece.split_once('>').map_or("", |(_, text)| text));
    let text: String = [first].into_iter().chain(after_tags).collect();
    DASHES.iter().fold(text.replace("&nbsp;", " "), |text, dash| text.replace(dash, "-"))
}

/// The q, n and k at the start of a link's query, in any order.
fn parameters(query: &str) -> Option<[u16; 3]> {
    let query = query.split(['"', '\'', '>', ' ', '\n', '#']).next()?;
    let value = |name: &str| query.split(['&', ';']).find_map(|pair| pair.strip_prefix(name))?.parse().ok();
    Some([value("q=")?, value("n=")?, value("k=")?])
}

pub(crate) fn read(text: &str, kind: TableKind) -> Result<Cells> {
    let (q, is_quantum) = (kind.q(), kind.alphabet().is_some());
    let (own_link, table_page) =
        if is_quantum { (QUANTUM_LINK, "Tables_color.php") } else { (LINEAR_LINK, "Tables.php") };
    let mut text = text.to_ascii_lowercase();
    // A page saved as one file (MHTML) is in the quoted-printable encoding.
    if text.contains("href=3d") {
        text = text.replace("=\r\n", "").replace("=\n", "").replace("=3d", "=");
    }

    let mut cells = Cells::new(kind);
    let mut other_field = None;
    let mut has_cells = false;
    for link in text.split(own_link).skip(1) {
        let Some([own_q, n, k]) = parameters(link) else { continue };
        let content = link.split_once('>').and_then(|(_, rest)| rest.split_once("</a"));
        match content.map(|(content, _)| without_tags(content)) {
            _ if usize::from(own_q) != q => other_field = Some(own_q),
            Some(content) => cells.add(n, k, &content),
            None => cells.leave_out(n, k),
        }
        has_cells |= usize::from(own_q) == q;
    }

    match other_field {
        _ if has_cells => {}
        Some(other) => {
            let other = TableKind::new(other.into(), is_quantum.then_some(other.isqrt().into()));
            return Err(error!(File, "this page has the table for {other}, not {kind}"));
        }
        None if !is_quantum && text.contains(QUANTUM_LINK) => return Err(not_linear(kind)),
        None if is_quantum && text.contains(LINEAR_LINK) => {
            return Err(error!(File, "this page has a table of linear codes, not that for {kind}"));
        }
        None => {
            let advice =
                &format!("save the page of {table_page}, whose cells are links, not that of one code");
            return Err(error!(File, "this web page has no table of codetables.de").advising(advice));
        }
    }
    if text.contains("<html") && !text.rsplit(own_link).next().is_some_and(|end| end.contains("</t")) {
        cells.remarks.push("the page is cut short, so its last cells may be missing".to_owned());
    }
    Ok(cells)
}
