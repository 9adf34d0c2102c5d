/** What a stack is, and the steps that it plans. Each stack has a package below this one. */
@NullMarked
package dev.codeloop.shared.engine.stack;

import org.jspecify.annotations.NullMarked;
