/** JSON in and out, and the schemas that records imply. */
@NullMarked
package dev.codeloop.shared.base.json;

import org.jspecify.annotations.NullMarked;
