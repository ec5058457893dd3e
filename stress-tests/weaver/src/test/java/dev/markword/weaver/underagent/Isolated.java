package dev.markword.weaver.underagent;

/** Like an OSGi bundle's loader: it sees {@code java.*} and nothing else, and has no class file to show. */
final class Isolated extends ClassLoader {
    Isolated() {
        super(null);
    }

    Class<?> define(byte[] bytes) {
        return defineClass(null, bytes, 0, bytes.length);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("java.")) {
            throw new ClassNotFoundException(name);
        }
        return super.loadClass(name, resolve);
    }
}
