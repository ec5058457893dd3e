package dev.markword.results.report;

import java.util.List;
import java.util.regex.Pattern;

/** Puts a declared outcome into words, where its id is a regular expression. */
final class PatternWords {
    private record Rule(Pattern pattern, String words) {
        Rule(String pattern, String words) {
            this(Pattern.compile(pattern), words);
        }
    }

    /** Brackets, full stops and signs alone make no pattern: lists and numbers print them. */
    private static final Pattern SYNTAX = Pattern.compile(
            "[\\\\*|^$]|\\(\\?|[-.\\])][+?]|[.\\])]\\{\\d|\\[\\w-\\w|\\[(?:01|12|23)\\d?]|(?<![^ ])\\.(?![^,])");

    private static final Pattern ESCAPED = Pattern.compile("\\\\(\\W)");

    private static final List<Rule> RULES = List.of(
            new Rule("^\\^|(?<!\\\\)\\$$", ""),
            new Rule("\\(\\?!(\\d+)(?:\\\\b|,)\\)\\\\d\\+", "any number but $1"),
            new Rule("\\[1-9]\\\\d\\*", "1 or more"),
            new Rule("(?:-\\?)?(?:\\\\d|\\[0-9])[+*]", "any number"),
            new Rule("(?<!\\\\)(?:\\.|\\[\\^[^\\]]+])[*+]|(?<![^ ])\\.(?![^,])", "…"),
            new Rule("(?<![^ ])\\[(\\d)-(\\d)](?![^,])", "$1 to $2"),
            new Rule("(?<![^ ])\\[(\\d)(\\d)](?![^,])", "$1 or $2"),
            new Rule("(?<![^ ])\\((?:\\?:)?([-\\w ]+)\\|([-\\w ]+)\\)(?![^,])", "$1 or $2"));

    private PatternWords() {}

    /** Returns an id that is no pattern as it is. What has no simple words is left to the outcome's description. */
    static String of(String id) {
        if (!SYNTAX.matcher(id).find()) {
            return id;
        }
        String words = id;
        for (Rule rule : RULES) {
            words = rule.pattern().matcher(words).replaceAll(rule.words());
        }
        boolean plain = ESCAPED.matcher(words).replaceAll("").chars().noneMatch(c -> "\\*+?|^$[]{}()".indexOf(c) >= 0);
        return plain ? ESCAPED.matcher(words).replaceAll("$1") : "any of this kind";
    }
}
