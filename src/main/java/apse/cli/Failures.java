package apse.cli;

import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.audiofile.FileProblems;
import apse.log.Log;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Sees to it that no failure of the process goes unsaid, or without its stack trace in the log. */
final class Failures {
    private Failures() {}

    static void keepLog() {
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, fault) -> System.err.println("apse: " + FileProblems.printable(logged(fault))));
        try {
            Log.keepIn(Folders.ofThisUser().log());
        } catch (InvalidPathException unnameable) {
            // A command that needs the user's folders will say so; the others must still run.
            return;
        }
        Runtime.getRuntime().addShutdownHook(new Thread(Log::flush, "apse-last-log"));
    }

    /** From now on, what ends any thread is shown among these notices. */
    static void showIn(Notices notices) {
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> notices.fault(fault));
    }

    /** Says why a command has ended, and returns its exit code. */
    static int end(CommandSpec command, Throwable failure) {
        Terminal.show(command, logged(failure));
        return CommandLine.ExitCode.SOFTWARE;
    }

    /** Keeps the failure in the log, and returns what to tell the user. */
    static String logged(Throwable failure) {
        if (failure instanceof IOException || failure instanceof IllegalArgumentException) {
            String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
            Log.problem(message, failure);
            return message;
        }
        if (failure instanceof OutOfMemoryError) {
            String message = "there is not enough memory for this";
            Log.problem(message, failure);
            return message;
        }
        Log.fault(failure.toString(), failure);
        return "something went wrong inside Apse (" + failure + "); see 'apse doctor'";
    }
}
