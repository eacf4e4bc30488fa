package apse.cli;

import apse.app.bench.Job;
import apse.device.Backend;
import apse.engine.Engine;
import apse.impulse.Layout;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Turns the names that options take into their values, with the choices in the message when one is wrong. */
final class OptionNames {
    private OptionNames() {}

    private static <T> T find(String name, T[] values, Function<T, String> id) {
        return Stream.of(values)
                .filter(value -> id.apply(value).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new CommandLine.TypeConversionException("'" + name + "' is not one of "
                        + Stream.of(values).map(id).collect(Collectors.joining(", "))));
    }

    static final class OfEngine implements CommandLine.ITypeConverter<Engine> {
        @Override
        public Engine convert(String name) {
            return find(name, Engine.values(), Engine::id);
        }
    }

    static final class OfLayout implements CommandLine.ITypeConverter<Layout> {
        @Override
        public Layout convert(String name) {
            return find(name, Layout.values(), Layout::id);
        }
    }

    static final class OfBackend implements CommandLine.ITypeConverter<Backend> {
        @Override
        public Backend convert(String name) {
            return find(name, Backend.values(), Backend::id);
        }
    }

    static final class OfRouting implements CommandLine.ITypeConverter<Job.Routing> {
        @Override
        public Job.Routing convert(String name) {
            return find(name, Job.Routing.values(), BenchReport::nameOf);
        }
    }

    static final class OfSignal implements CommandLine.ITypeConverter<Job.Signal> {
        @Override
        public Job.Signal convert(String name) {
            return find(name, Job.Signal.values(), BenchReport::nameOf);
        }
    }
}
