/** Published runs, their files, and the badges and commit statuses that follow from them. */
@NullMarked
package dev.codeloop.backend.run;

import org.jspecify.annotations.NullMarked;
