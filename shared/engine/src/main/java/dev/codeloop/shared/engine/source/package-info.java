/** Source files as the stacks read them. */
@NullMarked
package dev.codeloop.shared.engine.source;

import org.jspecify.annotations.NullMarked;
