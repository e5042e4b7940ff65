//! The codes that a hunt draws, against their definitions.

use super::block_selection::BlockSelection;
use super::ensemble::{Block, Ensemble};
use super::estimates::Weights;
use super::expectation::Expectation;
use super::light_messages::MessageSearch;
use super::light_word_test::LightWordTest;
use super::parameters::{Parameters, Problem};
use super::ring::multipliers_of;
use super::sampler::EnsembleSampler;
use super::unitary_walk::UnitaryWalk;
use crate::algebra::{Field, Matrix, Random, weight};
use crate::codes::{Family, Requirement, Requirements};
use crate::job::Cost;
use crate::search::TableKind;
use crate::search::hunt::objective::Objective;
use crate::tests::reference;

fn objective(kind: TableKind, properties: &[Requirement]) -> Objective {
    Objective { field: Field::new(kind.q()).unwrap(), kind, properties: Requirements::of(properties) }
}

fn linear(q: usize, parameters: Parameters, record: usize) -> Problem {
    Problem { objective: objective(TableKind::Linear { q }, &[]), parameters, record }
}

/// A problem with random parameters, of which many have no codes.
fn random_problem(objective: Objective, longest_tail: usize, random: &mut Random) -> Option<Problem> {
    let (field, m) = (objective.field, 3 + random.below(24));
    let a = objective.constant_among(&[field.exp(random.below(field.q() - 1))])?;
    let multipliers = multipliers_of(Family::new(field, m, a).unwrap().cosets(), m);
    let (_, order) = multipliers[random.below(multipliers.len()) * random.below(2)];
    let n = m * (2 + random.below(4)) + random.below(longest_tail.min(m - 1) + 1);
    let k = random.below(n - 2) + objective.kind.least_dimension();
    objective.linear_dimension(n, k)?;
    Some(Problem { objective, parameters: Parameters { order, ..Parameters::plain(n, k, m, a) }, record: 1 })
}

fn is_kept_by_multiplier(sampler: &EnsembleSampler, ensemble: &Ensemble, core: &Matrix) -> bool {
    let image = |row: &[u8]| -> Vec<u8> {
        row.chunks(sampler.family.n())
            .flat_map(|block| ensemble.multiplier.apply(&sampler.family, block))
            .collect()
    };
    let both = core.rows().map(<[u8]>::to_vec).chain(core.rows().map(image));
    Matrix::from_rows(core.field(), core.width(), both).rank() == core.rank()
}

#[test]
fn a_walk_gives_self_orthogonal_codes_of_the_right_size_and_symmetry() {
    let quantum = |alphabet| objective(TableKind::Quantum { alphabet }, &[]);
    let nested = |q, property| objective(TableKind::Linear { q }, &[property]);
    let mut objectives =
        vec![quantum(2), quantum(3), quantum(4), nested(4, Requirement::HermitianDualContaining)];
    objectives.extend([2, 3, 4, 5, 7, 9].map(|q| nested(q, Requirement::SelfOrthogonal)));

    for objective in objectives {
        let (field, random) = (objective.field, &mut Random::new(objective.field.q() as u64));
        // The codes in all, with a multiplier, with repeated roots, with a tail, and those that a step has changed.
        let mut seen = [0; 5];
        for _ in 0..300 {
            let Some(problem) = random_problem(objective, 3 * usize::from(objective.is_quantum()), random)
            else {
                continue;
            };
            let (sampler, parameters, twist) =
                (EnsembleSampler::new(problem).unwrap(), problem.parameters, problem.twist().unwrap());
            let has_start = parameters.tail() == 0 || sampler.family.repeats() == 1;
            let Some(ensemble) = sampler.draw(random).pop().filter(|_| has_start) else { continue };
            let Some(mut walk) = UnitaryWalk::new(problem, &sampler.family, &ensemble, random) else {
                continue;
            };
            let (mut builder, first) = (sampler.builder(&ensemble).unwrap(), walk.blocks());
            if parameters.tail() > 0 {
                builder.make_self_orthogonal(&first).unwrap();
            }
            (0..2).for_each(|_| walk.step(random));

            let matrix = builder.matrix(&walk.blocks(), parameters.m, true);
            let product = |u: &[u8], v: &[u8]| {
                u.iter().zip(v).fold(0, |sum, (&x, &y)| field.add(sum, field.mul(x, field.pow(y, twist))))
            };
            assert_eq!(
                (matrix.width(), matrix.rank()),
                (parameters.n, problem.drawn_dimension()),
                "{problem:?}"
            );
            assert!(matrix.rows().all(|u| matrix.rows().all(|v| product(u, v) == 0)), "{problem:?}");
            assert!(is_kept_by_multiplier(
                &sampler,
                &ensemble,
                &builder.matrix(&walk.blocks(), parameters.m, false)
            ));

            let kinds = [
                true,
                parameters.order > 1,
                sampler.family.repeats() > 1,
                parameters.tail() > 0,
                walk.blocks() != first,
            ];
            seen.iter_mut().zip(kinds).for_each(|(count, is)| *count += usize::from(is));
        }
        let [all, with_multiplier, repeated, with_tail, changed] = seen;
        assert!(
            all > 10 && with_multiplier > 0 && repeated > 0 && 2 * changed > all,
            "{objective:?}: {seen:?}"
        );
        assert_eq!(with_tail > 0, objective.is_quantum());
    }
}

