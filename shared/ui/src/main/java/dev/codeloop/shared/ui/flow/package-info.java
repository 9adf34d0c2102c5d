/** Actions on a user interface, and the flows that are saved as tests. */
@NullMarked
package dev.codeloop.shared.ui.flow;

import org.jspecify.annotations.NullMarked;
