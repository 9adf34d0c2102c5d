/** Classifies files as product code, tests, harness, documents and so on. */
@NullMarked
package dev.codeloop.shared.engine.files;

import org.jspecify.annotations.NullMarked;
