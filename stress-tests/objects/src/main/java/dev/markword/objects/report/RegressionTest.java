package dev.markword.objects.report;

import java.io.Serializable;

/** The source of a jcstress test. */
public record RegressionTest(String fileName, String source) implements Serializable {}
