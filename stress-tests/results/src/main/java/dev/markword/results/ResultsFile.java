package dev.markword.results;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads and writes {@code results.json}. */
public final class ResultsFile {
    /** The file's name in an output folder. */
    public static final String NAME = "results.json";

    private static final int MAX_BYTES = 256 << 20;
    private static final String WAY_OUT = "pass a " + NAME + " that `markword run` wrote";

    private ResultsFile() {}

    /**
     * Writes a results file atomically.
     *
     * @throws ResultsException if it cannot
     */
    public static void write(RunResults results, Path file) {
        AtomicFile.write(file, ResultsJson.print(results));
    }

    /**
     * Reads a results file, or the one in an output folder.
     *
     * @throws ResultsException if it is missing, truncated, foreign, damaged or of a newer format
     */
    public static RunResults read(Path fileOrFolder) {
        Path file = locate(fileOrFolder);
        JsonNode tree = parse(file);
        checkFormat(file, tree);
        try {
            return ResultsJson.bind(tree);
        } catch (IllegalArgumentException e) {
            throw new ResultsException(file + " is damaged: " + e.getMessage() + "; " + WAY_OUT, e);
        }
    }

    /** Returns whether a results file, or its folder, is the one that writing to an output folder would replace. */
    public static boolean isIn(Path fileOrFolder, Path output) {
        try {
            return Files.isSameFile(locate(fileOrFolder), output.resolve(NAME));
        } catch (IOException outputDoesNotExistYet) {
            return false;
        }
    }

    private static Path locate(Path fileOrFolder) {
        return Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(NAME) : fileOrFolder;
    }

    private static JsonNode parse(Path file) {
        byte[] bytes = load(file);
        try {
            return ResultsJson.parse(bytes);
        } catch (IOException e) {
            throw new ResultsException(file + syntaxError(e, bytes), e);
        }
    }

    /** The size is checked twice: before, to refuse at once, and after, because a pipe has none. */
    private static byte[] load(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            checkSize(file, Files.size(file));
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            checkSize(file, bytes.length);
            return bytes;
        } catch (IOException e) {
            throw new ResultsException("cannot read " + file + ": " + AtomicFile.cause(e) + "; " + WAY_OUT, e);
        }
    }

    private static void checkSize(Path file, long bytes) {
        if (bytes > MAX_BYTES) {
            throw new ResultsException(file + " is over the limit of " + (MAX_BYTES >> 20) + " MB; " + WAY_OUT);
        }
    }

    private static String syntaxError(IOException e, byte[] bytes) {
        JsonLocation at = e instanceof JsonProcessingException json ? json.getLocation() : null;
        String complaint = String.valueOf(e.getMessage());
        if (complaint.contains("end-of-input") || ResultsJson.isUnfinished(bytes)) {
            return " is truncated; copy it again, or repeat the run";
        }
        String where = at == null ? "" : " at line " + at.getLineNr();
        if (complaint.contains("Invalid UTF-8")) {
            return " is not UTF-8 text" + where + "; save it as UTF-8, or " + WAY_OUT;
        }
        return " is not a markword results file: it is not valid JSON" + where + "; " + WAY_OUT;
    }

    private static void checkFormat(Path file, JsonNode tree) {
        if (tree.isMissingNode()) {
            throw new ResultsException(file + " is empty; copy it again, or repeat the run");
        }
        JsonNode format = tree.path("format");
        if (!format.isIntegralNumber() || format.asDouble() < 1) {
            throw new ResultsException(file + " is not a markword results file: it has no format number; " + WAY_OUT);
        }
        if (format.asDouble() > ResultsJson.FORMAT) {
            throw new ResultsException(file + " has the newer format " + format + ", and this markword reads format "
                    + ResultsJson.FORMAT + "; upgrade markword");
        }
    }
}
