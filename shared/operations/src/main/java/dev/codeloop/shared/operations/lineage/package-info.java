/** {@code runs lineage}: a run and those before it. */
@NullMarked
package dev.codeloop.shared.operations.lineage;

import org.jspecify.annotations.NullMarked;
