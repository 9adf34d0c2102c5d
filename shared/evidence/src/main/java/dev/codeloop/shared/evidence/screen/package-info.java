/** What a run keeps of each screen, and where baselines are. */
@NullMarked
package dev.codeloop.shared.evidence.screen;

import org.jspecify.annotations.NullMarked;
