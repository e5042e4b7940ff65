//! One sort for all keys that are numbers. Each use of a standard sort with a new type or closure
//! would add about 6 kB to the wasm.

/// Sorts by a key, and keeps the order of items with equal keys.
pub(crate) fn sort_by_number<T>(items: &mut Vec<T>, key: impl Fn(&T) -> u64) {
    let mut order: Vec<(u64, usize)> = items.iter().map(key).zip(0..).collect();
    order.sort_unstable();
    let mut unsorted: Vec<Option<T>> = items.drain(..).map(Some).collect();
    items.extend(order.into_iter().filter_map(|(_, index)| unsorted[index].take()));
}
