package dev.codeloop.shared.syntax;

/** What one ecosystem adds to the model of its source. */
public interface LanguageRules {}
