package dev.markword.objects.subject;

import dev.markword.client.Client;
import dev.markword.client.Item;
import dev.markword.objects.history.History;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns what a call returned into the text that histories compare. */
final class Results {
    private static final Pattern IDENTITY = Pattern.compile("[\\w.$/;\\[]*[\\w;]@\\p{XDigit}+");

    static final Method CONTENTS = ofClient("contents");
    private static final Method TEXT = ofClient("text");

    private Results() {}

    /** Returns {@link History#UNSEEN} for an object that may change. */
    static String of(@Nullable Object result) throws InvocationTargetException {
        if (result instanceof InvocationTargetException thrown) {
            Throwable cause = thrown.getTargetException();
            if (cause instanceof Error && !(cause instanceof AssertionError)) {
                throw thrown;
            }
            return History.THROWS + cause.getClass().getSimpleName();
        } else if (result instanceof Item item) {
            return item.isFilled() ? Integer.toString(item.number) : item.number + History.UNFILLED;
        } else if (result instanceof Optional<?> optional) {
            return of(optional.orElse(null));
        }
        boolean isValue = result == null
                || result instanceof Enum<?>
                || result instanceof String
                || result instanceof Boolean
                || result instanceof Character
                || (result instanceof Number
                        && result.getClass().getPackageName().equals("java.lang"));
        return isValue ? ofValue(result) : History.UNSEEN;
    }

    static String ofValue(@Nullable Object value) {
        return value instanceof String || value instanceof Character
                ? '"' + value.toString().replace('\n', ' ') + '"'
                : value instanceof Enum<?> constant ? constant.name() : String.valueOf(value);
    }

    /** Takes what {@link Client#contents} returned. An iterator need not keep any order. */
    static String ofContents(List<?> contents, boolean pairs) throws InvocationTargetException {
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < contents.size(); i += pairs ? 2 : 1) {
            texts.add(of(contents.get(i)) + (pairs ? "=" + of(contents.get(i + 1)) : ""));
        }
        Collections.sort(texts);
        return texts.toString();
    }

    /** For an object that may have changed, once no call is left. */
    static String atTheEnd(Object result) throws ReflectiveOperationException {
        Object text = Client.call(TEXT, null, new Object[] {result});
        String words = text instanceof String given ? given.replace('\n', ' ') : of(text);
        return "<" + (words.indexOf('@') < 0 ? words : IDENTITY.matcher(words).replaceAll("object")) + ">";
    }

    private static Method ofClient(String name) {
        try {
            return Client.class.getMethod(name, Object.class);
        } catch (NoSuchMethodException e) {
            throw new LinkageError(name, e);
        }
    }
}
