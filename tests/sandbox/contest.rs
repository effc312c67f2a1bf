//! A contest whose tests each tell one C program what to do. The right answer is always `ok`.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, lchown};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::common::{Folder, PODIUM, Ran, skip};

pub const NOBODY: u32 = 65534;

const PRELUDE: &str = r#"#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
static char action[64], argument[4096];
#define ON(name) if (!strcmp(action, name))
static void spin(double seconds) { while (clock() < seconds * CLOCKS_PER_SEC) for (volatile int i = 0; i < 99999; i++); }
static void touch(volatile char *bytes, size_t count) { for (size_t i = 0; i < count; i += 4096) bytes[i] = 1; }
"#;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum User {
    /// Whoever runs the tests.
    Current,
    Nobody,
}

/// Root and an ordinary user, or only the latter if the tests are not run as root.
pub fn users() -> Vec<User> {
    if rustix::process::geteuid().is_root() || skip("root, for its second half") {
        return vec![User::Current, User::Nobody];
    }
    vec![User::Current]
}

pub struct Contest {
    pub folder: Folder,
    user: User,
}

/// The result of a submission.
pub struct Graded(pub Value);

impl Contest {
    /// `settings` are lines for the problem's table.
    pub fn new(user: User, settings: &str) -> Contest {
        let folder = Folder::new();
        let subtask = "[[problems.sum.subtasks]]\nname = 'all'\npoints = 100";
        folder.write(
            "subtasks.toml",
            format!("[problems.sum]\n{settings}\n{subtask}\n"),
        );
        fs::create_dir(folder.path("tmp")).unwrap();
        Contest { folder, user }
    }

    /// Writes sum.c, which reads `action` and `argument`, does `body` and prints `ok`.
    pub fn program(&self, declarations: &str, body: &str) -> &Self {
        let read = r#"if (scanf("%63s %4095[^\n]", action, argument) < 1) return 9;"#;
        let main = format!("int main(void) {{\n{read}\n{body}\nputs(\"ok\");\n}}\n");
        self.folder
            .write("sum.c", format!("{PRELUDE}{declarations}\n{main}"));
        self
    }

    /// Adds a test for each input, named after its first word.
    pub fn tests(&self, inputs: &[impl AsRef<str>]) -> &Self {
        for input in inputs.iter().map(AsRef::as_ref) {
            let name = input.split(' ').next().unwrap();
            self.folder
                .pair("sum", &format!("all/{name}"), format!("{input}\n"), "ok\n");
        }
        self
    }

    pub fn path(&self, name: &str) -> String {
        self.folder.path(name).to_str().unwrap().to_owned()
    }

    /// Any program, run by the contest's user, who is given every file first.
    pub fn command_of(&self, program: &Path, args: &[&str]) -> Command {
        let mut command = self.folder.command_of(program, args);
        command.env("TMPDIR", self.folder.path("tmp"));
        if self.user == User::Nobody {
            for entry in walkdir::WalkDir::new(self.folder.path("..")) {
                lchown(entry.unwrap().path(), Some(NOBODY), Some(NOBODY)).unwrap();
            }
            command
                .uid(NOBODY)
                .gid(NOBODY)
                .env("HOME", self.folder.path(""));
            command.env("PATH", "/usr/local/bin:/usr/bin:/bin");
        }
        command
    }

    pub fn command(&self, args: &[&str]) -> Command {
        if self.user == User::Current {
            return self.command_of(Path::new(PODIUM), args);
        }
        // The build folder may lie in a home that only root can enter.
        let copy = self.folder.path("../podium");
        if !copy.exists() {
            // Copied by another process: one of ours could hand the open file to a child.
            assert!(
                Command::new("cp")
                    .arg(PODIUM)
                    .arg(&copy)
                    .status()
                    .unwrap()
                    .success()
            );
            fs::set_permissions(&copy, Permissions::from_mode(0o755)).unwrap();
        }
        self.command_of(&copy, args)
    }

    pub fn grading(&self, args: &[&str]) -> Command {
        self.command(&[&["grade", "--format", "json", "sum.c"], args].concat())
    }

    #[track_caller]
    pub fn grade(&self, args: &[&str]) -> Graded {
        Graded::of(&mut self.grading(args))
    }
}

impl Graded {
    #[track_caller]
    pub fn of(command: &mut Command) -> Graded {
        Graded(Ran::of(command).exits(0).json()["submissions"][0].take())
    }

    #[track_caller]
    pub fn test(&self, name: &str) -> &Value {
        let mut tests = self.0["tests"].as_array().unwrap().iter();
        let found = tests.find(|test| test["name"] == format!("all/{name}"));
        found.unwrap_or_else(|| panic!("no test {name} in {:#}", self.0))
    }

    #[track_caller]
    pub fn has(&self, verdict: &str, names: &[&str]) -> &Self {
        for name in names {
            assert_eq!(self.test(name)["verdict"], verdict, "{:#}", self.test(name));
        }
        self
    }

    #[track_caller]
    pub fn says(&self, name: &str, text: &str) -> &Self {
        let message = self.test(name)["message"].as_str().unwrap();
        assert!(message.contains(text), "no {text:?} in {message:?}");
        self
    }

    pub fn mebibytes(&self, name: &str) -> f64 {
        self.test(name)["memory_bytes"].as_f64().unwrap() / f64::from(1 << 20)
    }

    pub fn cpu(&self, name: &str) -> f64 {
        self.test(name)["cpu_seconds"].as_f64().unwrap()
    }
}
