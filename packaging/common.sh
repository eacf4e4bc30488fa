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

# Runs a command, and shows what it said only if it fails: quietly WHAT COMMAND...
quietly() {
  local said
  # Through a pipe, as Windows programs under Wine cannot use every kind of file as a standard stream.
  said=$("${@:2}" 2>&1 </dev/null | cat; exit "${PIPESTATUS[0]}") || fail "$1 failed: $(tail -n 30 <<<"$said")"
}

# Whether the scripts make and try the Windows app on Linux, with the JDK for Windows that WINDOWS_JDK names.
under_wine() {
  [[ -n ${WINDOWS_JDK:-} && $(uname) == Linux ]]
}

target_system() {
  case $(uname) in
    Linux) under_wine && echo windows || echo linux ;;
    Darwin) echo macos ;;
    *) echo windows ;;
  esac
}

# Runs a program of the target system. Git Bash must not take its options for paths.
run() {
  if under_wine; then
    wine "${1%.exe}.exe" "${@:2}"
  else
    MSYS2_ARG_CONV_EXCL='*' "$@"
  fi
}

need_screen() {
  need_packages libgtk-3-0 libxtst6 fonts-dejavu-core xvfb xauth
}

# The same for a program that may open a window. Wine has one screen for all its programs, which its caller gives it.
on_screen() {
  if [[ $(target_system) == linux ]]; then
    need_screen
    xvfb-run -a "$@"
  else
    run "$@"
  fi
}

# Keeps a trial run of Apse away from the user's own settings on Linux: in_empty_home FOLDER COMMAND...
in_empty_home() {
  XDG_CONFIG_HOME=$1 XDG_DATA_HOME=$1 XDG_STATE_HOME=$1 "${@:2}"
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

# Installs from conda-forge: conda_packages FOLDER [OPTION...] PACKAGE...
conda_packages() {
  command -v micromamba >/dev/null || fail "micromamba is needed to get ${*: -1} from conda-forge"
  quietly micromamba micromamba create -q -y -p "$1" --override-channels -c conda-forge "${@:2}"
}

# Gets JavaFX for another system: copy_javafx PLATFORM FOLDER
copy_javafx() {
  quietly "getting JavaFX for $1" mvn -B -q -Dquick "-Djavafx.platform=$1" dependency:copy-dependencies \
    -DincludeGroupIds=org.openjfx "-DoutputDirectory=$2"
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
