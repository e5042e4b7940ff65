//! Cluster search, with each of its cuts, against the list of all codewords and against windows.

#[path = "sparse_codes.rs"]
mod sparse_codes;

use super::cycles::FlowGraph;
use super::sample::Sample;
use super::slices::{SliceWalk, count_slices};
use super::tanner::Tanner;
use super::tree::{Guide, Move, Tree};
use super::*;
use crate::algebra::{Field, Random, SparseMatrix, weight};
use crate::codes::linear::SparseSpace;
use crate::distance::checklist::Checklist;
use crate::distance::excluded::{Excluded, Inside};
use crate::distance::wanted::Wanted;
use crate::distance::{Distance, Method, Narrowing, Options};
use crate::tests::support::*;
use crate::{Cost, Job, LinearCode, Resumable, SavedFile, Shard};
use proptest::prelude::*;
use sparse_codes::*;
use std::collections::BTreeMap;
use std::sync::Arc;

fn job(checks: &SparseMatrix, stabilisers: &SparseMatrix, method: Option<Method>) -> Option<Distance> {
    let code = LinearCode::from(SparseSpace::kernel_of(checks.clone()));
    let subcode = LinearCode::from(SparseSpace::kernel_of(stabilisers.clone()).dual());
    let options = Options { method, target: 0 };
    match subcode.k() {
        k if k == code.k() => None,
        0 => Some(Distance::new(&code, options).unwrap()),
        _ => Some(Distance::outside_subcode(&code, &subcode, false, options).unwrap()),
    }
}

/// The least weight of a word that counts, and of an excluded one if that is less.
type Least = (usize, Option<usize>);

fn by_brute_force(job: &Distance) -> Least {
    let (inside, outside): (Vec<_>, Vec<_>) =
        all_words(job.code()).into_iter().partition(|word| job.excluded.has(word));
    let least = |words: &[Vec<u8>]| words.iter().map(|word| weight(word)).min();
    let d = least(&outside).unwrap();
    (d, least(&inside).filter(|&weight| weight < d))
}

fn by_engine(mut job: Distance) -> Least {
    job.run_within(Cost::seconds(20.0)).unwrap();
    job.report().unwrap();
    assert_eq!(job.lower(), job.upper());
    (job.upper(), job.inside().weight.filter(|&weight| weight < job.upper()))
}

/// What all slices of a plan meet, if each is broken off as often as the limit says. `None` if no word counts.
fn by_plan(mut plan: ClusterPlan, excluded: &Excluded, limit: Cost) -> Option<Least> {
    let (mut lightest, mut inside) = (None, Inside::of_word(plan.code.lightest_stabiliser()));
    let wanted = Wanted { heaviest: plan.weight, enough: 0 };
    while !plan.checklist.is_done() {
        for slice in plan.slices(Shard::WHOLE, 1, wanted).collect::<Vec<_>>() {
            let mut grown = slice.run_within(excluded, limit).unwrap();
            plan.book(&mut grown);
            inside.absorb(Inside::of_word(grown.met.inside));
            lightest = lightest.into_iter().chain(grown.met.lightest.map(|word| weight(&word))).min();
        }
    }
    lightest.map(|d| (d, inside.weight.filter(|&weight| weight < d)))
}

/// The tree with the group and without it, dealt into hands at random.
fn assert_trees_agree(job: &Distance, least: Least, random: &mut Random) {
    let given = job.parts[0].sparse.clone().unwrap();
    let step = given.symbol_weight();
    for code in [given.with_group(), given] {
        for weight in [least.0 - step, least.0, least.0 + step] {
            let hands: Vec<u32> = (0..weight / step)
                .map(|depth| if depth < 4 { 1 + random.below(2) as u32 } else { 1 })
                .collect();
            let slices = count_slices(&hands).unwrap();
            let plan = ClusterPlan::of_route(
                code.clone(),
                weight,
                Route::Tree(hands),
                Cost::ZERO,
                Checklist::new([slices].into_iter()),
            );
            let limit = [Cost::microseconds(30.0), Cost::INFINITE][random.below(2)];
            assert_eq!(by_plan(plan, &job.excluded, limit), (weight >= least.0).then_some(least), "{code:?}");
        }
    }
}

fn assert_exact(checks: &SparseMatrix, stabilisers: &SparseMatrix, random: &mut Random) {
    let Some(forced) = job(checks, stabilisers, Some(Method::Clusters)) else { return };
    let least = by_brute_force(&forced);
    assert_trees_agree(&forced, least, random);
    assert_eq!(by_engine(forced), least);
    assert_eq!(by_engine(job(checks, stabilisers, None).unwrap()), least);
}

