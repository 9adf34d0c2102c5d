package dev.codeloop.shared.stacks.rust;

import dev.codeloop.shared.syntax.LanguageRules;

/** How tests are written in Rust. */
final class RustRules implements LanguageRules {}
