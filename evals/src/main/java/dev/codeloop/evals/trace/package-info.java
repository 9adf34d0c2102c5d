/** Attempts as OpenTelemetry traces, over OTLP/HTTP with JSON. */
@NullMarked
package dev.codeloop.evals.trace;

import org.jspecify.annotations.NullMarked;
