/** The job registry: work that goes on after its caller stops waiting, and that a later call picks up.
 * {@link ThreadJobs} keeps jobs that end with this process, and {@link ProcessJob} those that outlive it.
 * Both wait until a {@link Deadline} and answer with an {@link Outcome}. */
@NullMarked
package dev.codeloop.shared.base.job;

import org.jspecify.annotations.NullMarked;
