/** Reference designs, from a folder or from Figma, and how closely the screens match them. */
@NullMarked
package dev.codeloop.shared.ui.design;

import org.jspecify.annotations.NullMarked;
