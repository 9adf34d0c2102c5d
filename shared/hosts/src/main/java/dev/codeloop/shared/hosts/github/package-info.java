/** A run on GitHub: the job's circumstances, the REST API, and what is posted there. */
@NullMarked
package dev.codeloop.shared.hosts.github;

import org.jspecify.annotations.NullMarked;
