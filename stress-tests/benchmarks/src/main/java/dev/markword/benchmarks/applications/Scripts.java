package dev.markword.benchmarks.applications;

import groovy.lang.GroovyClassLoader;
import groovy.lang.GroovyShell;
import java.io.IOException;

/** Has Groovy compile scripts and run them. Each is a few new classes, so class loading never ends. */
final class Scripts {
    private static final int SCRIPTS = 5;

    private static final String SCRIPT = """
            class Basket {
                def items = []
                synchronized void add(item) { items << item }
            }
            def basket = new Basket()
            (1..2000).each { basket.add([name: "item ${it % 50}".toString(), price: it % 97]) }
            basket.items.groupBy { it.name }.collect { name, same -> same*.price.sum() * name.size() }.sum()
            """;

    private Scripts() {}

    static long run() throws IOException {
        GroovyShell shell = new GroovyShell();
        try (GroovyClassLoader loader = shell.getClassLoader()) {
            long digest = 0;
            for (int i = 0; i < SCRIPTS; i++) {
                digest += ((Number) shell.evaluate(SCRIPT)).longValue();
                loader.clearCache();
            }
            return digest;
        }
    }
}
