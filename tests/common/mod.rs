//! Drives the real binary in a scratch folder.

// Each test target uses its own part of this.
#![allow(dead_code)]

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

pub const PODIUM: &str = env!("CARGO_BIN_EXE_podium");
/// The repository, which is itself a contest.
pub const BUNDLED: &str = env!("CARGO_MANIFEST_DIR");

pub const SUM_MANIFEST: &str = r#"[problems.sum]
time_limit = "2s"

[[problems.sum.subtasks]]
name = "small"
points = 30

[[problems.sum.subtasks]]
name = "large"
points = 70
includes = ["small"]
"#;

/// A C program that reads `a` and `b` and then does `body`.
pub fn c_program(body: &str) -> String {
    let headers = ["stdio", "stdlib", "string", "time", "unistd"];
    let includes = headers
        .map(|name| format!("#include <{name}.h>\n"))
        .concat();
    format!(
        "{includes}int main(void) {{\n  long long a = 0, b = 0;\n  \
         if (scanf(\"%lld %lld\", &a, &b) < 0) a = 0;\n  {body}\n  return 0;\n}}\n"
    )
}

/// Scores 100 on `Folder::sum`.
pub fn right_sum() -> String {
    c_program(r#"printf("%lld\n", a + b);"#)
}

/// Scores 30 on `Folder::sum`.
pub fn overflowing_sum() -> String {
    c_program(r#"printf("%d\n", (int)(a + b));"#)
}

/// Whether `tool` is installed. If not, says that the test was skipped, or fails it under CI.
pub fn has(tool: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path).any(|folder| folder.join(tool).is_file()) || skip(tool)
}

/// Says that the test was skipped for want of `what`, or fails it under CI. Gives `false`.
pub fn skip(what: &str) -> bool {
    assert!(std::env::var_os("CI").is_none(), "CI needs {what}");
    let test = std::thread::current().name().unwrap_or("test").to_owned();
    // Not `eprintln!`, which the harness hides for a test that passes.
    let _ = writeln!(std::io::stderr(), "skipped {test}: it needs {what}");
    false
}

/// A folder to run podium in, with a cache of its own beside it.
pub struct Folder {
    root: tempfile::TempDir,
}

pub struct Ran {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn new() -> Self {
        let folder = Self {
            root: tempfile::tempdir().unwrap(),
        };
        fs::create_dir(folder.path("")).unwrap();
        folder
    }

    /// A contest with the problem `sum`: tests small/1 and small/2 (30), large/1 and large/2 (70).
    pub fn sum() -> Self {
        let folder = Self::new();
        folder.write("subtasks.toml", SUM_MANIFEST);
        folder.pair("sum", "small/1", "1 2\n", "3\n");
        folder.pair("sum", "small/2", "20 22\n", "42\n");
        folder.pair("sum", "large/1", "3000000000 1\n", "3000000001\n");
        folder.pair("sum", "large/2", "1000000 1\n", "1000001\n");
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.path().join("work").join(name)
    }

    pub fn cache(&self) -> PathBuf {
        self.root.path().join("cache")
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Replaces the first `old` in a file, which must have one.
    pub fn edit(&self, name: &str, old: &str, new: &str) -> &Self {
        let text = self.read(name);
        assert!(text.contains(old), "{name} has no {old:?}");
        self.write(name, text.replacen(old, new, 1))
    }

    pub fn pair(
        &self,
        problem: &str,
        test: &str,
        input: impl AsRef<[u8]>,
        answer: impl AsRef<[u8]>,
    ) -> &Self {
        self.write(&format!("problems/{problem}/tests/{test}.in"), input);
        self.write(&format!("problems/{problem}/tests/{test}.out"), answer)
    }

    pub fn command(&self, args: &[&str]) -> Command {
        self.command_of(Path::new(PODIUM), args)
    }

    /// Any program, in the folder and with the environment that podium gets.
    pub fn command_of(&self, program: &Path, args: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(args).current_dir(self.path(""));
        command.env("PODIUM_CACHE_DIR", self.cache());
        for name in [
            "GITHUB_ACTIONS",
            "CLICOLOR_FORCE",
            "NO_COLOR",
            "PODIUM_CACHE_LIMIT",
        ] {
            command.env_remove(name);
        }
        command
    }

    pub fn run(&self, args: &[&str]) -> Ran {
        Ran::of(&mut self.command(args))
    }

    /// The JSON results of a `grade` that must exit with 0.
    #[track_caller]
    pub fn grade(&self, args: &[&str]) -> Value {
        self.run(&[&["grade", "--format", "json"], args].concat())
            .exits(0)
            .json()
    }
}

impl Ran {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            code: output.status.code().expect("podium was killed"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    /// Standard output has `text`.
    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(
            self.stdout.contains(text),
            "no {text:?} in\n{}",
            self.stdout
        );
        self
    }

    /// Standard error has `text`.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(
            self.stderr.contains(text),
            "no {text:?} in\n{}",
            self.stderr
        );
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

/// The verdicts of a submission's tests, such as "AC AC WA".
pub fn verdicts(submission: &Value) -> String {
    let tests = submission["tests"].as_array().unwrap().iter();
    let verdicts: Vec<_> = tests
        .map(|test| test["verdict"].as_str().unwrap())
        .collect();
    verdicts.join(" ")
}

/// The first submission of this contestant in JSON results.
#[track_caller]
pub fn submission_of<'a>(results: &'a Value, contestant: &str) -> &'a Value {
    let mut all = results["submissions"].as_array().unwrap().iter();
    let found = all.find(|submission| submission["contestant"] == contestant);
    found.unwrap_or_else(|| panic!("no {contestant} in {results:#}"))
}
