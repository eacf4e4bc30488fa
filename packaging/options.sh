# shellcheck shell=sh
# Sets $kind to the name of the .options file that suits the command line, and $archive_flags for using a class archive.
# shellcheck disable=SC2034
case " $* " in
  " render "*"--engine"* | " render "*"--block"*) kind=jvm ;;
  " render "*) kind=render ;;
  *) kind=jvm ;;
esac

# An archive that does not fit is passed over in silence. One that stays at its own address is read only where needed.
archive_flags="-Xlog:disable -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0"
