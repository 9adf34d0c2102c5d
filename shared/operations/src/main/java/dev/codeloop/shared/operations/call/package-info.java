/** The interface of an operation, and the context that it is called with. */
@NullMarked
package dev.codeloop.shared.operations.call;

import org.jspecify.annotations.NullMarked;
