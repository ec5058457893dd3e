package dev.markword.runner.request;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An option that reaches the explorer as a flag of its JVM. So it is recorded, and compared between shards. */
enum ExplorerOption {
    MODEL("--model", "model"),
    STALL("--stall", "stall"),
    RACES("--races", "races"),
    TRUST("--trust", "trust"),
    THREADS("--max-threads", "threads"),
    STEPS("--max-steps", "steps");

    private final String option;
    private final String prefix;

    ExplorerOption(String option, String property) {
        this.option = option;
        this.prefix = "-Dmarkword." + property + "=";
    }

    /** Returns the words of a command that give a flag, if an option does. */
    static Optional<List<String>> wordsFor(String flag) {
        return Stream.of(values())
                .filter(each -> flag.startsWith(each.prefix))
                .findFirst()
                .map(each -> each.words(flag.substring(each.prefix.length())));
    }

    String option() {
        return option;
    }

    String flag(String value) {
        return prefix + value;
    }

    private List<String> words(String value) {
        return switch (this) {
            case STALL -> List.of(option, value + "ms");
            case RACES -> Boolean.parseBoolean(value) ? List.of(option) : List.of();
            case TRUST ->
                Stream.of(value.split(",", -1))
                        .flatMap(name -> Stream.of(option, name))
                        .toList();
            case MODEL, THREADS, STEPS -> List.of(option, value);
        };
    }
}
