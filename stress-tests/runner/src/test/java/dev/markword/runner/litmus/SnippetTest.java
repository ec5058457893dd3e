package dev.markword.runner.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class SnippetTest {
    private static Snippet of(String... threads) {
        return new Snippet(List.of(threads), List.of(), "T");
    }

    @Test
    void namesAreResultsVariablesOrLocks() {
        Snippet snippet = new Snippet(
                List.of(
                        "synchronized (a) { x = 1 } r10 = y",
                        "for (int i = 0; i < 2; i++) y++; fullFence(); r2 = Math.abs(x)"),
                List.of("y"),
                "T");
        assertThat(snippet.shown()).containsExactly("r2", "r10");
        assertThat(snippet.source())
                .contains("    int x;", "volatile int y;", "final Object a ", "result$.r2 = r10;", "result$.r1 = r2;")
                .doesNotContain("int i;", "int Math");
    }

    @Test
    void aVariableThatTakesAMethodKeepsItsPlainUses() {
        assertThat(of("x.setRelease(1); x = x + 2; x++; x *= 3", "r1 = x; r2 = x.compareAndSet(0, 1)")
                        .source())
                .contains(
                        "AtomicInteger x =",
                        "x.setPlain(x.getPlain() + 2);",
                        "x.setPlain(x.getPlain() + 1);",
                        "x.setPlain(x.getPlain() * (3));",
                        "r1 = x.getPlain();",
                        "r2 = x.compareAndSet(0, 1) ? 1 : 0;");
    }

    @Test
    void withNoResultTheVariablesAreShown() {
        assertThat(of("x = 1; y = 2", "y = 1; x = 2").shown()).containsExactly("x", "y");
    }

    @Test
    void aMistakeNamesItsThreadAndPlace() {
        assertThatThrownBy(() -> of("x = 1", "y = 1; r1 = = x"))
                .hasMessageStartingWith("thread 2 does not compile after 'y = 1; r1");
        assertThatThrownBy(() -> of("r1 = x", "r1 = y")).hasMessageStartingWith("threads 1 and 2 both use r1");
        assertThatThrownBy(() -> of("synchronized (x) { x = 1; }")).hasMessageContaining("both a lock and a number");
        Snippet snippet = of("x = 1", "r1 = true");
        int line = snippet.source().lines().toList().indexOf("        r1 = true;") + 1;
        assertThat(snippet.explain("the source does not compile: /a/T.java:" + line + ": error: no int; correct it"))
                .contains("thread 2 does not compile in 'r1 = true;': no int; correct it");
    }
}
