//! Hunts for quantum codes, for properties, and for other goals than to beat a table.

use super::*;
use crate::codes::Requirement;
use crate::quantum::QuantumDistance;
use crate::search::sweep::Goal;

fn quantum(alphabet: usize, cells: impl IntoIterator<Item = (usize, usize)>, d: usize) -> Settings {
    Settings { alphabet: Some(alphabet), ..settings(alphabet * alphabet, cells, d) }
}

/// The rows of a find's stabiliser, and of its Hermitian dual.
fn stabiliser_and_dual(find: &Hunted) -> [Matrix; 2] {
    let rows = code_of_find(find).matrix().into_owned();
    let dual = rows.frobenius(rows.field().degree() / 2).null_space();
    [rows, dual]
}

fn assert_true_quantum(find: &Hunted) {
    let [stabiliser, dual] = stabiliser_and_dual(find);
    assert_eq!((stabiliser.width(), 2 * stabiliser.rank() + find.k), (find.n, find.n));
    assert!(stabiliser.rows().all(|row| reference::contains(&dual, row)));

    let counts = |word: &[u8]| weight(word) > 0 && (find.k == 0 || !reference::contains(&stabiliser, word));
    let mut light = reference::words(&dual).into_iter().filter(|word| weight(word) < find.lower);
    assert!(!light.any(|word| counts(&word)), "{find:?}");
    assert!(reference::contains(&dual, &find.word) && counts(&find.word) && weight(&find.word) == find.upper);
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn quantum_finds_have_the_distances_that_they_claim(alphabet in 2..4_usize, n in 5..15_usize, pairs in 0..2_usize, seed in 0..1000_u64) {
        let n = if alphabet == 2 { n } else { n / 2 + 2 };
        let k = n % 2 + 2 * pairs * usize::from(n < 13 && alphabet == 2);
        let mut hunt = Hunt::new(Settings { seed, ..quantum(alphabet, [(n, k)], 1) }).unwrap();
        for _ in 0..6 {
            round(&mut hunt, 1, 4);
            hunt = through_file(&hunt);
        }
        let report = hunt.report().unwrap();
        report.codes.iter().chain(&report.candidates).for_each(assert_true_quantum);
    }
}

#[test]
fn qubit_hunts_reach_known_codes_with_and_without_construction_x() {
    for (n, k, d, constacyclic, tail) in
        [(17, 9, 4, true, 0), (6, 0, 4, false, 1), (28, 14, 5, false, 0), (47, 13, 9, false, 2)]
    {
        let asked = Settings { constacyclic, quasi_twisted: !constacyclic, ..quantum(2, [(n, k)], d - 1) };
        let mut hunt = Hunt::new(asked).unwrap();
        run_to_a_find(&mut hunt);
        let find = hunt.report().unwrap().codes.remove(0);
        assert_eq!((find.alphabet, find.n, find.k, find.lower), (Some(2), n, k, d));
        assert!(tail == 0 || n < 10 || code_of_find(&find).tail() > 0);

        let input =
            call(|input: methods::hunts::VerifyInput| methods::hunts::verify(input), &json!(find)).unwrap().0;
        assert_eq!(input.finished().verdict, Ruling::Confirmed);
    }
}

#[test]
fn a_quantum_candidate_is_saved_and_gives_a_quantum_proof() {
    let mut hunt = Hunt::new(quantum(2, [(106, 54)], 9)).unwrap();
    run_on(&mut hunt, 1, |hunt| hunt.report().unwrap().candidates.is_empty());
    let copy = through_file(&hunt);
    let candidate = copy.report().unwrap().candidates.remove(0);
    assert_eq!(candidate, hunt.report().unwrap().candidates[0]);

    let bounds =
        QuantumDistance::resume(&copy.proof_of(&candidate.id).unwrap()).unwrap().report().unwrap().bounds;
    assert_eq!((bounds.n, bounds.k, bounds.word), (106, 54, candidate.word));
}

/// Whether the code of some rows has a property, by its definition.
fn has(property: Requirement, rows: &Matrix) -> bool {
    let times = if property.is_hermitian() { rows.field().degree() / 2 } else { 0 };
    let dual = rows.frobenius(times).null_space();
    let lies_in = |first: &Matrix, second: &Matrix| first.rows().all(|row| reference::contains(second, row));
    let reverse = |row: &[u8]| row.iter().rev().copied().collect::<Vec<_>>();
    use Requirement::*;
    match property {
        SelfOrthogonal | HermitianSelfOrthogonal => lies_in(rows, &dual),
        DualContaining | HermitianDualContaining => lies_in(&dual, rows),
        SelfDual | HermitianSelfDual => lies_in(rows, &dual) && lies_in(&dual, rows),
        Lcd | HermitianLcd => {
            Matrix::from_rows(rows.field(), rows.width(), rows.rows().chain(dual.rows())).rank()
                == rows.width()
        }
        Reversible => rows.rows().all(|row| reference::contains(rows, &reverse(row))),
        TwoWeight => reference::weights(rows).iter().skip(1).filter(|&&count| count > 0).count() <= 2,
    }
}

