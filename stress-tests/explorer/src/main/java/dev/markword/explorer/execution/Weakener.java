package dev.markword.explorer.execution;

import dev.markword.explorer.model.Mode;
import dev.markword.explorer.rewriting.Access;
import dev.markword.explorer.rewriting.Action;
import dev.markword.explorer.rewriting.Origin;
import dev.markword.explorer.rewriting.Site;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Lists the ordered accesses and fences that the code under test reaches, and makes one of them weaker. */
final class Weakener implements Orderings {
    private static final String[] NOUNS = {"read", "write", "update", "fence"};
    private static final int FENCE = 3;

    private final String chosen;
    private final boolean byLine;
    private final BitSet seen = new BitSet();
    private final List<Candidate> candidates = new ArrayList<>();
    private int chosenKey = -1;
    private Mode chosenMode = Mode.PLAIN;

    Weakener(String chosen, boolean byLine) {

        this.chosen = chosen;
        this.byLine = byLine;
    }

    @Override
    public List<Candidate> candidates() {
        return candidates;
    }

    @Override
    public Mode access(Site site, Access access, Mode mode) {
        return apply(site, access == Access.READ ? 0 : access == Access.WRITE ? 1 : 2, mode);
    }

    @Override
    public Mode fence(Site site, Mode mode) {
        return apply(site, FENCE, mode);
    }

    @Override
    public boolean keepsBarrier(Site site) {
        int key = site.id * NOUNS.length + FENCE;
        if (isNew(key, site)) {
            offer(site, key, site.target(), "heavy barrier", "none", Mode.PLAIN);
        }
        return key != chosenKey;
    }

    private Mode apply(Site site, int noun, Mode mode) {
        if (mode == Mode.PLAIN) {
            return mode;
        }
        int key = site.id * NOUNS.length + noun;
        if (isNew(key, site)) {
            boolean field = site.action == Action.FIELD || site.action == Action.STATIC_FIELD;
            String what = field ? NOUNS[noun] + " of " + site.name : site.target();
            for (Mode weaker : nextWeaker(noun, mode)) {
                offer(site, key, what, word(noun, mode), word(noun, weaker), weaker);
            }
        }
        return key == chosenKey ? chosenMode : mode;
    }

    private boolean isNew(int key, Site site) {
        if (site.origin != Origin.TESTED || seen.get(key)) {
            return false;
        }
        seen.set(key);
        return true;
    }

    private void offer(Site site, int key, String what, String from, String to, Mode weaker) {
        String id = "%s.%s:%d#%d/%s/%s"
                .formatted(
                        site.code.className(),
                        site.code.method(),
                        site.line,
                        site.ordinal,
                        NOUNS[key % NOUNS.length],
                        to);
        candidates.add(new Candidate(id, site.source(), what, from, to));
        if (byLine ? chosenKey < 0 && withoutNumber(id).equals(withoutNumber(chosen)) : id.equals(chosen)) {
            chosenKey = key;
            chosenMode = weaker;
        }
    }

    private static String withoutNumber(String id) {
        return id.replaceFirst("#\\d+/", "/");
    }

    private static List<Mode> nextWeaker(int noun, Mode mode) {
        if (mode == Mode.VOLATILE) {
            return switch (noun) {
                case 0 -> List.of(Mode.ACQUIRE);
                case 1 -> List.of(Mode.RELEASE);
                case FENCE -> List.of(Mode.ACQUIRE_RELEASE);
                default -> List.of(Mode.ACQUIRE, Mode.RELEASE);
            };
        } else if (mode == Mode.OPAQUE) {
            return noun < 2 ? List.of(Mode.PLAIN) : List.of(); // no update is weaker and still atomic
        }
        return List.of(noun == FENCE ? Mode.PLAIN : Mode.OPAQUE);
    }

    private static String word(int noun, Mode mode) {
        return noun != FENCE ? mode.word() : mode == Mode.PLAIN ? "none" : fenceWord(mode);
    }

    static String fenceWord(Mode mode) {
        return mode == Mode.VOLATILE ? "full" : mode.word();
    }
}
