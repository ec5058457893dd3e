package dev.markword.results;

import java.util.List;

/**
 * What a run found against its baseline, which may be gone by the time the record is read.
 *
 * @param scope says what was compared
 */
public record Changes(String scope, List<Finding> findings) {

    public Changes {
        findings = List.copyOf(findings);
    }
}
