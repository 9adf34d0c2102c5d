/** GitHub Actions: the job and its event, the base to compare with, and the verdict's comment, check run and badge. */
@NullMarked
package dev.codeloop.shared.hosts.github;

import org.jspecify.annotations.NullMarked;
