//! docs/grade-on-slurm.sh on a real Slurm. Run it as root with `cargo test --test slurm`.

#[path = "../common/mod.rs"]
mod common;

mod cluster;

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use serde_json::{Value, json};

use cluster::{Cluster, wait_until};
use common::{Folder, PODIUM, Ran, c_program, overflowing_sum, right_sum, submission_of};

const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/grade-on-slurm.sh");
const RESULTS: &str = "round 1%j";

fn cluster() -> Option<Cluster> {
    let cluster = Cluster::start();
    if cluster.is_none() {
        common::skip("root, Slurm and iproute2");
    }
    cluster
}

/// Three contestants, one for each shard; `s2` takes its time. `prelude` runs before each podium.
fn contest(prelude: &str) -> Folder {
    let folder = Folder::sum();
    let slow = c_program(r#"sleep(1); printf("%lld\n", a + b);"#);
    folder.write("all work/s1/sum.c", overflowing_sum());
    folder.write("all work/s2/sum.c", slow);
    folder.write("all work/s3/sum.c", right_sum());
    let wrapper = format!("#!/bin/bash\n{prelude}\nexec '{PODIUM}' \"$@\"\n");
    folder.write("podium", wrapper);
    fs::set_permissions(folder.path("podium"), Permissions::from_mode(0o755)).unwrap();
    folder
}

fn script(cluster: &Cluster, folder: &Folder, options: &[&str]) -> Command {
    let mut command = cluster.command(SCRIPT);
    command.args(options).args(["3", RESULTS, "all work"]);
    command.current_dir(folder.path(""));
    command.env("PODIUM", folder.path("podium"));
    command.env("PODIUM_CACHE_DIR", folder.cache());
    command
}

#[test]
fn a_task_that_is_requeued_in_mid_run_resumes_and_the_merge_waits_for_it() {
    let Some(cluster) = cluster() else { return };
    // However late the requeue comes, the first attempt is still there to get it.
    let folder = contest(&format!(
        r#"if [[ $SLURM_ARRAY_TASK_ID == 2 ]]; then
             export PODIUM_CACHE_DIR=$PWD/cache-2
             if [[ -z $SLURM_RESTART_COUNT ]]; then '{PODIUM}' "$@"; exec sleep 300; fi
           fi"#
    ));
    Ran::of(&mut script(&cluster, &folder, &["--cpus-per-task=1"]))
        .exits(0)
        .prints("Job array 1 grades 3 shards");
    wait_until("shard 2 has finished a test", || {
        let cache = walkdir::WalkDir::new(folder.path("cache-2"));
        let mut files = cache.into_iter().flatten().map(|it| it.into_path());
        files.any(|it| it.parent().unwrap().ends_with("runs") && fs::read(it).unwrap().len() > 1)
    });
    Ran::of(cluster.command("scontrol").args(["requeue", "1_2"])).exits(0);
    wait_until("every job has ended", || {
        cluster.ask("squeue", &["--noheader"]).is_empty()
    });

    let read = |name: &str| folder.read(&format!("{RESULTS}/{name}"));
    let log = read("logs/shard-2.log");
    assert!(
        log.contains("attempt 1") && log.contains("attempt 2"),
        "{log}"
    );
    let results: Value = serde_json::from_str(&read("results.json")).unwrap();
    let tests = submission_of(&results, "s2")["tests"].as_array().unwrap();
    // Slurm signals every process of a task, which must not pass for the program's own crash.
    assert!(
        tests.iter().all(|test| test["verdict"] == "AC"),
        "{tests:#?}"
    );
    assert_eq!(
        results["ranking"],
        json!([
            {"rank": 1, "contestant": "s2", "score": 100},
            {"rank": 1, "contestant": "s3", "score": 100},
            {"rank": 3, "contestant": "s1", "score": 30},
        ])
    );
    assert!(tests.iter().any(|test| test["cached"] == true));
    assert!(read("results.csv").contains("3,s1,30,30,0"));
    assert!(read("results.html").contains("3 contestants"));

    let again = Ran::of(&mut script(&cluster, &folder, &[]));
    again.exits(2).says("is not empty");
}

#[test]
fn a_task_that_fails_is_named_and_no_ranking_is_written() {
    let Some(cluster) = cluster() else { return };
    let folder = contest("[[ $SLURM_ARRAY_TASK_ID == 2 ]] && exit 1");
    let refused = Ran::of(&mut script(&cluster, &folder, &["--partition=none"]));
    refused.exits(2).says("sbatch refused");
    let ran = Ran::of(&mut script(&cluster, &folder, &["--wait"]));
    ran.exits(2).prints("shard 2 of 3 is missing");
    assert!(!folder.path(RESULTS).join("results.json").exists());
}
