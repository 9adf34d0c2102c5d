package dev.codeloop.shared.operations.call;

/** The request of an operation that needs only its project. */
public record NoArguments() {}
