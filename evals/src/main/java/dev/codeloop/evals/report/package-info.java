/** A scoreboard as text, Markdown, HTML, JUnit XML, CSV and a chart. */
@NullMarked
package dev.codeloop.evals.report;

import org.jspecify.annotations.NullMarked;
