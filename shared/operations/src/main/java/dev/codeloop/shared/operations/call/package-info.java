/** What every operation is given, and what it is. */
@NullMarked
package dev.codeloop.shared.operations.call;

import org.jspecify.annotations.NullMarked;
