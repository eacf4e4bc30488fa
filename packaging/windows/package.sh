# shellcheck shell=bash disable=SC2154,SC2034
# The Windows steps of packaging/package, for Git Bash with the WiX Toolset 3 installed. Wine gets as far as the zip.

# shellcheck source=packaging/launchers.sh
source packaging/launchers.sh
# shellcheck source=packaging/windows/file-types.sh
source packaging/windows/file-types.sh

if under_wine; then
  javafx=$work/javafx
  copy_javafx win "$javafx"
fi

windows_path() {
  if under_wine; then
    echo "Z:${1//\//\\}"
  else
    cygpath -w "$1"
  fi
}

make_image() {
  make_app_with_launchers --icon packaging/windows/apse.ico
  # Java follows a moved app only if the archive has its paths with backslashes.
  archive_for_launchers "$dist/Apse/runtime" "$dist/Apse/app" "$(windows_path "$root/$dist/Apse/app")\\" ';'
}

make_packages() {
  local name=apse-$version-windows-x64
  run "$jdk/bin/jar" --create --no-manifest --file "$dist/$name.zip" -C "$dist" Apse
  ! under_wine || return 0
  describe_file_types "$work"
  # The upgrade code must never change: it is how a new version finds the old one to replace.
  quietly jpackage run "$jdk/bin/jpackage" --type msi --dest "$dist" --name Apse --app-image "$dist/Apse" "${about[@]}" \
    --icon packaging/windows/apse.ico "${open_with[@]}" --license-file LICENSE --win-menu --win-menu-group Apse \
    --win-per-user-install --win-upgrade-uuid 6f1d7c52-3b0e-4a57-9c84-2a5e0d91b7f3
  mv "$dist/Apse-$version.msi" "$dist/$name.msi"
}
