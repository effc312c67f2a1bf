//! The strict validator: one spelling of each input, and every promise of the statement.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::instance::{Instance, MAX_JUNCTIONS, MAX_LENGTH, MIN_JUNCTIONS, Road, most_roads};

/// The variables that a subtask may constrain, with the statement's own bounds.
const VARIABLES: [(&str, RangeInclusive<u64>); 4] = [
    ("N", MIN_JUNCTIONS as u64..=MAX_JUNCTIONS as u64),
    ("M", 1..=most_roads(MAX_JUNCTIONS) as u64),
    ("K", 0..=MAX_JUNCTIONS as u64 - 2),
    ("w", 0..=MAX_LENGTH),
];

/// A subtask's bounds on one variable.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Constraint<'a> {
    pub name: &'a str,
    pub min: Option<i64>,
    pub max: Option<i64>,
}

/// The values of one variable in a valid input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Observed {
    pub name: &'static str,
    pub seen: RangeInclusive<u64>,
    /// The statement's bounds, narrowed by the constraints.
    pub allowed: RangeInclusive<u64>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Rejection {
    /// The input is at fault. Lines count from 1.
    Input { line: Option<usize>, cause: String },
    /// The constraints are at fault.
    Constraints(String),
}

/// Holds an input to the statement and to a subtask's constraints.
pub(crate) fn validate(
    input: &[u8],
    constraints: &[Constraint],
) -> Result<Vec<Observed>, Rejection> {
    let bounds = narrow(constraints)?;
    let instance = read(input, &bounds)?;
    let lengths = || instance.roads.iter().map(|road| road.length);
    let once = |count: usize| count as u64..=count as u64;
    let seen = [
        once(instance.junctions),
        once(instance.roads.len()),
        once(instance.checkpoints.len()),
        lengths().min().unwrap_or(0)..=lengths().max().unwrap_or(0),
    ];
    let variables = VARIABLES.iter().zip(seen).zip(bounds);
    Ok(variables
        .map(|(((name, _), seen), allowed)| Observed {
            name,
            seen,
            allowed,
        })
        .collect())
}

/// The input, if it is valid under the statement's own bounds.
pub(super) fn parse(input: &[u8]) -> Option<Instance> {
    read(input, &VARIABLES.map(|(_, bounds)| bounds)).ok()
}

fn narrow(constraints: &[Constraint]) -> Result<[RangeInclusive<u64>; 4], Rejection> {
    let mut bounds = VARIABLES.map(|(_, bounds)| bounds);
    for &Constraint { name, min, max } in constraints {
        let Some(index) = VARIABLES.iter().position(|(known, _)| *known == name) else {
            return Err(Rejection::Constraints(format!(
                "marathon2 has no variable `{name}`; its constraints are N, M, K and w"
            )));
        };
        let (low, high) = (*bounds[index].start() as i64, *bounds[index].end() as i64);
        let (min, max) = (min.unwrap_or(low).max(low), max.unwrap_or(high).min(high));
        if min > max {
            return Err(Rejection::Constraints(format!(
                "no value of {name} meets both its constraint and the statement's {low} to {high}"
            )));
        }
        bounds[index] = min as u64..=max as u64;
    }
    Ok(bounds)
}

fn read(input: &[u8], [n, m, k, w]: &[RangeInclusive<u64>; 4]) -> Result<Instance, Rejection> {
    let mut reader = Reader {
        rest: input,
        line: 1,
    };
    let junctions = reader.number("N", n)? as usize;
    let road_count = reader.next_number("M", m)? as usize;
    if road_count > most_roads(junctions) {
        let most = most_roads(junctions);
        return reader.reject(format!("M is {road_count}, but N(N-1)/2 is {most}"));
    }
    reader.end_line()?;
    let checkpoints = read_checkpoints(&mut reader, junctions, k)?;

    let any_junction = 0..=junctions as u64 - 1;
    let mut roads = Vec::with_capacity(road_count);
    let mut lines = HashMap::with_capacity(road_count);
    for _ in 0..road_count {
        let from = reader.number("u", &any_junction)? as usize;
        let to = reader.next_number("v", &any_junction)? as usize;
        let road = Road {
            from,
            to,
            length: reader.next_number("w", w)?,
        };
        if from == to {
            return reader.reject(format!("the road joins junction {from} to itself"));
        }
        if let Some(line) = lines.insert(road.ends(), reader.line) {
            return reader.reject(format!(
                "line {line} already joins junctions {from} and {to}"
            ));
        }
        reader.end_line()?;
        roads.push(road);
    }
    if !reader.rest.is_empty() {
        return reader.unexpected(&format!("the end of the file after {road_count} roads"));
    }
    let instance = Instance {
        junctions,
        checkpoints,
        roads,
    };
    match instance.unreachable() {
        Some(junction) => Err(Rejection::Input {
            line: None,
            cause: format!("the graph is not connected: no route joins junctions 0 and {junction}"),
        }),
        None => Ok(instance),
    }
}

