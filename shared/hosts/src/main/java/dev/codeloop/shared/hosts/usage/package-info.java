/** Counts of what a user ran, kept only if they have opted in. */
@NullMarked
package dev.codeloop.shared.hosts.usage;

import org.jspecify.annotations.NullMarked;
