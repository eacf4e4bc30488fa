# shellcheck shell=bash
# Shared by the scripts in this folder, which set $root first.

# What the checks download is kept here.
# shellcheck disable=SC2034
cache=${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/apse-check

# The Debian packages that the device tests need.
# shellcheck disable=SC2034
sound_servers=(jackd2 libasound2-plugins pipewire pipewire-alsa pipewire-jack wireplumber dbus
  gcc libc6-dev pkg-config libpipewire-0.3-dev)

fail() {
  echo "apse: $*" >&2
  exit 1
}

is_installed() {
  [[ $(dpkg-query -W -f '${db:Status-Status} ' "$1" 2>/dev/null) =~ (^| )installed ]]
}

# Installs the Debian packages that are missing, or prints the line that does. Other systems are left alone.
need_packages() {
  command -v dpkg-query >/dev/null || return 0
  local package missing=()
  for package in "$@"; do
    # Newer releases add "t64" to the names of some libraries.
    is_installed "$package" || is_installed "${package}t64" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || fail "some packages are missing; run: sudo apt-get install ${missing[*]}"
  echo "Installing ${missing[*]}" >&2
  local log
  log=$({ apt-get update -q; DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends "${missing[@]}"; } 2>&1 </dev/null) ||
    fail "could not install ${missing[*]}: $(tail -n 3 <<<"$log")"
}

# Unpacks Debian packages without installing them: unpack_packages FOLDER SUITE ARCHITECTURE PACKAGE...
# They come from the mirror that this system uses. The folder appears whole or not at all.
unpack_packages() (
  local folder=$1 suite=$2 architecture=$3 mirror draft deb
  # shellcheck disable=SC2016 # For apt to expand.
  mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' "Release: ${suite%-*}" | sed -n 1p)
  [[ -n $mirror ]] || fail "apt has no source for Debian ${suite%-*}"
  mkdir -p "${folder%/*}"
  draft=$(mktemp -d "$folder.XXXXXX")
  trap 'rm -rf "$draft"' EXIT
  cd "$draft" || exit
  mkdir -p lists/partial
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" >sources.list
  local apt=(apt-get -q -o "Dir::Etc::SourceList=$draft/sources.list" -o Dir::Etc::SourceParts=- -o "Dir::Cache=$draft"
    -o "Dir::State::Lists=$draft/lists" -o Dir::State::Status=/dev/null
    -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture")
  { "${apt[@]}" update && "${apt[@]}" download "${@:4}"; } >log 2>&1 || fail "could not download ${*:4}: $(tail -n 3 log)"
  for deb in *.deb; do
    dpkg-deb -x "$deb" tree
  done
  mv tree "$folder"
)

# Builds target/apse.jar and its libraries, unless they are newer than every source.
build_if_needed() {
  # shellcheck disable=SC2154
  local stamp=$root/target/built log
  [[ -f $stamp && -f $root/target/apse.jar && -z $(find "$root/pom.xml" "$root/src/main" -newer "$stamp" -print -quit) ]] && return
  command -v mvn >/dev/null || fail "Maven is needed to build Apse; on Debian run: sudo apt-get install maven"
  [[ -t 2 ]] && echo "Building Apse..." >&2
  mkdir -p "$root/target"
  touch "$stamp.started"
  rm -rf "$root/target/lib" "$root/target/javafx"
  log=$(cd "$root" && mvn -B -q -Dquick -Dmaven.test.skip package 2>&1 </dev/null) || fail "the build failed:"$'\n'"$log"
  mv "$stamp.started" "$stamp"
}