fn is_small(checks: &SparseMatrix) -> bool {
    size(checks.field(), checks.width() - checks.to_dense().rank()) <= 3000.0
}

const FIELDS: &[usize] = &[2, 2, 2, 2, 3, 4, 5];

fn assert_exact_on_qudits(rows: &SparseMatrix, random: &mut Random) {
    let forced = Distance::of_qudits(rows, Options { method: Some(Method::Clusters), target: 0 }).unwrap();
    if size(rows.field(), forced.code().k()) <= 7000.0 {
        let least = by_brute_force(&forced);
        assert_trees_agree(&forced, least, random);
        assert_eq!(by_engine(forced), least);
    }
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn other_axes_keep_a_css_code(q in prop::sample::select(FIELDS), seed: u64) {
        let (f, random) = (Field::new(q).unwrap(), &mut Random::new(seed));
        let rows = deformed(&random_bicycle(f, if q == 2 { 5 } else { 2 }, random), random);
        assert!(axes::OnAxes::of(&rows).is_some());
        assert_exact_on_qudits(&rows, random);
    }

    #[test]
    fn clusters_meet_the_lightest_words(q in prop::sample::select(FIELDS), width in 1..36_usize, seed: u64) {
        let (f, random) = (Field::new(q).unwrap(), &mut Random::new(seed));
        let checks = random_checks(f, width * 2 / q + 1, random);
        if is_small(&checks) {
            assert_exact(&checks, &degenerate_subcode(&checks, random), random);
        }
    }

    #[test]
    fn symmetry_loses_no_logical_operator(q in prop::sample::select(FIELDS), seed: u64) {
        let (f, random) = (Field::new(q).unwrap(), &mut Random::new(seed));
        let [checks, stabilisers] = random_bicycle(f, if q == 2 { 10 } else { 5 }, random);
        if is_small(&checks) {
            assert_exact(&checks, &stabilisers, random);
        }
    }

    #[test]
    fn cycles_are_the_lightest_flows(q in prop::sample::select(FIELDS), edges in 1..30_usize, seed: u64) {
        let (f, random) = (Field::new(q).unwrap(), &mut Random::new(seed));
        let checks = random_graph(f, edges * 2 / q + 1, random);
        if is_small(&checks) {
            assert_exact(&checks, &degenerate_subcode(&checks, random), random);
        }
    }

    #[test]
    fn clusters_of_qudits_meet_the_lightest_errors(q in 2..=3_usize, n in 2..=10_usize, seed: u64) {
        let (f, random) = (Field::new(q).unwrap(), &mut Random::new(seed));
        let rows = random_stabiliser(f, if q == 2 { n } else { n / 2 + 1 }, random);
        assert_exact_on_qudits(&rows, random);
    }
}

proptest! {
    #![proptest_config(config(60))]

    /// Here the trees are deep enough for every cut to matter.
    #[test]
    fn clusters_agree_with_windows_on_longer_codes(seed: u64) {
        let (f, random) = (Field::new(2).unwrap(), &mut Random::new(seed));
        let [checks, stabilisers] = random_bicycle(f, 42, random);
        if let Some(forced) = job(&checks, &stabilisers, Some(Method::Clusters)) {
            let [code, subcode] = [checks.to_dense().null_space(), stabilisers.to_dense()].map(|rows| LinearCode::of_matrix(&rows));
            let dense = match subcode.k() {
                0 => Distance::new(&code, Options::default()),
                _ => Distance::outside_subcode(&code, &subcode, false, Options::default()),
            };
            let least = by_engine(dense.unwrap());
            assert_trees_agree(&forced, least, random);
        }
    }

    /// One column is replaced by a sum of others, which plants a word among checks that are otherwise regular.
    #[test]
    fn a_planted_word_is_found(planted in 2..=7_usize, seed: u64) {
        let random = &mut Random::new(seed);
        let n = 160;
        let mut columns: Vec<Vec<usize>> = (0..n).map(|_| (0..3).map(|band| band * 40 + random.below(40)).collect()).collect();
        columns[0] = columns[1..planted].concat();
        random.shuffle(&mut columns);
        let checks = binary(120, columns).transposed();

        let dense = LinearCode::of_matrix(&checks.to_dense().null_space());
        let least = by_engine(Distance::new(&dense, Options::default()).unwrap());
        assert!(least.0 <= planted);
        assert_trees_agree(&job(&checks, &binary(n, []), None).unwrap(), least, random);
    }
}

