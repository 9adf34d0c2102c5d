/** The interface for report parsers, and the helpers with which they stream XML, JSON and text. */
@NullMarked
package dev.codeloop.shared.engine.report;

import org.jspecify.annotations.NullMarked;
