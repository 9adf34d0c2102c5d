/** What happens when an agent begins a session, and when it wants to stop. */
@NullMarked
package dev.codeloop.shared.operations.hook;

import org.jspecify.annotations.NullMarked;
