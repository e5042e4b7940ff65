mod objectives;

use crate::algebra::{Field, Matrix, weight};
use crate::api::methods;
use crate::job::Shard;
use crate::search::hunt::{Claim, Hunt, HuntReport, Hunted, Ruling, Settings, Verification};
use crate::search::{Source, Table, TableKind};
use crate::tests::files::{file_of, named, saved, through_file};
use crate::tests::reference;
use crate::tests::support::*;
use crate::{Code, Cost, ErrorCode, Family, Job, LinearCode, Resumable};
use proptest::prelude::*;
use serde_json::json;

/// The hunt that some inputs ask for, beside some named files to merge.
fn hunt_of(mut inputs: serde_json::Value, files: &[(String, crate::SavedFile)]) -> crate::Result<Hunt> {
    inputs["names"] = files.iter().map(|(name, _)| json!(name)).collect();
    inputs["resume"] = files.iter().map(|(_, file)| json!(file)).collect();
    call(methods::hunts::hunt, &inputs).map(|(hunt, _)| hunt)
}

/// A hunt against a table that gives these cells the distance d.
fn settings(q: usize, cells: impl IntoIterator<Item = (usize, usize)>, d: usize) -> Settings {
    let rows = cells.into_iter().map(|(n, k)| [n, k, d, 0]);
    Settings::new(Field::new(q).unwrap(), &Table::new(q, rows))
}

fn all_cells(lengths: std::ops::RangeInclusive<usize>) -> impl Iterator<Item = (usize, usize)> {
    lengths.flat_map(|n| (1..n).map(move |k| (n, k)))
}

/// Runs a round, of which only the first few units are finished. False if the hunt is over.
fn round(hunt: &mut Hunt, workers: usize, finished: usize) -> bool {
    let units = hunt.plan(workers).unwrap();
    hunt.fold(units.iter().take(finished).map(|unit| Hunt::run(unit).unwrap()).collect()).unwrap();
    !units.is_empty()
}

/// Goes on from a hunt's file, with other settings.
fn continued(hunt: &Hunt, settings: Settings) -> Hunt {
    Hunt::joined(settings, &named(&[hunt])).unwrap()
}

fn finished(settings: Settings) -> Hunt {
    let mut hunt = Hunt::new(settings).unwrap();
    run_on(&mut hunt, 1, |_| true);
    hunt
}

fn code_of_find(find: &Hunted) -> LinearCode {
    inputs_of(&json!(find), &["q", "n", "a", "g", "m", "blocks", "tail"]).linear_code().unwrap()
}

fn parameters(report: &HuntReport) -> Vec<[usize; 3]> {
    report.codes.iter().map(|code| [code.n, code.k, code.lower]).collect()
}

fn source(q: usize, [n, k, lower]: [usize; 3]) -> Source {
    Source { kind: TableKind::Linear { q }, n, k, lower, is_pure: true }
}

/// The best distance that the finds or their consequences give a cell.
fn reached(report: &HuntReport, n: usize, k: usize) -> usize {
    parameters(report).into_iter().map(|code| source(report.q, code).gives((n, k))).max().unwrap_or(0)
}

