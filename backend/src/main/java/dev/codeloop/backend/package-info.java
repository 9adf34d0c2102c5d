/** The team server: its start, and how its parts are joined. */
@NullMarked
package dev.codeloop.backend;

import org.jspecify.annotations.NullMarked;
