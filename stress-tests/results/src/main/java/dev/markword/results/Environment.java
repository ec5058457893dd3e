package dev.markword.results;

import java.util.List;

/**
 * The machine, and the JVM under test (which need not be the one that ran the kit).
 *
 * @param os such as {@code "Linux 6.1"}
 * @param arch the JVM's {@code os.arch}
 * @param cpu the processor's model name
 * @param cpus how many CPUs the run could use
 * @param javaVersion such as {@code "17.0.15"}
 * @param vm such as {@code "OpenJDK 64-Bit Server VM 17.0.15+6"}
 * @param jvmFlags the flags that the user passed to every fork
 * @param kitVersion the version of markword
 */
public record Environment(
        String os,
        String arch,
        String cpu,
        int cpus,
        String javaVersion,
        String vm,
        List<String> jvmFlags,
        String kitVersion) {

    public Environment {
        jvmFlags = List.copyOf(jvmFlags);
    }

    /** Returns a short name, such as {@code "JDK 17.0.15, amd64"}, or an empty one if nothing is known. */
    public String label() {
        String jdk = javaVersion.isEmpty() ? "" : "JDK " + javaVersion;
        return jdk.isEmpty() || arch.isEmpty() ? jdk + arch : jdk + ", " + arch;
    }
}
