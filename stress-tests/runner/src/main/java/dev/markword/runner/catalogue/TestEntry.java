package dev.markword.runner.catalogue;

import dev.markword.results.Declaration;
import dev.markword.results.Grading;
import java.util.List;

/**
 * One test of a test list.
 *
 * @param runner the class that jcstress generated to run it
 * @param listed its record in the list, on one line, for handing back to jcstress
 */
public record TestEntry(
        String name,
        String binaryName,
        String runner,
        String question,
        int actors,
        boolean termination,
        List<Declaration> declared,
        String listed) {

    /** Returns how many threads race. A termination test has its signal beside its one actor. */
    public int threads() {
        return termination ? actors + 1 : actors;
    }

    /** Returns whether the test may show an outcome. */
    public boolean allows(String outcome) {
        return Grading.match(declared, outcome).expect().allowed();
    }
}