fn assert_true(code: &Hunted) {
    let matrix = code_of_find(code).matrix().into_owned();
    assert_eq!((matrix.width(), matrix.rank(), weight(&code.word)), (code.n, code.k, code.upper));
    assert!(reference::contains(&matrix, &code.word));
    assert!((code.lower..=code.upper).contains(&reference::distance(&matrix)), "{code:?}");
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn finds_and_candidates_have_the_distances_that_they_claim(
        q in prop::sample::select(&[2_usize, 3, 4, 5, 7, 8, 9, 16, 27][..]),
        n in 8..40_usize,
        share in 0.3..1.0_f64,
        seed in 0..1000_u64,
    ) {
        let k = ((share * 20_000_f64.log(q as f64)) as usize).clamp(2, n - 2);
        let mut hunt = Hunt::new(Settings { seed, ..settings(q, [(n, k)], 1) }).unwrap();
        for _ in 0..10 {
            round(&mut hunt, 1, 2);
        }
        let report = hunt.report().unwrap();
        report.codes.iter().chain(&report.candidates).for_each(assert_true);
        prop_assert!(report.codes.iter().all(|code| code.lower > 1 && code.beats == Some(1)));
    }

    #[test]
    fn a_constacyclic_hunt_ends_with_the_best_code_however_it_is_stopped(
        family in families(SMALL_FIELDS, 16).prop_filter("few", |family| divisor_count(family) <= 300.0),
        k in 1..6_usize,
        finished in 1..4_usize,
    ) {
        let (field, n) = (family.field(), family.n());
        prop_assume!(k < n && size(field, k) < 8000.0 && field.units().all(|a| divisor_count(&Family::new(field, n, a).unwrap()) <= 4096.0));
        let codes = field.units().flat_map(|a| all_codes(&Family::new(field, n, a).unwrap()));
        let distances = codes.filter(|code| code.k() == k).map(|code| reference::distance(&code.matrix()));
        let best = distances.max().filter(|&d| d > 1);

        let mut hunt = Hunt::new(Settings { quasi_twisted: false, ..settings(field.q(), [(n, k)], 1) }).unwrap();
        let mut rounds = 0..10_000;
        while round(&mut hunt, 3, finished) && rounds.next().is_some() {
            hunt = through_file(&hunt);
        }
        let report = hunt.report().unwrap();
        prop_assert!(report.done);
        prop_assert_eq!(report.codes.first().map(|code| code.lower), best);
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn the_steps_of_a_consequence_give_its_code(matrix in matrices(&[2, 2, 3, 4], 5, 14), n in 1..17_usize, k in 1..6_usize) {
        let f = matrix.field();
        let mut code = matrix.reduced();
        let source = source(f.q(), [code.width(), code.height(), reference::distance(&code)]);
        let Some(steps) = source.consequence(n, k) else { return Ok(()) };

        for _ in 0..steps.extend {
            let extended = |row: &[u8]| [row, &[f.neg(row.iter().fold(0, |sum, &c| f.add(sum, c)))]].concat();
            code = Matrix::from_rows(f, code.width() + 1, code.rows().map(extended));
        }
        for _ in 0..steps.shorten {
            let pivot = code.reduce()[0];
            let others: Vec<_> = (0..code.width()).filter(|&j| j != pivot).collect();
            code = Matrix::from_rows(f, code.width(), code.rows().skip(1)).select(&others);
        }
        code = code.select(&(steps.puncture..code.width()).collect::<Vec<_>>());
        code = Matrix::from_rows(f, code.width(), code.rows().skip(steps.subcode));
        prop_assert_eq!((code.width(), code.rank()), (n, k));
        prop_assert!(reference::distance(&code) >= steps.lower);
    }

    #[test]
    fn a_second_proof_confirms_the_distance_and_refutes_more(recipe in quasi_twisted(SMALL_FIELDS, 9), seed: u64) {
        let code = recipe.code().unwrap();
        prop_assume!(code.k() > 0 && size(code.field(), code.k()) < 20_000.0);
        let d = reference::distance(&code.matrix());
        let verified = |lower| Verification::new(&code, &Claim { lower, ..Claim::default() }, seed).unwrap().finished();
        prop_assert_eq!(verified(d).verdict, Ruling::Confirmed);

        let refuted = verified(d + 1);
        let word = refuted.counterexample.unwrap();
        prop_assert_eq!((refuted.verdict, weight(&word)), (Ruling::Refuted, d));
        prop_assert!(reference::contains(&code.matrix(), &word));
    }
}

#[test]
fn a_second_proof_checks_the_dimension_and_the_word() {
    let hamming: LinearCode = Code::parse(2, 7, "1", "1101").unwrap().into();
    let word = Some(vec![1, 1, 0, 1, 0, 0, 0]);
    let right = Claim { lower: 3, k: Some(4), upper: Some(3), word };
    for (claim, reason) in [
        (Claim { k: Some(5), ..right.clone() }, "the dimension is 4, not 5"),
        (Claim { upper: Some(4), ..right.clone() }, "the word has weight 3, not 4"),
        (
            Claim { word: Some(vec![1, 1, 1, 0, 0, 0, 0]), ..right.clone() },
            "the word is no non-zero word of the code",
        ),
        (Claim { word: Some(vec![1, 1, 0, 1]), ..right.clone() }, "the word is no non-zero word of the code"),
    ] {
        let verified = Verification::new(&hamming, &claim, 0).unwrap().finished();
        assert_eq!((verified.verdict, verified.reason.as_str()), (Ruling::Refuted, reason));
    }
    assert_eq!(Verification::new(&hamming, &right, 0).unwrap().finished().verdict, Ruling::Confirmed);
}

/// Runs a hunt until it has a find, or has done a minute's work by the cost model.
fn run_to_a_find(hunt: &mut Hunt) {
    let is_open = |report: HuntReport| report.codes.is_empty() && report.spent < 60.0;
    bounded(|| hunt.run_while(|hunt| is_open(hunt.report().unwrap()))).unwrap();
}

fn first_find(q: usize, [n, k, d]: [usize; 3]) -> Hunted {
    let mut hunt = Hunt::new(Settings { constacyclic: false, ..settings(q, [(n, k)], d - 1) }).unwrap();
    run_to_a_find(&mut hunt);
    hunt.report().unwrap().codes.remove(0)
}

#[test]
fn local_search_reaches_published_codes_with_and_without_a_tail() {
    // Random blocks give these with a chance of about e^−10. The second needs Construction X.
    for (q, size, tail) in [(7, [57, 10, 36], 0), (7, [88, 8, 64], 1), (9, [102, 10, 73], 0)] {
        let find = first_find(q, size);
        assert!(find.lower >= size[2]);
        assert_eq!(code_of_find(&find).tail(), tail, "{size:?}");
    }
}

#[test]
fn the_same_seed_gives_the_same_hunt_and_another_seed_another() {
    let after_rounds = |seed| {
        let mut hunt =
            Hunt::new(Settings { seed, constacyclic: false, ..settings(5, [(30, 6)], 15) }).unwrap();
        (0..4).for_each(|_| _ = round(&mut hunt, 2, 2));
        hunt.report().unwrap().codes
    };
    assert_eq!(after_rounds(1), after_rounds(1));
    assert_ne!(after_rounds(1), after_rounds(2));
}

#[test]
fn merged_shards_have_all_that_the_whole_hunt_finds() {
    let whole = Settings { quasi_twisted: false, ..settings(3, all_cells(8..=20), 1) };
    let expected = Hunt::new(whole.clone()).unwrap().finished();

    let shards =
        [0, 1, 2].map(|index| finished(Settings { shard: Shard::new(index, 3).ok(), ..whole.clone() }));
    assert!(shards.iter().all(|shard| shard.report().unwrap().cells.len() < expected.cells.len()));
    let merged = Hunt::merge(&named(&shards.each_ref())).unwrap().job.report().unwrap();
    assert!(merged.done && merged.shard.is_none());
    for (n, k) in all_cells(8..=20) {
        assert_eq!(reached(&merged, n, k), reached(&expected, n, k), "[{n}, {k}]");
    }
}

#[test]
fn a_find_that_follows_from_another_says_so_and_a_better_table_overtakes_finds() {
    let cells = [(22, 11), (22, 12), (23, 12), (24, 12)];
    let against = |d| Settings { quasi_twisted: false, ..settings(2, cells, d) };
    let hunt = finished(against(3));
    let report = hunt.report().unwrap();
    let sources: Vec<_> = report.codes.iter().filter(|code| code.follows.is_none()).collect();
    let [golay] = sources[..] else { panic!("{sources:?}") };
    let derived: Vec<_> = golay.consequences.iter().map(|code| [code.n, code.k, code.lower]).collect();
    assert_eq!(derived, [[22, 11, 7], [22, 12, 6], [24, 12, 8]]);

    let later = continued(&hunt, against(7));
    let later_report = later.report().unwrap();
    assert!(later_report.codes.is_empty());
    assert_eq!(later_report.overtaken.len(), report.codes.len());

    let earlier = continued(&later, against(3));
    assert_eq!(parameters(&earlier.report().unwrap()), parameters(&report));
}

#[test]
fn work_against_a_higher_record_is_done_again_against_a_lower() {
    let against = |d| Settings { quasi_twisted: false, ..settings(2, [(23, 12)], d) };
    assert_eq!(parameters(&continued(&finished(against(7)), against(6)).finished()), [[23, 12, 7]]);
}

#[test]
fn a_proof_that_is_put_off_comes_after_a_search_with_longer_odds() {
    let first_proved = |dearest| {
        let table = Table::read(b"82,60,10\n39,12,18", 5).unwrap();
        let mut hunt = Hunt::new(Settings::new(Field::new(5).unwrap(), &table)).unwrap();
        hunt.dearest_proof = dearest;
        run_to_a_find(&mut hunt);
        hunt.report().unwrap().codes[0].n
    };
    assert_eq!((first_proved(Cost::INFINITE), first_proved(Cost::milliseconds(50.0))), (82, 39));
}

#[test]
fn a_hunt_of_each_version_opens_whole_and_goes_on() {
    for case in [cases("hunts-v1"), cases("hunts-v2")].concat() {
        let mut hunt = Hunt::resume(&file_of(&case["saved"])).unwrap();
        let before = hunt.report().unwrap();
        let candidates: Vec<_> = before.candidates.iter().map(|code| [code.n, code.k, code.upper]).collect();
        assert_eq!(
            [json!(parameters(&before)), json!(candidates)],
            ["codes", "candidates"].map(|key| case[key].clone())
        );
        assert_eq!(before.screened, case["screened"].as_f64().unwrap());
        assert_eq!(through_file(&hunt).save().unwrap().text(), hunt.save().unwrap().text());

        (0..3).for_each(|_| _ = round(&mut hunt, 1, 2));
        let after = hunt.report().unwrap();
        assert!(after.spent > before.spent);
        assert!(parameters(&before).iter().all(|&[n, k, d]| reached(&after, n, k) >= d));
    }
}

#[test]
fn shards_of_version_1_merge_with_each_other_and_with_resumed_copies() {
    // Their table has entries below what follows from their neighbours.
    let case = &cases("hunt-shards-v1")[0];
    let [first, second] = [0, 1].map(|index| file_of(&case["files"][index]));
    let copy = saved(&Hunt::resume(&first).unwrap());
    for files in [vec![&first, &second], vec![&copy, &second], vec![&first, &second, &copy]] {
        let files: Vec<_> = files.into_iter().map(|file| ("file".to_owned(), file.clone())).collect();
        let merged = Hunt::merge(&files).unwrap().job.report().unwrap();
        assert!(merged.done && merged.remarks.len() == files.len() - 2);
        assert_eq!(merged.screened, case["screened"].as_f64().unwrap());
        assert_eq!(merged.codes.len() + merged.overtaken.len(), case["codes"].as_array().unwrap().len());
    }
}

#[test]
fn a_hunt_that_was_saved_makes_the_choices_of_one_that_was_not() {
    let table = settings(7, (40..44).map(|n| (n, 8)), 26);
    let mut hunt = Hunt::new(Settings { seed: u64::MAX, lengths: (1, usize::MAX), ..table }).unwrap();
    (0..12).for_each(|_| _ = round(&mut hunt, 1, 3));
    let mut copy = through_file(&hunt);
    for hunt in [&mut hunt, &mut copy] {
        (0..4).for_each(|_| _ = round(hunt, 1, 3));
    }
    assert_eq!(copy.save().unwrap().text(), hunt.save().unwrap().text());
}

#[test]
fn faulty_hunts_name_their_cause() {
    let [first, second] = ["hunts-v1", "hunts-v2"].map(|name| cases(name)[0]["saved"].clone());
    for (saved, pointer, value, cause) in [
        (&first, "/checksum", json!("0"), "damaged"),
        (&first, "/state", json!(first["state"].as_str().unwrap()[4..]), "damaged"),
        (&second, "/format", json!("constacyclic-proof"), "no saved hunt"),
        (&second, "/version", json!(3), "later release"),
        (&second, "/hunt/finds/0/lower", json!(1), "damaged"),
    ] {
        let mut file = saved.clone();
        *file.pointer_mut(pointer).unwrap() = value;
        let fault = Hunt::resume(&file_of(&file)).unwrap_err();
        assert!(fault.code == ErrorCode::File && fault.message.contains(cause), "{fault}");
    }

    for (inputs, input, code) in [
        (json!({ "q": 5 }), "table", ErrorCode::Empty),
        (json!({ "q": 2, "n": "300-400" }), "n", ErrorCode::Limit),
        (json!({ "q": 2, "n": 10, "k": 20 }), "table", ErrorCode::Invalid),
        (json!({ "q": 2, "n": 10, "kinds": [] }), "kinds", ErrorCode::Empty),
        (json!({ "q": 2, "n": 10, "kinds": "cyclic" }), "kinds", ErrorCode::Invalid),
        (json!({ "q": 2, "n": 10, "seed": -1 }), "seed", ErrorCode::Invalid),
    ] {
        let mut asked = inputs.clone();
        asked["table"] = json!(Table::brouwer(inputs["q"].as_u64().unwrap() as usize).ok());
        let fault = hunt_of(asked, &[]).unwrap_err();
        assert_eq!((fault.input, fault.code), (Some(input), code), "{inputs}");
    }
}

#[test]
fn hunts_at_the_edges_of_their_limits_give_true_codes() {
    for (q, n, k) in [
        (2, 256, 1),
        (2, 256, 9),
        (2, 256, 254),
        (256, 256, 2),
        (256, 6, 2),
        (251, 20, 2),
        (2, 2, 1),
        (3, 243, 6),
    ] {
        let mut hunt = Hunt::new(settings(q, [(n, k)], 1)).unwrap();
        (0..6).for_each(|_| _ = round(&mut hunt, 1, 2));
        hunt.report().unwrap().codes.iter().for_each(assert_true);
    }
}

#[test]
fn work_outlasts_narrower_ranges_and_other_tables() {
    let mut hunt = Hunt::new(settings(7, (20..28).map(|n| (n, 6)), 13)).unwrap();
    (0..12).for_each(|_| _ = round(&mut hunt, 2, 4));
    let case = &cases("hunts-v1")[0];
    let with_candidates = Hunt::resume(&file_of(&case["saved"])).unwrap();

    for hunt in [hunt, with_candidates] {
        let (own, before) = (hunt.settings().clone(), hunt.report().unwrap());
        let first = own.table.rows[0];
        let weaker = own.table.rows.iter().map(|row| [row.n, row.k, row.lower.max(2) - 1, 0]);
        let detours = [
            Settings { lengths: (first.n, first.n), ..own.clone() },
            Settings { quasi_twisted: false, shard: Shard::new(1, 5).ok(), ..own.clone() },
            Settings {
                table: Table::new(own.table.q, [[9, 4, 3, 0]]),
                lengths: (9, 9),
                dimensions: (4, 4),
                ..own.clone()
            },
            Settings { table: Table::new(own.table.q, weaker), ..own.clone() },
        ];
        let progress =
            |report: &HuntReport| (report.cells.clone(), parameters(report), report.candidates.len());
        assert!(before.cells.len() + before.candidates.len() > 1);
        for detour in detours {
            let back = continued(&through_file(&continued(&hunt, detour)), own.clone());
            assert_eq!(progress(&back.report().unwrap()), progress(&before));
        }
    }
}

#[test]
fn a_merge_names_the_shards_that_it_lacks_and_picks_no_table() {
    let whole = Settings { quasi_twisted: false, ..settings(3, all_cells(8..=14), 1) };
    let shards =
        [0, 1, 2, 3].map(|index| finished(Settings { shard: Shard::new(index, 4).ok(), ..whole.clone() }));
    let merge = |hunts: &[&Hunt]| Hunt::merge(&named(hunts)).map(|merged| merged.job);
    let outcome = |hunts: &[&Hunt]| {
        let report = merge(hunts).unwrap().report().unwrap();
        (report.done, report.remarks.join("; "))
    };
    let [first, second, third, fourth] = &shards;
    assert_eq!(outcome(&[first]), (false, "shards 1, 2, 3 of 4 are missing".to_owned()));
    assert_eq!(outcome(&[first, second, first]).1, "C repeats shard 0 of 4; shards 2, 3 of 4 are missing");
    let half = merge(&[first, second]).unwrap();
    assert_eq!(outcome(&[&half, third]), (false, "shard 3 of 4 is missing".to_owned()));
    assert_eq!(outcome(&[&half, third, fourth]), (true, String::new()));

    let other = Hunt::new(settings(3, all_cells(8..=14), 2)).unwrap();
    assert!(merge(&[first, &other]).unwrap_err().message.contains("different tables"));
    let chosen = hunt_of(json!({ "table": "brouwer" }), &named(&[first, &other]));
    assert_eq!(chosen.unwrap().settings().table.date, "May 2006");
}

#[test]
fn a_code_that_follows_from_the_table_is_no_find() {
    let finds = |text: &str| {
        let settings = Settings::new(Field::new(2).unwrap(), &Table::read(text.as_bytes(), 2).unwrap());
        parameters(&Hunt::new(Settings { quasi_twisted: false, ..settings }).unwrap().finished())
    };
    assert_eq!(finds("23,12,5\n"), [[23, 12, 7]]);
    assert!(finds("23,12,5\n24,12,8\n").is_empty());
}

#[test]
fn a_cell_shows_one_candidate_and_keeps_the_others_in_reserve() {
    let with_candidate = |seed| {
        let mut hunt =
            Hunt::new(Settings { seed, constacyclic: false, ..settings(5, [(116, 28)], 48) }).unwrap();
        run_on(&mut hunt, 1, |hunt| hunt.report().unwrap().candidates.is_empty());
        hunt
    };
    let hunts = [0, 1, 2].map(with_candidate);
    let hunt = Hunt::merge(&named(&hunts.each_ref())).unwrap().job;
    for hunt in [&hunt, &through_file(&hunt)] {
        let file: serde_json::Value = serde_json::from_str(hunt.save().unwrap().text()).unwrap();
        assert_eq!(hunt.report().unwrap().candidates.len(), 1);
        assert!(!file["hunt"]["unfinished"]["reserves"].as_array().unwrap().is_empty());
    }
}
