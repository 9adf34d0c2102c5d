/** The one way in which this module sends anything, and only to an address that the user gave. */
@NullMarked
package dev.codeloop.evals.remote;

import org.jspecify.annotations.NullMarked;
