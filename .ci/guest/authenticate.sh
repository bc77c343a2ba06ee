#!/bin/sh
# In the guest: only the right key and name reach the daemon, which proves its own key in turn.
set -eu

subsystem=$(nvme discover -t tcp -a "$TARGET_ADDR" -s "$TARGET_PORT" | sed -n 's/^subnqn: *//p')
host_key=$(sed -n 1p /copied/keys)
drive_key=$(sed -n 2p /copied/keys)
other_key=$(cat /copied/other)

# Arguments: "in" or "out", what is being checked, the host's name and options of nvme connect.
expect() {
  wanted=$1 what=$2 name=nqn.2026-01.test:$3
  shift 3
  outcome=out
  if nvme connect -t tcp -a "$TARGET_ADDR" -s "$TARGET_PORT" -n "$subsystem" -q "$name" "$@" >/dev/null 2>&1; then
    until [ -b /dev/nvme0n1 ]; do sleep 1; done
    dd if=/dev/nvme0n1 of=/dev/null bs=4096 count=1 2>/dev/null && outcome=in
    nvme disconnect -n "$subsystem" >/dev/null
  fi
  [ "$outcome" = "$wanted" ] || { echo "FAILED: $what" && dmesg | tail && exit 1; }
  echo "ok    $what"
}

expect in 'Linux reads with the key' friend --dhchap-secret "$host_key"
expect in 'the daemon proves its own' friend --dhchap-secret "$host_key" --dhchap-ctrl-secret "$drive_key"
expect out 'no key is refused' friend
expect out 'a wrong key is refused' friend --dhchap-secret "$other_key"
expect out 'a host that is not listed is refused' stranger --dhchap-secret "$host_key"
expect out 'Linux sees a wrong key of the drive' friend --dhchap-secret "$host_key" --dhchap-ctrl-secret "$other_key"
