package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import apse.device.Backend;
import apse.device.Device;
import apse.device.DeviceList;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The command line, for the tests of other packages. */
public final class Commands {
    private Commands() {}

    /** What a run that must succeed prints. */
    public static String output(Object... arguments) {
        Run run = Run.of(arguments);
        assertThat(run.exit()).as(run.err()).isZero();
        return run.out();
    }

    /** What {@code devices --json} prints where every sound system has a device, as no test machine does. */
    public static String devicesOfEverySystem() throws IOException {
        List<Device> one = List.of(new Device("Card", 2));
        return DevicesCommand.toJson(
                Stream.of(Backend.values())
                        .collect(Collectors.toMap(backend -> backend, backend -> new DeviceList(one, one))),
                List.of("Keys"));
    }

    /** Tells each command's name with each of its options and parameters. */
    public static void options(BiConsumer<String, String> found) {
        CommandLine apse = Main.commandLine();
        Stream.concat(Stream.of(apse), apse.getSubcommands().values().stream()).forEach(command -> {
            CommandSpec spec = command.getCommandSpec();
            String name = "command " + spec.qualifiedName();
            spec.options().stream()
                    .filter(option -> !option.required())
                    .forEach(option -> Stream.of(option.names())
                            .forEach(flag -> found.accept(name, "option " + flag + " takes " + option.arity())));
            for (PositionalParamSpec word : spec.positionalParameters()) {
                found.accept(name, "parameter " + word.index() + " takes " + word.arity());
                if (word.arity().max() == 1) {
                    // One that has become optional still takes what it took.
                    found.accept(name, "parameter " + word.index() + " takes 1");
                }
            }
        });
    }
}
