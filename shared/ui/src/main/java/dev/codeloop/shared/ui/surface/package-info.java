/** What a page in a browser and an app on a device have in common. */
@NullMarked
package dev.codeloop.shared.ui.surface;

import org.jspecify.annotations.NullMarked;
