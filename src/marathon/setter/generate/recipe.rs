//! From a recipe to an input: draw the shape, place the stops, then hide the shape's numbering.

use super::draft::Draft;
use super::options::{Options, choose};
use super::random::Random;
use super::{shapes, traps};
use crate::marathon::setter::instance::{
    Instance, MAX_JUNCTIONS, MAX_LENGTH, MIN_JUNCTIONS, Road, most_roads,
};
use crate::marathon::setter::validate::Constraint;

type Shape = fn(&mut Draft) -> Result<(), String>;

const SHAPES: &[(&str, Shape)] = &[
    ("path", shapes::path),
    ("cycle", shapes::cycle),
    ("star", shapes::star),
    ("tree", shapes::tree),
    ("grid", shapes::grid),
    ("band", shapes::band),
    ("sparse", shapes::sparse),
    ("chords", shapes::chords),
    ("complete", shapes::complete),
    ("euclidean", shapes::euclidean),
    ("manhattan", shapes::manhattan),
    ("detours", traps::detours),
    ("halving", traps::halving),
    ("decoy", traps::decoy),
    ("blossoms", traps::blossoms),
];

/// Which junctions become checkpoints, by their place in the shape's numbering.
#[derive(Clone, Copy)]
enum Placement {
    Random,
    Spread,
    Outermost,
}

const PLACEMENTS: &[(&str, Placement)] = &[
    ("random", Placement::Random),
    ("spread", Placement::Spread),
    ("outermost", Placement::Outermost),
];

/// The input that a recipe's words describe, or what is wrong with them.
pub(crate) fn generate(words: &[String]) -> Result<Vec<u8>, String> {
    let (shape, words) = words
        .split_first()
        .ok_or("the recipe is empty; start it with a shape")?;
    let mut options = Options::parse(words)?;
    let mut random = Random::new(options.number("seed", 0..=u64::MAX)?.unwrap_or(0));
    let junctions = options.count("n", MIN_JUNCTIONS..=MAX_JUNCTIONS)?;
    let junctions = junctions.ok_or("the recipe needs `n=`, the number of junctions")?;
    if shape == "any" {
        let checkpoints = options.count("k", 0..=junctions - 2)?;
        options.finish()?;
        return generate(&any_recipe(junctions, checkpoints, &mut random));
    }
    let draw = choose("shape", shape, SHAPES)?;
    let lengths = options
        .range("w", 0..=MAX_LENGTH)?
        .unwrap_or(1..=MAX_LENGTH);
    let mut draft = Draft {
        junctions,
        lengths,
        roads: Vec::new(),
        random,
        options,
    };
    draw(&mut draft)?;
    Ok(finish(draft)?.to_string().into_bytes())
}

/// A recipe for a stress test: about `size` junctions, and N and K within the constraints.
pub(crate) fn random_recipe(size: u64, constraints: &[Constraint], seed: u64) -> Vec<String> {
    let bounds = |name: &str, most: usize| {
        let stated = constraints.iter().find(|it| it.name == name);
        let within = |bound: i64| bound.clamp(0, most as i64) as usize;
        let min = stated.and_then(|it| it.min).map_or(0, within);
        (min, stated.and_then(|it| it.max).map_or(most, within))
    };
    let (fewest_stops, most_stops) = bounds("K", MAX_JUNCTIONS - 2);
    let (fewest, most) = bounds("N", MAX_JUNCTIONS);
    let junctions = (fewest.max(fewest_stops + 2) + size as usize - 2).min(most);
    let mut recipe = format!("any n={junctions} seed={seed}");
    if fewest_stops > 0 || most_stops + 2 < junctions {
        let most_pairs = most_stops.min(junctions.saturating_sub(2)) / 2;
        let fewer = Random::new(seed).below(3).min(most_pairs);
        recipe += &format!(
            " k={}",
            2 * (most_pairs - fewer).max(fewest_stops.div_ceil(2))
        );
    }
    recipe.split(' ').map(str::to_owned).collect()
}

