//! A. E. Brouwer's table of May 2006, for q = 2, 3 and 4. The data file describes its format.

/// The best known distance of a linear [n, k] code and the best known upper bound, as of 2006.
///
/// ```
/// assert_eq!(constacyclic::search::brouwer(2, 24, 12), Some((8, 8)));
/// assert_eq!(constacyclic::search::brouwer(5, 24, 12), None);
/// ```
pub fn brouwer(q: usize, n: usize, k: usize) -> Option<(usize, usize)> {
    let start = format!("{q} {k} ");
    let mut fields =
        include_str!("brouwer.txt").lines().find_map(|line| line.strip_prefix(&start))?.split(' ');
    let steps =
        n.checked_sub(k).filter(|_| fields.next().and_then(|longest| longest.parse().ok()) >= Some(n))?;
    let mut bounds = fields.map(|digits| {
        let bits = digits
            .chars()
            .filter_map(|digit| digit.to_digit(16))
            .flat_map(|digit| (0..4).map(move |bit| (digit >> bit & 1) as usize));
        1 + bits.take(steps).sum::<usize>()
    });
    bounds.next().zip(bounds.next())
}
