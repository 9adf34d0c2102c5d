package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.base.process.Command;

/**
 * A program that a stack needs.
 *
 * @param versionCommand prints its version, and fails if it is missing
 * @param fix how to install it
 */
public record Tool(String name, Command versionCommand, String fix) {}
