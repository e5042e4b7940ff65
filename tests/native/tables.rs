use constacyclic::ErrorCode;
use constacyclic::search::Table;

const ROWS: [[u16; 4]; 2] = [[92, 15, 54, 63], [93, 15, 55, 64]];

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
        for bytes in [
            text.as_bytes().to_vec(),
            wide(u16::to_le_bytes, "\u{feff}"),
            wide(u16::to_be_bytes, "\u{feff}"),
            wide(u16::to_le_bytes, ""),
        ] {
            assert_eq!(Table::read(&bytes, 7).expect(text).rows, ROWS, "{text}");
        }
    }
    let titled = Table::read(b"Tabelle f\xfcr GF(7)\n93,15,55\n", 7).unwrap();
    assert_eq!(
        (titled.title.unwrap().as_str(), &titled.rows[..]),
        ("Tabelle f\u{fffd}r GF(7)", &[[93, 15, 55, 0]][..])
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
        ("PK\u{3}\u{4}", "save the sheet as CSV"),
    ] {
        let fault = Table::read(text.as_bytes(), 7).unwrap_err();
        assert!(fault.code == ErrorCode::File && fault.message.contains(cause), "{text}: {fault}");
    }
    assert_eq!(Table::read(&vec![b' '; (20 << 20) + 1], 7).unwrap_err().code, ErrorCode::Limit);
}
