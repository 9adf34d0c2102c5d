/** Starts the app under test, and always stops it. */
@NullMarked
package dev.codeloop.shared.ui.app;

import org.jspecify.annotations.NullMarked;
