/** What a diff shows that running the tests cannot. Every finding is for a person to review. */
@NullMarked
package dev.codeloop.shared.integrity.sign;

import org.jspecify.annotations.NullMarked;
