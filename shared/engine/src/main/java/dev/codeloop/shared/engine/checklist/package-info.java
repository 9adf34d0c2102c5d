/** Markdown checklists whose items name their proof. */
@NullMarked
package dev.codeloop.shared.engine.checklist;

import org.jspecify.annotations.NullMarked;
