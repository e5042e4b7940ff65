//! Tables of quantum codes, their propagation rules, and lists of codes that are held against a table.

use crate::api::methods;
use crate::notation::tables::ReadTable;
use crate::search::{Source, Table, TableKind};
use crate::tests::support::call;
use serde_json::json;

const QUBITS: TableKind = TableKind::Quantum { alphabet: 2 };
/// The best distances of [[n, k]] codes from n = 2 and k = 0, by Calderbank, Rains, Shor and Sloane. All but
/// [[6, 1, 3]] can be pure.
const BEST: [&[usize]; 7] = [
    &[2, 1, 1],
    &[2, 1, 1, 1],
    &[2, 2, 2, 1, 1],
    &[3, 3, 2, 1, 1, 1],
    &[4, 3, 2, 2, 2, 1, 1],
    &[3, 3, 2, 2, 2, 1, 1, 1],
    &[4, 3, 3, 3, 2, 2, 2, 1, 1],
];

fn best_codes() -> impl Iterator<Item = [usize; 3]> {
    (2..).zip(BEST).flat_map(|(n, row)| row.iter().enumerate().map(move |(k, &d)| [n, k, d]))
}

#[test]
fn quantum_rules_give_no_code_that_does_not_exist_and_need_purity_where_they_should() {
    let source = |[n, k, lower]: [usize; 3], is_pure| Source { kind: QUBITS, n, k, lower, is_pure };
    for code in best_codes() {
        let source = source(code, code != [6, 1, 3]);
        assert!(best_codes().all(|[n, k, d]| source.gives((n, k)) <= d), "{code:?}");
    }
    let gives = |code, is_pure| {
        [(5, 1), (4, 2), (7, 1), (7, 0), (8, 0), (7, 4)].map(|cell| source(code, is_pure).gives(cell))
    };
    assert_eq!(gives([6, 0, 4], true), [3, 2, 3, 0, 0, 0]);
    assert_eq!(gives([8, 3, 3], true), [0, 0, 2, 2, 3, 2]);
    assert_eq!(gives([8, 3, 3], false), [0, 0, 2, 0, 0, 0]);
}

#[test]
fn a_qubit_table_is_read_from_a_list_a_grid_and_a_page_but_not_as_one_of_linear_codes() {
    let list: String = best_codes().map(|[n, k, d]| format!("{n}\t{k}\t{d}\n")).collect();
    let cell =
        |[n, k, d]: [usize; 3]| format!("<td><A HREF=\"QECC.php?q=4&amp;n={n}&amp;k={k}\">{d}</A></td>");
    let page =
        format!("<html><body><table>{}</table></body></html>", best_codes().map(cell).collect::<String>());
    let line = |(n, row): (usize, &[usize])| {
        format!("{n}\t{}\n", row.iter().map(usize::to_string).collect::<Vec<_>>().join("\t"))
    };
    let grid = format!("n\\k\t0\t1\t2\t3\t4\t5\t6\t7\t8\n{}", (2..).zip(BEST).map(line).collect::<String>());

    for text in [list, page, grid] {
        let read = ReadTable::of(&text, QUBITS, None).unwrap();
        assert_eq!((read.table.q, read.alphabet), (4, Some(2)));
        assert!(read.table.rows.iter().map(|row| [row.n, row.k, row.lower]).eq(best_codes()), "{text}");
        let fault = ReadTable::of(&text, TableKind::Linear { q: 4 }, None).unwrap_err();
        assert!(fault.to_string().contains("quantum codes"), "{fault}");
    }
    for (text, cause) in [
        ("n,k,d\n5,1,5\n", "no [[5, 1, 5]] code"),
        ("<td><a href=\"BKLC.php?q=4&n=5&k=2\">4</a></td>", "linear codes"),
        ("<td><a href=\"QECC.php?q=9&n=5&k=1\">3</a></td>", "qudits of 3 levels"),
    ] {
        let fault = ReadTable::of(text, QUBITS, None).unwrap_err();
        assert!(fault.message.contains(cause), "{fault}");
    }
}

#[test]
fn sifting_tells_which_codes_stand_and_which_follow_from_others() {
    let cells = (21..=25).flat_map(|n| (10..=13).map(move |k| [n, k, 4, 0]));
    let code = |[n, k, lower]: [usize; 3]| json!({ "n": n, "k": k, "lower": lower });
    let codes = [[24, 12, 8], [23, 12, 7], [23, 12, 7], [22, 10, 8], [25, 13, 6], [30, 9, 12]].map(code);
    let inputs = json!({ "codes": codes, "table": Table::new(2, cells), "known": [code([24, 13, 5])] });
    let sifted = call(methods::tables::sift, &inputs).unwrap();

    let outcomes: Vec<_> = sifted.codes.iter().map(|code| (code.beats, code.stands, code.follows)).collect();
    let expected =
        [(6, true, Some(1)), (5, true, None), (5, true, Some(1)), (6, true, Some(0)), (6, false, None)];
    assert_eq!(outcomes[..5], expected.map(|(beats, stands, follows)| (Some(beats), stands, follows)));
    assert_eq!(outcomes[5], (None, false, None));
    assert_eq!((sifted.entries, sifted.codes[1].entries, sifted.codes[4].entries), (15, 15, 0));

    for codes in [
        json!([{ "n": 5, "k": 9, "lower": 1 }]),
        json!([{ "q": 3, "n": 11, "k": 6, "lower": 5 }]),
        json!([7]),
    ] {
        let fault =
            call(methods::tables::sift, &json!({ "q": 2, "codes": codes, "table": "brouwer" })).unwrap_err();
        assert_eq!(fault.input, Some("codes"));
    }
}
