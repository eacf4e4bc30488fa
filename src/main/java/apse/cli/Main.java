package apse.cli;

import apse.app.report.Versions;
import apse.log.Log;
import apse.ui.Window;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Starts Apse. Whatever goes wrong ends as one line on standard error and an exit code other than 0. */
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            LiveCommand.class,
            RenderCommand.class,
            InspectCommand.class,
            RoomsCommand.class,
            SetListCommand.class,
            BenchCommand.class,
            DevicesCommand.class,
            DoctorCommand.class);

    private Main() {}

    public static void main(String[] args) {
        if (args.length == 0) {
            Window.prepare();
        }
        Failures.keepLog();
        System.exit(
                args.length == 0 ? openWindow() : commandLine(commandsFor(args)).execute(args));
    }

    /** A start from the menu does without the parser, which takes a tenth of the time to the window. */
    private static int openWindow() {
        logStart(List.of());
        try {
            return new WindowCommand().call();
        } catch (Exception | Error failure) {
            return Failures.end(commandLine(List.of()).getCommandSpec(), failure);
        }
    }

    /** Each command takes a while to set up, so those that cannot be meant are left out. */
    private static List<Class<?>> commandsFor(String[] args) {
        for (Class<?> command : COMMANDS) {
            if (command.getAnnotation(Command.class).name().equals(args[0])) {
                return List.of(command);
            }
        }
        return COMMANDS;
    }

    static CommandLine commandLine() {
        return commandLine(COMMANDS);
    }

    private static CommandLine commandLine(List<Class<?>> commands) {
        CommandLine apse = new CommandLine(new WindowCommand());
        commands.forEach(apse::addSubcommand);
        Stream.concat(Stream.of(apse), apse.getSubcommands().values().stream())
                .forEach(command ->
                        command.getCommandSpec().mixinStandardHelpOptions(true).version("Apse " + Versions.APSE));
        Values.registerWith(apse);
        return apse
                // A file name may start with "@".
                .setExpandAtFiles(false)
                .setUsageHelpAutoWidth(true)
                .setParameterExceptionHandler((problem, args) -> {
                    CommandLine command = problem.getCommandLine();
                    String help = "; see '" + command.getCommandSpec().qualifiedName() + " --help'";
                    Log.problem(String.valueOf(problem.getMessage()));
                    Terminal.show(command.getCommandSpec(), problem.getMessage() + help);
                    return CommandLine.ExitCode.USAGE;
                })
                .setExecutionStrategy(parsed -> {
                    if (parsed.hasSubcommand() && !parsed.matchedArgs().isEmpty() && !parsed.isUsageHelpRequested()) {
                        CommandLine late = parsed.subcommand().commandSpec().commandLine();
                        throw new ParameterException(
                                late, "put '" + late.getCommandName() + "' first, before its options and files");
                    }
                    logStart(parsed);
                    try {
                        return new CommandLine.RunLast().execute(parsed);
                    } catch (Error fault) {
                        return Failures.end(parsed.commandSpec(), fault);
                    }
                })
                .setExecutionExceptionHandler(
                        (problem, command, parsed) -> Failures.end(command.getCommandSpec(), problem));
    }

    private static void logStart(ParseResult parsed) {
        ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        if (!last.isUsageHelpRequested() && !last.isVersionHelpRequested()) {
            logStart(parsed.originalArgs());
        }
    }

    private static void logStart(List<String> args) {
        Log.info("Apse " + Versions.APSE + " on Java " + Versions.java() + ", " + Versions.system() + ": apse "
                + String.join(" ", args));
    }
}
