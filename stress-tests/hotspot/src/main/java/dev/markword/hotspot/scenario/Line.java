package dev.markword.hotspot.scenario;

import dev.markword.hotspot.InvalidInputException;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The words of one line, without its comment. */
record Line(String source, int number, List<String> words) {
    /** Text pasted from a page or a document brings no-break and zero-width spaces; DOS ends a file with Ctrl-Z. */
    private static final Pattern WORD = Pattern.compile("[^\\s\\p{Z}\\p{Cf}\\x1A]+");

    private static final int QUOTED_LENGTH = 40;

    static Line of(String source, int number, String text) {
        int comment = text.indexOf('#');
        String code = comment < 0 ? text : text.substring(0, comment);
        return new Line(
                source,
                number,
                WORD.matcher(code).results().map(MatchResult::group).toList());
    }

    static InvalidInputException mistake(String source, int number, String cause) {
        return new InvalidInputException(source + ", line " + number + ": " + cause);
    }

    InvalidInputException mistake(String cause) {
        return mistake(source, number, cause);
    }

    String word(int index) {
        return words.get(index);
    }

    String quote(int index) {
        String word = word(index);
        return "'" + (word.length() > QUOTED_LENGTH ? word.substring(0, QUOTED_LENGTH) + "..." : word) + "'";
    }
}
