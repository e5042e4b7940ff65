//! Stages on qudits against the list of all light words. The kernel needs no checks that commute, so any will do.

use super::normaliser::Normaliser;
use super::pass::Cut;
use super::planner::{Goal, Plan, ViewPlan, views};
use super::random::search;
use super::stage::QuditStage;
use crate::algebra::{Field, Matrix, Random};
use crate::distance::checklist::Checklist;
use crate::distance::kernels::{MAX_TABLE_BYTES, Slice};
use crate::distance::qudits::weight_in_qudits;
use crate::job::{Cost, Shard};
use crate::tests::reference;
use crate::tests::support::{fuzz_factor, random_matrix, size};
use std::collections::BTreeSet;

/// Each with its first non-zero entry 1.
type Words = BTreeSet<Vec<u8>>;

fn normalised(f: &Field, mut word: Vec<u8>) -> Vec<u8> {
    f.normalise(&mut word);
    word
}

/// The words of some checks, none of which is passed over.
fn plain(checks: &Matrix) -> Normaliser {
    Normaliser {
        checks: checks.clone().into(),
        logicals: Matrix::zero(checks.field(), 0, checks.width()).into(),
    }
}

fn is_word(checks: &Matrix, word: &[u8]) -> bool {
    checks.rows().all(|row| checks.field().dot(row, word) == 0)
}

/// A word (X | Z) on just these qudits.
fn word_on(f: &Field, n: usize, qudits: &[usize], random: &mut Random) -> Vec<u8> {
    let mut word = vec![0; 2 * n];
    for &j in qudits {
        let value = 1 + random.below(f.q() * f.q() - 1);
        (word[j], word[n + j]) = ((value / f.q()) as u8, (value % f.q()) as u8);
    }
    word
}

fn shuffled(n: usize, random: &mut Random) -> Vec<usize> {
    let mut qudits = Vec::from_iter(0..n);
    random.shuffle(&mut qudits);
    qudits
}

/// Checks whose words are spanned by some planted ones and so many random ones.
fn checks_with(
    f: &'static Field,
    n: usize,
    planted: &[Vec<u8>],
    others: usize,
    random: &mut Random,
) -> Matrix {
    let mut words = random_matrix(f, others, 2 * n, random);
    planted.iter().for_each(|word| words.push(word));
    words.null_space()
}

/// Checks with few words, of which many may be very light.
fn small_checks(random: &mut Random) -> Matrix {
    let f = Field::new([2, 2, 2, 2, 2, 3, 3, 4, 5, 7, 8, 9, 13, 16][random.below(14)]).unwrap();
    let n = 1 + random.below(if f.q() == 2 { 11 } else { 3 + 10 / f.q() });
    let dimension = 1 + random.below((1..=2 * n).filter(|&k| size(f, k) < 3000.0).count());
    let mut light = |_| {
        let qudits = shuffled(n, random);
        word_on(f, n, &qudits[..1 + random.below(n.min(3))], random)
    };
    let mut planted: Vec<Vec<u8>> = (0..dimension).map(&mut light).collect();
    planted.truncate(random.below(dimension + 1));
    checks_with(f, n, &planted, dimension - planted.len(), random)
}

fn light_words(checks: &Matrix, weight: usize) -> Words {
    let words = reference::words(&checks.null_space()).into_iter();
    let light = words.filter(|word| (1..=weight).contains(&weight_in_qudits(word)));
    light.map(|word| normalised(checks.field(), word)).collect()
}

fn random_plan(n: usize, weight: usize, random: &mut Random) -> Plan {
    let circle = shuffled(n, random);
    let mut plans = Vec::new();
    for (_, profile) in views(&circle, weight) {
        let window = random.below(n + 1);
        let cut = |level: usize| Cut { depth: random.below(level + 1), threshold: random.below(window + 1) };
        let cuts: Vec<Cut> = (0..=profile.most_within(window)).map(cut).collect();
        plans.push(ViewPlan { window, joined: 1 + random.below(cuts.len()), cuts });
    }
    Plan { weight, circle, views: plans }
}

fn cheapest(checks: &Matrix, weight: usize, table_bytes: usize) -> QuditStage {
    QuditStage::cheapest(&Goal { code: plain(checks), weight, table_bytes }).unwrap()
}

