/** The one browser per project that outlives a call, and the way to it. */
@NullMarked
package dev.codeloop.shared.ui.session;

import org.jspecify.annotations.NullMarked;
