# A hub and two sites, each in a network namespace of its name at 192.0.2.NUMBER. The sites can reach only the hub.
# Use it only after `isolate`.
# shellcheck shell=bash
declare -A number=([hub]=1 [north]=2 [south]=3)

# Neighbours are fixed, or a failed ARP request would tell the sender of the partition.
connect() {
  local node=$1 other
  ip netns add "$node"
  ip link add name "to-$node" type veth peer name eth0 address "02:00:00:00:00:0${number[$node]}" netns "$node"
  ip link set dev "to-$node" master switch up
  [[ $node == hub ]] || bridge link set dev "to-$node" isolated on
  ip -n "$node" address add "192.0.2.${number[$node]}/24" dev eth0
  ip -n "$node" link set dev eth0 up
  ip -n "$node" link set dev lo up
  for other in "${number[@]}"; do
    ip -n "$node" neighbour add "192.0.2.$other" lladdr "02:00:00:00:00:0$other" dev eth0
  done
}

make_network() {
  local node
  mount -t tmpfs tmpfs /run
  ip link add name switch up type bridge
  for node in "${!number[@]}"; do connect "$node"; done
}
