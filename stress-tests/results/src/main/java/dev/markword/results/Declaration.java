package dev.markword.results;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;

/**
 * One id of an {@code @Outcome} annotation.
 *
 * @param id a literal or a regular expression; empty for the default case, which takes what no other id matches
 */
public record Declaration(
        String id, @JsonProperty(required = true) Expectation expect, String description) implements Serializable {}
