package dev.markword.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;

/** Works out {@code fork} and {@code deep} for a stored mode that lacks them, as format 1 allows. */
final class ModeMigration {
    /** In such a file a mode's flags are those of the fork, and then so many of its own. */
    private static final Map<String, Integer> OWN_FLAGS = Map.of("C2 stress", 6, "C1", 1, "interpreter", 1);

    private ModeMigration() {}

    static void apply(JsonNode run) {
        for (JsonNode test : run.path("tests")) {
            for (JsonNode mode : test.path("modes")) {
                if (mode instanceof ObjectNode stored && !stored.has("fork")) {
                    complete(stored);
                }
            }
        }
    }

    private static void complete(ObjectNode mode) {
        String label = mode.path("mode").asText();
        boolean deep = label.startsWith("jcstress");
        JsonNode flags = mode.path("flags");
        ArrayNode fork = mode.put("deep", deep).putArray("fork");
        int ofFork = deep ? 0 : flags.size() - OWN_FLAGS.getOrDefault(label, 0);
        for (int i = 0; i < ofFork; i++) {
            fork.add(flags.get(i));
        }
    }
}
