/** What a test, lint or coverage report says, whatever its format. */
@NullMarked
package dev.codeloop.shared.evidence.report;

import org.jspecify.annotations.NullMarked;
