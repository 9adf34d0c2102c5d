/** The Swift stack. */
@NullMarked
package dev.codeloop.shared.stacks.swift;

import org.jspecify.annotations.NullMarked;
