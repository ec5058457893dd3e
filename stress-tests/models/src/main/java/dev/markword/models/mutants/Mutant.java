package dev.markword.models.mutants;

import java.util.List;

/**
 * One fault.
 *
 * @param tests patterns for the jcstress tests that are likeliest to find it
 * @param races the Lincheck races that are
 */
public record Mutant(String name, String fault, List<String> tests, List<String> races, List<Edit> edits) {}
