# shellcheck shell=bash

# Sets $open_with: the options that put Apse into the "Open with" menu of sound files. Takes a folder for their files.
# jpackage demands a MIME type, and Windows ties each type to one extension.
describe_file_types() {
  local type
  open_with=()
  for type in wav:wav w64:x-w64 aif:aiff aiff:x-aiff aifc:x-aifc caf:x-caf flac:flac ogg:ogg opus:opus mp3:mpeg m4a:mp4 \
    qta:x-quicktime; do
    printf '%s\n' "extension=${type%:*}" "mime-type=audio/${type#*:}" "description=Sound file" >"$1/${type%:*}.properties"
    open_with+=(--file-associations "$1/${type%:*}.properties")
  done
}
