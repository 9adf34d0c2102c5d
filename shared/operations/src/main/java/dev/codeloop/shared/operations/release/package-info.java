/** {@code release-readiness}: whether every section, platform and gate holds. */
@NullMarked
package dev.codeloop.shared.operations.release;

import org.jspecify.annotations.NullMarked;