/// A recipe with everything but its size left to chance, for stress tests.
fn any_recipe(junctions: usize, checkpoints: Option<usize>, random: &mut Random) -> Vec<String> {
    const LENGTHS: [&str; 7] = [
        "0..1",
        "0..9",
        "1..2",
        "5..10",
        "1..100",
        "0..1000000000",
        "500000000..1000000000",
    ];
    let most = (junctions - 2) / 2;
    let checkpoints = checkpoints.unwrap_or(2 * most.min(random.below(2 * most + 1)));
    let mut lengths = LENGTHS[random.below(LENGTHS.len())];
    let mut shape = SHAPES[random.below(SHAPES.len())].0.to_owned();
    if shape == "decoy" {
        lengths = "1000";
    } else if shape == "sparse" {
        let roads = junctions - 1 + random.below(most_roads(junctions) + 2 - junctions);
        shape = format!("sparse m={roads}");
    }
    let start = random.below(junctions);
    let finish = (start + 1 + random.below(junctions - 1)) % junctions;
    let seed = random.within(&(0..=u64::MAX));
    let size = format!("n={junctions} k={checkpoints} w={lengths}");
    let recipe = format!("{shape} {size} start={start} finish={finish} seed={seed}");
    recipe.split(' ').map(str::to_owned).collect()
}

fn finish(mut draft: Draft) -> Result<Instance, String> {
    let last = draft.junctions - 1;
    let start = draft.options.count("start", 0..=last)?.unwrap_or(0);
    let finish = draft.options.count("finish", 0..=last)?.unwrap_or(last);
    if start == finish {
        return Err("`start` and `finish` must differ".to_owned());
    }
    adjust_roads(&mut draft, start, finish)?;
    let mut others: Vec<usize> = (0..=last)
        .filter(|&at| at != start && at != finish)
        .collect();
    let mut checkpoints = place_checkpoints(&mut draft, &others)?;
    let shuffled = draft
        .options
        .choice("order", &[("shuffled", true), ("drawn", false)])?;
    let Draft {
        junctions,
        mut roads,
        mut random,
        options,
        ..
    } = draft;
    options.finish()?;

    if shuffled {
        random.shuffle(&mut others);
        random.shuffle(&mut checkpoints);
        random.shuffle(&mut roads);
        for road in &mut roads {
            if random.below(2) == 1 {
                (road.from, road.to) = (road.to, road.from);
            }
        }
    }
    let mut labels = vec![0; junctions];
    for (label, &junction) in others.iter().chain([&finish]).enumerate() {
        labels[junction] = label + 1;
    }
    for road in &mut roads {
        (road.from, road.to) = (labels[road.from], labels[road.to]);
    }
    let checkpoints = checkpoints
        .into_iter()
        .map(|junction| labels[junction])
        .collect();
    Ok(Instance {
        junctions,
        checkpoints,
        roads,
    })
}

/// `zeros` turns a percentage of the roads to length 0; `direct` lays a road from start to finish.
fn adjust_roads(draft: &mut Draft, start: usize, finish: usize) -> Result<(), String> {
    if let Some(percent) = draft.options.count("zeros", 0..=100)? {
        for road in &mut draft.roads {
            if draft.random.below(100) < percent {
                road.length = 0;
            }
        }
    }
    if let Some(length) = draft.options.number("direct", 0..=MAX_LENGTH)? {
        let direct = Road {
            from: start,
            to: finish,
            length,
        };
        draft.roads.retain(|road| road.ends() != direct.ends());
        draft.roads.push(direct);
    }
    Ok(())
}

fn place_checkpoints(draft: &mut Draft, candidates: &[usize]) -> Result<Vec<usize>, String> {
    let count = draft.options.count("k", 0..=candidates.len())?.unwrap_or(0);
    if count % 2 == 1 {
        return Err(format!("`k` must be even, not {count}"));
    }
    let mut chosen = candidates.to_vec();
    match draft.options.choice("stops", PLACEMENTS)? {
        Placement::Random => draft.random.shuffle(&mut chosen),
        Placement::Spread => {
            let middle_of_share = |share| (2 * share + 1) * candidates.len() / (2 * count);
            chosen = (0..count)
                .map(|share| candidates[middle_of_share(share)])
                .collect();
        }
        Placement::Outermost => chosen.rotate_right(count / 2),
    }
    chosen.truncate(count);
    Ok(chosen)
}
