//! Lists the messages whose words are so light on all blocks but one that many choices of the last block would leave
//! them light. Information-set decoding finds them, in the code that is punctured on that block.

use super::ensemble::{Block, Builder};
use super::estimates::Weights;
use super::parameters::Problem;
use crate::algebra::{Matrix, Random, mix, weight};
use crate::codes::Systematic;
use crate::distance::kernels::InformationSetDecoder;
use crate::job::Cost;

/// The most orbits of messages that a plan expects. A bad code has far more, and is cut short.
const MAX_ORBITS: f64 = 12_000.0;
const MAX_WORDS: usize = 60_000;
/// The list is long enough once this few light orbits are expected to escape it.
const NEGLIGIBLE_ORBITS: f64 = 0.5;
/// A list is worth its cost if it is expected to hold this many light orbits.
const WORTHWHILE_ORBITS: f64 = 1.5;
/// An orbit of the greatest weight in the list is met this often on average, and lighter ones more often.
const MEETINGS: f64 = 1.5;
/// About the share of the messages that are then found.
const FOUND_SHARE: f64 = 0.88;
/// The most time for the draws, and for one.
const MAX_SEARCH: Cost = Cost::milliseconds(50.0);
const MAX_DRAW: Cost = Cost::milliseconds(10.0);
/// The cost of taking in a word.
const WORD_COST: Cost = Cost::nanoseconds(700.0);

pub(crate) struct LightMessages {
    /// A row for each orbit, lightest first: its symbols on the information set.
    pub symbols: Matrix,
    /// The least weight in each orbit, with the tail.
    pub weights: Vec<usize>,
    /// The message for each symbol of the information set.
    pub messages: Matrix,
    pub cost: Cost,
}

/// How to list the light messages of any code of a problem.
#[derive(Clone)]
pub(crate) struct MessageSearch {
    problem: Problem,
    heaviest: usize,
    decoder: InformationSetDecoder,
    draws: usize,
    /// The share of a code's light orbits that are expected to be on the list.
    pub coverage: f64,
    pub cost: Cost,
}

/// For each w, the chance that a word of some weight has at most w of it on the first columns, where it has a
/// multiple of the divisor.
fn shares(n: usize, columns: usize, Weights { heaviest, divisor }: Weights) -> Vec<f64> {
    let weight = heaviest / divisor * divisor;
    let least = weight.saturating_sub(n - columns);
    let mut sums = vec![0.0; least];
    let mut ways = 1e-150;
    let mut sum = 0.0;
    for inside in least..=weight.min(columns) {
        sum += if inside % divisor == 0 { ways } else { 0.0 };
        sums.push(sum);
        let outside = weight - inside;
        ways *= ((columns - inside) * outside) as f64 / ((inside + 1) * (n - columns - outside + 1)) as f64;
    }
    sums.iter().map(|part| part / sum).collect()
}

/// The one turn of a set of m ≤ 128 places on a circle that all its turns lead to. Of the starts that are left, those
/// with a member at the next distance go on, for as long as there are several.
fn canonical_turn(set: u128, m: usize) -> u128 {
    let all = u128::MAX >> (128 - m);
    let turned = |places: usize| if places == 0 { set } else { (set >> places | set << (m - places)) & all };
    let mut starts = all;
    for distance in 0..m {
        starts = Some(starts & turned(distance)).filter(|&kept| kept != 0).unwrap_or(starts);
        if starts.is_power_of_two() {
            break;
        }
    }
    turned(starts.trailing_zeros() as usize)
}

/// A hash that a word shares with its images under the shift and the multiplier: of the weights of its blocks, and of the
/// support of the block that is nearest to half full. `images` has a block's permutation for each power of the multiplier.
fn orbit_hash(core: &[u8], images: &[Vec<usize>]) -> u64 {
    let m = images[0].len();
    let (mut hash, mut chosen) = (0, (usize::MAX, core));
    for block in core.chunks(m) {
        let own = weight(block);
        hash = mix(hash ^ own as u64);
        if m.abs_diff(2 * own) < chosen.0 {
            chosen = (m.abs_diff(2 * own), block);
        }
    }

    let mut sum = 0_u64;
    for image in images {
        let mut halves = [0_u64; 2];
        for (half, places) in halves.iter_mut().zip(image.chunks(64)) {
            *half = places.iter().rev().fold(0, |bits, &j| bits << 1 | u64::from(chosen.1[j] != 0));
        }
        let turn = canonical_turn(u128::from(halves[1]) << 64 | u128::from(halves[0]), m);
        sum = sum.wrapping_add(mix(mix(turn as u64) ^ (turn >> 64) as u64));
    }
    mix(hash ^ sum)
}

