#!/bin/bash
# Runs a one-node Slurm cluster in the folder $1 until its standard input closes.
# It must be started in new network, mount, host-name and process namespaces.
set -euo pipefail

hostname node1
ip link set lo up
# Without an address besides 127.0.0.1, name resolution fails.
ip address add 127.0.0.2/8 dev lo

mkdir -p "$1/state" "$1/spool"
cat > "$1/slurm.conf" <<END
ClusterName=podium
SlurmctldHost=node1(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0,sched_min_interval=0
AuthInfo=cred_expire=5
ReturnToService=2
StateSaveLocation=$1/state
SlurmdSpoolDir=$1/spool
SlurmctldPidFile=$1/slurmctld.pid
SlurmdPidFile=$1/slurmd.pid
NodeName=node1 NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=node1 Default=YES State=UP
END
# The plugin for version 2 would set up cgroups at start; this one does nothing until it is used.
echo CgroupPlugin=cgroup/v1 > "$1/cgroup.conf"

export SLURM_CONF=$1/slurm.conf
slurmctld -D -c > "$1/slurmctld.log" 2>&1 < /dev/null &
slurmd -D > "$1/slurmd.log" 2>&1 < /dev/null &
echo started
# This shell is the namespace's first process, so the daemons and every job end with it.
read -r _ || true
