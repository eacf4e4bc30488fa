# shellcheck shell=bash disable=SC2154
# For every system's package: the flags of each kind of start, and the class archives that go with them.

# Sets $flags, $kind and $archive as the checkout's launcher would for this command line.
flags_for() {
  # shellcheck source=packaging/options.sh
  source packaging/options.sh "$@"
  local flag
  flags=()
  while read -r flag; do
    flags+=("$flag")
  done < <(tr -d '\r' <"packaging/$kind.options" | grep '^-'; tr -s ' ' '\n' <<<"$start_flags ${system_flags:-}" | grep .)
}

# Before Java 25, an archive of the app's own classes is void once the app has left the place where it was made. So older
# ones archive only their own. The app that is made under Wine is only for a check, and stays.
archives_app() {
  ((java_feature >= 25)) || under_wine
}

# Runs the app to learn which classes it needs, and stores them ready to be mapped into memory.
# Takes the app's runtime, the folder of its jars, its class path, and the folder for the archives.
archive_classes() {
  local runtime=$1 app=$2 class_path=$3 into=$4 for_render
  list_classes window --seconds 4
  list_classes render render impulses/Spring.wav "$work/wet.wav"
  without_window_classes <"$work/window.list" >"$work/plain.list"
  flags_for --live
  dump_classes window
  ! archives_app || dump_classes plain
  flags_for render
  read -ra for_render <<<"$render_dump_flags"
  dump_classes render "${for_render[@]}"
}

# Takes the name of the list, and the command line that fills it.
list_classes() {
  flags_for "${@:2}"
  in_empty_home "$root/$work" quietly "the app" on_screen "$runtime/bin/java" "${flags[@]}" "-XX:DumpLoadedClassList=$work/$1.list" \
    "-Duser.home=$work" "-Dapse.home=$app" -cp "$class_path" "$main_class" "${@:2}"
}

# Takes the name of a list of classes, and further flags.
dump_classes() {
  local dump=("${flags[@]}" -Xlog:all=error "${@:2}" -Xshare:dump "-XX:SharedClassListFile=$work/$1.list")
  ! archives_app || dump+=(-cp "$class_path" "-XX:SharedArchiveFile=$into/$1.jsa")
  quietly "the class archive" run "$runtime/bin/java" "${dump[@]}"
}
