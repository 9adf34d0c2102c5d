/** Folders of evidence, and copies of other people's folders. */
@NullMarked
package dev.codeloop.evals.files;

import org.jspecify.annotations.NullMarked;
