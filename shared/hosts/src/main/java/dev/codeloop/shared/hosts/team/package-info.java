/** The client of the team server, and the records that the two exchange. */
@NullMarked
package dev.codeloop.shared.hosts.team;

import org.jspecify.annotations.NullMarked;
