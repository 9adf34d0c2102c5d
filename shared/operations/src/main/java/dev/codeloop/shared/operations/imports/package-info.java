/** {@code import}: makes a run of existing reports. */
@NullMarked
package dev.codeloop.shared.operations.imports;

import org.jspecify.annotations.NullMarked;
