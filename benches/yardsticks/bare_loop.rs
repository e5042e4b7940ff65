//! The bare loop that enumeration is measured against: XOR, OR and popcount on the bit planes of
//! 64 columns, over a table that stays in the first-level cache, and nothing else.

const TABLE: usize = 1024;

#[inline(never)]
fn count_light<const PLANES: usize, const BATCH: usize>(
    word: &[u64; PLANES],
    table: &[[u64; PLANES]],
    limit: u32,
) -> u32 {
    let mut light = 0;
    let weight =
        |entry: &[u64; PLANES]| (0..PLANES).fold(0, |bits, i| bits | (word[i] ^ entry[i])).count_ones();
    // One branch for each batch: a weight below the limit sets the sign bit.
    for entries in table.as_chunks::<BATCH>().0 {
        if entries.iter().fold(0, |signs, entry| signs | weight(entry).wrapping_sub(limit)) >> 31 == 1 {
            light = std::hint::black_box(light + 1);
        }
    }
    light
}

fn run<const PLANES: usize, const BATCH: usize>(rounds: u32) -> u32 {
    let mut state = 1_u64;
    let mut random = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        std::array::from_fn(|i| state.rotate_left(17 * i as u32) ^ state >> 29)
    };
    let table: [[u64; PLANES]; TABLE] = std::array::from_fn(|_| random());
    (0..rounds).map(|_| count_light::<PLANES, BATCH>(&random(), &table, std::hint::black_box(8))).sum()
}

fn run_batches<const BATCH: usize>(planes: u32, rounds: u32) -> u32 {
    [run::<1, BATCH>, run::<2, BATCH>, run::<3, BATCH>, run::<4, BATCH>][planes as usize - 1](rounds)
}

/// Tests `rounds` times 1024 words in batches of 1, 2, 4 or 8, and counts the batches with a light
/// word. Which size is fastest depends on the planes and the engine.
#[unsafe(no_mangle)]
pub extern "C" fn bare_loop(planes: u32, batch: u32, rounds: u32) -> u32 {
    [run_batches::<1>, run_batches::<2>, run_batches::<4>, run_batches::<8>][batch.ilog2() as usize](
        planes, rounds,
    )
}
