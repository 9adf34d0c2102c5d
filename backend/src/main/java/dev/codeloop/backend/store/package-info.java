/** The database, and where runs' files are kept. */
@NullMarked
package dev.codeloop.backend.store;

import org.jspecify.annotations.NullMarked;
