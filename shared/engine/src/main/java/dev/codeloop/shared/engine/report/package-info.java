/** Parsers that turn what a tool wrote into tests and findings. */
@NullMarked
package dev.codeloop.shared.engine.report;

import org.jspecify.annotations.NullMarked;
