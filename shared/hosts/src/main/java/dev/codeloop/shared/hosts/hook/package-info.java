/** What agents' hosts tell a hook and expect from it, and what a hook remembers of a session. */
@NullMarked
package dev.codeloop.shared.hosts.hook;

import org.jspecify.annotations.NullMarked;
