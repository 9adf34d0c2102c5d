/** Parsers for the report formats that are not specific to one stack. */
@NullMarked
package dev.codeloop.shared.engine.format;

import org.jspecify.annotations.NullMarked;
