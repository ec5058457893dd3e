package dev.markword.runner.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads and writes {@code results.json}. */
public final class ResultsFile {
    /** The file's name in an output folder. */
    public static final String NAME = "results.json";

    private static final int MAX_MEGABYTES = 256;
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
        Path file = Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(NAME) : fileOrFolder;
        JsonNode tree = parse(file);
        checkFormat(file, tree);
        try {
            return ResultsJson.bind(tree);
        } catch (IllegalArgumentException e) {
            throw new ResultsException(file + " is damaged: " + e.getMessage() + "; " + WAY_OUT, e);
        }
    }

    private static JsonNode parse(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > MAX_MEGABYTES * 1024L * 1024) {
                throw new ResultsException(file + " is over the limit of " + MAX_MEGABYTES + " MB; " + WAY_OUT);
            }
            return ResultsJson.parse(in);
        } catch (JsonProcessingException e) {
            throw new ResultsException(file + syntaxError(e), e);
        } catch (IOException e) {
            throw new ResultsException("cannot read " + file + ": " + AtomicFile.cause(e) + "; " + WAY_OUT, e);
        }
    }

    private static String syntaxError(JsonProcessingException e) {
        if (e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input")) {
            return " is truncated; copy it again, or repeat the run";
        }
        String where =
                e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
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
