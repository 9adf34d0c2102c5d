/** The report formats that belong to no one stack. */
@NullMarked
package dev.codeloop.shared.engine.format;

import org.jspecify.annotations.NullMarked;
