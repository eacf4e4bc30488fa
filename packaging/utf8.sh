# shellcheck shell=sh
# The JVM takes the encoding of file names from the locale, and in any other than UTF-8 cannot open most of them.
if [ "$(uname)" = Linux ] && [ "$(locale charmap 2>&1)" != UTF-8 ]; then
  export LC_ALL=C.UTF-8
fi
