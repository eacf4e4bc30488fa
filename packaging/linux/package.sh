# shellcheck shell=bash disable=SC2154
# The Linux steps of packaging/package.

make_image() {
  "${tools}jpackage" --type app-image --name apse --dest "$dist" --icon src/main/resources/apse/ui/icon.png "${app_options[@]}"
  cp packaging/linux/apse "$dist/apse"
  cp packaging/utf8.sh packaging/jvm.options "$dist/apse/lib"
  archive_classes
  chmod -R u+w,a+rX "$dist/apse"
}

# Opens the window once to learn which classes of the runtime it needs, and stores them ready to be mapped into memory.
archive_classes() {
  need_packages libgtk-3-0 libxtst6 fonts-dejavu-core xvfb xauth
  local list=$root/$work/classes.list runtime=$dist/apse/lib/runtime
  HOME=$root/$work XDG_CONFIG_HOME=$root/$work XDG_STATE_HOME=$root/$work JAVA_TOOL_OPTIONS="'-XX:DumpLoadedClassList=$list'" \
    xvfb-run -a "$dist/apse/apse" --seconds 3 >"$work/training.log" 2>&1 || fail "the app did not start: $(<"$work/training.log")"
  "$runtime/bin/java" -XX:+UseZGC -Xshare:dump "-XX:SharedClassListFile=$list" >"$work/archive.log" 2>&1 ||
    fail "the class archive failed: $(tail -n 3 "$work/archive.log")"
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
  cp -R "$dist/apse" "$tree/opt"
  ln -s /opt/apse/apse "$tree/usr/bin/apse"
  install -Dm644 packaging/linux/apse.desktop "$tree/usr/share/applications/apse.desktop"
  install -Dm644 packaging/icon.svg "$tree/usr/share/icons/hicolor/scalable/apps/apse.svg"
  install -Dm644 packaging/licences/README.md "$tree/usr/share/doc/apse/copyright"
  libc=$(find "$tree/opt" \( -name '*.so' -o -path '*/bin/*' \) -type f -exec objdump -T {} + | grep -oP 'GLIBC_\K[0-9.]+' | sort -V | tail -n 1)
  sed -e "s/@VERSION@/$version/" -e "s/@ARCHITECTURE@/$(dpkg --print-architecture)/" -e "s/@LIBC@/$libc/" \
    -e "s/@KILOBYTES@/$(du -sk "$tree" | cut -f1)/" packaging/linux/control >"$tree/DEBIAN/control"
  dpkg-deb --root-owner-group -Zxz --build "$tree" "$dist" >/dev/null
}
