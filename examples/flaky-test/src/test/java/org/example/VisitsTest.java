package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.markword.junit.Explore;
import org.junit.jupiter.api.Test;

@Explore(budget = "2s")
class VisitsTest {
    private final Visits visits = new Visits();

    /** Without the annotation this test nearly always passes. With it, it always fails, and shows the lost visit. */
    @Test
    void countsBothVisits() throws InterruptedException {
        twiceAtOnce(() -> visits.add("/"));
        assertEquals(2, visits.count("/"));
    }

    @Test
    void countsBothVisitsOnceMended() throws InterruptedException {
        twiceAtOnce(() -> visits.addAtomically("/"));
        assertEquals(2, visits.count("/"));
    }

    private static void twiceAtOnce(Runnable visit) throws InterruptedException {
        Thread other = new Thread(visit);
        other.start();
        visit.run();
        other.join();
    }
}
