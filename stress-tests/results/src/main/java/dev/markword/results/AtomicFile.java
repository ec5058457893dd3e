package dev.markword.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** Writes a file so that a reader, or a crash, finds either all of the old text or all of the new. */
public final class AtomicFile {
    private AtomicFile() {}

    /**
     * Replaces a file, and creates its folder if need be.
     *
     * @throws ResultsException if it cannot, with the old file intact
     */
    public static void write(Path file, String text) {
        Path draft = file.toAbsolutePath().resolveSibling(draftName());
        try {
            Path folder = draft.getParent();
            if (folder != null) {
                createFolder(folder);
            }
            try {
                writeDurably(Files.createFile(draft), text);
                Files.move(draft, file, ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new ResultsException("cannot write " + file + ": " + cause(e) + "; choose another place for it", e);
        }
    }

    /**
     * Creates a folder if need be, and tries a file in it.
     *
     * @throws ResultsException if that fails
     */
    public static void checkWritable(Path folder) {
        try {
            createFolder(folder);
            Files.delete(Files.createFile(folder.resolve(draftName())));
        } catch (IOException e) {
            throw new ResultsException(
                    "cannot write to the output folder " + folder + ": " + cause(e) + "; choose another with --out", e);
        }
    }

    private static String draftName() {
        return ".markword-" + UUID.randomUUID() + ".tmp";
    }

    /** Some JDKs' {@code createDirectories} refuses a link to a folder. */
    private static void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }

    /** A stream and not a channel, which an interrupt would close just when the results most need saving. */
    private static void writeDurably(Path file, String text) throws IOException {
        try (FileOutputStream out = new FileOutputStream(file.toFile())) {
            out.write(text.getBytes(UTF_8));
            out.getFD().sync();
        }
    }

    static String cause(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + " is not a folder";
        }
        if (e instanceof FileSystemException refusal) {
            return refusal.getReason() == null ? "no such file or folder" : refusal.getReason();
        }
        return String.valueOf(e.getMessage());
    }
}
