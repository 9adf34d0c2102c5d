/** {@code gate-check}: judges a run against the policy and the files as they are. */
@NullMarked
package dev.codeloop.shared.operations.gatecheck;

import org.jspecify.annotations.NullMarked;
