package dev.markword.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Transitions: what the owner of a lock is doing, by what a rival does to the lock meanwhile. Both count their sections
 * in a {@code Contest}, so a rival that gets in beside the owner shows as a lost update.
 */
final class TransitionFamily {
    private static final String LOOP = """
            do {
                BODY
                lock.lock();
                contest.ownerSection();
                lock.unlock();
            } while (contest.rivalIsBusy());""";
    private static final String PLAIN_LOOP = LOOP.replace("BODY\n", "");
    private static final String EXIT = "contest.ownerSection();\nlock.unlock();";
    private static final String SECTION = "contest.rivalSection();\nlock.unlock();";
    private static final String ENTER = "contest.arrive();\nlock.lock();\n" + SECTION;

    /** How long an owner stays at the lock. */
    private enum Stay {
        ONE_SECTION,
        LOOPS,
        HOLDS_UNTIL_RIVAL_ARRIVES
    }

    /** The body follows the set-up of the start and the meeting. */
    private record Owner(String name, String phrase, Guard start, Stay stay, String body) {}

    private record Rival(String name, String phrase, String tuning, String body, Optional<String> path) {
        Rival(String name, String phrase, String body) {
            this(name, phrase, "", body, Optional.empty());
        }

        /** One that sets off bulk operations through other locks of the class, before it enters. */
        static Rival bulk(String name, String phrase, String tuning, int operations, String path) {
            String body = "sample.revokeSiblings(" + operations + ");\n" + ENTER;
            return new Rival(name, phrase + " and then locks it", tuning, body, Optional.of(path));
        }
    }

    private static final List<Owner> BIAS_OWNERS = List.of(
            new Owner("FirstEntry", "takes the bias of a biasable lock", Guard.BIASABLE, Stay.ONE_SECTION, """
                    lock.lock();
                    contest.ownerSection(sample::dwell);
                    lock.unlock();"""),
            new Owner(
                    "BiasedLoop",
                    "locks and unlocks by its bias in a loop",
                    Guard.BIASED_TO_ACTOR,
                    Stay.LOOPS,
                    PLAIN_LOOP),
            new Owner(
                    "BiasedLoopBehindSlowStores",
                    "loops by its bias while cache misses hold up its stores",
                    Guard.BIASED_TO_ACTOR,
                    Stay.LOOPS,
                    Code.fill(LOOP, "Jitter.clogStoreBuffer();")),
            new Owner(
                    "BiasedLoopOverTwoLocks",
                    "takes two biased locks in turn",
                    Guard.BIASED_TO_ACTOR,
                    Stay.LOOPS,
                    "MarkWordLock other = sample.sibling();\n" + Code.fill(LOOP, "other.lock();\nother.unlock();")),
            new Owner("BiasedHold", "holds the lock by its bias", Guard.BIAS_HELD, Stay.HOLDS_UNTIL_RIVAL_ARRIVES, """
                    contest.ownerSection(contest::awaitRival);
                    lock.unlock();"""),
            new Owner("BiasedExit", "leaves a lock that it holds by its bias", Guard.BIAS_HELD, Stay.ONE_SECTION, EXIT),
            new Owner("BiasedReentry", "re-enters a lock that it holds by its bias", Guard.BIAS_HELD, Stay.LOOPS, """
                    do {
                        lock.lock();
                        contest.ownerSection();
                        lock.unlock();
                    } while (contest.rivalIsOnItsWay());
                    contest.ownerSection(Jitter::inSection);
                    lock.unlock();"""),
            new Owner(
                    "WordLoop",
                    "loops by a bias that is counted in the word",
                    Guard.BIASED_IN_WORD,
                    Stay.LOOPS,
                    PLAIN_LOOP),
            new Owner(
                    "WordHold",
                    "holds the lock by a count in its word",
                    Guard.BIAS_HELD_IN_WORD,
                    Stay.HOLDS_UNTIL_RIVAL_ARRIVES,
                    "contest.ownerSection(contest::awaitRival);\nlock.unlock();"),
            new Owner(
                    "BiasedHoldAmongMany",
                    "holds it and releases a dozen others out of order",
                    Guard.BIAS_HELD,
                    Stay.HOLDS_UNTIL_RIVAL_ARRIVES,
                    """
                    MarkWordLock[] others = sample.lockSiblings(12);
                    contest.ownerSection(() -> {
                        for (MarkWordLock other : others) {
                            other.unlock();
                        }
                        contest.awaitRival();
                    });
                    lock.unlock();"""));

    private static final List<Owner> OTHER_OWNERS = List.of(
            new Owner("ThinLoop", "locks and unlocks a thin lock in a loop", Guard.NEUTRAL, Stay.LOOPS, PLAIN_LOOP),
            new Owner("HashedLoop", "locks and unlocks a hashed lock in a loop", Guard.HASHED, Stay.LOOPS, PLAIN_LOOP),
            new Owner(
                    "ThinExit",
                    "leaves a thin lock",
                    Guard.THIN,
                    Stay.ONE_SECTION,
                    "contest.ownerSection(sample::dwell);\nlock.unlock();"),
            new Owner(
                    "DeflatingLoop",
                    "inflates and deflates a monitor in a loop",
                    Guard.HEAVY_ONLY,
                    Stay.LOOPS,
                    PLAIN_LOOP));

