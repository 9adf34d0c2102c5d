/** The working tree's content hash, and what git knows about it. Nothing here writes to a repository. */
@NullMarked
package dev.codeloop.shared.base.git;

import org.jspecify.annotations.NullMarked;
