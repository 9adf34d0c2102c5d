/** Reference designs, from a folder or from Figma, and how like them the screens are. */
@NullMarked
package dev.codeloop.shared.ui.design;

import org.jspecify.annotations.NullMarked;
