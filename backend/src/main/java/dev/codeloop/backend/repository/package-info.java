/** Repositories: who owns them, who may see them, and what GitHub says of them. */
@NullMarked
package dev.codeloop.backend.repository;

import org.jspecify.annotations.NullMarked;
