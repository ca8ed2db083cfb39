#!/usr/bin/env bash
# Times α on large networks, from the start of the JVM to its exit. Needs GNU time.
# Usage: bench/rate.sh [POWER_GRID], where POWER_GRID is Newman's power.gml, the western US grid of 4,941 nodes.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export LC_ALL=C

echo 'costs { type = quadratic, hessian = 16, center = { normal = [5, 10] }, seed = 1 }' >"$scratch/job.conf"
"$root/admm" --version >/dev/null # Builds, if it must, before anything is timed.

row() {
  local name=$1
  shift
  env time -f '%e %U %S %M' -o "$scratch/time" \
    "$root/admm" rate "$scratch/job.conf" --json "${@/#/--set=}" >"$scratch/rate.json"
  alpha=$(sed -n 's/^  "alpha" *: *\([^,]*\),$/\1/p' "$scratch/rate.json")
  awk -v name="$name" -v alpha="$alpha" \
    '{ printf "| %s | %.9f | %.1f | %.1f | %.0f |\n", name, alpha, $1, $2 + $3, $4 / 1024 }' "$scratch/time"
}

echo '| Network | α | Wall, s | CPU, s | Peak memory, MiB |'
echo '|---|---|---|---|---|'
if [[ $# -gt 0 ]]; then
  row 'Power grid, ρ = 50' "network.file=$(readlink -f "$1")" solver.rho=50
  row 'Power grid, best ρ' "network.file=$(readlink -f "$1")"
fi
row 'Ring of 10,000, ρ = 5,000' network.type=ring costs.agents=10000 solver.rho=5000
row 'Ring of 100,000, best ρ' network.type=ring costs.agents=100000
