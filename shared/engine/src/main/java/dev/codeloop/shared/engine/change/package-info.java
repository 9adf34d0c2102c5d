/** The base that a change is measured against, and what differs from it. */
@NullMarked
package dev.codeloop.shared.engine.change;

import org.jspecify.annotations.NullMarked;
