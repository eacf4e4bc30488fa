# shellcheck shell=bash disable=SC2154
# The Linux steps of packaging/package.

main_class=apse.cli.Main

# jpackage lays the app out, and a script of Apse's own starts it.
make_image() {
  local lib=$dist/apse/lib
  # Its own launcher, bin/apse, works too, with the window's flags and no archive.
  flags_for --live
  # shellcheck disable=SC2016 # $APPDIR is for that launcher to expand.
  make_app --name apse --main-class "$main_class" --icon src/main/resources/apse/ui/icon.png \
    --java-options "${flags[*]}" --java-options '-Dapse.home=$APPDIR'
  cp packaging/linux/apse "$dist/apse"
  cp packaging/{utf8.sh,options.sh,jvm.options,render.options} "$lib"
  (cd "$lib/app" && printf '%s\n' *.jar) >"$lib/jars"
  archive_classes "$lib/runtime" "$lib/app" "$(sed "s|^|$lib/app/|" "$lib/jars" | paste -s -d :)" "$lib"
  chmod -R u+w,a+rX "$dist/apse"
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
