//! The best pairing of a few stops, by dynamic programming over subsets.

/// The largest total of `leg(a, b)` over all ways to pair up `stops` stops.
pub(super) fn best_pairing(stops: usize, leg: impl Fn(usize, usize) -> Option<u64>) -> u64 {
    let mut best = vec![None; 1 << stops];
    best[0] = Some(0);
    for paired in 0..best.len() - 1 {
        let Some(total) = best[paired] else { continue };
        let first = paired.trailing_ones() as usize;
        for second in (first + 1..stops).filter(|stop| paired >> stop & 1 == 0) {
            let next = paired | 1 << first | 1 << second;
            best[next] = best[next].max(leg(first, second).map(|length| total + length));
        }
    }
    best[best.len() - 1].unwrap_or(0)
}
