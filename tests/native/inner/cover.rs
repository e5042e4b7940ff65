//! Every scheme, whether or not it would be chosen, against the list of all light words.

use super::*;
use crate::algebra::{Field, Matrix, Polynomial, Random, weight};
use crate::codes::constacyclic::Code;
use crate::codes::family::{CosetMultiset, Family};
use crate::codes::linear::{Cycle, QuasiTwisted};
use crate::distance::excluded::Excluded;
use crate::distance::kernels::{MAX_TABLE_BYTES, Slice};
use crate::distance::multipliers::{self, Multiplier};
use std::collections::BTreeSet;

type Words = BTreeSet<Vec<u8>>;

const FIELDS: [usize; 9] = [2, 2, 2, 3, 3, 4, 5, 7, 9];
const MOST_WORDS: f64 = 5000.0;

fn fuzz_factor() -> u64 {
    std::env::var("FUZZ").map_or(1, |text| text.parse().unwrap())
}

fn symbols(f: &Field, count: usize, random: &mut Random) -> Vec<u8> {
    let density = 2 + random.below(10);
    (0..count).map(|_| if random.below(6) < density { random.below(f.q()) as u8 } else { 0 }).collect()
}

fn ideal(family: &Family, random: &mut Random) -> Code {
    let multiplicities = (0..family.cosets().count()).map(|_| random.below(family.repeats() + 1) as u16);
    Code::from_zeros(family, CosetMultiset::new(multiplicities.collect()))
}

/// Blocks of one length or several, whose generators lie in random ideals, so that some blocks lack rank.
fn quasi_twisted(f: &'static Field, random: &mut Random) -> LinearCode {
    let cycle =
        |random: &mut Random| Cycle { length: 1 + random.below(14), constant: f.exp(random.below(f.q())) };
    let mut cycles = vec![cycle(random); 1 + random.below(4)];
    cycles.extend((0..random.below(5).saturating_sub(2)).map(|_| cycle(random)));
    let block = |cycle: &Cycle, random: &mut Random| {
        let family = Family::new(f, cycle.length, cycle.constant).unwrap();
        Polynomial::new(f, symbols(f, cycle.length, random)).mul(ideal(&family, random).g())
    };
    let generators =
        (0..1 + random.below(2)).map(|_| cycles.iter().map(|cycle| block(cycle, random)).collect()).collect();

    let mut recipe = QuasiTwisted { field: f, cycles, generators, tail: None };
    let k = recipe.code().unwrap().k();
    let width = random.below(8).saturating_sub(3);
    recipe.tail = Some(Matrix::from_rows(f, width, (0..k).map(|_| symbols(f, width, random))));
    recipe.code().unwrap()
}

fn random_code(random: &mut Random) -> LinearCode {
    let f = Field::new(FIELDS[random.below(FIELDS.len())]).unwrap();
    let n = 2 + random.below(45);
    match random.below(4) {
        0 => ideal(&Family::new(f, n, f.exp(random.below(f.q()))).unwrap(), random).into(),
        1 => LinearCode::of_matrix(&Matrix::from_rows(
            f,
            n,
            (0..=random.below(12)).map(|_| symbols(f, n, random)),
        )),
        _ => quasi_twisted(f, random),
    }
}

fn normalised(f: &Field, mut word: Vec<u8>) -> Vec<u8> {
    f.normalise(&mut word);
    word
}

fn all_words(code: &LinearCode) -> Words {
    let (f, matrix) = (code.field(), code.matrix());
    let message =
        |index: usize| (0..code.k()).map(|i| (index / f.q().pow(i as u32) % f.q()) as u8).collect::<Vec<_>>();
    (1..f.q().pow(code.k() as u32)).map(|index| normalised(f, matrix.combine(&message(index)))).collect()
}

/// The words that a cover meets, with their images under the maps that its rule rests on.
fn accounted_for(goal: &Goal, cover: &Cover, slices: u64) -> Words {
    let (code, f) = (&goal.code, goal.code.field());
    let mut pending = Vec::new();
    for window in &cover.windows {
        for (&split, index) in
            window.splits.iter().flat_map(|split| (0..slices).map(move |index| (split, index)))
        {
            let mut sink = |word, _| {
                pending.push(word);
                goal.weight
            };
            let (pass, slice) = (window.pass(code, split), Slice { index, count: slices });
            let mut first_leaf = 0.0;
            while let Some(overrun) = pass.run(slice, first_leaf, goal.weight, &mut sink) {
                first_leaf = overrun.next_leaf;
            }
        }
    }

    let mut words = Words::new();
    while let Some(mut word) = pending.pop() {
        if !words.insert(normalised(f, word.clone())) {
            continue;
        }
        if let Rule::Multiplier(e) = cover.rule {
            pending.push(multipliers::Multiplier(e).apply(code.constacyclic().unwrap().family(), &word));
        }
        if matches!(cover.rule, Rule::Shift | Rule::Multiplier(_)) && code.tail() == 0 {
            code.symmetry().shift(f, &mut word);
            pending.push(word);
        }
    }
    words
}

