# shellcheck shell=bash disable=SC2154
# The macOS steps of packaging/package. Untried. APSE_SIGNING_IDENTITY names a certificate; without it the signature is ad hoc.

make_image() {
  "${tools}jpackage" --type app-image --name Apse --dest "$dist" --icon packaging/macos/apse.icns \
    --mac-package-identifier apse.Apse "${app_options[@]}" \
    --java-options --add-exports=javafx.graphics/com.sun.glass.ui=ALL-UNNAMED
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
