package dev.markword.runner.input;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as people type them: {@code 90s}, {@code 5m}, {@code 1h30m}. */
public final class Durations {
    private static final Duration LONGEST = Duration.ofDays(30);
    private static final Pattern PART = Pattern.compile(
            "\\G\\s*(\\d+(?:\\.\\d+)?)\\s*(ms|s(?:ec(?:ond)?s?)?|m(?:in(?:ute)?s?)?|h(?:ours?)?|d(?:ays?)?)(?![a-z])");

    private Durations() {}

    /** Parses the value of an option, which is named in the refusal. */
    public static Duration parse(String option, String text) {
        String typed = text.strip().toLowerCase(Locale.ROOT);
        BigDecimal millis = BigDecimal.ZERO;
        int end = 0;
        for (Matcher part = PART.matcher(typed); part.find(); end = part.end()) {
            millis = millis.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(millisOf(part.group(2)))));
        }
        String input = option + " '" + text + "'";
        if (end == 0 || end < typed.length()) {
            throw new BadInputException(
                    input + " is not a duration; give a number and a unit, such as 90s, 5m or 1h30m");
        }
        if (millis.compareTo(BigDecimal.ONE) < 0 || millis.compareTo(BigDecimal.valueOf(LONGEST.toMillis())) > 0) {
            throw new BadInputException(input + " is out of range; give a duration from 1ms to 30d");
        }
        return Duration.ofMillis(millis.longValue());
    }

    private static long millisOf(String unit) {
        return switch (unit.charAt(0)) {
            case 'd' -> 86_400_000;
            case 'h' -> 3_600_000;
            case 's' -> 1000;
            default -> unit.equals("ms") ? 1 : 60_000;
        };
    }
}
