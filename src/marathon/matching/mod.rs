//! The heaviest perfect matching of a complete graph: Edmonds' blossom algorithm, in O(n³).
//!
//! # The idea
//!
//! Give each vertex a number `y`, and some odd sets of vertices, the *blossoms*, a number `z ≥ 0`.
//! These are the *duals*. An edge's *slack* is
//!
//! ```text
//! slack(u, v) = y(u) + y(v) + (z of each blossom that holds both) - 2 weight(u, v)
//! ```
//!
//! and the edge is *tight* if that is zero. Weights are doubled so that every dual is an integer. The
//! algorithm keeps three invariants:
//!
//! 1. No slack is negative.
//! 2. Every matched edge is tight.
//! 3. In every blossom, all vertices but one, its *base*, are matched with each other.
//!
//! By the first, no perfect matching's doubled weight exceeds `Σ y + Σ z ⌊size / 2⌋`. By the other two,
//! ours equals that sum once it is perfect. So all the work is to match more vertices while keeping the
//! invariants, and the duals that are left at the end prove the answer.
//!
//! # Why odd sets
//!
//! Take two triangles whose own edges weigh 10, with weight 0 between them. A perfect matching has one
//! edge of each triangle and one across: 20. Vertex duals alone must cover each triangle's edges, so
//! they add up to 60 or more and prove only 30. With `y = 0` and `z = 20` for each triangle they prove
//! 20, because a triangle can hold only one matched edge and so pays its `z` once.
//!
//! # Reading order
//!
//! | file | what it holds |
//! |---|---|
//! | `mates` | vertices, edges and the matching |
//! | `frontier` | how the duals move while a tree grows, and which edge becomes tight next |
//! | `nest` | blossoms: shrinking, expanding, and moving the base |
//! | `search` | the blossom algorithm proper |
//! | `certificate` | the result, and the check that it is optimal |
//! | `guess`, `fractional` | a start that leaves `search` little to do; they change only the speed |
//! | `stages` | the entry point, which runs `guess`, `fractional` and `search` in turn |
//! | `scan` | the vectorised loops under `frontier` |

mod certificate;
mod fractional;
mod frontier;
mod guess;
mod mates;
mod nest;
mod scan;
mod search;
mod stages;
#[cfg(test)]
mod tests;

pub(super) use stages::heaviest_perfect_matching;
