/** The commands that talk to a team server. */
@NullMarked
package dev.codeloop.shared.operations.team;

import org.jspecify.annotations.NullMarked;
