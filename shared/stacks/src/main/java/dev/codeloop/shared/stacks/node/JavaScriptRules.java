package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.syntax.LanguageRules;

/** How tests are written in JavaScript. */
final class JavaScriptRules implements LanguageRules {}
