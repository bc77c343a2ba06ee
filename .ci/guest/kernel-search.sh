#!/bin/sh
# Guest script of .ci/check-kernel: mounts the daemon's drive and searches it through the kernel.
# ERASES the drive at $TARGET_ADDR:$TARGET_PORT, which has 128 MiB or more.
# shellcheck disable=SC2317 # The functions are called through check.
set -u
disk=/dev/nvme0n1
first_block=256
failed=0

check() {
  name=$1
  shift
  if "$@" >/tmp/output 2>&1; then
    echo "ok    $name"
  else
    failed=1
    echo "FAIL  $name"
    head -n 30 /tmp/output | cut -c 1-300
    return 1
  fi
}

# The processor is emulated, so the optimising compiler would cost more than it saves.
registor() {
  /shared/jdk/bin/java -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData \
    -XX:-PrintWarnings --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow \
    -cp /shared/build/registor.jar io.registor.tools.Main "$@"
}

appears() {
  for _ in $(seq 100); do
    [ ! -b "$1" ] || return 0
    sleep 0.1
  done
  return 1
}

connect() {
  nqn=$(nvme discover -t tcp -a "$TARGET_ADDR" -s "$TARGET_PORT" |
    awk '/^subtype:/ { nvm = /nvme subsystem/ } /^subnqn:/ && nvm { print $2; exit }')
  nvme connect -t tcp -a "$TARGET_ADDR" -s "$TARGET_PORT" -n "$nqn" && appears "$disk"
}

# One MBR partition of 24,576 blocks from block 256, so that its start matters.
make_file_system() {
  printf '\000\000\000\000\203\000\000\000\000\001\000\000\000\140\000\000' |
    dd of="$disk" bs=1 seek=446 &&
    printf '\125\252' | dd of="$disk" bs=1 seek=510 conv=fsync &&
    blockdev --rereadpt "$disk" && appears "${disk}p1" &&
    mke2fs -q -t ext4 -O inline_data -I 256 "${disk}p1" &&
    mkdir -p /mnt && mount -t ext4 "${disk}p1" /mnt && cd /mnt || return
}

write_at() {
  dd of="$1" bs=4096 seek="$2" conv=notrunc 2>/dev/null
}

write_files() {
  mkdir logs many || return
  # Unwritten blocks that may still hold this text must read as zeros.
  yes 'deleted 77' | head -c 4000000 >deleted && sync && rm deleted && sync &&
    fallocate -l 4000000 logs/unwritten && seq 1000 | write_at logs/unwritten 0 || return
  # Taking turns, and written out at each, the two files interleave.
  for block in $(seq 0 39); do
    for file in fragmented neighbour; do
      seq "${block}000" 99999 | head -c 4096 | write_at "logs/$file" "$block" && sync "logs/$file"
    done
  done
  for block in 0 7 300; do
    seq 2000 | write_at logs/sparse "$block"
  done
  echo 'inline 77' >inline
  for index in $(seq 300); do
    : >"many/a-name-long-enough-to-need-an-index-$index"
  done
  seq 500 >many/wanted
  seq 3000 >logs/overwritten && sync || return
  # These two are only in the page cache when the search starts.
  echo 'dirty 77' | write_at logs/overwritten 0
  seq 400000 >logs/fresh
}