impl MessageSearch {
    /// The plan for a problem, unless no list within reach would be worth its cost.
    /// The weights of all blocks are multiples of the divisor.
    pub fn plan(problem: Problem, divisor: usize) -> Option<Self> {
        let Problem { parameters, record, .. } = problem;
        let (field, n, k) = (problem.field(), parameters.n - parameters.m, parameters.k);
        let orbit_size = parameters.orbit_size();
        let orbits = |n: usize, heaviest: usize| {
            Weights { heaviest, divisor }.light_words(field.q(), n, k) / orbit_size
        };
        let light = orbits(parameters.n, record);
        let shares = shares(parameters.n, n, Weights { heaviest: record, divisor });

        let mut longest = 0;
        while longest + divisor < shares.len().min(n - k + 1)
            && light * (1.0 - shares[longest]) > NEGLIGIBLE_ORBITS
            && orbits(n, longest + divisor) <= MAX_ORBITS
        {
            longest += divisor;
        }

        for heaviest in (divisor..=longest).rev().step_by(divisor) {
            let coverage = shares[heaviest] * FOUND_SHARE;
            if light * coverage < WORTHWHILE_ORBITS {
                break;
            }
            let draws_of =
                |decoder: &InformationSetDecoder| (MEETINGS / (decoder.chance * orbit_size)).ceil();
            let mut decoder = InformationSetDecoder::best(field, n, k, heaviest, MAX_DRAW);
            if draws_of(&decoder) < 2.0 {
                // One draw would meet each orbit many times over.
                let needed = decoder.cost * (MEETINGS / (decoder.chance * orbit_size));
                decoder = InformationSetDecoder::best(field, n, k, heaviest, needed);
            }
            let drawing = decoder.cost * draws_of(&decoder);
            if drawing <= MAX_SEARCH {
                let cost = drawing + WORD_COST * (orbits(n, heaviest) * MEETINGS);
                let draws = draws_of(&decoder) as usize;
                return Some(Self { problem, heaviest, decoder, draws, coverage, cost });
            }
        }
        None
    }

    /// The list for some blocks and the tail; `None` if a message vanishes on them.
    pub fn run(
        &self,
        builder: &Builder,
        other_blocks: &[Block],
        random: &mut Random,
    ) -> Option<LightMessages> {
        let (field, parameters) = (self.problem.field(), self.problem.parameters);
        let matrix = builder.matrix(other_blocks, parameters.m, true);
        let mut form = Systematic::of_matrix(&matrix, &(0..matrix.width()).collect::<Vec<_>>());
        if form.k() < parameters.k {
            return None;
        }
        let information = form.order()[..parameters.k].to_vec();

        let image = |power: usize| {
            let e = builder.multiplier.power(&builder.family, power).0;
            (0..parameters.m).map(|j| j * e % parameters.m).collect()
        };
        let images: Vec<Vec<usize>> = (0..parameters.order).map(image).collect();

        // A word's key is its weight and then its orbit.
        let mut keys: Vec<(u64, usize)> = Vec::new();
        let mut met = Matrix::zero(field, 0, parameters.k);
        let mut symbols = vec![0; parameters.k];
        let mut take = |word: Vec<u8>, _| {
            let (core, tail) = word.split_at(other_blocks.len() * parameters.m);
            let mut least = weight(core);
            for (columns, least_weight) in &builder.least_weights {
                least += if weight(&tail[columns.clone()]) > 0 { *least_weight } else { 0 };
            }
            keys.push(((least as u64) << 48 | orbit_hash(core, &images) >> 16, keys.len()));

            for (symbol, &column) in symbols.iter_mut().zip(&information) {
                *symbol = word[column];
            }
            met.push(&symbols);
            if keys.len() < MAX_WORDS { self.heaviest } else { 0 }
        };
        let mut heaviest = self.heaviest;
        for _ in 0..self.draws {
            heaviest = self.decoder.draw(&mut form, random, heaviest, &mut take);
        }

        let cost = self.decoder.cost * self.draws as f64 + WORD_COST * keys.len() as f64;
        keys.sort_by_cached_key(|key| key.0);
        keys.dedup_by_key(|key| key.0);
        Some(LightMessages {
            symbols: Matrix::from_rows(field, parameters.k, keys.iter().map(|key| met.row(key.1))),
            weights: keys.iter().map(|key| (key.0 >> 48) as usize).collect(),
            messages: inverse(&matrix.select(&information)),
            cost,
        })
    }
}

/// The inverse of an invertible matrix.
fn inverse(matrix: &Matrix) -> Matrix {
    let k = matrix.height();
    let mut both = Matrix::zero(matrix.field(), k, 2 * k);
    for i in 0..k {
        both.row_mut(i)[..k].copy_from_slice(matrix.row(i));
        both.row_mut(i)[k + i] = 1;
    }
    both.reduced().select(&(k..2 * k).collect::<Vec<_>>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_share_a_hash_if_they_share_an_orbit() {
        let random = &mut Random::new(0);
        for (m, multipliers) in [(31, vec![1, 5, 25]), (65, vec![1]), (128, vec![1, 127])] {
            let images: Vec<Vec<usize>> =
                multipliers.iter().map(|e| (0..m).map(|j| j * e % m).collect()).collect();
            let mut hashes = std::collections::BTreeSet::new();
            for _ in 0..100 {
                let word: Vec<u8> = (0..2 * m).map(|_| random.below(2) as u8).collect();
                let (e, shift) = (multipliers[random.below(multipliers.len())], random.below(m));
                let image: Vec<u8> = (0..2 * m).map(|j| word[j / m * m + (e * j + shift) % m]).collect();
                assert_eq!(orbit_hash(&word, &images), orbit_hash(&image, &images));
                hashes.insert(orbit_hash(&word, &images));
            }
            assert_eq!(hashes.len(), 100);
        }
    }
}
