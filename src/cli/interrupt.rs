//! Ctrl-C and SIGTERM end podium at once, but never in the middle of replacing files.
//! The sandbox's keeper then stops the runs and removes the temporary files.

use std::io::{IsTerminal, Write};
use std::sync::{Once, PoisonError, RwLock, RwLockReadGuard};

use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;

use super::exit::Exit;

static DEFERRED: RwLock<()> = RwLock::new(());

pub fn watch() {
    static WATCHING: Once = Once::new();
    WATCHING.call_once(|| {
        // With SIGXFSZ caught, a limit on file size is a write error like any other.
        let Ok(mut signals) = Signals::new([SIGINT, SIGTERM, SIGXFSZ]) else {
            return;
        };
        std::thread::spawn(move || {
            if signals.forever().any(|signal| signal != SIGXFSZ) {
                let _no_more_writes = DEFERRED.write();
                let mut stderr = std::io::stderr();
                let clear_line = if stderr.is_terminal() {
                    "\r\x1b[2K"
                } else {
                    ""
                };
                let _ = writeln!(stderr, "{clear_line}interrupted");
                signal_hook::low_level::exit(Exit::Interrupted as i32);
            }
        });
    });
}

/// Holds an interrupt back until the guard is dropped. Guards must not be nested.
pub fn defer() -> RwLockReadGuard<'static, ()> {
    DEFERRED.read().unwrap_or_else(PoisonError::into_inner)
}
