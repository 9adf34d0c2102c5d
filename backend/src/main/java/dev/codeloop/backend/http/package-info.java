/** Routes, and what every request passes through: limits, credentials and errors. */
@NullMarked
package dev.codeloop.backend.http;

import org.jspecify.annotations.NullMarked;
