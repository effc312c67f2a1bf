//! `podium cache`, and where the cache is.

use std::path::PathBuf;

use bytesize::ByteSize;

use super::console;
use super::exit::{Exit, Failure};
use crate::judge::cache;

#[derive(clap::Args)]
pub struct Place {
    /// The cache's folder [default: podium in $XDG_CACHE_HOME or ~/.cache]
    #[arg(
        long,
        value_name = "DIR",
        env = "PODIUM_CACHE_DIR",
        hide_env_values = true
    )]
    pub cache_dir: Option<PathBuf>,
}

impl Place {
    pub fn folder(&self) -> Option<PathBuf> {
        let absolute = |path: &PathBuf| path.is_absolute();
        let xdg = || {
            std::env::var_os("XDG_CACHE_HOME")
                .map(PathBuf::from)
                .filter(absolute)
        };
        let home = || {
            std::env::home_dir()
                .filter(absolute)
                .map(|home| home.join(".cache"))
        };
        let usual = || xdg().or_else(home).map(|caches| caches.join("podium"));
        self.cache_dir.clone().or_else(usual)
    }
}

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_enum, default_value = "show")]
    action: Action,
    #[command(flatten)]
    place: Place,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Action {
    /// Say where it is and how much it holds
    Show,
    /// Empty it
    Clear,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let unknown =
        || Failure::Usage("there is no home folder; give the cache's with --cache-dir".to_owned());
    let folder = args.place.folder().ok_or_else(unknown)?;
    let size = ByteSize(cache::size(&folder)).display().iec();
    let line = match args.action {
        Action::Show => format!("{} holds {size}", folder.display()),
        Action::Clear => {
            cache::clear(&folder)?;
            format!("cleared {size} from {}", folder.display())
        }
    };
    console::print(|out| writeln!(out, "{}", crate::report::printable(&line)))?;
    Ok(Exit::Done)
}
