#!/bin/sh
# Installs Registor, from a clone or from the unpacked archive. A clone first makes the archive.
set -eu

usage() {
  cat <<'END'
Usage: install.sh [--prefix DIR]
Install Registor as DIR/bin/registor, with its man pages and shell completion,
in place of any earlier one there. DIR is ~/.local by default.

It needs JDK 25, and in a clone Maven. To uninstall: DIR/lib/registor/uninstall

Examples:
  ./install.sh
  sudo ./install.sh --prefix /usr/local
END
}

fail() {
  echo "install.sh: $*" >&2
  exit 2
}

# Builds a copy, so that the clone may be read-only, and sudo leaves nothing in it.
unpack_new_archive() {
  command -v mvn >/dev/null || fail 'Maven is needed: apt install maven, or brew install maven'
  echo 'Building, which takes about a minute' >&2
  scratch=$(mktemp -d)
  (cd "$from" && find . \( -name target -o -name .git \) -prune -o -type f -print0 |
    tar -cf - --null -T -) | tar -xf - -C "$scratch"
  chmod -R u+w "$scratch"
  if ! (cd "$scratch" && JAVA_HOME=$jdk mvn -B -q -Dmaven.test.skip=true \
    -Dmaven.javadoc.skip=true -Dmaven.source.skip=true package) >"$scratch/log" 2>&1; then
    head -n 20 "$scratch/log" >&2
    fail 'the build failed'
  fi
  from=$scratch/unpacked
  mkdir "$from"
  tar -xzf "$scratch"/target/registor-*.tar.gz -C "$from" --strip-components 1
}

# Makes the whole installation in a folder of its own, so that a failure spoils no earlier one.
stage() {
  cp -R "$from/bin" "$from/lib" "$from/share" "$staged"
  chmod -R u+w "$staged"
  parts=$staged/lib/registor
  echo 'Preparing a quick start' >&2
  sh "$parts/train" "$jdk" "$parts" "$parts/rocksdb.jar" >"$staged/log" 2>&1 </dev/null
  rm "$parts/rocksdb.jar"
  if [ -f "$parts/registor.aot" ]; then
    touch -r "$jdk/lib/modules" "$parts/stamp"
    printf '%s\n' "$jdk" . >"$parts/state"
  fi
  (cd "$staged" && find bin share -type f ! -path 'share/doc/*') >"$parts/files"
  chmod -R a+rX "$staged/bin" "$staged/lib" "$staged/share"
}

# The argument is a path within the installation.
publish() {
  mv -f "$staged/$1" "$prefix/$1"
}

prefix=${HOME:+$HOME/.local}
while [ $# -gt 0 ]; do
  case $1 in
    --prefix=*) prefix=${1#*=} ;;
    --prefix)
      [ $# -gt 1 ] || fail '--prefix needs a folder'
      shift
      prefix=$1
      ;;
    -h | --help)
      usage
      exit
      ;;
    *) fail "unknown argument '$1'; try --help" ;;
  esac
  shift
done
# shellcheck disable=SC2088 # No shell expands the tilde in --prefix=~/DIR.
case $prefix in
  '') fail '--prefix needs a folder' ;;
  '~' | '~/'*) prefix=$HOME${prefix#?} ;;
  [!/]*) prefix=$PWD/$prefix ;;
esac
case $prefix in
  *:*) fail "Java cannot run from a path with a colon: $prefix" ;;
esac

from=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd)
parts=$from/lib/registor
[ -f "$parts/registor.jar" ] || parts=$from/tools/launcher
[ -f "$parts/find-jdk" ] || fail 'this script must lie in a clone or in the unpacked archive'
jdk=$(sh "$parts/find-jdk")

for folder in lib/registor share/doc/registor; do
  [ ! -e "$prefix/$folder" ] || [ -f "$prefix/lib/registor/files" ] ||
    fail "$prefix/$folder is in the way, and is no earlier installation"
done
[ ! -d "$prefix/bin/registor" ] || fail "$prefix/bin/registor is in the way"

umask 022
scratch='' staged=''
trap 'rm -rf ${scratch:+"$scratch"} ${staged:+"$staged"}' EXIT
trap 'exit 2' HUP INT TERM
{ mkdir -p "$prefix/lib" && staged=$(mktemp -d "$prefix/lib/.registor.XXXXXX"); } 2>/dev/null ||
  fail "$prefix is not writable"
[ -f "$from/lib/registor/registor.jar" ] || unpack_new_archive
stage

{ cat "$parts/files" && echo share/doc/registor; } | while IFS= read -r file; do
  folder=$prefix/${file%/*}
  { mkdir -p "$folder" && [ -w "$folder" ]; } 2>/dev/null || fail "$folder is not writable"
done
[ ! -f "$prefix/lib/registor/files" ] || sh "$prefix/lib/registor/uninstall"
publish lib/registor
publish share/doc/registor
while IFS= read -r file; do
  publish "$file"
done <"$prefix/lib/registor/files"

echo "Installed $prefix/bin/registor" >&2
case :$PATH: in
  *:"$prefix/bin":*) ;;
  *) echo "Add $prefix/bin to PATH to run it by name" >&2 ;;
esac