/// The words of a stage with each task in some slices, and the number of times that a limit broke one off.
fn words_of(stage: &QuditStage, heaviest: usize, slices: usize, limit: Cost) -> (Words, usize) {
    let (mut words, mut overruns) = (Words::new(), 0);
    let mut sink = |word: Vec<u8>, weight| {
        assert!(
            weight == weight_in_qudits(&word) && weight <= heaviest && is_word(&stage.code.checks, &word)
        );
        words.insert(normalised(stage.code.checks.field(), word));
        heaviest
    };
    for task in &stage.tasks {
        for slice in Slice::all(slices) {
            let mut leaf = 0.0;
            while let Some(overrun) = task.run_within(limit, &stage.code, slice, leaf, heaviest, &mut sink) {
                assert!(overrun.next_leaf > leaf);
                (leaf, overruns) = (overrun.next_leaf, overruns + 1);
            }
        }
    }
    (words, overruns)
}

#[test]
fn every_plan_meets_every_light_word() {
    let (mut met, mut overruns) = (0, 0);
    for seed in 0..400 * u64::from(fuzz_factor()) {
        let random = &mut Random::new(seed);
        let checks = small_checks(random);
        let n = checks.width() / 2;
        let weight = 1 + random.below(n.min(2 + 10 / checks.field().q()));
        let heaviest = if random.below(3) == 0 { 1 + random.below(weight) } else { weight };
        let expected = light_words(&checks, heaviest);
        met += expected.len();

        let any = QuditStage::new(plain(&checks), random_plan(n, weight, random));
        let any = any.filter(|stage| stage.cost_left(Shard::WHOLE) < Cost::milliseconds(3.0));
        for stage in any.into_iter().chain([cheapest(&checks, weight, MAX_TABLE_BYTES >> random.below(30))]) {
            let limit = [Cost::INFINITE, Cost::microseconds(20.0), Cost::ZERO][random.below(3)];
            let (words, count) = words_of(&stage, heaviest, 1 + random.below(5), limit);
            assert_eq!(words, expected, "seed {seed}");
            overruns += count;
        }
    }
    assert!(met > 5000 && overruns > 1000);
}

/// The checks, and the qudits outside a window, are fewer than a machine word holds, as many, and more.
#[test]
fn planted_words_are_met_at_any_length() {
    let shapes =
        [(2, 33, 31, 6), (2, 64, 64, 5), (2, 65, 65, 4), (2, 100, 140, 4), (2, 130, 20, 3), (2, 600, 40, 2)];
    let others = [
        (3, 24, 22, 5),
        (3, 40, 60, 3),
        (4, 36, 40, 3),
        (5, 20, 17, 4),
        (8, 24, 30, 3),
        (9, 14, 12, 3),
        (13, 20, 18, 3),
        (16, 22, 20, 3),
    ];
    for (seed, (q, n, rank, weight)) in shapes.into_iter().chain(others).enumerate() {
        let (f, random) = (Field::new(q).unwrap(), &mut Random::new(seed as u64));
        let circle = cheapest(&Matrix::zero(f, 0, 2 * n), 1, MAX_TABLE_BYTES).plan.circle;
        let spread = Vec::from_iter((0..weight).map(|i| circle[i * n / weight]));
        let supports =
            [&circle[..weight], &circle[n - weight..], &spread, &shuffled(n, random)[..weight], &[n / 2]];
        let planted: Vec<Vec<u8>> = supports.iter().map(|qudits| word_on(f, n, qudits, random)).collect();
        let checks = checks_with(f, n, &planted, 2 * n - rank - planted.len(), random);

        let (words, _) = words_of(&cheapest(&checks, weight, MAX_TABLE_BYTES), weight, 3, Cost::INFINITE);
        assert!(planted.into_iter().all(|word| words.contains(&normalised(f, word))), "{q} {n}");
    }
}

#[test]
fn of_the_stabiliser_only_the_lightest_word_must_be_met() {
    let mut passed_over = 0;
    for seed in 0..300 * u64::from(fuzz_factor()) {
        let random = &mut Random::new(seed);
        let checks = small_checks(random);
        let (f, n) = (checks.field(), checks.width() / 2);
        let logicals = random_matrix(f, 2, 2 * n, random);
        let weight = 1 + random.below(n.min(2 + 10 / f.q()));
        let goal = Goal {
            code: Normaliser { checks: checks.into(), logicals: logicals.into() },
            weight,
            table_bytes: MAX_TABLE_BYTES,
        };

        let parted = |words: Words| -> (Words, Words) {
            words.into_iter().partition(|word| is_word(&goal.code.logicals, word))
        };
        let least = |words: &Words| words.iter().map(|word| weight_in_qudits(word)).min();
        let stage = QuditStage::cheapest(&goal).unwrap();
        let (inside, outside) = parted(words_of(&stage, weight, 1 + random.below(3), Cost::INFINITE).0);
        let (all_inside, all_outside) = parted(light_words(&goal.code.checks, weight));
        assert_eq!((outside, least(&inside)), (all_outside, least(&all_inside)), "seed {seed}");
        passed_over += all_inside.len() - inside.len();
    }
    assert!(passed_over > 500);
}

