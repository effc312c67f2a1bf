//! Numbers that may differ within a tolerance.

use crate::model::{Comparison, Points};

/// Whether both tokens are finite numbers that meet one of the tolerances.
pub fn close_enough(got: &[u8], expected: &[u8], rule: &Comparison) -> bool {
    if rule.absolute_tolerance.is_none() && rule.relative_tolerance.is_none() {
        return false;
    }
    let (Some((got_text, got)), Some((expected_text, expected))) = (finite(got), finite(expected))
    else {
        return false;
    };
    let absolute = rule.absolute_tolerance.unwrap_or(0.0);
    let relative = rule.relative_tolerance.unwrap_or(0.0);
    let allowed = absolute.max(relative * expected.abs());
    let error = (got - expected).abs();
    let rounding = 4.0 * f64::EPSILON * (got.abs() + expected.abs() + allowed);
    if (error - allowed).abs() > rounding {
        return error < allowed;
    }
    // Too close to call in floats: 0.3 is within 0.1 of 0.4, but not as doubles.
    exactly(got_text, expected_text, absolute, relative).unwrap_or(error <= allowed)
}

fn finite(token: &[u8]) -> Option<(&str, f64)> {
    let text = str::from_utf8(token).ok()?;
    let value: f64 = text.parse().ok()?;
    value.is_finite().then_some((text, value))
}

fn exactly(got: &str, expected: &str, absolute: f64, relative: f64) -> Option<bool> {
    let (got, expected): (Points, Points) = (got.parse().ok()?, expected.parse().ok()?);
    let distance = |a: &Points, b: &Points| (a - b).max(b - a);
    let share = &Points::from_f64(relative)? * &distance(&expected, &Points::zero());
    Some(distance(&got, &expected) <= share.max(Points::from_f64(absolute)?))
}
