/** What the CLI sends to the team server, and what it gets back. */
@NullMarked
package dev.codeloop.shared.evidence.upload;

import org.jspecify.annotations.NullMarked;
