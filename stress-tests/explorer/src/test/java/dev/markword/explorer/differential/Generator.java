package dev.markword.explorer.differential;

import dev.markword.explorer.differential.SourceWriter.Statement;
import dev.markword.explorer.differential.SourceWriter.Thing;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Draws a program from {@link Kinds}. The odds favour small ones, since only an exhausted search is held to account. */
public final class Generator {
    /** So many seeds in a row put each kind first once. */
    public static final int KINDS = Kinds.ALL.size();

    private static final List<Integer> THINGS = List.of(1, 1, 1, 2, 2, 3);
    private static final List<Integer> ACTORS = List.of(2, 2, 2, 2, 3);
    private static final List<Integer> STATEMENTS = List.of(1, 1, 1, 1, 2, 2, 3);

    /** With the arbiter's reading of three things, these fill the widest result that jcstress has. */
    private static final int MOST_STATEMENTS = 5;

    private final SplittableRandom random;
    private final List<Thing> things = new ArrayList<>();

    private Generator(long seed) {
        random = new SplittableRandom(seed);
        things.add(new Thing("one", Kinds.ALL.get(Math.floorMod(seed, KINDS))));
        for (String name : List.of("other", "third").subList(0, pick(THINGS) - 1)) {
            things.add(new Thing(name, pick(Kinds.ALL)));
        }
    }

    public static Program program(long seed) {
        return SourceWriter.program(seed, new Generator(seed).actors());
    }

    /** Returns programs that between them have each template of the table once, in one actor. */
    public static List<Program> everyTemplate() {
        List<Program> programs = new ArrayList<>();
        for (Kind kind : Kinds.ALL) {
            List<Statement> all = kind.statements().stream()
                    .map(template -> new Statement(new Thing("one", kind), template, Setting.BARE))
                    .toList();
            for (int from = 0; from < all.size(); from += MOST_STATEMENTS) {
                List<Statement> some = all.subList(from, Math.min(from + MOST_STATEMENTS, all.size()));
                programs.add(SourceWriter.program(programs.size(), List.of(some)));
            }
        }
        return programs;
    }

    /** The first actor writes the first thing and every other uses it, so no program is without a conflict. */
    private List<List<Statement>> actors() {
        Thing first = things.get(0);
        int count = pick(ACTORS);
        int spare = MOST_STATEMENTS - count;
        List<List<Statement>> actors = new ArrayList<>();
        for (int actor = 0; actor < count; actor++) {
            int more = Math.min(pick(STATEMENTS) - 1, spare);
            spare -= more;
            List<Statement> statements = new ArrayList<>(IntStream.range(0, more)
                    .mapToObj(unused -> statement(pick(things), random.nextBoolean()))
                    .toList());
            statements.add(random.nextInt(more + 1), statement(first, actor == 0 || random.nextInt(3) == 0));
            actors.add(statements);
        }
        return actors;
    }

    private Statement statement(Thing thing, boolean writes) {
        return new Statement(
                thing, pick(writes ? thing.kind().writes() : thing.kind().reads()), pick(Setting.WEIGHTED));
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
