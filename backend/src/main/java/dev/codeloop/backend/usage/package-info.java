/** The counters that users have opted in to sending. */
@NullMarked
package dev.codeloop.backend.usage;

import org.jspecify.annotations.NullMarked;
