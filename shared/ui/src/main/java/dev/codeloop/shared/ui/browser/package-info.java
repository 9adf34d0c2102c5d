/** Drives Chromium through Playwright. Nothing here may be used from two threads. */
@NullMarked
package dev.codeloop.shared.ui.browser;

import org.jspecify.annotations.NullMarked;
