package dev.markword.explorer.differential;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Programs that are compiled together into one folder, from which both JVMs load the same bytecode. */
public final class Batch {
    private Batch() {}

    public static void compile(List<Program> programs, Path folder) throws IOException {
        Files.createDirectories(folder);
        List<Path> sources = new ArrayList<>();
        for (Program program : programs) {
            sources.add(
                    Files.writeString(folder.resolve(Program.simpleName(program.seed()) + ".java"), program.source()));
        }
        compileFiles(sources, folder);
    }

    public static void compileFiles(List<Path> sources, Path folder) throws IOException {
        Files.createDirectories(folder);
        List<String> options =
                List.of("-proc:none", "-d", folder.toString(), "-cp", System.getProperty("java.class.path"));
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StringWriter errors = new StringWriter();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
            if (!compiler.getTask(errors, files, null, options, null, files.getJavaFileObjectsFromPaths(sources))
                    .call()) {
                throw new AssertionError(
                        "a program does not compile; if it is a generated one, mend its row in Kinds\n" + errors);
            }
        }
    }

    public static URLClassLoader loader(Path folder) throws IOException {
        return new URLClassLoader(new URL[] {folder.toUri().toURL()}, Batch.class.getClassLoader());
    }
}
