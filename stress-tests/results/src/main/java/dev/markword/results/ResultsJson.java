package dev.markword.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.async.ByteArrayFeeder;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NumericNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Maps the records to JSON and back. The records' component names are the file format. */
final class ResultsJson {
    static final int FORMAT = 1;

    private static final JsonMapper MAPPER = mapper();

    /** Data tools save 7 as 7.0, which JSON Schema counts as an integer too. A real fraction is still refused. */
    private static final class WholeNumbers extends JsonNodeFactory {
        private static final long serialVersionUID = 1L;

        @Override
        public NumericNode numberNode(double value) {
            return value % 1 == 0 ? numberNode((long) value) : super.numberNode(value);
        }
    }

    private ResultsJson() {}

    static String print(RunResults results) {
        ObjectNode tree = MAPPER.createObjectNode().put("format", FORMAT);
        tree.setAll(MAPPER.<ObjectNode>valueToTree(results));
        return tree.toPrettyString() + "\n";
    }

    static JsonNode parse(byte[] json) throws IOException {
        return MAPPER.readTree(json);
    }

    /** Returns whether more bytes could make these a JSON object, even if they stop in the middle of a word. */
    static boolean isUnfinished(byte[] json) {
        try (JsonParser parser = MAPPER.createNonBlockingByteArrayParser()) {
            ((ByteArrayFeeder) parser.getNonBlockingInputFeeder()).feedInput(json, 0, json.length);
            JsonToken token;
            do {
                token = parser.nextToken();
            } while (token != JsonToken.NOT_AVAILABLE);
            return !parser.getParsingContext().inRoot();
        } catch (IOException invalid) {
            return false;
        }
    }

    /** Builds the records, or throws an {@link IllegalArgumentException} that names the faulty field. */
    static RunResults bind(JsonNode tree) {
        if (!tree.path("tests").isArray()) {
            throw new IllegalArgumentException("tests" + (tree.has("tests") ? " has the wrong type" : " is missing"));
        }
        ModeMigration.apply(tree);
        optionalObject(tree, "selection");
        ObjectNode run = optionalObject(tree, "run");
        run.putIfAbsent("ending", run.textNode(Ending.COMPLETE.label()));
        run.putIfAbsent("method", run.textNode(Method.SAMPLE.label()));
        try {
            RunResults results = MAPPER.treeToValue(tree, RunResults.class);
            checkTests(results.tests());
            return results;
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(fault(e), e);
        }
    }

    private static ObjectNode optionalObject(JsonNode tree, String name) {
        if (tree.hasNonNull(name) && !tree.get(name).isObject()) {
            throw new IllegalArgumentException(name + " has the wrong type");
        }
        return tree.withObjectProperty(name);
    }

    private static void checkTests(List<TestResult> tests) {
        Set<String> names = new HashSet<>();
        for (TestResult test : tests) {
            if (!names.add(test.name())) {
                throw new IllegalArgumentException("it lists " + test.name() + " twice");
            }
        }
    }

    private static String fault(JsonProcessingException e) {
        String field = e instanceof JsonMappingException mapping ? path(mapping) : "a field";
        if (e instanceof ValueInstantiationException && e.getCause() instanceof IllegalArgumentException refusal) {
            return "in " + field + ", " + refusal.getMessage();
        }
        if (e instanceof InvalidFormatException invalid) {
            return field + " cannot be \"" + invalid.getValue() + "\"";
        }
        return field + (e.getOriginalMessage().startsWith("Missing") ? " is missing" : " has the wrong type");
    }

    private static String path(JsonMappingException e) {
        StringBuilder path = new StringBuilder();
        for (JsonMappingException.Reference step : e.getPath()) {
            path.append(step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName());
        }
        return path.toString().replaceFirst("^\\.", "");
    }

    private static JsonMapper mapper() {
        JsonMapper.Builder builder = JsonMapper.builder()
                .nodeFactory(new WholeNumbers())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                // Format 1 may gain fields.
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .defaultPropertyInclusion(
                        JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS));
        for (Class<?> type : List.of(String.class, List.class, Map.class)) {
            whenNull(builder, type, Nulls.AS_EMPTY);
        }
        for (Class<?> type : List.of(
                Status.class,
                Expectation.class,
                Ending.class,
                Method.class,
                Coverage.class,
                Environment.class,
                Finding.Kind.class)) {
            whenNull(builder, type, Nulls.FAIL);
        }
        return builder.build();
    }

    private static void whenNull(JsonMapper.Builder builder, Class<?> type, Nulls handling) {
        builder.withConfigOverride(
                type, override -> override.setSetterInfo(JsonSetter.Value.construct(handling, Nulls.FAIL)));
    }
}
