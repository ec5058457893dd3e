package dev.markword.explorer.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BoundsTest {
    private final Bounds bounds = new Bounds();

    @Test
    void theWordsHaveOneOrderWhicheverBoundCameFirst() {
        bounds.meet(Bound.RANDOM);
        bounds.meet(Bound.HISTORY);
        assertThat(bounds.words())
                .isEqualTo("an access reaches back over at most 12 writes; the test draws random numbers");
    }

    @Test
    void aBoundKeepsItsFirstPlaceAlsoWhenItIsPassedOn() {
        Bounds met = new Bounds();
        met.meet(Bound.RANDOM, "Dice.java:3");
        met.meet(Bound.RANDOM, "Dice.java:9");
        met.meet(Bound.TORN);
        bounds.add(met, bound -> bound != Bound.TORN);
        assertThat(bounds.words()).isEqualTo("the test draws random numbers (Dice.java:3)");
    }
}
