# shellcheck shell=bash disable=SC2154,SC2034
# For Windows and macOS, where jpackage's own launcher starts Apse. It has one set of flags, so there are three of it.

main_class=apse.cli.Packaged
system_flags="${system_flags:-} ${APSE_JAVA_OPTIONS:-}"

# An archive fits only jars that have the time at which it was made. See apse.cli.Packaged.
jar_time=2020-01-01T00:00:00Z
jar_seconds=1577836800

# Adds to what flags_for has set.
launcher_flags() {
  flags_for "$@"
  # shellcheck disable=SC2016 # $APPDIR is for the launcher to expand.
  flags+=('-Dapse.home=$APPDIR' "-Dapse.jars.time=$jar_seconds")
  ! archives_app || flags+=("-XX:SharedArchiveFile=\$APPDIR/$archive.jsa")
}

# Takes the name of a console launcher, and its flags.
add_launcher() {
  printf '%s\n' "java-options=${*:2}" win-console=true win-menu=false win-shortcut=false >"$work/$1.properties"
  options+=(--add-launcher "$1=$work/$1.properties")
}

# The arguments are further options for jpackage.
make_app_with_launchers() {
  local options=(--name Apse --main-class "$main_class")
  launcher_flags live
  add_launcher apse-cli "${flags[@]}"
  launcher_flags render
  add_launcher apse-render "${flags[@]}" -Dapse.command=render
  launcher_flags --live
  make_app "${options[@]}" --java-options "${flags[*]}" "$@"
}

# Takes the app's runtime, the folder of its jars, that folder as Java spells it with a last separator, and what
# separates the parts of a class path.
archive_for_launchers() {
  local line class_path=
  touch -d "$jar_time" "$2"/*.jar
  # In the launcher's own order.
  while read -r line; do
    class_path+=${class_path:+$4}$3${line#*APPDIR?}
  done < <(tr -d '\r' <"$2/Apse.cfg" | grep '^app.classpath=')
  archive_classes "$1" "$2" "$class_path" "$2"
}
