package dev.codeloop.shared.stacks.go;

import dev.codeloop.shared.syntax.LanguageRules;

/** How tests are written in Go. */
final class GoRules implements LanguageRules {}
