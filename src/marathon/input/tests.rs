//! The fast reader against the careful one, and both against what was written.

use std::io::Read;

use super::batch::Batch;
use super::{Scanner, parse};
use crate::marathon::error::SolveError;
use crate::marathon::graph::Road;
use crate::marathon::simd::Simd;
use crate::marathon::testing::Random;

const JUNCTIONS: usize = 5_000;

/// Gives at most so many bytes to each read. With one, the fast reader never sees a whole road.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

fn read(simd: Simd, text: &[u8], bytes_at_once: usize) -> Result<Vec<Road>, SolveError> {
    let mut input = Trickle(text, bytes_at_once);
    let mut scanner = Scanner::new(&mut input)?;
    let header = parse::read_header(&mut scanner)?;
    let mut roads = Vec::new();
    parse::for_each_batch(simd, &mut scanner, &header, |batch| roads.extend(batch))?;
    Ok(roads)
}

/// Numbers of every width.
fn roads(count: usize, random: &mut Random) -> Vec<Road> {
    let mut up_to = |most: u64| random.below(10_u64.pow(1 + random.0 as u32 % 10)).min(most);
    let last = JUNCTIONS as u64 - 1;
    (0..count)
        .map(|_| Road {
            from: up_to(last) as u16,
            to: up_to(last) as u16,
            length: up_to(1_000_000_000) as u32,
        })
        .collect()
}

/// One number in `rarity` has leading zeros, and as many have strange white space after them.
fn written(roads: &[Road], rarity: usize, random: &mut Random) -> Vec<u8> {
    let mut text = format!("{JUNCTIONS} {}\n0\n", roads.len());
    for road in roads {
        for (number, space) in [
            (road.from.into(), " "),
            (road.to.into(), " "),
            (road.length, "\n"),
        ] {
            let zeros = if random.index(rarity) == 0 {
                random.index(40)
            } else {
                0
            };
            let strange = random.pick(&[
                "\t",
                "\r\n",
                "\n\n",
                "  ",
                "           ",
                "\u{c}",
                "\u{a0}",
                "\u{feff}",
            ]);
            let space = if random.index(rarity) == 0 {
                strange
            } else {
                space
            };
            text += &format!("{number:0zeros$}{space}");
        }
    }
    text.truncate(if random.index(2) == 0 {
        text.trim_end().len()
    } else {
        text.len()
    });
    text.into()
}

#[test]
fn any_spacing_and_any_reads_give_the_same_roads() {
    for seed in 0..200 {
        let mut random = Random(seed);
        let roads = roads(
            if seed < 2 { 20_000 } else { random.index(300) },
            &mut random,
        );
        let text = written(&roads, random.pick(&[1, 10, 1_000]), &mut random);
        for simd in Simd::available() {
            for bytes_at_once in [1, 2 + random.index(200), usize::MAX] {
                assert_eq!(
                    read(simd, &text, bytes_at_once).as_ref(),
                    Ok(&roads),
                    "seed {seed}, {simd:?}"
                );
            }
        }
    }
}

#[test]
fn both_readers_blame_the_same_line() {
    let faults = [
        "x",
        "-",
        "/",
        ":",
        ".5",
        "\0",
        "é",
        " 5000 ",
        " 1000000001 ",
        " 4294967296 ",
        " 65536 ",
        " 1 ",
        "\n",
    ];
    let mut refused = 0;
    for seed in 0..500 {
        let mut random = Random(seed);
        let mut text = written(&roads(1 + random.index(200), &mut random), 50, &mut random);
        let place = random.index(text.len());
        let end = if seed % 5 == 0 { text.len() } else { place + 1 };
        text.splice(place..end, random.pick(&faults).bytes());
        let careful = read(Simd::PORTABLE, &text, 1);
        refused += usize::from(careful.is_err());
        for simd in Simd::available() {
            assert_eq!(
                read(simd, &text, usize::MAX),
                careful,
                "seed {seed}, {simd:?}"
            );
        }
    }
    assert!(refused > 400);
}

#[test]
fn the_fast_reader_takes_ordinary_lines_itself() {
    for (line, expected) in [
        ("0 0 0\n", 170),
        ("4999 4999 1000000000\r\n", 46),
        ("1\t2\t3\n", 170),
    ] {
        for simd in Simd::available() {
            assert_eq!(
                Batch::new()
                    .read(simd, line.repeat(200).as_bytes(), JUNCTIONS, 200)
                    .0
                    .len(),
                expected
            );
        }
    }
}
