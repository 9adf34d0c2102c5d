/** Results as text for people and for agents. */
@NullMarked
package dev.codeloop.shared.operations.render;

import org.jspecify.annotations.NullMarked;
