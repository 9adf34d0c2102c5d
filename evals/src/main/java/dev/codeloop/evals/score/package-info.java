/** From stored evidence to outcomes, scores and a ranking. Nothing here runs anything. */
@NullMarked
package dev.codeloop.evals.score;

import org.jspecify.annotations.NullMarked;
