package dev.markword.runner.worker;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds out, before any test runs, whether the tests and the lock can be loaded, and what the tests declare. */
final class Inspection {
    private Inspection() {}

    static Reply run(Request.Inspect request) throws InterruptedException {
        if (!request.lock().isEmpty()) {
            Optional<String> fault = LockCheck.fault(request.lock(), request.patienceMillis());
            if (fault.isPresent()) {
                return new Reply.Refusal("--lock " + request.lock() + " " + fault.get());
            }
        }
        Map<String, Traits> traits = new HashMap<>();
        for (Map.Entry<String, String> test : request.runners().entrySet()) {
            try {
                traits.put(test.getKey(), Traits.of(load(test.getKey())));
                checkGenerated(load(test.getValue()));
            } catch (ReflectiveOperationException | LinkageError e) {
                if (unfit(e)) {
                    return new Reply.Unfit(
                            test.getKey(), Evidence.summary(e), e instanceof UnsupportedClassVersionError);
                }
                // Such as a library that one test lacks. That test will meet the same error, and the rest can run.
                traits.putIfAbsent(test.getKey(), Traits.of(Object.class));
            }
        }
        String vm = System.getProperty("java.vm.name") + " " + System.getProperty("java.vm.version");
        return new Reply.Survey(System.getProperty("os.arch"), System.getProperty("java.version"), vm, traits);
    }

    private static boolean unfit(Throwable e) {
        return e instanceof ReflectiveOperationException
                || e instanceof UnsupportedClassVersionError
                || String.valueOf(e.getMessage()).contains("org/openjdk/jcstress");
    }

    /** Older processors write a list of the same form, but name the methods of a racing runner otherwise. */
    private static void checkGenerated(Class<?> runner) throws NoSuchMethodException {
        Set<String> methods = Stream.of(runner.getDeclaredMethods())
                .map(method -> method.getName())
                .collect(Collectors.toSet());
        if (!methods.contains("run") && !methods.contains("jcstress_sanityCheck_API")) {
            throw new NoSuchMethodException("jcstress_sanityCheck_API");
        }
    }

    private static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, false, Inspection.class.getClassLoader());
    }
}
