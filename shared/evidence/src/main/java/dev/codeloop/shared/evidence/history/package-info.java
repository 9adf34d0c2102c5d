/** What several runs say together, and the upkeep of their store. */
@NullMarked
package dev.codeloop.shared.evidence.history;

import org.jspecify.annotations.NullMarked;
