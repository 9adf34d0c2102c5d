/** A run as a web page, for the dashboard and for the HTML report. */
@NullMarked
package dev.codeloop.shared.evidence.html;

import org.jspecify.annotations.NullMarked;
