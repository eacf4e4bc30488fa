package apse.cli;

import apse.ui.Window;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Starts Apse. Whatever goes wrong ends as one line on standard error and an exit code other than 0. */
public final class Main {
    private static final String VERSION =
            Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");

    private Main() {}

    public static void main(String[] args) {
        if (args.length == 0) {
            // Started from the menu: JavaFX need not wait for the command line to be parsed.
            Window.prepare();
        }
        addVectorModule();
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        CommandLine apse = new CommandLine(new WindowCommand());
        Stream.concat(Stream.of(apse), apse.getSubcommands().values().stream())
                .forEach(command ->
                        command.getCommandSpec().mixinStandardHelpOptions(true).version("Apse " + VERSION));
        Values.registerWith(apse);
        return apse
                // A file name may start with "@".
                .setExpandAtFiles(false)
                .setUsageHelpAutoWidth(true)
                .setParameterExceptionHandler((problem, args) -> {
                    CommandLine command = problem.getCommandLine();
                    String help = "; see '" + command.getCommandSpec().qualifiedName() + " --help'";
                    Terminal.report(command.getCommandSpec(), problem.getMessage() + help);
                    return CommandLine.ExitCode.USAGE;
                })
                .setExecutionStrategy(parsed -> {
                    if (parsed.hasSubcommand() && !parsed.matchedArgs().isEmpty() && !parsed.isUsageHelpRequested()) {
                        CommandLine late = parsed.subcommand().commandSpec().commandLine();
                        throw new ParameterException(
                                late, "put '" + late.getCommandName() + "' first, before its options and files");
                    }
                    try {
                        return new CommandLine.RunLast().execute(parsed);
                    } catch (OutOfMemoryError full) {
                        Terminal.report(parsed.commandSpec(), "there is not enough memory for this");
                        return CommandLine.ExitCode.SOFTWARE;
                    }
                })
                .setExecutionExceptionHandler((problem, command, parsed) -> {
                    Terminal.report(
                            command.getCommandSpec(),
                            Objects.requireNonNullElse(problem.getMessage(), problem.toString()));
                    return CommandLine.ExitCode.SOFTWARE;
                });
    }

    /** Does what {@code --add-modules jdk.incubator.vector} would, without the warning that goes with the flag. */
    private static void addVectorModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException unavailable) {
            // The kernels find out for themselves, fall back and say so.
        }
    }
}
