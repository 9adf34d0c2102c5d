/** Making all the attempts that a suite calls for. */
@NullMarked
package dev.codeloop.evals.campaign;

import org.jspecify.annotations.NullMarked;
