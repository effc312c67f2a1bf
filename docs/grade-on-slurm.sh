#!/bin/bash
# Grades a contest as a Slurm job array, one shard per task, and merges the shards in a last job.
#
#   grade-on-slurm.sh [--SBATCH-OPTION[=VALUE]...] SHARDS FOLDER [ARGUMENT OF podium grade...]
#
# Run it on a login node; it submits itself. The results land in FOLDER, which must be new or empty.
# With --wait it returns when they are merged, with podium's exit code. PODIUM names the binary.
#
#SBATCH --job-name=podium
#SBATCH --nodes=1
#SBATCH --ntasks=1
#SBATCH --requeue
#SBATCH --open-mode=append

set -euo pipefail

fail() {
    echo "grade-on-slurm.sh: $1" >&2
    exit 2
}

# A task may be killed and started again at any moment. podium then resumes from its cache, and
# the shard's file appears only when it is whole.
grade_shard() {
    local podium=$1 shards=$2 folder=$3 shard=$SLURM_ARRAY_TASK_ID
    shift 3
    echo "shard $shard of $shards on $SLURMD_NODENAME, attempt $((${SLURM_RESTART_COUNT:-0} + 1))"
    exec "$podium" grade --shard "$shard/$shards" -j "${SLURM_CPUS_PER_TASK:-$SLURM_CPUS_ON_NODE}" \
        -o "$folder/shards/$shard.json" "$@"
}

merge_shards() {
    local podium=$1 folder=$2
    local files=("$folder"/shards/*.json)
    [[ -e ${files[0]} ]] || fail "no shard was graded; the logs in $folder/logs say why"
    exec "$podium" report "${files[@]}" \
        -o "$folder/results.json" -o "$folder/results.csv" -o "$folder/results.html"
}

submit() {
    local options=(--parsable --export=ALL) wait=()
    while [[ ${1:-} == --* ]]; do
        if [[ $1 == --wait ]]; then wait=(--wait); else options+=("$1"); fi
        shift
    done
    [[ $# -ge 2 && $1 =~ ^[1-9][0-9]*$ ]] ||
        fail "usage: [--SBATCH-OPTION[=VALUE]...] SHARDS FOLDER [ARGUMENT OF podium grade...]"
    local shards=$1 folder=$2 podium array merge status=0
    shift 2
    podium=$(command -v "${PODIUM:-podium}") || fail "podium is not on PATH; set PODIUM to its path"
    # Shards of an earlier run must never stand in for those that fail in this one.
    [[ ! -e $folder || -z $(ls -A -- "$folder") ]] || fail "$folder is not empty; name a new folder"
    mkdir -p -- "$folder/shards" "$folder/logs"
    folder=$(realpath -- "$folder")

    local logs=${folder//%/%%}/logs
    array=$(sbatch "${options[@]}" --array="1-$shards" --output="$logs/shard-%a.log" \
        "$0" :grade "$podium" "$shards" "$folder" "$@") || {
        rmdir -- "$folder/shards" "$folder/logs"
        fail "sbatch refused the job array"
    }
    array=${array%%;*}
    echo "Job array $array grades $shards shards. The results go to $folder."
    # Not afterok: after a failed task the merge must still run, to say which shard is missing.
    merge=$(sbatch "${options[@]}" ${wait[@]+"${wait[@]}"} --dependency="afterany:$array" \
        --output="$logs/merge.log" "$0" :merge "$podium" "$folder") || status=$?
    if [[ ${#wait[@]} -gt 0 ]]; then
        cat -- "$folder/logs/merge.log"
    elif [[ $status -eq 0 ]]; then
        echo "Job ${merge%%;*} merges them, and logs to $folder/logs/merge.log."
    fi
    return "$status"
}

case ${1:-} in
:grade) grade_shard "${@:2}" ;;
:merge) merge_shards "${@:2}" ;;
*) submit "$@" ;;
esac
