/** The server's settings, all from variables. */
@NullMarked
package dev.codeloop.backend.settings;

import org.jspecify.annotations.NullMarked;