# Busybox's grep cannot print a NUL, so both answers are compared without them.
expect() {
  for file in logs/*; do
    tr -d '\000' <"$file" | busybox grep "$1" | sed "s|^|$file:|"
  done >/tmp/expected
}

# The arguments say where the drive is.
same_as_grep() {
  registor grep -ar --no-fallback --stats=json "$@" 7 logs >/tmp/found 2>/tmp/stats
  cat /tmp/stats
  expect 7
  tr -d '\000' </tmp/found | cmp - /tmp/expected &&
    [ "$(wc -l </tmp/stats)" -eq 1 ] && grep -q '"ran_on":"drive"' /tmp/stats
}

falls_back() {
  echo 'elsewhere 77' >/tmp/elsewhere
  registor grep -h --drive kernel --stats=json 77 inline /tmp/elsewhere >/tmp/found 2>/tmp/stats
  cat /tmp/found /tmp/stats
  cat inline /tmp/elsewhere | cmp - /tmp/found && grep -q '"fallback_reason":"[^"]*inline' /tmp/stats
}

refuses() {
  reason=$1
  shift
  registor "$@" >/tmp/found 2>/tmp/error
  status=$?
  cat /tmp/error
  [ "$status" -eq 2 ] && [ ! -s /tmp/found ] && [ "$(wc -l </tmp/error)" -eq 1 ] &&
    grep -q -e "$reason" /tmp/error
}

# The search stalls on a full pipe while the file loses its blocks to another.
notices_truncation() {
  seq 2000000 >doomed
  { registor grep -a --drive kernel --no-fallback . doomed 2>/tmp/error || echo $? >/tmp/status; } |
    {
      dd bs=1 count=1
      : >doomed
      sync
      yes foreign | head -c 16000000 >successor
      sync
      cat
    } >/tmp/found
  cat /tmp/error
  rm doomed successor
  ! grep -q foreign /tmp/found && [ "$(cat /tmp/status)" -eq 2 ] && grep -q truncated /tmp/error
}

# Prints "logical physical length" in bytes, with $2 added to each address.
filefrag_extents() {
  filefrag -s -v "$1" | tr '.:' '  ' | awk -v start="$2" '$1 ~ /^[0-9]+$/ {
    unit = /inline/ ? 1 : 4096
    printf "%d %d %d\n", $2 * unit, $4 * unit + start, $6 * unit
  }'
}

# Takes the file of expected extents, then the arguments of layout.
has_extents() {
  expected=$1
  shift
  registor layout --json "$@" | tr -c '0-9\n' ' ' | awk '{ print $1, $2, $3 }' | diff "$expected" - &&
    [ -s "$expected" ]
}

same_as_filefrag() {
  filefrag_extents "$1" 0 >/tmp/extents
  [ "$(wc -l </tmp/extents)" -ge "$2" ] && has_extents /tmp/extents "$1"
}

reads_what_linux_wrote() {
  registor grep -ar --drive "$disk" --no-fallback 7 logs | tr -d '\000' | cmp - /tmp/expected &&
    [ "$(registor grep -hx --drive "$disk" --no-fallback -e 500 -e 'inline 77' many/wanted inline)" = \
      "$(printf '500\ninline 77')" ]
}

quiet_kernel() {
  ! dmesg -r | grep -iE '^<[0-4]>.*(nvme|ext4|jbd2|I/O error)'
}

check 'connect' connect &&
  check 'partition, mke2fs and mount' make_file_system &&
  check 'write files' write_files || exit 1
check "--drive kernel gives grep's answer" same_as_grep --drive kernel
check 'inline and foreign files fall back' falls_back
check '--no-fallback refuses another file system' \
  refuses 'not directly on' grep --drive kernel --no-fallback 77 /tmp/elsewhere
check 'a file truncated under the search fails' notices_truncation
check 'layout agrees with filefrag: fragmented' same_as_filefrag logs/fragmented 5
check 'layout agrees with filefrag: sparse' same_as_filefrag logs/sparse 3
check 'layout agrees with filefrag: inline' same_as_filefrag inline 1
check 'the ext4 reader refuses the mounted drive' refuses '--drive kernel' grep --drive $disk 7 inline
filefrag_extents logs/fragmented $((first_block * 4096)) >/tmp/extents
cd / && check 'unmount' umount /mnt
check 'the ext4 reader agrees with filefrag' has_extents /tmp/extents --drive $disk logs/fragmented
check 'the ext4 reader finds what Linux wrote' reads_what_linux_wrote
check 'the kernel has no complaint' quiet_kernel
# This comes last, since Linux warns of the option.
check 'mount with data=journal' mount -t ext4 -o data=journal "${disk}p1" /mnt
check '--no-fallback refuses journalled data' \
  refuses 'in the journal' grep --drive kernel:nvme0n1 --no-fallback 7 /mnt/logs/fresh
exit $failed
