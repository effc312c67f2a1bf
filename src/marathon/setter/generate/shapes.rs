//! The everyday families of graphs. Each is connected and has no loops or parallel roads.

use super::draft::Draft;

pub(super) fn path(draft: &mut Draft) -> Result<(), String> {
    for junction in 1..draft.junctions {
        draft.join(junction - 1, junction);
    }
    Ok(())
}

pub(super) fn cycle(draft: &mut Draft) -> Result<(), String> {
    path(draft)?;
    if draft.junctions > 2 {
        draft.join(draft.junctions - 1, 0);
    }
    Ok(())
}

/// `arms` paths that meet at junction 0; by default each is a single road.
pub(super) fn star(draft: &mut Draft) -> Result<(), String> {
    let most = draft.junctions - 1;
    let arms = draft.options.count("arms", 1..=most)?.unwrap_or(most);
    for junction in 1..draft.junctions {
        draft.join(junction.saturating_sub(arms), junction);
    }
    Ok(())
}

/// Each junction hangs from one of the `reach` before it, so a small reach makes a deep tree.
pub(super) fn tree(draft: &mut Draft) -> Result<(), String> {
    let most = draft.junctions;
    let reach = draft.options.count("reach", 1..=most)?.unwrap_or(most);
    for junction in 1..draft.junctions {
        let parent = junction - 1 - draft.random.below(reach.min(junction));
        draft.join(parent, junction);
    }
    Ok(())
}

/// Rows of `width` junctions.
pub(super) fn grid(draft: &mut Draft) -> Result<(), String> {
    let width = draft.options.count("width", 1..=draft.junctions)?;
    let width = width.unwrap_or(draft.junctions.isqrt());
    for junction in 1..draft.junctions {
        if junction % width != 0 {
            draft.join(junction - 1, junction);
        }
        if junction >= width {
            draft.join(junction - width, junction);
        }
    }
    Ok(())
}

/// Each junction meets the next `width`: long routes, and many of them.
pub(super) fn band(draft: &mut Draft) -> Result<(), String> {
    let width = draft
        .options
        .count("width", 1..=draft.junctions)?
        .unwrap_or(3);
    for (from, to) in draft.pairs().filter(|(from, to)| to - from <= width) {
        draft.join(from, to);
    }
    Ok(())
}

/// A tree and random roads, `m` in all.
pub(super) fn sparse(draft: &mut Draft) -> Result<(), String> {
    tree(draft)?;
    for (from, to) in draft.missing_pairs()? {
        draft.join(from, to);
    }
    Ok(())
}

/// A cycle and random roads, `m` in all.
pub(super) fn chords(draft: &mut Draft) -> Result<(), String> {
    cycle(draft)?;
    for (from, to) in draft.missing_pairs()? {
        draft.join(from, to);
    }
    Ok(())
}

/// With lengths within a factor of two, every road is a shortest path.
pub(super) fn complete(draft: &mut Draft) -> Result<(), String> {
    for (from, to) in draft.pairs() {
        draft.join(from, to);
    }
    Ok(())
}

pub(super) fn euclidean(draft: &mut Draft) -> Result<(), String> {
    points(draft, |across, up| (across * across + up * up).isqrt());
    Ok(())
}

pub(super) fn manhattan(draft: &mut Draft) -> Result<(), String> {
    points(draft, |across, up| across + up);
    Ok(())
}

/// A complete graph on random points of a square, small enough for the longest road allowed.
fn points(draft: &mut Draft, distance: fn(u64, u64) -> u64) {
    let side = 0..=draft.lengths.end() / 2;
    let points: Vec<(u64, u64)> = (0..draft.junctions)
        .map(|_| (draft.random.within(&side), draft.random.within(&side)))
        .collect();
    for (from, to) in draft.pairs() {
        let (a, b) = (points[from], points[to]);
        let length = distance(a.0.abs_diff(b.0), a.1.abs_diff(b.1));
        draft.road(from, to, length.max(*draft.lengths.start()));
    }
}
