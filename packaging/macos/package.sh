# shellcheck shell=bash disable=SC2154
# The macOS steps of packaging/package. APSE_SIGNING_IDENTITY names a certificate; without it the signature is ad hoc.

system_flags=--add-exports=javafx.graphics/com.sun.glass.ui=ALL-UNNAMED
# shellcheck source=packaging/launchers.sh
source packaging/launchers.sh

make_image() {
  make_app_with_launchers --icon packaging/macos/apse.icns --mac-package-identifier apse.Apse
  local app=$dist/Apse.app/Contents/app
  archive_for_launchers "$dist/Apse.app/Contents/runtime/Contents/Home" "$app" "$root/$app/" :
  # "Open with" for sound files, zips and folders, without becoming their usual app. The flag above lets Apse hear of them.
  plutil -replace CFBundleDocumentTypes -json '[{"CFBundleTypeName": "Impulse response", "CFBundleTypeRole": "Viewer",
    "LSHandlerRank": "Alternate", "LSItemContentTypes": ["public.audio", "public.zip-archive", "public.folder"]}]' \
    "$dist/Apse.app/Contents/Info.plist"
  plutil -replace NSMicrophoneUsageDescription -string "Apse plays your instrument or microphone through an impulse response." \
    "$dist/Apse.app/Contents/Info.plist"
  codesign --force --deep --options runtime --entitlements packaging/macos/entitlements.plist \
    --sign "${APSE_SIGNING_IDENTITY:--}" "$dist/Apse.app"
}

# hdiutil, since jpackage would sign the app again without the entitlements.
make_packages() {
  local name
  name=apse-$version-macos-$(uname -m)
  ditto -c -k --keepParent "$dist/Apse.app" "$dist/$name.zip"
  ditto "$dist/Apse.app" "$work/dmg/Apse.app"
  ln -s /Applications "$work/dmg/Applications"
  hdiutil create -volname Apse -srcfolder "$work/dmg" -format UDZO "$dist/$name.dmg"
}
