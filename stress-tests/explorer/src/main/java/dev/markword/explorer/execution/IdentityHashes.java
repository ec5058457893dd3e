package dev.markword.explorer.execution;

import dev.markword.explorer.rewriting.Action;
import dev.markword.explorer.rewriting.Site;

/** Tells which calls of {@code hashCode} and {@code toString} end in an identity hash. */
final class IdentityHashes {
    private static final ClassValue<Boolean> PRINTS_ITS_HASH = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return declarerOf("toString", type) == Object.class;
        }
    };

    private static final ClassValue<Boolean> HASHES_BY_IDENTITY = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return declarerOf("hashCode", type) == Object.class || Enum.class.isAssignableFrom(type);
        }
    };

    private IdentityHashes() {}

    static boolean isTakenBy(Site call, Object object) {
        Class<?> type = object.getClass();
        return call.action == Action.IDENTITY_HASH
                || ((!call.name.equals("toString") || PRINTS_ITS_HASH.get(type)) && HASHES_BY_IDENTITY.get(type));
    }

    private static Class<?> declarerOf(String method, Class<?> type) {
        try {
            return type.getMethod(method).getDeclaringClass();
        } catch (NoSuchMethodException | LinkageError e) {
            return Object.class;
        }
    }
}
