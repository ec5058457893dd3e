package dev.markword.explorer;

/** How far a search has gone. */
public enum Coverage {
    /** Every execution that the model gives has been tried. */
    EXHAUSTED,
    /** Every execution within the stated bounds has been tried, and some others. */
    BOUNDED,
    /** Some executions have been tried. */
    SAMPLED
}
