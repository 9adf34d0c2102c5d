/** {@code init}: adds CodeLoop to agents' hosts. */
@NullMarked
package dev.codeloop.shared.operations.init;

import org.jspecify.annotations.NullMarked;