    private static final List<Owner> OWNERS_OF_MANY = List.of(
            new Owner(
                    "CommonLoop",
                    "locks and unlocks in a loop, while it holds many other locks",
                    Guard.THIN_AMONG_MANY,
                    Stay.LOOPS,
                    "MarkWordLock other = sample.lockSiblings(1)[0];\nlock.unlock();\n" + PLAIN_LOOP
                            + "\nother.unlock();"),
            new Owner(
                    "CommonReentry",
                    "re-enters a lock that it took among many",
                    Guard.THIN_AMONG_MANY,
                    Stay.ONE_SECTION,
                    """
                    Jitter.briefly();
                    lock.lock();
                    lock.unlock();
                    contest.ownerSection(sample::dwell);
                    lock.unlock();"""));

    private static final Owner STORE_LOOP =
            new Owner("StoreLoop", "leaves a thin lock by plain stores", Guard.EXITS_BY_STORE, Stay.LOOPS, PLAIN_LOOP);
    private static final Owner SATURATED_LOOP =
            new Owner("SaturatedLoop", "keeps a monitor saturated", Guard.SATURATED, Stay.LOOPS, PLAIN_LOOP);

    private static final Rival LOCK = new Rival("Lock", "locks it", ENTER);
    private static final Rival TRY_LOCK = new Rival("TryLock", "tries until it gets the lock", """
            SpinWait.until(() -> {
                boolean taken = lock.tryLock();
                contest.arrive();
                return taken;
            });
            """ + SECTION);
    private static final Rival HASH = new Rival("Hash", "hashes it and then locks it", "sample.hash();\n" + ENTER);
    private static final Rival BULK_REBIAS =
            Rival.bulk("BulkRebias", "causes a bulk rebias", "Tuning.NEAR_BULK_REBIAS", 1, "bulk rebias");
    private static final Rival BULK_REVOKE =
            Rival.bulk("BulkRevoke", "causes a bulk revoke", "Tuning.NEAR_BULK_REVOKE", 1, "bulk revoke");
    private static final Rival EPOCH_WRAP =
            Rival.bulk("EpochWrap", "wraps the epoch around", "Tuning.ALWAYS_BULK_REBIAS", 4, "epoch wrap");
    private static final Rival TIMEOUTS = new Rival("Timeouts", "times out until it gets the lock", """
            Blocking.run(() -> {
                while (!lock.tryLock(Jitter.shortTimeout(), TimeUnit.NANOSECONDS)) {
                    Thread.onSpinWait();
                }
                contest.rivalSection();
                lock.unlock();
            });""");
    private static final Rival WAIT = new Rival("Wait", "locks it and waits for a moment", """
            lock.lock();
            Blocking.run(() -> lock.monitorWait(Jitter.shortTimeout(), TimeUnit.NANOSECONDS));
            """ + SECTION);

    private TransitionFamily() {}

    static List<TestSource> tests() {
        List<TestSource> tests = new ArrayList<>();
        for (Owner owner : BIAS_OWNERS) {
            List.of(LOCK, TRY_LOCK, HASH, BULK_REBIAS, BULK_REVOKE, EPOCH_WRAP)
                    .forEach(rival -> tests.add(test(owner, rival)));
        }
        for (Owner owner : OTHER_OWNERS) {
            List.of(LOCK, TRY_LOCK, HASH, TIMEOUTS, WAIT).forEach(rival -> tests.add(test(owner, rival)));
        }
        for (Owner owner : OWNERS_OF_MANY) {
            List.of(LOCK, HASH).forEach(rival -> tests.add(test(owner, rival)));
        }
        List.of(LOCK, HASH, TIMEOUTS).forEach(rival -> tests.add(test(STORE_LOOP, rival)));
        tests.add(test(SATURATED_LOOP, LOCK));
        return tests;
    }

    private static TestSource test(Owner owner, Rival rival) {
        String question =
                "While one actor " + owner.phrase() + ", can a rival that " + rival.phrase() + " get in beside it?";
        Guard start = owner.start();
        boolean holds = owner.stay() == Stay.HOLDS_UNTIL_RIVAL_ARRIVES;
        // A word that counts its holds catches up late, and after a whole wrap it has nothing to catch up with.
        boolean moves = rival.equals(BULK_REBIAS) || (rival.equals(EPOCH_WRAP) && start != Guard.BIAS_HELD_IN_WORD);
        return start.declare(
                        new TestSource("transitions", owner.name() + "_" + rival.name(), question), 2, rival.tuning())
                .result("I")
                .fields("final Contest contest = new Contest();")
                .actor("owner", start.opening(0), owner.body())
                .actor("rival", start.opening(1), rival.body())
                .arbiter("r.r1 = contest.lostUpdates();")
                .acceptable("No update was lost.", "0")
                .forbidden(
                        ForbiddingRule.EXCLUSION, "This many updates were lost: two sections overlapped", "[1-9]\\d*")
                .reaches(rival.path().orElseGet(() -> path(start, rival)))
                .reachesIf(owner.stay() == Stay.LOOPS, "rival came mid-loop")
                .reachesIf(holds && moves, "held bias moved")
                .reachesIf(holds, "revoked to thin")
                .checksLock();
    }

    private static String path(Guard start, Rival rival) {
        if (start.biased()) {
            return "revocation";
        }
        if (start == Guard.HEAVY_ONLY || start == Guard.EXITS_BY_STORE || start == Guard.SATURATED) {
            return start.path();
        }
        return rival.equals(TRY_LOCK) ? "stayed thin" : "inflated from thin";
    }
}
