#!/usr/bin/env bash
# The image's entry point. `setup`, `node` and `health` serve docker-compose.yml, and anything else goes to admm.
set -euo pipefail

readonly ADMM=/opt/admm/bin/admm NODE_USER=10001

# Docker makes a missing host folder as root. This gives the nodes what they need of the two, and leaves the host's
# user, who is taken to own the job file, able to read the runs and to delete it all.
setup() {
  local owner
  owner=$(stat -c %u:%g /job/job.conf)
  umask 022
  ADMM_CACHE=off "$ADMM" certs all /job/job.conf
  chown -R "$owner" /job/certs
  chmod 700 /job/certs
  chmod 755 /job/certs/*/
  chmod 644 /job/certs/*/*.crt
  chown "$NODE_USER" /job/certs/*/node.key
  chown "$NODE_USER:${owner#*:}" /work/runs
  chmod ug+rwx,g+s /work/runs
}

# Docker restarts a container after any exit code but 0, and a run that has ended must not begin again.
node() {
  local pid code=0
  umask 002
  "$ADMM" node "$@" &
  pid=$!
  trap 'kill -TERM "$pid" 2>/dev/null' TERM INT
  # A signal ends the first wait, while the node is still saving its state.
  wait "$pid" || true
  trap '' TERM INT
  wait "$pid" || code=$?
  case $code in
  2 | 3 | 4 | 130) echo "The node ended with exit code $code, and is not restarted." >&2 ;;
  *) exit "$code" ;;
  esac
}

# A JRE image need not have curl.
health() {
  local status
  exec 3<>"/dev/tcp/127.0.0.1/$1"
  printf 'GET /health HTTP/1.0\r\n\r\n' >&3
  read -r _ status _ <&3
  [[ $status == 200 ]]
}

case ${1:-} in
setup | node | health) "$@" ;;
*) exec "$ADMM" "$@" ;;
esac
