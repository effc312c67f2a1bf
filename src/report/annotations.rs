//! Findings as GitHub Actions workflow commands, which show at their line in a pull request.

use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use super::words::{printable, printable_log};
use crate::model::{Finding, Severity};

pub fn annotations(findings: &[Finding], out: &mut dyn Write) -> io::Result<()> {
    let workspace = std::env::var_os("GITHUB_WORKSPACE").map(PathBuf::from);
    for finding in findings {
        let command = match finding.severity {
            Severity::Note => "notice",
            Severity::Warning => "warning",
            Severity::Error => "error",
        };
        let file = within(workspace.as_deref(), &finding.location.file);
        write!(
            out,
            "::{command} file={}",
            property(&file.to_string_lossy())
        )?;
        if let Some(line) = finding.location.line {
            write!(out, ",line={line}")?;
        }
        let text = printable_log(&format!("{}\n{}", finding.message, finding.remedy));
        writeln!(out, ",title={}::{}", property(finding.code), data(&text))?;
    }
    Ok(())
}

/// GitHub finds a file only by its plain path from the root of the repository.
fn within(workspace: Option<&Path>, file: &Path) -> PathBuf {
    let inside = workspace.and_then(|root| {
        let folder = std::path::absolute(file)
            .ok()?
            .parent()?
            .canonicalize()
            .ok()?;
        let folder = folder.strip_prefix(root.canonicalize().ok()?).ok()?;
        Some(folder.join(file.file_name()?))
    });
    let plain = || {
        file.components()
            .filter(|part| *part != Component::CurDir)
            .collect()
    };
    inside.unwrap_or_else(plain)
}

fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(&printable(text))
        .replace(':', "%3A")
        .replace(',', "%2C")
}
