/** {@code gate-check}: judges a run against the policy and the current files. */
@NullMarked
package dev.codeloop.shared.operations.gatecheck;

import org.jspecify.annotations.NullMarked;
