//! The matching against two independent answers, on weights that need not be distances.

use super::certificate::{Certificate, Flaw, OddSet};
use super::frontier::Frontier;
use super::mates::{Edge, Mates};
use super::{heaviest_perfect_matching, search};
use crate::marathon::bitmask;
use crate::marathon::matrix::Matrix;
use crate::marathon::simd::Simd;
use crate::marathon::testing::{Random, matching_by_rustworkx, pairs};

const HEAVIEST: u64 = 5_000_000_000_000;

/// Weights of one of several kinds, from all ties to the largest allowed.
fn weights(size: usize, random: &mut Random) -> Matrix<u64> {
    let top = random.pick(&[0, 1, 2, 5, 30, 1_000, 1_000_000_000, HEAVIEST]);
    let points: Vec<[u64; 2]> = (0..size)
        .map(|_| [(); 2].map(|()| random.below(top / 2 + 1)))
        .collect();
    let kind = random.below(6);
    Matrix::from_fn(size, |one, other| {
        let [across, up] = [0, 1].map(|axis| points[one][axis].abs_diff(points[other][axis]));
        match kind {
            0 => random.below(top + 1),
            1 => random.below(top + 1) * u64::from(random.index(size) < 3),
            2 => across + up,
            3 => (across as f64).hypot(up as f64) as u64,
            // Near pairs are heavy, which leaves many odd clusters.
            4 => top - across - up,
            // Threes within threes, so that blossoms nest.
            _ => {
                let level =
                    (1..).find(|&level| one / 3_usize.pow(level) == other / 3_usize.pow(level));
                (top / 2 + random.below(top / 8 + 1)) >> (level.unwrap() - 1)
            }
        }
    })
}

/// The blossom search with no head start, so that it has all the work to do.
fn from_cold(simd: Simd, weights: &Matrix<u64>) -> Certificate {
    let size = weights.size();
    let duals = (0..size).map(|vertex| *weights.row(vertex).iter().max().unwrap() as i64);
    search::complete(
        Frontier::new(simd, weights, duals.collect()),
        Mates::none(size),
    )
}

/// Both ways to the matching prove their answer, which is `expected`.
fn assert_optimal(weights: &Matrix<u64>, expected: u64, seed: u64) {
    for find in [heaviest_perfect_matching, from_cold] {
        let certificate = find(Simd::best(), weights);
        assert_eq!(certificate.verify(weights), Ok(()), "seed {seed}");
        assert_eq!(certificate.weight(weights), expected, "seed {seed}");
    }
}

#[test]
fn agrees_with_the_subset_dp() {
    for seed in 0..4_000 {
        let mut random = Random(seed);
        let weights = weights(2 + 2 * random.index(8), &mut random);
        assert_optimal(&weights, bitmask::best_pairing(&weights), seed);
    }
}

#[test]
fn agrees_with_rustworkx() {
    for seed in 0..100 {
        let mut random = Random(seed);
        let weights = weights(18 + 2 * random.index(20), &mut random);
        let edges = pairs(weights.size()).map(|(one, other)| (one, other, weights[(one, other)]));
        assert_optimal(&weights, matching_by_rustworkx(edges), seed);
    }
}

#[test]
fn every_instruction_set_finds_the_same_proof() {
    let mut blossoms = 0;
    for seed in 0..40 {
        let mut random = Random(seed);
        let size = if seed < 8 {
            500
        } else {
            2 + 2 * random.index(100)
        };
        let weights = weights(size, &mut random);
        let portable = heaviest_perfect_matching(Simd::PORTABLE, &weights);
        assert_eq!(portable.verify(&weights), Ok(()), "seed {seed}");
        blossoms += portable.odd_sets.len();
        for simd in Simd::available() {
            assert_eq!(
                heaviest_perfect_matching(simd, &weights),
                portable,
                "seed {seed}, {simd:?}"
            );
        }
    }
    assert!(blossoms > 100, "these weights hardly need blossoms");
}

#[test]
fn a_false_proof_is_rejected() {
    // Two heavy triangles: the fractional optimum is 30, the real one 20.
    let weights = Matrix::from_fn(
        6,
        |one, other| if one / 3 == other / 3 { 10_u64 } else { 0 },
    );
    let sound = heaviest_perfect_matching(Simd::best(), &weights);
    assert_eq!(
        (sound.weight(&weights), sound.verify(&weights)),
        (20, Ok(()))
    );
    let flaw_after = |change: &dyn Fn(&mut Certificate)| {
        let mut certificate = sound.clone();
        change(&mut certificate);
        certificate.verify(&weights).unwrap_err()
    };
    let add_set = |members: &'static [usize], dual| {
        move |proof: &mut Certificate| {
            proof.odd_sets.push(OddSet {
                members: members.to_vec(),
                dual,
            })
        }
    };
    let match_across = |proof: &mut Certificate| {
        (0..3).for_each(|from| proof.mates.join(Edge { from, to: from + 3 }))
    };
    assert_eq!(flaw_after(&|proof| proof.mates.expose(0)), Flaw::NotPerfect);
    assert_eq!(flaw_after(&add_set(&[0, 1], 0)), Flaw::BadSet);
    assert_eq!(flaw_after(&add_set(&[0, 1, 2], -2)), Flaw::BadSet);
    assert_eq!(
        flaw_after(&|proof| proof.duals[0] -= 1),
        Flaw::NegativeSlack
    );
    assert_eq!(
        flaw_after(&|proof| proof.odd_sets.clear()),
        Flaw::NegativeSlack
    );
    assert_eq!(flaw_after(&|proof| proof.duals[0] += 1), Flaw::Gap);
    assert_eq!(flaw_after(&match_across), Flaw::Gap);
}
