package apse.release;

import apse.engine.Convolver;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what a program can do with each public class, in facts that stay true when something is added. */
final class PublicClasses {
    /** Marks a method that whoever implements the type has to write. A released type may gain no such method. */
    static final String DUTY = "implement ";

    private PublicClasses() {}

    static void describe(Surface surface) throws IOException, URISyntaxException, ReflectiveOperationException {
        Path root = Path.of(Convolver.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                String name = root.relativize(file).toString().replace(File.separatorChar, '.');
                Class<?> type =
                        Class.forName(name.replaceFirst("\\.class$", ""), false, Convolver.class.getClassLoader());
                if (Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
                        .allMatch(outer -> isVisible(outer.getModifiers()))) {
                    describe(type, surface);
                }
            }
        }
    }

    private static void describe(Class<?> type, Surface surface) throws ReflectiveOperationException {
        boolean open = !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || visible(type.getDeclaredConstructors()).findAny().isPresent());
        Stream.of(
                        Stream.of(type.isInterface() ? "interface" : "class"),
                        open ? Stream.of("can be extended") : Stream.<String>empty(),
                        supertypes(type).map(parent -> "is a " + nameOf(parent)),
                        visible(type.getDeclaredConstructors())
                                .filter(made -> open || !Modifier.isAbstract(type.getModifiers()))
                                .map(made ->
                                        (Modifier.isAbstract(type.getModifiers()) ? "super" : "new") + callOf(made)),
                        ours(type.getFields())
                                .filter(field -> !field.isEnumConstant())
                                .map(field -> declare(field, field.getGenericType())),
                        Stream.concat(ours(type.getMethods()), ours(type.getDeclaredMethods()))
                                .filter(method -> !isOfEveryObject(method))
                                .map(method -> declare(method, method.getGenericReturnType()) + callOf(method)),
                        Stream.concat(visible(type.getMethods()), visible(type.getDeclaredMethods()))
                                .filter(method -> open && Modifier.isAbstract(method.getModifiers()))
                                .map(method -> DUTY + method.getName() + callOf(method)))
                .flatMap(facts -> facts)
                .forEach(fact -> surface.add(type.getName(), fact));
        if (type.isEnum()) {
            describeConstants(type, surface);
        }
    }

    /** With their places, and the names that they have in options and files. */
    private static void describeConstants(Class<?> type, Surface surface) throws ReflectiveOperationException {
        for (Object value : type.getEnumConstants()) {
            Enum<?> constant = (Enum<?>) value;
            surface.add(type.getName(), "constant " + constant.ordinal() + " " + constant.name());
            if (Stream.of(type.getMethods()).anyMatch(method -> method.getName().equals("id"))) {
                surface.add(
                        type.getName(),
                        "id of " + constant.name() + " " + type.getMethod("id").invoke(constant));
            }
        }
    }

    private static Stream<Type> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .flatMap(parent -> parent instanceof Class<?> plain && isOurs(plain)
                        ? Stream.concat(Stream.of(plain).filter(c -> isVisible(c.getModifiers())), supertypes(plain))
                        : Stream.of(parent));
    }

    private static boolean isOfEveryObject(Method method) {
        return Stream.of(Object.class.getMethods())
                .anyMatch(common -> common.getName().equals(method.getName())
                        && Arrays.equals(common.getParameterTypes(), method.getParameterTypes()));
    }

    private static <T extends Member> Stream<T> ours(T[] members) {
        return visible(members).filter(member -> isOurs(member.getDeclaringClass()));
    }

    private static <T extends Member> Stream<T> visible(T[] members) {
        return Stream.of(members).filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic());
    }

    private static boolean isOurs(Class<?> type) {
        return type.getName().startsWith("apse.");
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static String declare(Member member, Type type) {
        String modifiers = Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC));
        return (modifiers + " " + nameOf(type) + " " + member.getName()).strip();
    }

    private static String callOf(Executable call) {
        String thrown = namesOf(call.getGenericExceptionTypes());
        return "(" + namesOf(call.getGenericParameterTypes()) + (call.isVarArgs() ? "..." : "") + ")"
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private static String namesOf(Type[] types) {
        return Stream.of(types).map(PublicClasses::nameOf).collect(Collectors.joining(", "));
    }

    private static String nameOf(Type type) {
        return type.getTypeName().replaceAll("java\\.(lang|util)\\.(?=[A-Z])", "");
    }
}
