package dev.markword.runner.catalogue;

import java.io.IOException;
import java.io.StringReader;
import java.net.URLClassLoader;
import java.util.Properties;

/**
 * The releases of jcstress whose generated runners and library fit each other. They are told apart by their classes,
 * because shading can drop the file that states the version.
 */
enum Generation {
    /** The kit's own. */
    CURRENT,
    /** 0.13 to 0.15. The worker drives these as it does its own, but they need their own library. */
    PREVIOUS,
    /** Any other, older or newer. */
    FOREIGN;

    private static final String RUNNERS = "org/openjdk/jcstress/infra/runners/";
    private static final String POM = "META-INF/maven/org.openjdk.jcstress/jcstress-core/pom.properties";

    /** Returns that of the first jcstress on a class path, or the kit's if it has none. */
    static Generation ofLibrary(URLClassLoader loader) throws IOException {
        if (loader.findResource(RUNNERS + "Runner.class") == null) {
            return CURRENT;
        }
        Properties pom = new Properties();
        pom.load(new StringReader(Resources.search(loader, POM)));
        String version = pom.getProperty("version", "");
        String sync = Resources.search(loader, RUNNERS + "WorkerSync.class");
        if (sync.contains("stopping")) {
            return version.isEmpty() || version.equals(Catalogue.JCSTRESS_VERSION) ? CURRENT : FOREIGN;
        }
        return sync.contains("awaitCheckpoint") ? PREVIOUS : FOREIGN;
    }

    /** Returns that of a generated runner, given as its class file. */
    static Generation ofRunner(String code) {
        boolean termination = code.contains("TERMINATED") && code.contains("ForkedTestConfig");
        if (code.contains("jcstress_sanityCheck_API") || (termination && code.contains("(Ljava/lang/Object;J)V"))) {
            return CURRENT;
        }
        return termination || code.contains("awaitCheckpoint") ? PREVIOUS : FOREIGN;
    }
}
