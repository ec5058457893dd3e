package dev.markword.explorer.rewriting;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.util.Enumeration;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Names all that decides how a class of the JDK is rewritten: this JVM's build, and the files of the explorer and of ASM. */
final class BuildName {
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private BuildName() {}

    static String ofThisJvm() {
        try {
            return ofFiles();
        } catch (IOException unknownBuild) {
            return Long.toString(System.nanoTime()); // a name that no other JVM reads
        }
    }

    private static String ofFiles() throws IOException {
        String rewriting = folderOf(Agent.class);
        long files = hash(homeOf(Agent.class), rewriting.substring(0, rewriting.lastIndexOf('/')))
                + hash(homeOf(ClassReader.class), folderOf(ClassReader.class))
                + hash(homeOf(ClassNode.class), folderOf(ClassNode.class));
        String jdk = String.join(
                " ",
                System.getProperty("java.vm.vendor"),
                System.getProperty("java.runtime.version"),
                System.getProperty("os.name"),
                System.getProperty("os.arch"));
        return String.join(
                "-",
                System.getProperty("java.specification.version"),
                Integer.toHexString(jdk.hashCode()),
                Long.toHexString(files));
    }

    /** Hashes the names and contents of the files under a package, in a jar or a folder. Their order and dates do not count. */
    static long hash(File home, String folder) throws IOException {
        if (home.isDirectory()) {
            return hashOfTree(home, folder);
        }
        long hash = 0;
        try (ZipFile jar = new ZipFile(home)) {
            for (Enumeration<? extends ZipEntry> entries = jar.entries(); entries.hasMoreElements(); ) {
                ZipEntry entry = entries.nextElement();
                if (entry.getName().startsWith(folder) && !entry.isDirectory()) {
                    hash += mix(entry.getName(), entry.getCrc());
                }
            }
        }
        return hash;
    }

    private static long hashOfTree(File home, String name) throws IOException {
        File file = new File(home, name);
        if (!file.isDirectory()) {
            try (InputStream in = new FileInputStream(file)) {
                CRC32 checksum = new CRC32();
                checksum.update(in.readAllBytes());
                return mix(name, checksum.getValue());
            }
        }
        long hash = 0;
        for (String child : Objects.requireNonNullElse(file.list(), new String[0])) {
            hash += hashOfTree(home, String.join("/", name, child));
        }
        return hash;
    }

    private static long mix(String name, long checksum) {
        long mixed = ((long) name.hashCode() << Integer.SIZE | checksum) * MIXER;
        return (mixed ^ mixed >>> Integer.SIZE) * MIXER;
    }

    private static String folderOf(Class<?> type) {
        return type.getPackageName().replace('.', '/');
    }

    private static File homeOf(Class<?> type) throws IOException {
        try {
            return new File(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException | RuntimeException notInAFile) {
            throw new IOException(notInAFile);
        }
    }
}
