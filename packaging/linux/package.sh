# shellcheck shell=bash disable=SC2154
# The Linux steps of packaging/package.

make_image() {
  "${tools}jpackage" --type app-image --name apse --dest "$dist" --icon src/main/resources/apse/ui/icon.png "${app_options[@]}"
  cp packaging/linux/apse "$dist/apse"
  cp packaging/{utf8.sh,options.sh,jvm.options,render.options} "$dist/apse/lib"
  (cd "$dist/apse/lib/app" && printf '%s\n' *.jar) >"$dist/apse/lib/jars"
  archive_classes
  chmod -R u+w,a+rX "$dist/apse"
}

# Runs the app to learn which classes it needs, and stores them ready to be mapped into memory.
archive_classes() {
  need_packages libgtk-3-0 libxtst6 fonts-dejavu-core xvfb xauth
  local lib=$root/$dist/apse/lib jars for_render
  list_classes window xvfb-run -a "$dist/apse/apse" --seconds 4
  list_classes render "$dist/apse/apse" render impulses/Spring.wav "$work/wet.wav"
  # Most of an archive comes into memory, so the commands without a window get one without its classes.
  grep -vE 'javafx/|com/sun/(glass|prism|scenario|marlin)/|apse/ui/' "$work/window.list" >"$work/plain.list"
  jars=$(while read -r jar; do printf '%s:' "$lib/app/$jar"; done <"$lib/jars")
  # shellcheck source=packaging/options.sh
  source packaging/options.sh
  read -ra for_render <<<"$render_dump_flags"
  # Before Java 20, an archive of the app's own classes is void once the app has been moved.
  if grep -qE '^JAVA_VERSION="[2-9]' "$lib/runtime/release"; then
    dump_classes jvm window -cp "${jars%:}" "-XX:SharedArchiveFile=$lib/window.jsa"
    dump_classes jvm plain -cp "${jars%:}" "-XX:SharedArchiveFile=$lib/plain.jsa"
    dump_classes render render "${for_render[@]}" -cp "${jars%:}" "-XX:SharedArchiveFile=$lib/render.jsa"
  else
    dump_classes jvm window
    dump_classes render render "${for_render[@]}"
  fi
}

list_classes() {
  local home=$root/$work
  HOME=$home XDG_CONFIG_HOME=$home XDG_STATE_HOME=$home JAVA_TOOL_OPTIONS="'-XX:DumpLoadedClassList=$home/$1.list'" \
    "${@:2}" >"$work/training.log" 2>&1 || fail "the app did not start: $(<"$work/training.log")"
}

# Takes the names of an .options file and of a list of classes, and further flags.
dump_classes() {
  "$lib/runtime/bin/java" "@$lib/$1.options" "${@:3}" -Xshare:dump "-XX:SharedClassListFile=$work/$2.list" \
    >"$work/archive.log" 2>&1 || fail "the class archive failed: $(tail -n 3 "$work/archive.log")"
}

make_packages() {
  tar -C "$dist" --owner=0 --group=0 -I 'gzip -9' -cf "$dist/apse-$version-linux-$(uname -m).tar.gz" apse
  if command -v dpkg-deb >/dev/null; then
    make_deb
  fi
}

# Not jpackage's own .deb: its install script fails where no desktop is set up, and it puts no command on the PATH.
make_deb() {
  local tree=$work/deb libc
  mkdir -p "$tree"/{DEBIAN,opt,usr/bin}
  # With their times, by which the class archives know the jars.
  cp -Rp "$dist/apse" "$tree/opt"
  ln -s /opt/apse/apse "$tree/usr/bin/apse"
  install -Dm644 packaging/linux/apse.desktop "$tree/usr/share/applications/apse.desktop"
  install -Dm644 packaging/icon.svg "$tree/usr/share/icons/hicolor/scalable/apps/apse.svg"
  install -Dm644 packaging/licences/README.md "$tree/usr/share/doc/apse/copyright"
  libc=$(find "$tree/opt" \( -name '*.so' -o -path '*/bin/*' \) -type f -exec objdump -T {} + | grep -oP 'GLIBC_\K[0-9.]+' | sort -V | tail -n 1)
  sed -e "s/@VERSION@/$version/" -e "s/@ARCHITECTURE@/$(dpkg --print-architecture)/" -e "s/@LIBC@/$libc/" \
    -e "s/@KILOBYTES@/$(du -sk "$tree" | cut -f1)/" packaging/linux/control >"$tree/DEBIAN/control"
  dpkg-deb --root-owner-group -Zxz --build "$tree" "$dist" >/dev/null
}
