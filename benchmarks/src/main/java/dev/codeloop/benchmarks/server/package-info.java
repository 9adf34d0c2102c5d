/** The team server under load, and with a replica killed. */
@NullMarked
package dev.codeloop.benchmarks.server;

import org.jspecify.annotations.NullMarked;
