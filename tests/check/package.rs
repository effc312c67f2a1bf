//! A small, sound package: add up a list. The tests of `regen` and `stress` use it too.

#![allow(dead_code)]

use serde_json::Value;

use crate::common::Folder;

pub const MANIFEST: &str = "subtasks.toml";

const SOUND: &str = r#"[problems.total]
dir = "."
time_limit = "5s"
reference = "right.c"
validator = "validate.c"
generator = "generate.c"
constraints = { N = { min = 1, max = 50 } }

[[problems.total.subtasks]]
name = "examples"
points = 0
samples = true

[[problems.total.subtasks]]
name = "small"
points = 30
constraints = { N = { max = 3 } }
recipes = { 1 = "n=1 max=7 seed=1", 2 = "n=3 max=100 seed=2" }

[[problems.total.subtasks]]
name = "large"
points = 70
includes = ["small"]
recipes = { 1 = "n=50 max=1000 seed=3", 2 = "n=40 max=1000 seed=4" }

[[problems.total.solutions]]
path = "three.c"
score = 30
"#;

const HEADERS: &str =
    "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <time.h>\n";

pub const VALIDATOR: &str = r#"
    int n, count = 0;
    long long value;
    if (scanf("%d", &n) != 1) return fputs("line 1: no N\n", stderr), 1;
    for (; scanf("%lld", &value) == 1; count++)
        if (value < 0) return fputs("line 2: a number is negative\n", stderr), 1;
    if (count != n) return fputs("line 2: not N numbers\n", stderr), 1;
    printf("N=%d\n", n);"#;

pub const GENERATOR: &str = r#"
    int n, max;
    unsigned long long seed;
    if (argc != 4 || !sscanf(argv[1], "n=%d", &n) || !sscanf(argv[2], "max=%d", &max) || !sscanf(argv[3], "seed=%llu", &seed))
        return fputs("usage: n= max= seed=\n", stderr), 1;
    printf("%d\n", n);
    while (n--) {
        seed = seed * 6364136223846793005ULL + 1;
        printf("%llu%c", (seed >> 33) % max + 1, n ? ' ' : '\n');
    }"#;

pub fn program(body: &str) -> String {
    format!("{HEADERS}int main(int argc, char **argv) {{\n{body}\nreturn 0;\n}}\n")
}

/// Reads `n` and `a`, adds them up as `sum`, does `twist` and prints `sum`.
pub fn solution(twist: &str) -> String {
    program(&format!(
        r#"int n;
        static long long a[100000], sum;
        scanf("%d", &n);
        for (int i = 0; i < n; i++) scanf("%lld", &a[i]), sum += a[i];
        {twist}
        printf("%lld\n", sum);"#
    ))
}

/// With its generated files still to write.
pub fn ungenerated() -> Folder {
    let folder = Folder::new();
    folder
        .write(MANIFEST, SOUND)
        .write("right.c", solution(""))
        .write("three.c", solution("if (n > 3) sum = 0;"))
        .write("validate.c", program(VALIDATOR))
        .write("generate.c", program(GENERATOR))
        .write("tests/examples/1.in", "2\n20 22\n")
        .write("tests/examples/1.out", "42\n");
    folder
}

pub fn generated() -> Folder {
    let folder = ungenerated();
    folder.run(&["regen", "--inputs"]).exits(0);
    folder
}

/// With its tests as plain files, which spares `check` the generator's runs.
pub fn written() -> Folder {
    let folder = ungenerated();
    let lines = SOUND
        .lines()
        .filter(|it| !it.starts_with("recipes") && !it.starts_with("generator"));
    folder.write(
        MANIFEST,
        lines.map(|line| format!("{line}\n")).collect::<String>(),
    );
    for (test, count) in [
        ("small/1", 1),
        ("small/2", 3),
        ("large/1", 50),
        ("large/2", 40),
    ] {
        write_test(&folder, test, count);
    }
    folder
}

pub fn write_test(folder: &Folder, test: &str, count: usize) {
    folder.write(
        &format!("tests/{test}.in"),
        format!("{count}\n{}\n", vec!["5"; count].join(" ")),
    );
    folder.write(&format!("tests/{test}.out"), format!("{}\n", 5 * count));
}

pub fn append(folder: &Folder, text: &str) {
    folder.write(MANIFEST, folder.read(MANIFEST) + text + "\n");
}

pub fn list_solution(folder: &Folder, name: &str, twist: &str, stated: &str) {
    folder.write(name, solution(twist));
    append(
        folder,
        &format!("[[problems.total.solutions]]\npath = \"{name}\"\n{stated}"),
    );
}

/// The place of the manifest's first line with `text`, as findings give it.
pub fn line_with(folder: &Folder, text: &str) -> String {
    let line = folder
        .read(MANIFEST)
        .lines()
        .position(|it| it.contains(text));
    format!("{MANIFEST}:{}", line.unwrap() + 1)
}

pub struct Audit(pub Value);

/// Runs a `check` that must exit with `code`.
#[track_caller]
pub fn check(folder: &Folder, args: &[&str], code: i32) -> Audit {
    Audit(
        folder
            .run(&[&["check", "--format", "json"], args].concat())
            .exits(code)
            .json(),
    )
}

impl Audit {
    fn findings(&self) -> impl Iterator<Item = &Value> {
        self.0["findings"].as_array().unwrap().iter()
    }

    /// Its errors and warnings are exactly these, each as "SEVERITY CODE".
    #[track_caller]
    pub fn finds(self, expected: &[&str]) -> Self {
        let name = |it: &Value| {
            format!(
                "{} {}",
                it["severity"].as_str().unwrap(),
                it["code"].as_str().unwrap()
            )
        };
        let mut found: Vec<String> = self
            .findings()
            .filter(|it| it["severity"] != "note")
            .map(name)
            .collect();
        let mut expected = expected.to_vec();
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{:#}", self.0["findings"]);
        self
    }

    /// Some finding stands at `place`, a file or "FILE:LINE", and has `text`.
    #[track_caller]
    pub fn at(self, place: &str, text: &str) -> Self {
        let is_it = |it: &Value| {
            let file = it["file"].as_str().unwrap().trim_start_matches("./");
            let line = it["line"]
                .as_u64()
                .map(|line| format!(":{line}"))
                .unwrap_or_default();
            format!("{file}{line}") == place && it["message"].as_str().unwrap().contains(text)
        };
        assert!(
            self.findings().any(is_it),
            "no {text:?} at {place} in {:#}",
            self.0["findings"]
        );
        self
    }

    #[track_caller]
    pub fn proves(self, text: &str) -> Self {
        let passed = self.0["problems"][0]["passed"].to_string();
        assert!(passed.contains(text), "no {text:?} in {passed}");
        self
    }

    /// The subtasks' cells of a solution and then its total, with `!` for a surprise.
    pub fn row(&self, name: &str) -> String {
        let mut rows = self.0["problems"][0]["solutions"]
            .as_array()
            .unwrap()
            .iter();
        let row = rows.find(|it| it["name"] == name).unwrap();
        let cells = row["subtasks"]
            .as_array()
            .unwrap()
            .iter()
            .chain([&row["total"]]);
        let cell = |it: &Value| {
            format!(
                "{}{}",
                it["verdict"].as_str().unwrap(),
                if it["surprise"] == true { "!" } else { "" }
            )
        };
        cells.map(cell).collect::<Vec<_>>().join(" ")
    }
}