#[test]
fn every_scheme_accounts_for_every_light_word() {
    let factor = fuzz_factor();
    let mut random = Random::new(factor);
    let mut tried = BTreeSet::new();
    for _ in 0..1500 * factor {
        let code = random_code(&mut random);
        if code.k() < 2 || (code.field().q() as f64).powi(code.k() as i32) > MOST_WORDS {
            continue;
        }
        let mut words: Vec<_> = all_words(&code).into_iter().collect();
        words.sort_by_key(|word| weight(word));
        let heaviest = weight(&words[random.below(words.len().min(60))]);
        let light: Words = words.into_iter().filter(|word| weight(word) <= heaviest).collect();

        let method = [None, Some(Method::Enumeration), Some(Method::Collision)][random.below(3)];
        let table_bytes = [1000, MAX_TABLE_BYTES][random.below(2)];
        let goal = Goal {
            code,
            excluded: Default::default(),
            weight: heaviest,
            method,
            table_bytes,
            stake: Cost::INFINITE,
            limit: Cost::INFINITE,
        };
        for cover in goal.all_schemes().iter().filter_map(|scheme| goal.cover(scheme)) {
            let found = accounted_for(&goal, &cover, 1 + random.below(2) as u64);
            assert!(
                found == light,
                "{} of {} by {:?} in {:?}",
                found.len(),
                light.len(),
                cover.rule,
                goal.code
            );
            tried.insert((format!("{:?}", std::mem::discriminant(&cover.rule)), goal.code.tail() > 0));
        }
    }
    // Each of the five rules, and each but the multiplier's on a code with a tail.
    assert_eq!(tried.len(), 9, "{tried:?}");
}

/// A code of rate a half or a third with a word of this weight: the generator of a quasi-twisted code, or a
/// row of a matrix.
fn planted(f: &'static Field, k: usize, heaviest: usize, random: &mut Random) -> (LinearCode, Vec<u8>) {
    let blocks = 2 + random.below(2);
    let mut word = vec![0; blocks * k];
    while weight(&word) < heaviest * blocks / 2 {
        word[random.below(blocks * k)] = f.exp(random.below(f.q()));
    }

    let code = if random.below(2) == 0 {
        let generator = word.chunks(k).map(|block| Polynomial::new(f, block.to_vec())).collect();
        let cycles = vec![Cycle { length: k, constant: f.exp(random.below(f.q())) }; blocks];
        QuasiTwisted { field: f, cycles, generators: vec![generator], tail: None }.code().unwrap()
    } else {
        let mut row = |_| (0..word.len()).map(|_| random.below(f.q()) as u8).collect();
        LinearCode::of_matrix(&Matrix::from_rows(f, word.len(), (1..k).map(&mut row).chain([word.clone()])))
    };
    (code, word)
}

/// Only codes past brute force get thresholds, buckets and second filters from the planner.
#[test]
fn the_plans_for_larger_codes_meet_a_planted_word() {
    let mut random = Random::new(fuzz_factor());
    let mut splits = Vec::new();
    for _ in 0..25 * fuzz_factor() {
        let (q, k, heaviest) =
            [(2, 43, 14), (3, 25, 13), (4, 19, 12), (7, 13, 11), (9, 11, 11)][random.below(5)];
        let f = Field::new(q).unwrap();
        let (code, word) = planted(f, k, heaviest, &mut random);
        let table_bytes = [100_000, MAX_TABLE_BYTES][random.below(2)];
        let method = [None, Some(Method::Collision)][random.below(2)];
        let goal = Goal {
            code,
            excluded: Default::default(),
            weight: weight(&word),
            method,
            table_bytes,
            stake: Cost::INFINITE,
            limit: Cost::INFINITE,
        };

        let covers = goal.all_schemes().into_iter().filter_map(|scheme| goal.cover(&scheme));
        for cover in covers.filter(|cover| cover.cost < Cost::milliseconds(60.0)) {
            let found = accounted_for(&goal, &cover, 1 + random.below(2) as u64);
            assert!(found.contains(&normalised(f, word.clone())), "{:?} in {:?}", cover.rule, goal.code);
            splits.extend(
                cover.windows.iter().flat_map(|window| &window.splits).map(|&split| (split, goal.code.k())),
            );
        }
    }

    let columns =
        |split: &Split| if let Kernel::Sliced { columns } = split.kernel { columns } else { usize::MAX };
    assert!(splits.iter().any(|(split, _)| split.leaf_start > 0));
    assert!(splits.iter().any(|(split, _)| split.reach > columns(split)));
    assert!(splits.iter().any(|(split, k)| split.window > *k && split.kernel != Kernel::Collision));
}

/// Multiplying the exponents by 2 keeps both codes, and by 9 only the larger.
#[test]
fn a_multiplier_serves_only_if_it_keeps_the_excluded_words() {
    let code = |zeros: &str| Code::parse(2, 89, "1", &format!("zeros = {zeros}")).unwrap();
    let orders = |excluded: Excluded| {
        let (method, table_bytes, stake) = (None, MAX_TABLE_BYTES, Cost::INFINITE);
        let goal = Goal {
            code: code("0, 1, 5, 9, 11").into(),
            excluded,
            weight: 17,
            method,
            table_bytes,
            stake,
            limit: stake,
        };
        let order = |scheme: &Scheme| match scheme {
            Scheme::Circles { rule: Rule::Multiplier(e), .. } => Multiplier(*e).order(89),
            _ => unreachable!(),
        };
        goal.multiplier_schemes().iter().map(order).max()
    };
    assert_eq!(orders(Excluded::Nothing), Some(44));
    assert_eq!(orders(Excluded::Subcode(code("0, 1, 5, 9, 11, 3").into())), Some(11));
}
