//! The input's structure: `N M`, then `K` and the checkpoints, then M roads `u v w`.

use std::ops::RangeInclusive;

use super::batch::Batch;
use super::scanner::{Number, Scanner};
use crate::marathon::error::SolveError;
use crate::marathon::graph::{Adjacency, Graph, MAX_CHECKPOINTS, MAX_JUNCTIONS, MAX_LENGTH, Road};
use crate::marathon::matrix::Matrix;
use crate::marathon::simd::Simd;

const MAX_ROADS: usize = 1_000_000_000;

/// All that comes before the roads.
pub(in crate::marathon) struct Header {
    pub(in crate::marathon) junctions: usize,
    junctions_line: usize,
    roads: usize,
    checkpoints: Vec<Number>,
    /// The line of K.
    pub(in crate::marathon) checkpoints_line: usize,
}

impl Header {
    /// K.
    pub(in crate::marathon) fn checkpoints(&self) -> usize {
        self.checkpoints.len()
    }

    /// The junction of each stop: the start, the checkpoints, the finish.
    pub(in crate::marathon) fn stops(&self) -> Vec<usize> {
        let checkpoints = self.checkpoints.iter().map(|checkpoint| checkpoint.value);
        [0].into_iter()
            .chain(checkpoints)
            .chain([self.junctions - 1])
            .collect()
    }

    /// Refuses the first stop that the runner cannot get to, at the line that names it.
    pub(in crate::marathon) fn require_reachable(
        &self,
        reachable: impl Fn(usize) -> bool,
    ) -> Result<(), SolveError> {
        let finish = Number {
            value: self.junctions - 1,
            line: self.junctions_line,
        };
        let checkpoints = self
            .checkpoints
            .iter()
            .map(|&checkpoint| ("the checkpoint", checkpoint));
        match [("the finish", finish)]
            .into_iter()
            .chain(checkpoints)
            .find(|(_, stop)| !reachable(stop.value))
        {
            Some((name, Number { value, line })) => Err(SolveError::at(
                line,
                format!("{name} at junction {value} cannot be reached from junction 0"),
                "add a road that connects it",
            )),
            None => Ok(()),
        }
    }
}

pub(in crate::marathon) fn read_header(scanner: &mut Scanner) -> Result<Header, SolveError> {
    let mut next = |name: &str, range: RangeInclusive<usize>| {
        scanner.number(name, range)?.ok_or_else(|| {
            SolveError::at(
                scanner.last_line(),
                format!("the input ends where {name} should be"),
                "it must hold N and M, then K and the K checkpoints, then the M roads",
            )
        })
    };
    let junctions = next("N", 1..=MAX_JUNCTIONS)?;
    let roads = next("M", 0..=MAX_ROADS)?;
    let count = next("K", 0..=MAX_CHECKPOINTS)?;
    if count.value % 2 == 1 {
        let cause = format!("K is {}, which is odd", count.value);
        return Err(SolveError::at(
            count.line,
            cause,
            "list an even number of checkpoints, so that the last leg is run",
        ));
    }
    let checkpoints = (0..count.value).map(|_| next("a checkpoint", 0..=junctions.value - 1));
    Ok(Header {
        junctions: junctions.value,
        junctions_line: junctions.line,
        roads: roads.value,
        checkpoints: checkpoints.collect::<Result<_, _>>()?,
        checkpoints_line: count.line,
    })
}

/// Reads the rest of the input.
pub(in crate::marathon) fn read_roads(
    simd: Simd,
    scanner: &mut Scanner,
    header: &Header,
) -> Result<Graph, SolveError> {
    if Graph::is_dense(header.junctions, header.roads) {
        let mut matrix = Matrix::unconnected(header.junctions);
        for_each_batch(simd, scanner, header, |batch| {
            for road in batch {
                matrix.shorten(road.from.into(), road.to.into(), road.length);
            }
        })?;
        matrix.mirror(header.junctions);
        Ok(Graph::Dense(matrix))
    } else {
        let mut roads = Vec::with_capacity(header.roads);
        for_each_batch(simd, scanner, header, |batch| {
            roads.extend_from_slice(batch)
        })?;
        Ok(Graph::Sparse(Adjacency::new(header.junctions, &roads)))
    }
}

/// Hands the roads to `add`, in order, and then requires the end of the input.
pub(super) fn for_each_batch(
    simd: Simd,
    scanner: &mut Scanner,
    header: &Header,
    mut add: impl FnMut(&[Road]),
) -> Result<(), SolveError> {
    let mut batch = Batch::new();
    let mut done = 0;
    while done < header.roads {
        let (roads, bytes) = batch.read(
            simd,
            scanner.buffered(),
            header.junctions,
            header.roads - done,
        );
        if bytes > 0 {
            add(roads);
            done += roads.len();
            scanner.advance(bytes)?;
        } else {
            add(&[read_road(scanner, header, done)?]);
            done += 1;
        }
    }
    match scanner.leftover()? {
        Some((word, line)) => Err(SolveError::at(
            line,
            format!(
                "the input goes on with {word:?} after its M = {} roads",
                header.roads
            ),
            "remove the rest, or correct M or K",
        )),
        None => Ok(()),
    }
}

fn read_road(scanner: &mut Scanner, header: &Header, done: usize) -> Result<Road, SolveError> {
    let mut next = |name: &str, max: usize| match scanner.number(name, 0..=max)? {
        Some(number) => Ok(number.value),
        None => Err(SolveError::at(
            scanner.last_line(),
            format!(
                "the input ends after {done} of its M = {} roads",
                header.roads
            ),
            "add what is missing, or correct M or K",
        )),
    };
    Ok(Road {
        from: next("a road's junction", header.junctions - 1)? as u16,
        to: next("a road's junction", header.junctions - 1)? as u16,
        length: next("a road's length", MAX_LENGTH as usize)? as u32,
    })
}
