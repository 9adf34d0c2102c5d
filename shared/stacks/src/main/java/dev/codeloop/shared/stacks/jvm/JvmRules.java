package dev.codeloop.shared.stacks.jvm;

import dev.codeloop.shared.syntax.LanguageRules;

/** How tests are written in Jvm. */
public final class JvmRules implements LanguageRules {}