/// Counts the clusters of each size.
#[derive(Default)]
struct Census(BTreeMap<usize, usize>, u64);

impl Guide for Census {
    fn at(&mut self, cluster: &[u16], _: Cost) -> Move {
        *self.0.entry(cluster.len()).or_default() += 1;
        self.1 = crate::algebra::mix(self.1 ^ u64::from(cluster[cluster.len() - 1]));
        Move::Enter
    }

    fn meet(&mut self, _: &[u16]) {}
}

fn graph_of([checks, stabilisers]: &[SparseMatrix; 2]) -> std::rc::Rc<Tanner> {
    Tanner::of(&Arc::new(SparseCode::new(checks, Some(stabilisers))).with_group()).unwrap()
}

#[test]
fn a_sample_tells_the_size_of_a_tree() {
    let graph = graph_of(&gross(12));
    for weight in [14, 16, 18] {
        let cost = Tree::complete(weight).walk(&graph, &mut Census::default());
        for width in [16, 192] {
            let ratio = Sample::of(&graph, Tree::complete(weight), width, Cost::INFINITE).cost / cost;
            assert!((0.5..2.0).contains(&ratio), "{ratio} for weight {weight} and width {width}");
        }
    }
}

#[test]
fn slices_share_the_work_evenly() {
    let graph = graph_of(&gross(12));
    let (tree, wanted) = (Tree::complete(18), Wanted { heaviest: 1, enough: 0 });
    let whole = tree.walk(&graph, &mut Census::default());
    let hands = slices::hands(&Sample::of(&graph, tree, 192, Cost::INFINITE), whole / 4.0);
    let count = count_slices(&hands).unwrap();
    assert!((3..=8).contains(&count));
    for index in 0..count {
        let cost =
            SliceWalk::new(&graph, &Excluded::Nothing, wanted).run(tree, &hands, index, Cost::INFINITE);
        assert!((0.5..2.0).contains(&(cost * count as f64 / whole)));
    }
}

/// The finished slices of a saved proof count only for the very tree that they were cut from.
#[test]
fn the_tree_of_a_saved_proof_keeps_its_shape() {
    let [checks, stabilisers] = gross(6);
    let shift =
        |step: usize, period: usize| (0..144).map(|j| j / period * period + (j + step) % period).collect();
    let code =
        SparseCode { group: vec![shift(1, 6), shift(6, 72)], ..SparseCode::new(&checks, Some(&stabilisers)) };
    let mut census = Census::default();
    Tree::complete(12).walk(&Tanner::of(&Arc::new(code)).unwrap(), &mut census);
    assert_eq!((census.0.values().sum::<usize>(), census.1), (2102, 11_810_781_473_944_415_541));
}

#[test]
fn the_group_is_found_where_dependent_checks_are_left_out() {
    let independent =
        gross(6).map(|rows| SparseMatrix::of_dense(&LinearCode::independent_rows(&rows.to_dense())));
    assert_eq!(independent[0].height(), 66);
    assert_eq!(graph_of(&independent).code.count_orbits(), 1);
}

#[test]
fn scouting_finds_the_lightest_word_of_a_long_code() {
    let [checks, stabilisers] = gross(12);
    let mut job = job(&checks, &stabilisers, None).unwrap();
    let (code, budget) = (job.parts[0].sparse.clone().unwrap(), Cost::milliseconds(15.0));
    for seed in 0..20 {
        let found = scout(&code, seed, [budget * seed as f64, budget], job.wanted(), &job.excluded);
        found.met.lightest.into_iter().for_each(|word| job.offer(word));
    }
    assert_eq!(job.report().unwrap().upper, 18);
}

#[test]
fn a_fixed_subcode_has_periodic_codewords() {
    let [checks, _] = gross(6);
    let (code, random) = (Arc::new(SparseCode::new(&checks, None)).with_group(), &mut Random::new(0));
    let forms: Vec<_> = (0..20).filter_map(|_| code.random_fixed_subcode(random)).collect();
    assert!(forms.len() > 10);
    for form in forms {
        assert!(form.k() < 50 && form.matrix().rows().all(|word| checks.annihilates(word)));
    }
}

