/** Asks the code whether a change made its tests pass by making them check less. */
@NullMarked
package dev.codeloop.shared.integrity.audit;

import org.jspecify.annotations.NullMarked;
