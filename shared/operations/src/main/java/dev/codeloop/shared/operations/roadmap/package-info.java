/** The roadmap in {@code docs/specs/_master.md}: parsing its sections, and deriving their status from stored runs. */
@NullMarked
package dev.codeloop.shared.operations.roadmap;

import org.jspecify.annotations.NullMarked;
