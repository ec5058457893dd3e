/** The outputs that derive from a run's record: JUnit XML, Markdown, CSV and the HTML page. */
@NullMarked
package dev.markword.results.report;

import org.jspecify.annotations.NullMarked;
