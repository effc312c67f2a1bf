//! The two programs, and running both on one input.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::process::{Fallible, Measurement};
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
    pub fn podium_alone(&self, runs: usize) -> Fallible<Measurement> {
        let mut best = self.podium()?;
        for _ in 1..runs {
            best.merge(&self.podium()?);
        }
        Ok(best)
    }

    /// The best of `runs` for podium and for the baseline. They take turns, so both meet the same noise.
    pub fn race(&self, runs: usize) -> Fallible<(Measurement, Measurement)> {
        let (mut podium, mut baseline) = (self.podium()?, self.baseline()?);
        for _ in 1..runs {
            podium.merge(&self.podium()?);
            baseline.merge(&self.baseline()?);
        }
        if podium.answer != baseline.answer {
            return Err(format!(
                "podium answers {:?}, and the baseline {:?}",
                podium.answer, baseline.answer
            )
            .into());
        }
        Ok((podium, baseline))
    }

    fn podium(&self) -> Fallible<Measurement> {
        Measurement::of(
            Command::new(env!("CARGO_BIN_EXE_podium")).args(["solve", "marathon2"]),
            &self.input,
        )
    }

    fn baseline(&self) -> Fallible<Measurement> {
        Measurement::of(&mut Command::new(&self.baseline), &self.input)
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
