#!/usr/bin/env bash
# Makes the certificates that are missing. In a real study each party makes its own request, and its key never leaves it.
set -euo pipefail
readonly ADMM=/opt/admm/bin/admm SERVICE_USER=10001
export ADMM_CACHE=off

# certify NAME [--host HOST]
certify() {
  local folder=/certs/$1
  [[ -f $folder/node.csr ]] || "$ADMM" certs request --name "$@" --out "$folder"
  [[ -f $folder/node.crt ]] || "$ADMM" certs sign "$folder/node.csr" --ca /certs/ca
  chown -R "$SERVICE_USER" "$folder"
}

[[ -f /certs/ca/ca.crt ]] || "$ADMM" certs ca --out /certs/ca
certify hub --host hub
for name in north south east study-team; do certify "$name"; done

# The host's user, who is taken to own this script, can read and delete the analyst's runs.
chown "$SERVICE_USER:$(stat -c %g "$0")" /work/runs
chmod ug+rwx,g+s /work/runs