#[test]
fn random_blocks_keep_the_multiplier_and_the_divisor_and_a_tail_adds_its_weight() {
    let mut seen = [0; 3];
    for q in [2, 3, 4, 5, 7, 9] {
        let (objective, random) = (objective(TableKind::Linear { q }, &[]), &mut Random::new(q as u64));
        for _ in 0..700 {
            let longest_tail = 8 * random.below(2);
            let Some(mut problem) = random_problem(objective, longest_tail, random) else { continue };
            problem.parameters.k = 2 + random.below(3000_usize.ilog(q) as usize - 1);
            problem.parameters.is_divisible = q <= 4 && random.below(2) == 0;
            let (sampler, parameters) = (EnsembleSampler::new(problem).unwrap(), problem.parameters);
            let cores = sampler.draw(random).into_iter().filter(|core| sampler.is_free(core));
            let Some(ensemble) = cores.flat_map(|core| sampler.with_tails(core, random)).next() else {
                continue;
            };

            let builder = sampler.builder(&ensemble).unwrap();
            let blocks: Vec<Block> = (0..parameters.blocks()).map(|_| builder.random_block(random)).collect();
            assert!(is_kept_by_multiplier(
                &sampler,
                &ensemble,
                &builder.matrix(&blocks, parameters.m, false)
            ));

            let divisor = Expectation::new(&sampler).of(&ensemble).divisor;
            for word in reference::words(&builder.matrix(&blocks, parameters.m, true)) {
                assert_eq!(weight(&word) % divisor, 0, "{problem:?}");
                for (columns, least) in &builder.least_weights {
                    let added = weight(&word[parameters.n - parameters.tail()..][columns.clone()]);
                    assert!(added == 0 || added >= *least);
                }
            }
            let kinds = [parameters.order > 1, divisor > 1, parameters.tail() > 3];
            seen.iter_mut().zip(kinds).for_each(|(count, is)| *count += usize::from(is));
        }
    }
    assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
}

#[test]
fn the_expected_light_words_are_those_of_the_sum_written_out() {
    for (q, n, k, heaviest, divisor) in
        [(2, 200, 24, 75, 4), (2, 60, 30, 9, 2), (3, 120, 20, 59, 3), (7, 40, 8, 25, 1), (4, 9, 3, 9, 1)]
    {
        let on_weight =
            |w: usize| (0..w).map(|i| (n - i) as f64 * (q - 1) as f64 / (i + 1) as f64).product::<f64>();
        let vectors: f64 = (divisor..=heaviest).step_by(divisor).map(on_weight).sum();
        let share = ((q as f64).powi(k as i32) - 1.0) / (q as f64).powi(n as i32);
        let ratio = Weights { heaviest, divisor }.light_words(q, n, k)
            / (vectors * share * divisor as f64 / (q - 1) as f64);
        assert!((0.99..1.01).contains(&ratio), "{ratio}");
    }
}

#[test]
fn the_test_passes_over_the_light_words_of_a_stabiliser() {
    // The five-qubit code, with a sixth qubit in a fixed state. Its only word below weight 3 is in the stabiliser.
    let objective = objective(TableKind::Quantum { alphabet: 2 }, &[]);
    let rows = [[1, 2, 2, 1, 0, 0, 0], [0, 1, 2, 2, 1, 0, 0], [0, 0, 0, 0, 0, 1, 1]];
    let stabiliser = Matrix::from_rows(objective.field, 7, rows);
    let passes = |record| {
        let problem = Problem { objective, parameters: Parameters::plain(7, 1, 1, 1), record };
        LightWordTest::new(problem).passes_matrix(&stabiliser, &mut Random::new(0))
    };
    assert_eq!((passes(2), passes(3)), (true, false));
}

#[test]
fn weights_and_penalties_are_those_of_the_words_written_out() {
    let mut penalties = 0;
    for (q, n, k, m, order, record) in [
        (5, 39, 12, 13, 1, 18),
        (9, 102, 10, 17, 1, 73),
        (8, 86, 8, 21, 1, 63),
        (2, 94, 16, 31, 1, 34),
        (3, 156, 15, 52, 3, 83),
        (2, 255, 24, 85, 1, 98),
    ] {
        let random = &mut Random::new(q as u64);
        let problem = linear(q, Parameters { order, ..Parameters::plain(n, k, m, 1) }, record);
        let sampler = EnsembleSampler::new(problem).unwrap();
        let expectation = Expectation::new(&sampler);
        let draw = |_| sampler.with_tails(sampler.draw(random).pop()?, random).pop();
        let ensemble = (0..1000).filter_map(draw).find(|own| expectation.of(own).orbits.is_finite()).unwrap();
        let builder = sampler.builder(&ensemble).unwrap();

        let search = MessageSearch::plan(problem, 1).unwrap();
        let with_light = |_| {
            let blocks: Vec<Block> = (1..n / m).map(|_| builder.random_block(random)).collect();
            Some((search.run(&builder, &blocks, random)?, blocks))
        };
        let (light, blocks) = (0..100).find_map(with_light).unwrap();
        let weights_in = |matrix: Matrix| -> Vec<usize> {
            let word = |symbols: &[u8]| matrix.combine(&light.messages.combine(symbols));
            light.symbols.rows().map(|symbols| weight(&word(symbols))).collect()
        };
        let in_others = weights_in(builder.matrix(&blocks, m, true));
        assert!(
            in_others.len() > 20 && in_others.iter().zip(&light.weights).all(|(own, least)| own >= least)
        );

        let selection =
            BlockSelection::new(problem, expectation.of(&ensemble).block_dimension, Cost::milliseconds(1.0));
        for (penalty, block) in selection.run(&builder, &light, random).finalists.into_iter().take(3) {
            let in_block = weights_in(builder.matrix(&[block], m, false));
            let lack =
                |(other_blocks, block): (&usize, usize)| (record + 1).saturating_sub(other_blocks + block);
            assert_eq!(penalty, light.weights.iter().zip(in_block).map(lack).sum::<usize>());
            penalties += penalty;
        }
    }
    assert!(penalties > 0);
}
