# What the tests of a hub and a site share. ADMM replaces the command that is tested.
# shellcheck shell=bash
admm=${ADMM:-$root/admm}
readonly PATIENCE_SECONDS=${PATIENCE_SECONDS:-240}
export JAVA_OPTS='-Xmx256m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC' ADMM_CACHE=off

# isolate ARGUMENTS…: starts the script again with mounts, processes and a network of its own, which all end with it.
isolate() {
  if [[ -z ${work:-} ]]; then
    "$admm" --version >/dev/null # A build may need the network.
    local as_root=()
    ((EUID == 0)) || as_root=(--map-root-user)
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    work=$work unshare "${as_root[@]}" --mount --net --pid --kill-child --mount-proc "$0" "$@"
    exit
  fi
  ip link set lo up
  cd "$work"
}

fail() {
  tail -n 15 ./*.out >&2 || true
  echo "${0##*/}: $*" >&2
  exit 1
}

# await WHAT COMMAND…
await() {
  local what=$1 deadline=$((SECONDS + PATIENCE_SECONDS))
  shift
  until "$@"; do
    ((SECONDS < deadline)) || fail "waited in vain until $what"
    sleep 0.05
  done
  echo "[$SECONDS s] $what"
}

# About 500 rounds, which leaves time for a fault after the first checkpoint.
write_job() {
  cat >job.conf <<'JOB'
costs { agents = 5, type = quadratic, hessian = { uniform = [4, 40] }, center = { normal = [5, 10] }, seed = 1 }
network.clusters = [[1, 2], [4, 5], [2, 3, 4]]
solver.rho = 4
run { checkpoint-every = 0s, wait-for-node = 2m }
nodes {
  hub { address = "127.0.0.1:2551", coordinator = true, agents = [1, 2] }
  site { address = "127.0.0.1:2552", agents = [3, 4, 5] }
}
JOB
}

# The estimates, and every round's figures but the last, its time.
bits() { cat "$1/estimates.csv" && sed 's/,[^,]*$//' "$1/convergence.csv"; }

require_undisturbed() {
  "$admm" run job.conf --out calm >calm.out 2>&1 || fail "the run in one JVM failed"
  cmp <(bits calm) <(bits "$1") || fail "the bits differ from those of one JVM"
  echo "[$SECONDS s] the bits are those of one JVM"
}
