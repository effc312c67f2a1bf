//! Smaller inputs that are likely to keep whatever made a larger one interesting.

use std::collections::BTreeMap;
use std::iter;
use std::ops::Range;
use std::rc::Rc;

use super::instance::{Instance, MAX_LENGTH, Road};
use super::validate::parse;

/// Valid inputs simpler than `input`, boldest first.
///
/// Each has fewer junctions, or else checkpoints, or else roads, or else length in all, so taking
/// one after another comes to an end. They are made on demand, as there may be very many.
pub(crate) fn simplifications(input: &[u8]) -> Box<dyn Iterator<Item = Vec<u8>>> {
    let Some(instance) = parse(input) else {
        return Box::new(iter::empty());
    };
    let size = instance.size();
    let instance = Rc::new(instance);
    let simpler = edits(&instance)
        .filter_map(move |edit| instance.edited(&edit))
        .filter(move |edited| edited.size() < size && edited.unreachable().is_none());
    Box::new(simpler.map(|edited| edited.to_string().into_bytes()))
}

/// Ranges are of places in the lists of checkpoints and roads.
enum Edit {
    /// Keep only the stops, joined by their distances.
    KeepStops,
    DropCheckpoints(Range<usize>, Range<usize>),
    DropJunctions(Range<usize>),
    /// Merge the two ends of a road.
    Contract(usize),
    DropRoads(Range<usize>),
    /// Replace each length by its rank among the lengths.
    RankLengths,
    Shorten(Range<usize>, fn(u64) -> u64),
}

/// None takes a tiny step from a long road, or a fault at a threshold would be neared for ever.
const SHORTENINGS: [fn(u64) -> u64; 6] = [
    |length| length.min(1),
    |length| length / 1000,
    |length| length / 10,
    |length| length / 2,
    |length| length - length.div_ceil(8),
    |length| length - length % 10_u64.pow(length.max(1).ilog10()),
];

fn edits(instance: &Instance) -> impl Iterator<Item = Edit> + use<> {
    let (checkpoints, roads) = (instance.checkpoints.len(), instance.roads.len());
    let blocks = pieces(checkpoints / 2)
        .map(|pairs| Edit::DropCheckpoints(2 * pairs.start..2 * pairs.end, 0..0));
    // Dropping two checkpoints that the best order pairs leaves the rest of that order the best.
    let pairs = (0..checkpoints).flat_map(move |first| {
        (first + 1..checkpoints)
            .map(move |second| Edit::DropCheckpoints(first..first + 1, second..second + 1))
    });
    let shortenings =
        pieces(roads).flat_map(|roads| SHORTENINGS.map(|how| Edit::Shorten(roads.clone(), how)));
    blocks
        .chain([Edit::KeepStops])
        .chain(pieces(instance.junctions).map(Edit::DropJunctions))
        .chain(pairs)
        .chain((0..roads).map(Edit::Contract))
        .chain(pieces(roads).map(Edit::DropRoads))
        .chain([Edit::RankLengths])
        .chain(shortenings)
}

/// `0..count` whole, then in halves, quarters and so on down to single places.
fn pieces(count: usize) -> impl Iterator<Item = Range<usize>> {
    iter::successors((count > 0).then_some(count), |&size| {
        (size > 1).then(|| size.div_ceil(2))
    })
    .flat_map(move |size| {
        (0..count)
            .step_by(size)
            .map(move |at| at..count.min(at + size))
    })
}

impl Instance {
    fn size(&self) -> (usize, usize, usize, u64) {
        let length = self.roads.iter().map(|road| road.length).sum();
        (
            self.junctions,
            self.checkpoints.len(),
            self.roads.len(),
            length,
        )
    }

    fn is_stop(&self, junction: usize) -> bool {
        junction == 0 || junction == self.junctions - 1 || self.checkpoints.contains(&junction)
    }

