//! Parsing and shortest distances.

use std::io::Read;

use super::{bitmask, error::SolveError, solver::Solver};

/// The answer to one input. With no solver named, the simplest that takes its K is used.
pub(crate) fn solve(mut input: impl Read, solver: Option<Solver>) -> Result<u64, SolveError> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    let text = encoding_rs::UTF_8.decode(&bytes).0;
    let mut words = text
        .lines()
        .zip(1..)
        .flat_map(|(text, line)| text.split_whitespace().map(move |word| (word, line)));
    let mut number = |name: &str, low: usize, high: usize| {
        let (word, line) = words.next().ok_or_else(|| {
            SolveError::at(
                text.lines().count().max(1),
                format!("the input ends before {name}"),
                "complete it",
            )
        })?;
        word.parse()
            .ok()
            .filter(|value| (low..=high).contains(value))
            .ok_or_else(|| {
                SolveError::at(
                    line,
                    format!("{name} is {word:?}"),
                    format!("write a number from {low} to {high}"),
                )
            })
    };
    let (junctions, roads) = (number("N", 1, 5000)?, number("M", 0, 1 << 30)?);
    let checkpoints = number("K", 0, 5000)?;
    let solver = solver.unwrap_or(Solver::simplest_for(checkpoints));
    if checkpoints % 2 == 1 {
        return Err(SolveError::at(
            2,
            "K is odd",
            "list an even number of checkpoints",
        ));
    }
    if checkpoints > solver.max_checkpoints().min(22) {
        return Err(SolveError::at(
            2,
            format!(
                "K is {checkpoints}, past the range of the {} solver",
                solver.name()
            ),
            "choose another",
        ));
    }
    let mut stops = vec![0, junctions - 1];
    for _ in 0..checkpoints {
        stops.push(number("a checkpoint", 0, junctions - 1)?);
    }
    let mut neighbours = vec![Vec::new(); junctions];
    for _ in 0..roads {
        let (from, to) = (
            number("u", 0, junctions - 1)?,
            number("v", 0, junctions - 1)?,
        );
        let length = number("w", 0, 1_000_000_000)? as u64;
        neighbours[from].push((to, length));
        neighbours[to].push((from, length));
    }
    if let Some((_, line)) = words.next() {
        return Err(SolveError::at(
            line,
            "there are more than M roads",
            "correct M",
        ));
    }
    let rows: Vec<_> = stops
        .iter()
        .map(|&stop| dijkstra(&neighbours, stop))
        .collect();
    if let Some(stop) = stops.iter().find(|&&stop| rows[0][stop] == u64::MAX) {
        return Err(SolveError::at(
            2,
            format!("junction {stop} cannot be reached"),
            "add a road to it",
        ));
    }
    Ok(bitmask::best_pairing(stops.len(), |a, b| {
        (checkpoints == 0 || a + b != 1).then(|| rows[a][stops[b]])
    }))
}

fn dijkstra(neighbours: &[Vec<(usize, u64)>], source: usize) -> Vec<u64> {
    let mut distances = vec![u64::MAX; neighbours.len()];
    let mut open: Vec<usize> = (0..neighbours.len()).collect();
    distances[source] = 0;
    while let Some(place) = (0..open.len()).min_by_key(|&place| distances[open[place]]) {
        let from = open.swap_remove(place);
        for &(to, length) in &neighbours[from] {
            distances[to] = distances[to].min(distances[from].saturating_add(length));
        }
    }
    distances
}
