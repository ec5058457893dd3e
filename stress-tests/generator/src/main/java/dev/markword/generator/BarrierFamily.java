package dev.markword.generator;

import java.util.List;

/** The revocation handshake stripped to its store-buffering core: each heavy barrier, and the controls that fail. */
final class BarrierFamily {
    private record Barrier(String name, String phrase, boolean sound, String call) {
        static Barrier heavy(String name, String phrase, String constant) {
            return new Barrier(name, phrase, true, "HeavyBarrier." + constant + ".execute(List.of(owner));");
        }
    }

    private static final Barrier MEMBARRIER = Barrier.heavy("Membarrier", "Linux's membarrier", "MEMBARRIER");
    private static final Barrier NONE =
            new Barrier("NoBarrier", "the revoker's own volatile store", false, "// No barrier.");
    private static final List<Barrier> BARRIERS = List.of(
            Barrier.heavy("StackTrace", "taking the owner's stack trace", "STACK_TRACE"),
            Barrier.heavy("AllStackTraces", "taking all stack traces", "ALL_STACK_TRACES"),
            MEMBARRIER,
            NONE,
            new Barrier("RevokerFenceAlone", "a full fence in the revoker alone", false, "VarHandle.fullFence();"),
            new Barrier(
                    "ThreadInfo",
                    "asking for the owner's ThreadInfo without a stack",
                    false,
                    "ManagementFactory.getThreadMXBean().getThreadInfo(owner.getId(), 0);"));

    private BarrierFamily() {}

    static List<TestSource> tests() {
        return BARRIERS.stream().map(BarrierFamily::test).toList();
    }

    private static TestSource test(Barrier barrier) {
        String question =
                "Is " + barrier.phrase() + " enough for a revoker and a fence-free owner not to miss each other?";
        // A meeting hands over the owner's thread, at a price in samples that a short slice cannot spare for the
        // control.
        boolean meets = !barrier.equals(NONE);
        String meet = meets ? "meeting.meet();\n" : "";
        TestSource test = new TestSource("barrier", barrier.name(), question)
                .result("ZZ")
                .fields("static final VarHandle HELD = VarHandles.of(" + barrier.name() + ".class, \"held\");")
                .fields((meets ? "final Meeting meeting = new Meeting(2);\nThread owner;\n" : "")
                        + "boolean held;\nvolatile boolean requested;")
                .actor("owner", (meets ? "owner = Thread.currentThread();\n" : "") + meet + """
                        Pause.clogStoreBuffer();
                        HELD.setRelease(this, true);
                        r.r1 = requested;""")
                .actor(
                        "revoker",
                        meet + "requested = true;",
                        barrier.call(),
                        "r.r2 = (boolean) HELD.getVolatile(this);")
                .arbiter("if (!r.r1) {\nPaths.reached(\"owner missed the request\");\n}")
                .reaches("owner missed the request")
                .acceptable("The owner missed the request, and the revoker saw the hold.", "false, true")
                .acceptable(
                        "The owner saw the request, and will settle with the revoker.", "true, false", "true, true");
        if (barrier.equals(MEMBARRIER)) {
            test.annotate("@Forks(MembarrierAvailable.FLAG)").annotate("@Requires(MembarrierAvailable.class)");
        }
        return barrier.sound()
                ? test.forbidden(
                        Rule.HEAVY_BARRIER, "Each missed the other, so both would hold the lock", "false, false")
                : test.interesting(
                        "Each missed the other: the hold was still in the owner's store buffer.", "false, false");
    }
}
