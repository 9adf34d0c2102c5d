/** The sections of the master file, and where each stands by the evidence. */
@NullMarked
package dev.codeloop.shared.operations.roadmap;

import org.jspecify.annotations.NullMarked;
