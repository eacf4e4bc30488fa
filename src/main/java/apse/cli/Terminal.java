package apse.cli;

import apse.audiofile.FileProblems;
import apse.log.Log;
import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;

/** What the commands have in common in talking to a terminal. */
final class Terminal {
    private Terminal() {}

    /** Shows a warning, and keeps it in the log. */
    static void report(CommandSpec command, String message) {
        Log.warning(message);
        show(command, message);
    }

    /** One line on standard error, with no control character that a file name may have brought along. */
    static void show(CommandSpec command, String message) {
        PrintWriter err = command.commandLine().getErr();
        err.println("apse: " + FileProblems.printable(message));
        err.flush();
    }

    @SuppressWarnings("SystemConsoleNull") // True of JDK 22 to 24 only, where a log then gets carriage returns.
    static boolean isInteractive() {
        return System.console() != null;
    }

    static void print(CommandSpec command, String line) {
        PrintWriter out = command.commandLine().getOut();
        out.println(FileProblems.printable(line));
        out.flush();
    }
}