#[test]
fn a_toric_code_takes_polynomial_work_over_any_field() {
    for q in [2, 3] {
        let f = Field::new(q).unwrap();
        let difference = |term: [usize; 2]| vec![([0, 0], 1), (term, f.neg(1))];
        let [checks, stabilisers] = bicycle(f, [21, 24], [difference([1, 0]), difference([0, 1])]);
        let job = job(&checks, &stabilisers, None).unwrap();
        assert!(
            FlowGraph::of(job.parts[0].sparse.as_ref().unwrap()).unwrap().cost() < Cost::milliseconds(50.0)
        );
        assert_eq!(by_engine(job), (21, Some(4)));

        let small = bicycle(f, [15, 16], [difference([1, 0]), difference([0, 1])]);
        let job = Distance::of_qudits(&deformed(&small, &mut Random::new(0)), Options::default()).unwrap();
        assert!(job.parts[0].sparse.as_ref().unwrap().is_graph_like());
        assert_eq!(by_engine(job), (15 * q, Some(4 * q)));
    }
}

#[test]
fn checks_past_the_limits_of_the_graph_are_left_to_windows() {
    let star = |checks: usize| binary(checks + 2, (0..checks).map(|i| vec![0, i + 1, i + 2]));
    let long_row =
        |length: usize| binary(length, (0..40).map(|i| vec![i, i + 1]).chain([(0..length).collect()]));
    for (checks, fits) in [(star(64), true), (star(65), false), (long_row(255), true), (long_row(256), false)]
    {
        let code = LinearCode::of_checks(checks.clone()).unwrap();
        let forced = Distance::new(&code, Options { method: Some(Method::Clusters), target: 0 });
        let plain = LinearCode::of_matrix(&code.matrix());
        let [least, chosen] =
            [plain, code].map(|code| by_engine(Distance::new(&code, Options::default()).unwrap()));
        assert_eq!((forced.ok().map(by_engine), chosen), (fits.then_some(least), least));
    }
}

/// The kernel of a quasi-cyclic matrix of 3 by 5 blocks: the [155, 64, 20] code of Tanner, Sridhara and Fuja.
fn tanner_code() -> LinearCode {
    let row = |i: usize| (0..5).map(|j| j * 31 + ((5_usize.pow(i as u32 / 31) << j) + i) % 31).collect();
    LinearCode::of_checks(binary(155, (0..93).map(row))).unwrap()
}

#[test]
fn shards_of_a_cluster_search_merge_through_their_files() {
    let start = || {
        let mut job =
            Distance::new(&tanner_code(), Options { method: Some(Method::Clusters), target: 0 }).unwrap();
        job.set_at_least(22).unwrap();
        job
    };
    let refuted = start().finished();
    assert!(refuted.upper == 20 && refuted.lower <= 20);

    let shard = |index: usize| {
        let mut job = start();
        job.set_at_least(20).unwrap();
        job.parts[0].enumeration = Some(crate::distance::enumeration::Enumeration::Clusters(
            ClusterPlan::of_tree(job.parts[0].sparse.as_ref().unwrap(), 18, Cost::microseconds(100.0))
                .unwrap(),
        ));
        job.set_shard(Shard::new(index, 2).unwrap()).unwrap();
        let mut job = Distance::resume(&job.save().unwrap()).unwrap();
        job.run_within(Cost::seconds(20.0)).unwrap();
        (index.to_string(), job.save().unwrap())
    };
    let files: Vec<(String, SavedFile)> = (0..2).map(shard).collect();
    assert!(Distance::merge(&files[..1]).unwrap().job.lower() < 20);
    assert_eq!(Distance::merge(&files).unwrap().job.lower(), 20);
}

#[test]
fn a_plan_with_a_false_symmetry_or_a_false_check_is_refused() {
    let job = Distance::new(&tanner_code(), Options::default()).unwrap();
    let given = job.parts[0].sparse.as_ref().unwrap();
    let saved = ClusterPlan::new(given, 12).unwrap().stored(given);
    assert!(ClusterPlan::of_stored(&saved, given).is_some());

    let edits: [fn(&mut crate::distance::stored::Clusters); 5] = [
        |saved| saved.group[0].swap(0, 1),
        |saved| saved.added_checks.supports.push(vec![0, 1]),
        |saved| saved.added_stabilisers.supports.push(vec![0, 1]),
        |saved| saved.hands = None,
        |saved| saved.weight += 2,
    ];
    for edit in edits {
        let mut edited = saved.clone();
        edit(&mut edited);
        assert!(ClusterPlan::of_stored(&edited, given).is_none());
    }
}
