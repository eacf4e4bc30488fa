# shellcheck shell=sh disable=SC2034
# What suits the command line. Sets $kind to the name of an .options file, $archive to that of a class archive,
# $has_window, and $start_flags.
kind=jvm
archive=plain
has_window=false

# An archive that does not fit is passed over in silence. One that stays at its own address is read only where needed.
start_flags="-Xlog:disable -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0"

# While Apse plays, it chooses the moments for garbage collections itself. Java 17 does not know the flag.
no_surprises="-XX:+IgnoreUnrecognizedVMOptions -XX:+ZCollectionIntervalOnly"

# For making a render's archive. Only this collector lets every Java archive objects too, and Java 24 can also link classes.
render_dump_flags="-XX:-UseSerialGC -XX:+UseG1GC -XX:+IgnoreUnrecognizedVMOptions -XX:+AOTClassLinking"

case " $* " in
  " render "*"--engine"* | " render "*"--block"*) ;;
  " render "*) kind=render archive=render ;;
  " live "*) start_flags="$start_flags $no_surprises" ;;
  " inspect "* | " rooms "* | " set-list "* | " bench "* | " devices "* | " doctor "* | " help "* | " -h "* | " --help "* | " -V "* | " --version "*) ;;
  *) start_flags="$start_flags $no_surprises" archive=window has_window=true ;;
esac

# JavaFX does not draw through GTK, which would load a graphics driver of its own.
! $has_window || export GDK_GL="${GDK_GL:-disable}"
