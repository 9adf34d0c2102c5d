/** The one way that CodeLoop starts and ends other programs. */
@NullMarked
package dev.codeloop.shared.base.process;

import org.jspecify.annotations.NullMarked;
