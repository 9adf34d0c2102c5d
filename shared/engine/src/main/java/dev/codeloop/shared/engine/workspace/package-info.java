/** The one owner of a project's configuration, tree, base and change, and of the rule for when evidence still holds. */
@NullMarked
package dev.codeloop.shared.engine.workspace;

import org.jspecify.annotations.NullMarked;
