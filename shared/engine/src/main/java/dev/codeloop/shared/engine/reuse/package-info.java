/** What a step can depend on beside the tree, so that its result is reused only while all of that stands. */
@NullMarked
package dev.codeloop.shared.engine.reuse;

import org.jspecify.annotations.NullMarked;
