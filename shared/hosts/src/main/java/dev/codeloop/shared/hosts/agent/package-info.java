/** The hosts of coding agents, and the entries in their files that set CodeLoop up. */
@NullMarked
package dev.codeloop.shared.hosts.agent;

import org.jspecify.annotations.NullMarked;
