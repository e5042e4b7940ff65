use crate::ErrorCode;
use crate::notation::tables::ReadTable;
use crate::search::{Entry, Table, TableKind};

pub fn read_with_remarks(bytes: &[u8], q: usize) -> (Table, Vec<String>) {
    let read = ReadTable::of(str::from_utf8(bytes).unwrap(), TableKind::Linear { q }, None).unwrap();
    (read.table, read.remarks.unwrap_or_default())
}

const ROWS: [[usize; 4]; 2] = [[92, 15, 54, 63], [93, 15, 55, 64]];

#[test]
fn tables_are_read_as_people_save_them() {
    for text in [
        "93,15,55,64\n92,15,54,63",
        "\u{feff}n,k,lower,upper\r\n93,15,55,64\r\n\r\n,,,\r\n92,15,54,63\r\n",
        "n\tk\tlower\tupper\r93\t15\t55\t64\r92\t15\t54\t63\r",
        "sep=;\nBounds for GF(7), 2026;;;\n\nn;k;lower;upper\n93;15;55,0;64,00\n92;15;54,0;63,00\n",
        "\"n\",\"k\",\"lower\",\"upper\"\n\"93\",\"15\",\"55\",\"64\"\n\"92\",\"15\",\"54\",\"63\"",
        "  93   15  55  64\n  92   15  54  63\n# end\n",
        "9.300e+01 1.5E1 55 64\n#91 15 53 62\n92 15 54 6.3000000e+01",
        "93, 15, 55, 64\n92, 15, 54, 63\nSource: my notes\n",
        "| n | k | lower | upper |\n|---|---|---|---|\n| 93 | 15 | 55 | 64 |\n| 92 | 15 | 54 | 63 |",
        ",Upper bound,K,N,Lower bound,note\n0,64,15,93,55,\"a, b\nc\"\n1,63,15,92,54,",
        "q,n,k,d\n7,93,15,55-64\n5,93,15,51\n7,92,15,54–63\n7,92,15,54–63",
    ] {
        let wide = |unit: fn(u16) -> [u8; 2], mark: &str| {
            format!("{mark}{text}").encode_utf16().flat_map(unit).collect::<Vec<_>>()
        };
        for bytes in
            [text.as_bytes().to_vec(), wide(u16::to_le_bytes, "\u{feff}"), wide(u16::to_be_bytes, "\u{feff}")]
        {
            assert_eq!(Table::read(&bytes, 7).expect(text).rows, ROWS, "{text}");
        }
    }
    let unmarked: Vec<u8> = "93,15,55,64".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(Table::read(&unmarked, 7).unwrap_err().message.contains("UTF-8"));
    let titled = Table::read(b"Tabelle f\xfcr GF(7)\n93,15,55\n", 7).unwrap();
    assert_eq!(
        (titled.name.as_str(), &titled.rows[..]),
        ("Tabelle f\u{fffd}r GF(7)", &[[93, 15, 55, 0].into()][..])
    );
}

#[test]
fn faults_name_their_line_and_cause() {
    for (text, cause) in [
        ("n,k,lower,upper\r\n\r\n93,15,x,64\r\n", "line 3: lower is “x”"),
        ("93,15,55,64\n92,15", "line 2: lower is missing"),
        ("15,93,55,64", "line 1: there is no [15, 93, 55] code"),
        ("93,15,64,55", "above the upper bound"),
        ("1.000;15;55;64", "n is “1.000”"),
        ("93,15,55,64\n93,15,56,64", "listed twice"),
        ("92,15,54,63\n#N/A,15,55,64", "line 2: n is “#N/A”"),
        ("hello", "no rows"),
        ("PK\u{3}\u{4}", "save it as CSV"),
    ] {
        let fault = Table::read(text.as_bytes(), 7).unwrap_err();
        assert!(fault.code == ErrorCode::File && fault.message.contains(cause), "{text}: {fault}");
    }
    assert_eq!(Table::read(&vec![b' '; (20 << 20) + 1], 7).unwrap_err().code, ErrorCode::Limit);
}

