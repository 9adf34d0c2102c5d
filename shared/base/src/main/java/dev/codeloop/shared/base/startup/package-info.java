/** The class-data archive, with which the JVM maps CodeLoop's classes instead of parsing and checking them. */
@NullMarked
package dev.codeloop.shared.base.startup;

import org.jspecify.annotations.NullMarked;
