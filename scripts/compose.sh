# What the tests of the compose files share. Each works on a copy under a project name of its own, and removes both.
# shellcheck shell=bash
readonly PATIENCE_SECONDS=${PATIENCE_SECONDS:-900}
export COMPOSE_PROJECT_NAME=admm-test-$$ DASHBOARD_PORT=0
# Several JVMs share the machine for a short run.
export JAVA_OPTS='-Xmx256m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC'

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

clean_up() {
  local code=$?
  ((code == 0)) || docker compose logs --tail 25 >&2 || true
  docker compose down --volumes --timeout 1 >/dev/null 2>&1 || true
  docker image rm "$COMPOSE_PROJECT_NAME-admm" >/dev/null 2>&1 || true
  cd "$root" && rm -rf "$work"
}

# await WHAT COMMAND…
await() {
  local what=$1 deadline=$((SECONDS + PATIENCE_SECONDS))
  shift
  until "$@"; do
    ((SECONDS < deadline)) || fail "waited in vain until $what"
    sleep 0.2
  done
  echo "[$SECONDS s] $what"
}

container() { docker compose ps --all --quiet "$1"; }
shows() { [[ $(docker inspect --format "$2" "$1") == "$3" ]]; }
# The estimates, and every round's figures but the last, its time.
bits() { cat "$1/estimates.csv" && sed 's/,[^,]*$//' "$1/convergence.csv"; }

# work_on_copy PATH…: copies those, and what the image and the examples need.
work_on_copy() {
  work=$(mktemp -d "$root/cli/target/compose-test.XXXXXX")
  cd "$work"
  trap clean_up EXIT
  tar -C "$root" --exclude certs --exclude cache --exclude runs -cf - Dockerfile .dockerignore config/examples cli/target/home "$@" |
    tar -xpf -
}
