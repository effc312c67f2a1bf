//! The two programs, and running both on one input.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::common::{Cost, Fallible, PODIUM, best, measure_printing_to};
use crate::shapes::Shape;

/// The hidden first argument that makes this program write an input.
pub const WRITE_INPUT: &str = "write-input";
const SEED: u64 = 1;

/// podium and the baseline, with a folder for their input.
pub struct Contenders {
    baseline: PathBuf,
    input: PathBuf,
    _folder: TempDir,
}

impl Contenders {
    /// Compiles the baseline with `$CXX`, or else g++.
    pub fn build() -> Fallible<Self> {
        let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?;
        let baseline = folder.path().join("baseline");
        let built = Command::new(std::env::var_os("CXX").unwrap_or("g++".into()))
            .args(["-O3", "-march=native", "-w"])
            .arg(concat!(
                env!("CARGO_MANIFEST_DIR"),
                "/benches/solver/baseline.cpp"
            ))
            .args(["-llemon", "-o"])
            .arg(&baseline)
            .status();
        if !built.is_ok_and(|status| status.success()) {
            return Err(
                "cannot build the baseline; it needs g++ and LEMON (apt install g++ liblemon-dev)"
                    .into(),
            );
        }
        Ok(Self {
            baseline,
            input: folder.path().join("input"),
            _folder: folder,
        })
    }

    /// Writes the next input and returns its size in bytes.
    ///
    /// A process of its own does that, because a child's peak memory starts from its parent's.
    pub fn prepare(&self, shape: Shape, n: usize, k: usize) -> Fallible<u64> {
        let status = Command::new(std::env::current_exe()?)
            .args([WRITE_INPUT, shape.name(), &n.to_string(), &k.to_string()])
            .arg(&self.input)
            .status()?;
        if !status.success() {
            return Err(format!("cannot write {}", self.input.display()).into());
        }
        Ok(fs::metadata(&self.input)?.len())
    }

    /// podium's best of `runs`.
    pub fn podium_alone(&self, runs: usize) -> Fallible<Cost> {
        best(runs, || Ok(self.podium()?.0))
    }

    /// The best of `runs` for podium and for the baseline. They take turns, so both meet the same noise.
    pub fn race(&self, runs: usize) -> Fallible<(Cost, Cost)> {
        let ((mut podium, ours), (mut baseline, theirs)) = (self.podium()?, self.baseline()?);
        if ours != theirs {
            return Err(format!("podium answers {ours:?}, and the baseline {theirs:?}").into());
        }
        for _ in 1..runs {
            podium.merge(self.podium()?.0);
            baseline.merge(self.baseline()?.0);
        }
        Ok((podium, baseline))
    }

    fn podium(&self) -> Fallible<(Cost, String)> {
        let mut podium = Command::new(PODIUM);
        podium.args(["solve", "marathon2"]);
        self.answer(podium)
    }

    fn baseline(&self) -> Fallible<(Cost, String)> {
        self.answer(Command::new(&self.baseline))
    }

    fn answer(&self, mut command: Command) -> Fallible<(Cost, String)> {
        // The answer fits in the pipe, so the program can end before it is read.
        let (reader, writer) = io::pipe()?;
        let cost = measure_printing_to(command.stdin(File::open(&self.input)?), writer)?;
        drop(command);
        Ok((cost, io::read_to_string(reader)?))
    }
}

/// The other side of [`Contenders::prepare`].
pub fn write_input(shape: &str, n: &str, k: &str, path: &Path) -> Fallible<()> {
    let shape = Shape::ALL
        .into_iter()
        .find(|known| known.name() == shape)
        .ok_or("unknown shape")?;
    let mut out = BufWriter::new(File::create(path)?);
    shape.write(n.parse()?, k.parse()?, SEED, &mut out)?;
    Ok(out.flush()?)
}
