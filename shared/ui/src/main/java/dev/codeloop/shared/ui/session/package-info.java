/** The background browser, one for each project, which keeps pages open between calls; and its client. */
@NullMarked
package dev.codeloop.shared.ui.session;

import org.jspecify.annotations.NullMarked;
