/** Apps outside a browser: on a Linux display, an Android device or the iOS Simulator. */
@NullMarked
package dev.codeloop.shared.ui.device;

import org.jspecify.annotations.NullMarked;
