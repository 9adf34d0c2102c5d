/** {@code runs merge}: joins shards into one run. */
@NullMarked
package dev.codeloop.shared.operations.merge;

import org.jspecify.annotations.NullMarked;