#[test]
fn a_sink_that_wants_ever_less_gets_a_lightest_word() {
    for seed in 0..100 * u64::from(fuzz_factor()) {
        let checks = small_checks(&mut Random::new(seed));
        let weight = (checks.width() / 2).min(4);
        let Some(least) = light_words(&checks, weight).iter().map(|word| weight_in_qudits(word)).min() else {
            continue;
        };

        let mut heaviest = weight;
        for task in &cheapest(&checks, weight, MAX_TABLE_BYTES).tasks {
            let overrun = task.run(&plain(&checks), Slice::WHOLE, 0.0, heaviest, &mut |_, weight| {
                assert!(weight <= heaviest);
                heaviest = weight - 1;
                heaviest
            });
            assert!(overrun.is_none());
        }
        assert_eq!(heaviest + 1, least, "seed {seed}");
    }
}

#[test]
fn tables_keep_to_their_memory_and_the_estimate_is_near() {
    let checks = random_matrix(Field::new(2).unwrap(), 60, 130, &mut Random::new(1));
    for table_bytes in [0, 1 << 10, 1 << 20, MAX_TABLE_BYTES] {
        let stage = cheapest(&checks, 12, table_bytes);
        assert!(stage.table_bytes() <= table_bytes.max(32));
        let ratio =
            Goal { code: plain(&checks), weight: 12, table_bytes }.estimate() / stage.cost_left(Shard::WHOLE);
        assert!((0.3..3.0).contains(&ratio), "{ratio}");
    }

    // The leaves would be too many to number.
    let checks = random_matrix(checks.field(), 150, 320, &mut Random::new(1));
    assert!(
        QuditStage::cheapest(&Goal { code: plain(&checks), weight: 38, table_bytes: MAX_TABLE_BYTES })
            .is_none()
    );
}

#[test]
fn a_plan_that_would_miss_words_or_cannot_run_is_refused() {
    let checks = random_matrix(Field::new(2).unwrap(), 60, 130, &mut Random::new(2));
    let stage = cheapest(&checks, 13, MAX_TABLE_BYTES);
    let resumed = |plan, checklist| QuditStage::resumed(plain(&checks), plan, checklist).is_some();
    assert!(resumed(stage.plan.clone(), stage.checklist.clone()));
    assert!(!resumed(stage.plan.clone(), Checklist::new(stage.checklist.slices().skip(1))));

    let changes: [fn(&mut Plan); 12] = [
        |plan| plan.weight += 1,
        |plan| plan.weight = usize::MAX,
        |plan| plan.circle[0] = plan.circle[1],
        |plan| plan.circle.push(0),
        |plan| plan.views.truncate(13),
        |plan| plan.views[3].window += 1,
        |plan| plan.views[3].window = usize::MAX,
        |plan| plan.views[3].cuts.truncate(3),
        |plan| plan.views[3].cuts[2].depth = 3,
        |plan| plan.views[3].cuts[8].depth = 0,
        |plan| plan.views[3].cuts[8].threshold = usize::MAX,
        |plan| plan.views[3].joined = 0,
    ];
    for (i, change) in changes.into_iter().enumerate() {
        let mut plan = stage.plan.clone();
        change(&mut plan);
        assert!(!resumed(plan, stage.checklist.clone()), "change {i}");
    }
}

#[test]
fn random_search_finds_a_planted_word_within_its_budget() {
    for (q, n, rank, weight) in [(2, 50, 45, 6), (2, 90, 80, 7), (3, 30, 26, 5), (4, 20, 18, 4)] {
        let (f, random) = (Field::new(q).unwrap(), &mut Random::new(n as u64));
        let planted = word_on(f, n, &shuffled(n, random)[..weight], random);
        let checks = checks_with(f, n, &[planted], 2 * n - rank - 1, random);

        let (budget, mut least) = (Cost::milliseconds(100.0), n);
        let cost = search(&plain(&checks), 0, budget, n, &mut |word, found| {
            assert!(is_word(&checks, &word) && found == weight_in_qudits(&word));
            least = found;
            if found <= weight { 0 } else { found - 1 }
        });
        assert!(least <= weight && cost < budget, "{q} {n}");
    }
}
