/** The one answer to what a file is: product code, a test, the harness, a document or output. */
@NullMarked
package dev.codeloop.shared.engine.files;

import org.jspecify.annotations.NullMarked;
