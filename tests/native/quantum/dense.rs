//! Stages on qudits within the job, on codes that are too large for brute force.

use super::*;
use crate::Cost;
use crate::distance::{QUANTUM, seal_proof};
use crate::job::meter;
use crate::tests::files::{named, saved, through_file, value_of};

fn of_rows(rows: &Matrix) -> QuantumCode {
    QuantumCode::of_stabiliser(SparseMatrix::of_dense(rows)).unwrap()
}

fn summary(found: &QuantumBounds) -> (usize, usize, Option<bool>) {
    (found.bounds.lower, found.bounds.upper, found.pure)
}

/// Dense rows of the same code, after a phase gate on some qubits and a Hadamard gate on some.
fn disguised(code: &QuantumCode, random: &mut Random) -> QuantumCode {
    let rows = code.stabiliser_rows().unwrap().to_dense();
    let (f, n) = (rows.field(), rows.width() / 2);
    let factors = random_matrix(f, rows.height() + 20, rows.height(), random);
    let mut mixed: Vec<Vec<u8>> = factors.rows().map(|row| rows.combine(row)).collect();
    for j in 0..n {
        let (has_phase, has_hadamard) = (random.below(2) as u8, random.below(2) == 1);
        for row in &mut mixed {
            row[n + j] ^= has_phase & row[j];
            row.swap(j, if has_hadamard { n + j } else { j });
        }
    }
    of_rows(&Matrix::from_rows(f, 2 * n, mixed))
}

/// Runs a job until a stage on qudits is under way.
fn with_stage(code: &QuantumCode) -> QuantumDistance {
    let mut job = start(code, None).unwrap();
    job.set_shard(Shard::new(0, 2).unwrap()).unwrap();
    while value_of(&saved(&job))["proof"]["sectors"][0][0]["parts"][0]["qudits"].is_null() {
        let units = job.plan(1).unwrap();
        job.fold(vec![QuantumDistance::run(&units[0]).unwrap()]).unwrap();
    }
    job
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn qudits_agree_with_the_expanded_code(
        (q, n) in prop::sample::select(&[(2, 24), (2, 20), (2, 17), (3, 12), (4, 10), (5, 9), (7, 7), (9, 6), (11, 6), (16, 5)][..]),
        k in 0..5_usize,
        seed: u64,
    ) {
        let code = of_rows(&random_stabiliser(Field::new(q).unwrap(), n, k, &mut Random::new(seed)));
        let expected = start(&code, Some(Method::Enumeration)).unwrap().finished();
        for method in [None, Some(Method::Collision)] {
            let found = start(&code, method).unwrap().finished();
            prop_assert_eq!(summary(&found), summary(&expected));
        }
    }
}

#[test]
fn degenerate_codes_keep_their_distance_in_disguise() {
    for (code, d) in [(shor(5, 5), 5), (shor(7, 7), 7), (shor(3, 30), 3), (toric(7), 7)] {
        let job = start(&disguised(&code, &mut Random::new(1)), None).unwrap();
        let (found, _) = meter::within(Cost::milliseconds(300.0), || job.finish().unwrap());
        assert_eq!(summary(&found), (d, d, Some(false)));
        assert!(found.x.is_none() && found.bounds.spent < 0.3);
    }
}

#[test]
fn a_stage_on_qudits_survives_kills_and_its_shards_merge() {
    let random = &mut Random::new(1);
    let code = disguised(&toric(9), random);
    let code = [code, of_rows(&random_stabiliser(Field::new(3).unwrap(), 32, 1, random))];
    for code in code {
        let whole = solved(&code);
        assert!(whole.bounds.reason.contains("qudits of one of"), "{}", whole.bounds.reason);

        let mut job = start(&code, None).unwrap();
        while let units @ [_, ..] = &job.plan(2).unwrap()[..] {
            let done = units.iter().filter(|_| random.below(3) > 0);
            job.fold(done.map(|unit| QuantumDistance::run(unit).unwrap()).collect()).unwrap();
            job = through_file(&job);
        }
        assert_eq!(summary(&job.report().unwrap()), summary(&whole));

        let shards = [0, 1, 2].map(|index| {
            let mut shard = start(&code, None).unwrap();
            shard.set_shard(Shard::new(index, 3).unwrap()).unwrap();
            run_on(&mut shard, 1, |_| true);
            shard
        });
        let merged = |shards: &[&QuantumDistance]| {
            QuantumDistance::merge(&named(shards)).unwrap().job.report().unwrap()
        };
        assert!(merged(&[&shards[0], &shards[2]]).bounds.lower < whole.bounds.lower);
        assert_eq!(summary(&merged(&shards.each_ref())), summary(&whole));
    }
}

#[test]
fn a_saved_plan_is_checked_again() {
    let rows = random_stabiliser(Field::new(2).unwrap(), 56, 1, &mut Random::new(2));
    let file = value_of(&saved(&with_stage(&disguised(&of_rows(&rows), &mut Random::new(2)))));
    let opens_with = |key: &str, value: Option<serde_json::Value>| {
        let mut proof = file["proof"].clone();
        if let Some(value) = value {
            proof["sectors"][0][0]["parts"][0]["qudits"]["plan"][key] = value;
        }
        QuantumDistance::resume(&seal_proof(&QUANTUM, proof).unwrap()).is_ok()
    };
    assert!(opens_with("weight", None));
    for (key, wrong) in [("weight", json!(30)), ("circle", json!(vec![0; 56])), ("views", json!([]))] {
        assert!(!opens_with(key, Some(wrong)));
    }
}
