/** A project's root and its configuration. */
@NullMarked
package dev.codeloop.shared.evidence.project;

import org.jspecify.annotations.NullMarked;
