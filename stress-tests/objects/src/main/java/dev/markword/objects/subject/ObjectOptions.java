package dev.markword.objects.subject;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * What the user has said of an object.
 *
 * @param methods the only ones to call, or none for the default
 * @param oneThread groups of methods, each of which only one thread calls
 * @param like the sequential class to judge it by, or empty for itself
 */
public record ObjectOptions(String className, List<String> methods, List<List<String>> oneThread, String like)
        implements Serializable {
    /** Returns the words of a command that give them. */
    public List<String> words() {
        List<String> words = new ArrayList<>(List.of("--object", className));
        if (!methods.isEmpty()) {
            words.addAll(List.of("--methods", String.join(",", methods)));
        }
        oneThread.forEach(group -> words.addAll(List.of("--one-thread", String.join(",", group))));
        if (!like.isEmpty()) {
            words.addAll(List.of("--like", like));
        }
        return words;
    }

    /** Returns the number of a method's group, from 1, or 0. */
    int threadOf(String method) {
        for (int group = 0; group < oneThread.size(); group++) {
            if (oneThread.get(group).contains(method)) {
                return group + 1;
            }
        }
        return 0;
    }
}
