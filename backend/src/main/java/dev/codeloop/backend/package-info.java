/** The team server's entry point and wiring. */
@NullMarked
package dev.codeloop.backend;

import org.jspecify.annotations.NullMarked;
