package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.syntax.LanguageRules;

/** How tests are written in Python. */
final class PythonRules implements LanguageRules {}
