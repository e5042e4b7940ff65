//! The text of a file, as spreadsheets and editors save it.

use crate::error::{Result, error};

/// The text of a file in UTF-8 or UTF-16. Bytes of another code page can only stand in titles and
/// notes, so they are replaced, not refused.
///
/// # Errors
/// If the file is not text.
pub fn file_text(bytes: &[u8]) -> Result<String> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(error!(File, "this is a workbook or an archive: save the sheet as CSV"));
    }
    let head = &bytes[..bytes.len().min(400)];
    let zeros_at = |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>())
    };
    let text = match bytes {
        [0xff, 0xfe, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] => utf16(u16::from_be_bytes),
        _ if 4 * zeros_at(1) > head.len() => utf16(u16::from_le_bytes),
        _ if 4 * zeros_at(0) > head.len() => utf16(u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    if text.contains('\0') {
        return Err(error!(File, "this is not text in UTF-8 or UTF-16: save the table as CSV"));
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n").replace(['\u{feff}', '\u{200b}', '\u{1a}'], ""))
}
