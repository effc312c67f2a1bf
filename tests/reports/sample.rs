//! Saved results made to order, for what real programs would take too long to provoke.

use serde_json::{Value, json};

/// Each problem has these tests: `sample` is worth 0, `small` 40, and `large` 60.
pub const TESTS: [&str; 4] = ["sample/1", "small/1", "large/1", "large/2"];
const SUBTASKS: [(&str, u32, &[usize]); 3] = [
    ("sample", 0, &[0]),
    ("small", 40, &[1]),
    ("large", 60, &[1, 2, 3]),
];

/// Text that would do harm in a page, a sheet, a table or a terminal.
pub const HOSTILE: &str =
    "=1+1,\"|</script><img src=x onerror=window.harmed=1>]]>&*[a](b)`\u{1b}[2J\u{0}\u{202e}";

/// Results from `(contestant, problem, a verdict for each test)`. One verdict stands for all.
pub fn results(entries: &[(&str, &str, &str)]) -> Value {
    let mut problems: Vec<&str> = entries.iter().map(|entry| entry.1).collect();
    problems.sort_unstable();
    problems.dedup();
    let submissions: Vec<Value> = entries.iter().map(submission).collect();
    json!({
        "version": 1,
        "title": "Spring round",
        "graded_with": {
            "podium": "0.1.0", "sandbox": true, "fail_fast": false, "jobs": 2,
            "compilers": {"c": "gcc 12"},
        },
        "shard": null,
        "problems": problems.into_iter().map(problem).collect::<Value>(),
        "ranking": ranking(&submissions),
        "submissions": submissions,
        "ungraded": [],
        "warnings": [],
        "wall_seconds": 1.5,
    })
}

/// One problem with a tie, a compile error and a judge error.
pub fn round() -> Value {
    results(&[
        ("ada", "sum", "AC"),
        ("bo", "sum", "AC AC WA TLE"),
        ("cy", "sum", "CE"),
        ("di", "sum", "WA AC RE AC"),
        ("ed", "sum", "AC AC JE AC"),
    ])
}

/// `HOSTILE` in every place that holds users' text.
pub fn hostile() -> Value {
    let mut results = results(&[(HOSTILE, HOSTILE, "WA RE AC AC"), ("cy", HOSTILE, "CE")]);
    results["title"] = json!(HOSTILE);
    results["warnings"] = json!([HOSTILE]);
    results["graded_with"]["compilers"] = json!({HOSTILE: HOSTILE});
    results["ungraded"] =
        json!([{"contestant": HOSTILE, "path": HOSTILE, "reason": HOSTILE, "fix": HOSTILE}]);
    let log = format!("{HOSTILE}\n```\n{HOSTILE}");
    for submission in results["submissions"].as_array_mut().unwrap() {
        submission["message"] = json!(log);
        submission["language"] = json!(HOSTILE);
        submission["notes"] = json!([HOSTILE]);
    }
    let tests = &mut results["submissions"][0]["tests"];
    tests[0]["difference"] = json!({"line": 1, "expected": HOSTILE, "got": HOSTILE});
    tests[1]["message"] = json!(log);
    let name = json!(HOSTILE).to_string();
    let text = results.to_string().replace("\"sample/1\"", &name);
    serde_json::from_str(&text.replace("\"small\"", &name)).unwrap()
}

fn problem(name: &str) -> Value {
    let subtask = |(name, points, tests): (&str, u32, &[usize])| {
        let tests: Vec<_> = tests.iter().map(|&index| TESTS[index]).collect();
        json!({"name": name, "max_score": points, "tests": tests})
    };
    let test = |name: &str| {
        let sample = name == TESTS[0];
        json!({"name": name, "sample": sample, "input_hash": "1a", "answer_hash": "2b"})
    };
    json!({
        "name": name, "title": "", "max_score": 100, "rules_hash": "3c",
        "time_limit_seconds": 1.0, "memory_limit_bytes": 256 << 20, "output_limit_bytes": 64 << 20,
        "subtasks": SUBTASKS.map(subtask),
        "tests": TESTS.map(test),
    })
}

fn submission(&(contestant, problem, verdicts): &(&str, &str, &str)) -> Value {
    let verdicts: Vec<&str> = verdicts.split(' ').cycle().take(TESTS.len()).collect();
    let verdict_of = |tests: &[usize]| {
        let mut verdicts = tests.iter().map(|&index| verdicts[index]);
        let open = verdicts.clone().find(|&verdict| verdict == "JE");
        open.or(verdicts.find(|&it| it != "AC")).unwrap_or("AC")
    };
    let subtasks = SUBTASKS.map(|(name, points, tests)| {
        let verdict = verdict_of(tests);
        let score = (verdict != "JE").then_some(points * u32::from(verdict == "AC"));
        json!({"name": name, "verdict": verdict, "score": score, "max_score": points})
    });
    let score: Option<u64> = subtasks.iter().map(|it| it["score"].as_u64()).sum();
    let verdict = verdict_of(&[0, 1, 2, 3]);
    let message = match verdict {
        "CE" => "In function 'main':\nsum.c:2:5: error: expected ';'",
        _ => "",
    };
    json!({
        "contestant": contestant, "problem": problem, "source": format!("{contestant}/{problem}.c"),
        "source_hash": "4d", "language": "c", "verdict": verdict, "score": score, "max_score": 100,
        "time_limit_seconds": 1.0, "message": message, "notes": [], "subtasks": subtasks,
        "tests": verdicts.iter().enumerate().map(|(at, it)| test(at, it)).collect::<Value>(),
    })
}

fn test(index: usize, verdict: &str) -> Value {
    let name = TESTS[index];
    let has_run = !matches!(verdict, "CE" | "SKIP");
    let seconds = match verdict {
        "TLE" => 1.25,
        _ => (index + 1) as f64 / 100.0,
    };
    let message = match verdict {
        "RE" => format!("exit code 3\nstderr of {name}"),
        "JE" => format!("the checker crashed on {name}"),
        _ => String::new(),
    };
    let credit = (!matches!(verdict, "JE" | "SKIP")).then_some(u8::from(verdict == "AC"));
    let mut test = json!({
        "name": name, "verdict": verdict, "credit": credit, "message": message, "cached": false,
        "cpu_seconds": has_run.then_some(seconds), "wall_seconds": has_run.then_some(seconds),
        "memory_bytes": has_run.then_some(3 << 20),
    });
    if verdict == "WA" {
        let (expected, got) = (format!("answer-of-{name}"), format!("output-on-{name}"));
        test["difference"] = json!({"line": 2, "expected": expected, "got": got});
    }
    test
}

fn ranking(submissions: &[Value]) -> Value {
    let mut totals = std::collections::BTreeMap::new();
    for submission in submissions {
        let name = submission["contestant"].as_str().unwrap();
        let total = totals.entry(name).or_insert(Some(0));
        *total = total.zip(submission["score"].as_u64()).map(|(a, b)| a + b);
    }
    let mut totals: Vec<_> = totals.into_iter().collect();
    totals.sort_by_key(|&(_, score)| std::cmp::Reverse(score));
    let standing = |&(name, score): &(&str, Option<u64>)| {
        let rank = score.map(|_| totals.partition_point(|other| other.1 > score) + 1);
        json!({"rank": rank, "contestant": name, "score": score})
    };
    totals.iter().map(standing).collect()
}