/// A list for GF(q) up to a length, with the entries for k ≤ 2, which are known exactly.
fn list_of_lines(q: u16, longest: u16) -> String {
    (2..=longest).map(|n| format!("{n}\t1\t{n}\n{n}\t2\t{}\n", n - n.div_ceil(q + 1))).collect()
}

#[test]
fn a_list_of_another_field_is_refused() {
    let fields = [2, 3, 4, 5, 7, 8, 9];
    for (own, asked) in fields.into_iter().flat_map(|own| fields.map(|asked| (own, asked))) {
        match Table::read(list_of_lines(own, 30).as_bytes(), asked.into()) {
            Ok(table) => assert_eq!((own, table.rows.len()), (asked, 58)),
            Err(fault) => assert!(own != asked && fault.message.contains(&format!("GF({own})")), "{fault}"),
        }
    }
    assert_eq!(Table::read(b"q,n,k,d\n8,9,2,7", 8).unwrap().rows, [[9, 2, 7, 0]]);
    for (text, q, cause) in [
        ("9,2,7", 8, "add a column q"),
        ("Best codes over GF(5)\n60,10,35\n", 7, "for GF(5), not GF(7)"),
        ("Over GF(2^3)\n60,10,35\n", 9, "for GF(8), not GF(9)"),
        ("23,12,7\n24,12,9\n", 2, "line 2: there is no [24, 12, 9] code over GF(2)"),
        ("60,10,45\n", 5, "no [60, 10, 45] code over GF(5)"),
        ("1000,10,800\n", 3, "no [1000, 10, 800] code over GF(3)"),
        ("60,10,23,25\n", 7, "above the upper bound 25"),
    ] {
        let fault = Table::read(text.as_bytes(), q).unwrap_err();
        assert!(fault.message.contains(cause), "{text}: {fault}");
    }
}

#[test]
fn the_built_in_table_passes_whole_and_no_cut_gives_a_wrong_entry() {
    for q in [2, 3, 4] {
        let rows = Table::brouwer(q).unwrap().rows;
        let text: String =
            rows.iter().map(|Entry { n, k, lower, upper }| format!("{n},{k},{lower},{upper}\n")).collect();
        let (table, remarks) = read_with_remarks(text.as_bytes(), q);
        assert!(table.rows == rows && remarks.is_empty(), "{remarks:?}");
    }

    let rows: Vec<_> =
        Table::brouwer(4).unwrap().rows.into_iter().filter(|row| (40..44).contains(&row.n)).collect();
    let text: String = rows.iter().map(|Entry { n, k, lower, .. }| format!("{n}\t{k}\t{lower}\n")).collect();
    let mut refused_as_cut = 0;
    for end in 10..text.len() {
        match Table::read(&text.as_bytes()[..end], 4) {
            Ok(table) => {
                assert!(
                    table.rows.iter().zip(&rows).all(|(read, row)| *read == Entry { upper: 0, ..*row }),
                    "{end}"
                )
            }
            Err(fault) => refused_as_cut += usize::from(fault.message.contains("cut short")),
        }
    }
    assert_eq!(refused_as_cut, rows[1..].iter().filter(|row| row.lower > 9).count());
}

#[test]
fn an_entry_far_below_its_neighbours_is_left_out_and_a_weak_one_is_named() {
    let (table, remarks) = read_with_remarks(b"59,10,34\n60,10,3\n61,10,35\n30,5,12\n", 5);
    assert_eq!(table.rows, [[30, 5, 12, 0], [59, 10, 34, 0], [61, 10, 35, 0]]);
    assert!(
        remarks[0].contains("record: [30, 5]") && remarks[1].ends_with("as much: [60, 10]"),
        "{remarks:?}"
    );
}
