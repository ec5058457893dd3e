package dev.markword.objects.subject;

import java.lang.reflect.Method;
import java.util.Map;

/**
 * The class under test, ready for calls.
 *
 * @param model the class that says what is right: the one of {@code --like}, or the same
 */
public record Subject(Profile profile, Target target, Target model) {
    public static Subject of(ObjectOptions options, Profile profile) throws ReflectiveOperationException {
        Class<?> type = load(profile.type());
        Map<String, Method> methods = new Methods(type, options).byId;
        Target target =
                new Target(new Maker("--object", options.className()), type, methods, profile.keys(), profile.values());
        return new Subject(
                profile,
                target,
                options.like().isEmpty()
                        ? target
                        : new Target(
                                new Maker("--like", options.like()),
                                load(profile.likeType()),
                                methods,
                                profile.keys(),
                                profile.values()));
    }

    private static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, false, Subject.class.getClassLoader());
    }
}
