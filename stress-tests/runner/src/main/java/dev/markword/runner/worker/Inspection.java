package dev.markword.runner.worker;

import java.util.HashMap;
import java.util.Map;

/** Finds out, before any test runs, whether the tests and the lock can be loaded, and what the tests declare. */
final class Inspection {
    private Inspection() {}

    static Reply run(Request.Inspect request) throws InterruptedException {
        LockCheck lock = request.lock().isEmpty() ? LockCheck.NO_LOCK : LockCheck.run(request.patienceMillis());
        if (lock.fault().isPresent()) {
            return new Reply.Refusal(
                    "--lock " + request.lock() + " " + lock.fault().get());
        }
        Map<String, Traits> traits = new HashMap<>();
        for (Map.Entry<String, String> test : request.runners().entrySet()) {
            try {
                traits.put(test.getKey(), Traits.of(load(test.getKey())));
                load(test.getValue());
            } catch (ReflectiveOperationException | LinkageError e) {
                if (unfit(e)) {
                    return new Reply.Unfit(
                            test.getKey(), Evidence.summary(e), e instanceof UnsupportedClassVersionError);
                }
                // Such as a library that one test lacks. That test will meet the same error, and the rest can run.

            }
        }
        String vm = System.getProperty("java.vm.name") + " " + System.getProperty("java.vm.version");
        return new Reply.Survey(
                System.getProperty("os.arch"), System.getProperty("java.version"), vm, traits, lock.contract());
    }

    private static boolean unfit(Throwable e) {
        return e instanceof ReflectiveOperationException
                || e instanceof UnsupportedClassVersionError
                || String.valueOf(e.getMessage()).matches("(?s).*org/openjdk/jcstress/(infra|util|vm|os)/.*");
    }

    private static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, false, Inspection.class.getClassLoader());
    }
}
