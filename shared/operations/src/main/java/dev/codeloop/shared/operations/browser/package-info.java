/** The commands that use the background browser. */
@NullMarked
package dev.codeloop.shared.operations.browser;

import org.jspecify.annotations.NullMarked;
