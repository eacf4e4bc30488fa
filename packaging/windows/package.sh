# shellcheck shell=bash disable=SC2154
# The Windows steps of packaging/package, for Git Bash with the WiX Toolset 3 on the PATH. Untried.

windows_options=(--name Apse --icon packaging/windows/apse.ico --add-launcher apse-cli=packaging/windows/console.properties)

make_image() {
  "${tools}jpackage" --type app-image --dest "$dist" "${windows_options[@]}" "${app_options[@]}"
}

# Sets $open_with: the options that put Apse into the "Open with" menu of sound files.
describe_file_types() {
  local extension
  open_with=()
  for extension in wav w64 aif aiff aifc caf flac ogg opus mp3 m4a qta; do
    printf 'extension=%s\ndescription=Sound file\n' "$extension" >"$work/$extension.properties"
    open_with+=(--file-associations "$work/$extension.properties")
  done
}

make_packages() {
  describe_file_types
  "${tools}jar" --create --no-manifest --file "$dist/apse-$version-windows.zip" -C "$dist" Apse
  # The upgrade code must never change: it is how a new version finds the old one to replace.
  "${tools}jpackage" --type msi --dest "$dist" "${windows_options[@]}" "${app_options[@]}" "${open_with[@]}" \
    --license-file LICENSE --win-menu --win-menu-group Apse --win-per-user-install \
    --win-upgrade-uuid 6f1d7c52-3b0e-4a57-9c84-2a5e0d91b7f3
}
