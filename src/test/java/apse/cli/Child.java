package apse.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the command line in a JVM of its own, for a user whose folders are all in {@code home}. */
record Child(Path home, List<String> flags, Map<String, String> environment) {
    static final String LAUNCHER_FLAGS = "@packaging/jvm.options";

    static Child in(Path home, String... flags) {
        return new Child(home, List.of(flags), Map.of());
    }

    Run run(Object... arguments) throws IOException, InterruptedException {
        return runClass(Main.class, arguments);
    }

    Run runClass(Class<?> main, Object... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(flags);
        command.addAll(List.of("--module-path", javaFx(), "--add-modules=javafx.controls"));
        command.addAll(List.of("-Duser.home=" + home, "-cp", System.getProperty("java.class.path"), main.getName()));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        Path out = home.resolve("out.txt");
        Path err = home.resolve("err.txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("XDG_") && name.endsWith("_HOME"));
        builder.environment().putAll(environment);
        int exit = builder.start().waitFor();
        return new Run(exit, Files.readString(out), Files.readString(err));
    }

    /** As modules, the way the launcher gives it. */
    private static String javaFx() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.contains("openjfx"))
                .collect(Collectors.joining(File.pathSeparator));
    }
}