#[test]
fn a_hunt_matches_the_best_known_codes_with_each_property() {
    use Requirement::*;
    for (q, [n, k, d], property, is_constacyclic) in [
        (2, [24, 12, 8], SelfDual, false),
        (2, [28, 7, 12], SelfOrthogonal, false),
        (3, [12, 6, 6], SelfDual, false),
        (3, [20, 10, 6], Lcd, false),
        (5, [18, 4, 12], Reversible, false),
        (7, [16, 12, 4], DualContaining, false),
        (4, [14, 7, 6], HermitianSelfDual, false),
        (4, [28, 21, 5], HermitianDualContaining, false),
        (4, [15, 4, 9], HermitianLcd, false),
        (2, [23, 12, 7], DualContaining, true),
        (4, [17, 4, 12], TwoWeight, true),
        (2, [17, 9, 5], Reversible, true),
    ] {
        let kinds = Settings {
            constacyclic: is_constacyclic,
            quasi_twisted: !is_constacyclic,
            ..settings(q, [(n, k)], d)
        };
        let mut hunt =
            Hunt::new(Settings { properties: vec![property], goal: Goal::Match, ..kinds }).unwrap();
        run_to_a_find(&mut hunt);
        let codes = through_file(&hunt).report().unwrap().codes;
        let [find] = &codes[..] else { panic!("no [{n}, {k}, {d}] code is {property:?}") };
        let rows = code_of_find(find).matrix().into_owned();
        assert_eq!((rows.width(), rows.rank(), find.lower, find.beats), (n, k, d, Some(d)));
        assert!(has(property, &rows) && find.consequences.is_empty(), "{find:?}");
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn a_constacyclic_hunt_ends_with_the_best_code_that_has_a_property(
        family in families(&[2, 3, 4, 5, 9], 16).prop_filter("few", |family| divisor_count(family) <= 300.0),
        k in 1..6_usize,
        property in 0..7_usize,
    ) {
        use Requirement::*;
        let property = [SelfOrthogonal, DualContaining, Lcd, Reversible, HermitianSelfOrthogonal, HermitianLcd, Lcd][property];
        let (field, n) = (family.field(), family.n());
        let families: Vec<Family> = field.units().map(|a| Family::new(field, n, a).unwrap()).collect();
        prop_assume!(k < n && size(field, k) < 8000.0 && families.iter().all(|own| divisor_count(own) <= 4096.0));
        prop_assume!(!property.is_hermitian() || field.degree() == 2);
        let matrices = families.iter().flat_map(all_codes).filter(|code| code.k() == k).map(|code| code.matrix());
        let best = matrices.filter(|rows| has(property, rows)).map(|rows| reference::distance(&rows)).max();

        let plain = settings(field.q(), [(n, k)], 1);
        let hunt = finished(Settings { quasi_twisted: false, properties: vec![property], goal: Goal::Best, ..plain });
        prop_assert_eq!(hunt.report().unwrap().codes.first().map(|code| code.lower), best.filter(|&d| d > 1));
    }
}

#[test]
fn a_hunt_goes_on_only_for_its_own_kind_of_code_and_its_own_properties() {
    let (linear, qubits) = (settings(4, [(13, 1)], 2), quantum(2, [(13, 1)], 2));
    let lcd = Settings { properties: vec![Requirement::Lcd], ..linear.clone() };
    for (saved, asked, cause) in
        [(&qubits, &linear, "codes on qubits, not over GF(4)"), (&linear, &lcd, "keeps its properties")]
    {
        let fault = Hunt::joined(asked.clone(), &named(&[&Hunt::new(saved.clone()).unwrap()])).unwrap_err();
        assert!(fault.message.contains(cause), "{fault}");
    }
    for (inputs, input) in [
        (json!({ "alphabet": 6, "table": "n,k,d\n5,1,2" }), "alphabet"),
        (json!({ "alphabet": 2, "q": 2, "table": "n,k,d\n5,1,2" }), "q"),
        (json!({ "alphabet": 2, "table": "brouwer" }), "table"),
        (json!({ "alphabet": 2, "table": Table::brouwer(4).unwrap() }), "table"),
        (json!({ "alphabet": 2, "table": "n,k,d\n5,1,2", "properties": "lcd" }), "properties"),
        (json!({ "q": 2, "table": "brouwer", "properties": "hermitianLcd" }), "properties"),
        (json!({ "q": 2, "table": "brouwer", "goal": "equal" }), "goal"),
    ] {
        assert_eq!(hunt_of(inputs.clone(), &[]).unwrap_err().input, Some(input), "{inputs}");
    }
}
