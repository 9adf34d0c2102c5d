/** Reads a project's configuration, tree, base and change, and decides whether stored evidence is stale. */
@NullMarked
package dev.codeloop.shared.engine.workspace;

import org.jspecify.annotations.NullMarked;
