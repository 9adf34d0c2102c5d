/** The pages. Lists of runs and a run's own page are the dashboard's. */
@NullMarked
package dev.codeloop.backend.web;

import org.jspecify.annotations.NullMarked;
