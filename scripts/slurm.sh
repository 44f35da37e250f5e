#!/bin/bash
# Starts or stops a one-node Slurm cluster on the loopback address, with all its state in a temporary folder.
# It needs Debian's slurm-wlm and munge, or their like.
#
#   eval "$(scripts/slurm.sh start)"    sets SLURM_CONF, through which sbatch and the rest find the cluster
#   scripts/slurm.sh stop
#
# CLUSTER_PORT (16817) and the port after it must be free. CLUSTER_ARRAY_SIZE (1001) is the cluster's MaxArraySize.
set -euo pipefail
PATH=$PATH:/usr/sbin:/usr/local/sbin

fail() {
	echo "slurm.sh: $*" >&2
	exit 1
}

launch() {
	local name=$1
	"$@" </dev/null >"$state/$name.log" 2>&1 &
	echo $! >"$state/$name.started"
}

# ours NAME prints the ID of a daemon that start launched. An ID that has been reused lacks the folder in its arguments.
ours() {
	local pid
	pid=$(cat "$state/$1.started" 2>/dev/null) && grep -qaF "$state/" "/proc/$pid/cmdline" 2>/dev/null && echo "$pid"
}

await() {
	local tenths=$1
	shift
	until "$@" >/dev/null 2>&1; do
		((tenths-- > 0)) || return 1
		sleep 0.1
	done
}

gone() { ! ours "$1"; }
node_idle() { [[ $(sinfo --noheader --format=%t) == idle ]]; }
queue_empty() { [[ -z $(squeue --noheader) ]]; }

start() {
	local program host address port=${CLUSTER_PORT:-16817}
	for program in munged mungekey slurmctld slurmd sbatch; do
		command -v $program >/dev/null || fail "$program is not installed; on Debian: apt-get install slurm-wlm munge"
	done
	# The daemons listen on the address of the host's name.
	host=$(hostname -s)
	address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }') || true
	[[ $address == 127.* ]] || fail "$(hostname) must stand for a loopback address in /etc/hosts, not for ${address:-nothing}"

	state=$(mktemp -d "${TMPDIR:-/tmp}/pisashop-slurm.XXXXXX")
	export SLURM_CONF=$state/slurm.conf
	trap 'tail -n 20 "$state"/*.log >&2; stop' EXIT
	chmod 755 "$state" # munged wants its socket within everyone's reach
	mkdir "$state/controller" "$state/spool"
	cat >"$SLURM_CONF" <<-END
		ClusterName=pisashop
		SlurmctldHost=$host($address)
		SlurmctldPort=$port
		SlurmdPort=$((port + 1))
		CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
		SlurmUser=$(id -un)
		SlurmdUser=$(id -un)
		AuthType=auth/munge
		AuthInfo=socket=$state/munge.socket
		StateSaveLocation=$state/controller
		SlurmdSpoolDir=$state/spool
		SlurmctldPidFile=$state/slurmctld.pid
		SlurmdPidFile=$state/slurmd.pid
		ProctrackType=proctrack/linuxproc
		TaskPlugin=task/none
		MpiDefault=none
		MailProg=/bin/true
		SelectType=select/cons_tres
		SelectTypeParameters=CR_CPU
		SchedulerParameters=batch_sched_delay=0,sched_interval=1
		SlurmdParameters=config_overrides
		MaxArraySize=${CLUSTER_ARRAY_SIZE:-1001}
		ReturnToService=2
		NodeName=$host NodeAddr=$address CPUs=$(nproc)
		PartitionName=local Nodes=$host Default=YES State=UP
	END
	mungekey --create --keyfile="$state/munge.key"
	launch munged --foreground --key-file="$state/munge.key" --socket="$state/munge.socket" \
		--pid-file="$state/munged.pid" --seed-file="$state/munged.seed"
	await 100 test -S "$state/munge.socket" || fail "munged did not start"
	launch slurmctld -D -f "$SLURM_CONF"
	launch slurmd -D -f "$SLURM_CONF"
	sleep 1
	ours slurmctld >/dev/null && ours slurmd >/dev/null || fail "Slurm did not start; are the ports free?"
	await 300 node_idle || fail "the node did not come up"
	trap - EXIT
	printf 'export SLURM_CONF=%q\n' "$SLURM_CONF"
}

stop() {
	local name pid
	state=$(dirname "${SLURM_CONF:-none}")
	[[ $(basename "$state") == pisashop-slurm.* && -d $state ]] || fail "SLURM_CONF does not name a cluster that this script started"
	if ours slurmctld >/dev/null; then
		scancel --partition=local || true
		await 100 queue_empty || true
	fi
	for name in slurmd slurmctld munged; do
		pid=$(ours $name) || continue
		kill "$pid"
		await 100 gone $name || kill -KILL "$pid"
	done
	rm -rf "$state"
}

case ${1:-} in
start) start ;;
stop) stop ;;
*)
	echo "usage: $0 start|stop" >&2
	exit 2
	;;
esac
