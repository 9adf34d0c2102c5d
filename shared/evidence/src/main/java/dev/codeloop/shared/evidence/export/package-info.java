/** A stored run in the formats that other tools and people read. */
@NullMarked
package dev.codeloop.shared.evidence.export;

import org.jspecify.annotations.NullMarked;
