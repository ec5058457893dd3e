package dev.markword.runner.request;

import dev.markword.objects.subject.ObjectOptions;
import dev.markword.runner.input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The options that name an object and say how to call it, as they are given. */
final class ObjectRequest {
    String className = "";
    String like = "";
    final List<String> methods = new ArrayList<>();
    final List<List<String>> oneThread = new ArrayList<>();

    static String className(String option, String typed) {
        if (typed.isBlank()) {
            throw new BadInputException(option + " is empty; give the full name of a class");
        }
        return typed.strip();
    }

    /** Takes words that may each have several names, with commas between them. */
    static List<String> names(String option, List<String> typed) {
        List<String> names = typed.stream()
                .flatMap(Pattern.compile("[,\\s]+")::splitAsStream)
                .map(name -> name.replace("()", ""))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        if (names.isEmpty()) {
            throw new BadInputException(option + " is empty; give the names of methods, such as offer,poll");
        }
        return names;
    }

    /** Returns null if no object is named. */
    @Nullable
    ObjectOptions options() {
        if (!className.isEmpty()) {
            return new ObjectOptions(className, List.copyOf(methods), List.copyOf(oneThread), like);
        }
        String stray = !methods.isEmpty()
                ? "--methods"
                : !oneThread.isEmpty() ? "--one-thread" : like.isEmpty() ? "" : "--like";
        if (!stray.isEmpty()) {
            throw new BadInputException(stray + " has no object to apply to; name one with --object");
        }
        return null;
    }
}
