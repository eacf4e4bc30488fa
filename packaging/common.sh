# shellcheck shell=bash
# Shared by the scripts in this folder, which set $root first.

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
