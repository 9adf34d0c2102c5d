/** What every result is, and the means to write one as text. */
@NullMarked
package dev.codeloop.shared.evidence.view;

import org.jspecify.annotations.NullMarked;