fn read_checkpoints(
    reader: &mut Reader,
    junctions: usize,
    allowed: &RangeInclusive<u64>,
) -> Result<Vec<usize>, Rejection> {
    let count = reader.number("K", allowed)? as usize;
    if count % 2 == 1 {
        return reader.reject(format!("K is {count}, but it must be even"));
    }
    if count > junctions - 2 {
        return reader.reject(format!("K is {count}, but N-2 is {}", junctions - 2));
    }
    let mut checkpoints = Vec::with_capacity(count);
    for _ in 0..count {
        let checkpoint = reader.next_number("a checkpoint", &(1..=junctions as u64 - 2))? as usize;
        if checkpoints.contains(&checkpoint) {
            return reader.reject(format!("checkpoint {checkpoint} is listed twice"));
        }
        checkpoints.push(checkpoint);
    }
    reader.end_line()?;
    Ok(checkpoints)
}

struct Reader<'a> {
    rest: &'a [u8],
    line: usize,
}

impl<'a> Reader<'a> {
    fn reject<T>(&self, cause: String) -> Result<T, Rejection> {
        Err(Rejection::Input {
            line: Some(self.line),
            cause,
        })
    }

    /// The next word, cut short where no number could be that long.
    fn word(&self) -> &'a [u8] {
        let length = self
            .rest
            .iter()
            .take(24)
            .take_while(|byte| !byte.is_ascii_whitespace());
        &self.rest[..length.count()]
    }

    fn unexpected<T>(&self, expected: &str) -> Result<T, Rejection> {
        let found = match self.rest {
            [] => "the end of the file".to_owned(),
            [b'\n', ..] => "the end of the line".to_owned(),
            [b' ', ..] => "a space".to_owned(),
            [blank, ..] if blank.is_ascii_whitespace() => format!("`{}`", blank.escape_ascii()),
            _ => format!("`{}`", self.word().escape_ascii()),
        };
        self.reject(format!("expected {expected}, found {found}"))
    }

    fn number(&mut self, name: &str, allowed: &RangeInclusive<u64>) -> Result<u64, Rejection> {
        let word = self.word();
        let digits = word.strip_prefix(b"-").unwrap_or(word);
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return self.unexpected(&format!("{name}, a whole number"));
        }
        if digits[0] == b'0' && word.len() > 1 {
            return self.unexpected(&format!("{name} with no leading zero"));
        }
        let text = String::from_utf8_lossy(word);
        let Some(number) = text.parse().ok().filter(|number| allowed.contains(number)) else {
            let (low, high) = (allowed.start(), allowed.end());
            return self.reject(match low == high {
                true => format!("{name} is {text}, but it must be {low}"),
                false => format!("{name} is {text}, but it must be from {low} to {high}"),
            });
        };
        self.rest = &self.rest[word.len()..];
        Ok(number)
    }

    fn next_number(&mut self, name: &str, allowed: &RangeInclusive<u64>) -> Result<u64, Rejection> {
        let Some(rest) = self.rest.strip_prefix(b" ") else {
            return self.unexpected(&format!("a space and {name}"));
        };
        self.rest = rest;
        self.number(name, allowed)
    }

    fn end_line(&mut self) -> Result<(), Rejection> {
        let Some(rest) = self.rest.strip_prefix(b"\n") else {
            return self.unexpected("the end of the line");
        };
        (self.rest, self.line) = (rest, self.line + 1);
        Ok(())
    }
}