    fn edited(&self, edit: &Edit) -> Option<Self> {
        let mut edited = self.clone();
        match edit {
            Edit::KeepStops => return self.between_stops(),
            Edit::DropCheckpoints(earlier, later) => {
                edited.checkpoints.drain(later.clone());
                edited.checkpoints.drain(earlier.clone());
            }
            Edit::DropJunctions(range) => {
                return Some(self.keeping(|at| !range.contains(&at) || self.is_stop(at)));
            }
            Edit::Contract(road) => return self.contracted(self.roads[*road]),
            Edit::DropRoads(range) => drop(edited.roads.drain(range.clone())),
            Edit::RankLengths => {
                let mut lengths: Vec<u64> = self.roads.iter().map(|road| road.length).collect();
                lengths.push(0);
                lengths.sort_unstable();
                lengths.dedup();
                for road in &mut edited.roads {
                    road.length = lengths.partition_point(|&other| other < road.length) as u64;
                }
            }
            Edit::Shorten(range, how) => {
                for road in &mut edited.roads[range.clone()] {
                    road.length = how(road.length);
                }
            }
        }
        Some(edited)
    }

    /// The graph on the junctions that `keep` names, which must include every stop. Loops go, and
    /// of parallel roads the shortest stays.
    fn keeping(&self, keep: impl Fn(usize) -> bool) -> Self {
        let kept: Vec<usize> = (0..self.junctions)
            .filter(|&junction| keep(junction))
            .collect();
        let label = |junction: usize| kept.binary_search(&junction).ok();
        let mut places = BTreeMap::new();
        let mut roads: Vec<Road> = Vec::new();
        for road in self.roads.iter().filter(|road| road.from != road.to) {
            let (Some(from), Some(to)) = (label(road.from), label(road.to)) else {
                continue;
            };
            let place = *places.entry(road.ends()).or_insert(roads.len());
            match roads.get_mut(place) {
                Some(parallel) => parallel.length = parallel.length.min(road.length),
                None => roads.push(Road {
                    from,
                    to,
                    length: road.length,
                }),
            }
        }
        let checkpoints = self
            .checkpoints
            .iter()
            .filter_map(|&at| label(at))
            .collect();
        Self {
            junctions: kept.len(),
            checkpoints,
            roads,
        }
    }

    /// Removes an end of `road` that is no stop. Its other roads start from the end that stays, and
    /// grow by the road's length, so routes along that road are as long as before.
    fn contracted(&self, road: Road) -> Option<Self> {
        let (gone, stays) = [(road.from, road.to), (road.to, road.from)]
            .into_iter()
            .find(|&(gone, _)| !self.is_stop(gone))?;
        let mut merged = self.clone();
        for other in &mut merged.roads {
            for end in [&mut other.from, &mut other.to] {
                if *end == gone {
                    *end = stays;
                    other.length = (other.length + road.length).min(MAX_LENGTH);
                }
            }
        }
        Some(merged.keeping(|junction| junction != gone))
    }

    /// The complete graph of distances between stops, scaled down if a road can't be that long.
    fn between_stops(&self) -> Option<Self> {
        let stops: Vec<usize> = (0..self.junctions).filter(|&at| self.is_stop(at)).collect();
        if stops.len() == self.junctions {
            return None;
        }
        let mut roads = Vec::new();
        for (index, &from) in stops.iter().enumerate() {
            let distances = self.distances_from(from);
            let later = stops[index + 1..].iter();
            roads.extend(later.map(|&to| Road {
                from,
                to,
                length: distances[to],
            }));
        }
        let scale = roads
            .iter()
            .map(|road| road.length)
            .max()?
            .div_ceil(MAX_LENGTH)
            .max(1);
        for road in &mut roads {
            road.length /= scale;
        }
        Some(
            Self {
                roads,
                ..self.clone()
            }
            .keeping(|junction| self.is_stop(junction)),
        )
    }

    /// Bellman-Ford: the inputs that get shrunk are small.
    fn distances_from(&self, source: usize) -> Vec<u64> {
        let mut distances = vec![u64::MAX / 2; self.junctions];
        distances[source] = 0;
        let mut improved = true;
        while std::mem::take(&mut improved) {
            for road in &self.roads {
                for (from, to) in [(road.from, road.to), (road.to, road.from)] {
                    if distances[from] + road.length < distances[to] {
                        distances[to] = distances[from] + road.length;
                        improved = true;
                    }
                }
            }
        }
        distances
    }
}
