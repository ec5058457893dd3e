package dev.markword.cli.reports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Six tests of a real run of the first release. Later releases must go on reading the file, so it is never rewritten.
 */
final class Recorded {
    static final Path FILE =
            Path.of("src", "test", "resources", "results", "format-1.json").toAbsolutePath();

    private static final ObjectMapper JSON = new ObjectMapper();

    private Recorded() {}

    static ObjectNode tree() throws IOException {
        return (ObjectNode) JSON.readTree(FILE.toFile());
    }

    /** Saves a changed copy, and returns its path. */
    static String edited(Path file, Consumer<ObjectNode> edit) throws IOException {
        ObjectNode tree = tree();
        edit.accept(tree);
        return Files.writeString(file, tree.toString()).toString();
    }

    /** Turns a run into one of its shards. */
    static void shard(ObjectNode run, int index, int count) {
        JsonNode all = run.remove("tests");
        ArrayNode own = run.putArray("tests");
        ObjectNode selection = run.withObjectProperty("selection");
        selection.putObject("shard").put("index", index).put("count", count);
        ArrayNode others = selection.putArray("otherShards");
        for (int i = 0; i < all.size(); i++) {
            if (i % count == index - 1) {
                own.add(all.get(i));
            } else {
                others.add(all.get(i).get("name"));
            }
        }
    }

    static ObjectNode test(ObjectNode run, int index) {
        return (ObjectNode) run.get("tests").get(index);
    }
}
