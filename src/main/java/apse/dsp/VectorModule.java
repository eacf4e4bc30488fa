package apse.dsp;

import java.lang.reflect.InvocationTargetException;
import java.util.Optional;

/** Does what {@code --add-modules jdk.incubator.vector} would, without the warning that goes with the flag. */
final class VectorModule {
    private VectorModule() {}

    /** Returns why the module cannot be had, with the remedy. */
    static Optional<String> load(String name) {
        if (ModuleLayer.boot().findModule(name).isPresent()) {
            return Optional.empty();
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, name);
            return Optional.empty();
        } catch (IllegalAccessException closed) {
            return Optional.of("Java was started without --add-exports=java.base/jdk.internal.module=ALL-UNNAMED; "
                    + "start Apse with its launcher, or give Java --add-modules=" + name);
        } catch (InvocationTargetException refused) {
            return Optional.of("this Java cannot load " + name + " (" + refused.getCause()
                    + "); use the Java that comes with Apse's packages");
        } catch (ReflectiveOperationException moved) {
            return Optional.of(
                    "this Java cannot add a module once it runs (" + moved + "); give it --add-modules=" + name);
        }
    }
}
