//! A round on the problem `sum`, in which each source states the verdict that it must get.

use serde_json::Value;

use crate::common::{Folder, Ran, submission_of};

pub struct Round {
    pub folder: Folder,
    /// By contestant: a verdict, and a text that its messages must have.
    expected: Vec<(String, String, String)>,
}

impl Round {
    /// One test, `1 2`. `settings` follow the problem's heading, and may go on to other tables.
    pub fn new(settings: &str) -> Round {
        let folder = Folder::new();
        let problem =
            "[problems.sum]\ntime_limit = '20s'\nsubtasks = [{ name = 'all', points = 100 }]";
        folder.write("subtasks.toml", format!("{problem}\n{settings}\n"));
        folder.pair("sum", "all/1", "1 2\n", "3\n");
        Round {
            folder,
            expected: Vec::new(),
        }
    }

    /// `name` is CONTESTANT/FILE, and `expected` a verdict that a text may follow, as in `CE: line 3`.
    pub fn add(&mut self, name: &str, source: impl AsRef<[u8]>, expected: &str) -> &mut Self {
        self.folder.write(&format!("round/{name}"), source);
        let (verdict, text) = expected.split_once(": ").unwrap_or((expected, ""));
        let contestant = name.split('/').next().unwrap();
        self.expected
            .push((contestant.into(), verdict.into(), text.into()));
        self
    }

    #[track_caller]
    pub fn check(&self) -> Value {
        self.check_with(&[])
    }

    #[track_caller]
    pub fn check_with(&self, env: &[(&str, &str)]) -> Value {
        let mut command = self.folder.command(&["grade", "--format", "json", "round"]);
        let results = Ran::of(command.envs(env.iter().copied())).exits(0).json();
        for (contestant, verdict, text) in &self.expected {
            let submission = submission_of(&results, contestant);
            assert_eq!(submission["verdict"], *verdict, "{submission:#}");
            assert!(
                submission.to_string().contains(text),
                "no {text:?} in {submission:#}"
            );
        }
        results
    }
}

/// As PowerShell and Notepad save it: UTF-16, with a byte-order mark and CRLF.
pub fn utf16(text: &str) -> Vec<u8> {
    let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// With a byte of Windows-1252 for each `é`.
pub fn legacy(text: &str) -> Vec<u8> {
    text.chars().map(|character| character as u8).collect()
}
