//! A real one-node Slurm cluster that nothing outside its namespaces can reach.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

const PATIENCE: Duration = Duration::from_secs(180);

pub struct Cluster {
    namespaces: Child,
    folder: TempDir,
}

impl Cluster {
    /// `None` without root, or without Slurm.
    pub fn start() -> Option<Self> {
        let is_installed = |program: &str| Command::new(program).arg("-V").output().is_ok();
        let programs = ["slurmctld", "slurmd", "sbatch", "ip", "unshare", "nsenter"];
        if !rustix::process::geteuid().is_root() || !programs.into_iter().all(is_installed) {
            return None;
        }
        let folder = TempDir::new().unwrap();
        let mut namespaces = Command::new("unshare")
            .args([
                "--net",
                "--uts",
                "--pid",
                "--fork",
                "--kill-child",
                "--mount-proc",
                "bash",
            ])
            .arg(concat!(
                env!("CARGO_MANIFEST_DIR"),
                "/tests/slurm/cluster.sh"
            ))
            .arg(folder.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut lines = BufReader::new(namespaces.stdout.take().unwrap()).lines();
        let cluster = Self { namespaces, folder };
        // No client may start before this, or it would not be in the private network.
        assert_eq!(lines.next().unwrap().unwrap(), "started");
        wait_until("the node is idle", || {
            cluster.ask("sinfo", &["--noheader", "--format=%T"]) == "idle"
        });
        Some(cluster)
    }

    /// A command on the cluster's login node.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new("nsenter");
        let target = self.namespaces.id().to_string();
        command.args(["--target", &target, "--net", "--uts", program]);
        command.env("SLURM_CONF", self.folder.path().join("slurm.conf"));
        command
    }

    pub fn ask(&self, program: &str, args: &[&str]) -> String {
        let output = self.command(program).args(args).output().unwrap();
        String::from_utf8_lossy(&output.stdout).trim().to_owned()
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        if std::thread::panicking() {
            for log in ["slurmctld.log", "slurmd.log"] {
                let text = std::fs::read_to_string(self.folder.path().join(log));
                eprintln!("{log}:\n{}", text.unwrap_or_default());
            }
        }
        // Waiting closes its standard input, which ends the cluster.
        let _ = self.namespaces.wait();
    }
}

pub fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < PATIENCE, "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(100));
    }
}
