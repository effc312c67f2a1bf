//! The builder behind a trait object. That hides the cells it fills lazily, which would otherwise
//! tie every borrow of a `Judge` to the judge's whole life.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::build::{BuildError, Builder, Built, Plan};
use crate::model::Source;

pub trait Builds: Sync {
    fn plan(&self, source: &Source, graders: &[PathBuf], name: &str) -> Result<Plan, BuildError>;
    fn build(&self, plan: &Plan) -> Result<Built, BuildError>;
    fn toolchains(&self) -> BTreeMap<String, String>;
    fn exposes(&self, path: &Path) -> Option<PathBuf>;
}

impl Builds for Builder<'_> {
    fn plan(&self, source: &Source, graders: &[PathBuf], name: &str) -> Result<Plan, BuildError> {
        Builder::plan(self, source, graders, name)
    }

    fn build(&self, plan: &Plan) -> Result<Built, BuildError> {
        Builder::build(self, plan)
    }

    fn toolchains(&self) -> BTreeMap<String, String> {
        Builder::toolchains(self)
    }

    fn exposes(&self, path: &Path) -> Option<PathBuf> {
        Builder::exposes(self, path)
    }
}
