# shellcheck shell=bash disable=SC2154
# Which Java runs Apse or goes into its packages; and for the checkout's launcher, its command and class archives.

# The first whose collector leaves a heavy engine undisturbed, and the one that Apse's packages carry.
best_java=25

# Sets $version to that of the JDK in a folder, as in 17.0.2, or to 0.
read_version() {
  version=0
  [[ -f $1/release && $(<"$1/release") =~ JAVA_VERSION=\"([0-9][0-9.]*) ]] && version=${BASH_REMATCH[1]}
  return 0
}

# Sets $jdk and $version: JAVA_HOME, or else the Java on the PATH, unless that is older than the best and the best is installed.
choose_java() {
  jdk=${JAVA_HOME:-}
  if [[ -z $jdk ]]; then
    if jdk=$(command -v java); then
      jdk=$(readlink -f "$jdk")
      jdk=${jdk%/*/*}
      # On macOS, and with a version manager, it is only a stand-in.
      [[ -f $jdk/release ]] || jdk=$(java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java.home = //p') || true
    fi
    read_version "$jdk"
    ((${version%%.*} >= best_java)) || prefer_best_java
  fi
  [[ -x $jdk/bin/java ]] || fail "Apse needs a JDK, version 17 or later; on Debian run: sudo apt-get install default-jdk"
  read_version "$jdk"
}

prefer_best_java() {
  local other
  for other in /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/.sdkman/candidates/java/*; do
    read_version "$other"
    if ((${version%%.*} == best_java)) && [[ -x $other/bin/java ]]; then
      jdk=$other
      return
    fi
  done
}

# Sets $java to the command for one kind of start, jvm or render, up to the main class.
java_command() {
  java=("$jdk/bin/java" "@$root/packaging/$1.options" "-Dapse.home=$root" -cp "$root/target/apse.jar:$root/target/lib/*")
  if [[ $1 == jvm ]]; then
    java+=(--module-path "$root/target/javafx" --add-modules javafx.controls)
  elif [[ $OSTYPE == linux* ]]; then
    java+=(-XX:+UseTransparentHugePages)
  fi
}

# Sets $archives to the folder of this Java's class archives, and makes them after each build. Apse runs without them too.
archive_if_needed() {
  archives=$root/target/archives/${jdk##*/}-$version
  [[ $archives/tried -nt $root/target/apse.jar ]] && return
  local draft
  mkdir -p "$archives" 2>/dev/null && draft=$(mktemp -d "$archives/draft.XXXXXX" 2>/dev/null) || return 0
  [[ -t 2 ]] && echo "Preparing a quick start..." >&2
  (
    java_command render
    XDG_STATE_HOME=$draft "${java[@]}" "-Duser.home=$draft" "-XX:DumpLoadedClassList=$draft/render.list" \
      apse.cli.Main render "$root/impulses/Spring.wav" "$draft/wet.wav" || true
    # shellcheck disable=SC2086 # Several flags.
    dump_archive render render $render_dump_flags &
    list_window_classes >"$draft/window.list" || true
    without_window_classes <"$draft/window.list" >"$draft/plain.list" || true
    dump_archive plain jvm &
    dump_archive window jvm
    wait
  ) >"$archives/log" 2>&1 </dev/null || true
  rm -rf "$draft"
  touch "$archives/tried"
}

# A build may have no screen on which to learn what the window loads, so this takes all that it could.
list_window_classes() {
  local jar
  for jar in "$root"/target/{apse.jar,javafx/javafx-*-*-*.jar,lib/{picocli,jackson}-*.jar}; do
    "$jdk/bin/jar" -J-XX:TieredStopAtLevel=1 tf "$jar"
  done | sed -n '/-/!s/\.class$//p'
  # The lists number their classes, each from 0.
  cat "$jdk/lib/classlist" "$draft/render.list" | sed 's/ id: .*//'
}

# Most of an archive comes into memory, so the commands without a window get one without its classes.
without_window_classes() {
  grep -vE 'javafx/|com/sun/(glass|prism|scenario|marlin)/|apse/ui/'
}

# Takes the name of a list of classes, the kind of start, and further flags.
dump_archive() {
  java_command "$2"
  "${java[@]}" "${@:3}" -Xshare:dump "-XX:SharedClassListFile=$draft/$1.list" "-XX:SharedArchiveFile=$draft/$1.jsa" &&
    mv -f "$draft/$1.jsa" "$archives"
}
