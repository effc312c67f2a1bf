//! Dijkstra's algorithm: with a heap on a sparse graph, with vectorised scans on a dense one.
//!
//! Both order junctions by one integer, the distance above the junction's index.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::marathon::aligned::Aligned;
use crate::marathon::graph::{Adjacency, Graph, INDEX_BITS};
use crate::marathon::matrix::{Length, Matrix};
use crate::marathon::simd::{Simd, lowered};

/// The distance from `source` to each junction, or [`Length::FAR`] where there is no path.
pub(in crate::marathon) fn from_junction(simd: Simd, graph: &Graph, source: usize) -> Vec<u64> {
    match graph {
        Graph::Sparse(adjacency) => with_heap(adjacency, source),
        Graph::Dense(roads) => simd.run(
            #[inline(always)]
            || with_scans(roads, source),
        ),
    }
}

#[inline(always)]
fn unpack(key: u64) -> (u64, usize) {
    (key >> INDEX_BITS, key as usize % (1 << INDEX_BITS))
}

fn with_heap(adjacency: &Adjacency, source: usize) -> Vec<u64> {
    let mut distances = vec![u64::FAR; adjacency.junctions()];
    distances[source] = 0;
    let mut queue = BinaryHeap::from([Reverse(source as u64)]);
    while let Some(Reverse(key)) = queue.pop() {
        let (distance, from) = unpack(key);
        if distance > distances[from] {
            continue;
        }
        for (to, length) in adjacency.exits(from) {
            if distance + length < distances[to] {
                distances[to] = distance + length;
                queue.push(Reverse(distances[to] << INDEX_BITS | to as u64));
            }
        }
    }
    distances
}

#[inline(always)]
fn with_scans(roads: &Matrix<u32>, source: usize) -> Vec<u64> {
    /// Above every key, and absorbs whatever is or-ed into it. Signed, as AVX2 compares only those.
    const NEVER: i64 = i64::MAX;

    let mut distances = vec![u64::FAR; roads.size()];
    let mut tentative = Aligned::filled(roads.size(), NEVER);
    // A junction's index until it is settled, then NEVER.
    let mut tags = Aligned::filled(roads.size(), 0);
    tags.iter_mut()
        .zip(0..)
        .for_each(|(tag, junction)| *tag = junction);

    let mut nearest = source as i64;
    while nearest != NEVER {
        let (distance, from) = unpack(nearest as u64);
        distances[from] = distance;
        tags[from] = NEVER;
        nearest = NEVER;
        for ((known, &tag), &length) in tentative.iter_mut().zip(&*tags).zip(roads.row(from)) {
            let through = (distance as i64 + i64::from(length)) << INDEX_BITS;
            *known = lowered(*known, if length == u32::FAR { NEVER } else { through });
            nearest = nearest.min(*known | tag);
        }
    }
    distances
}
