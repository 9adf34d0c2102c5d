/** JSON over HTTP, to an address that the user gave. */
@NullMarked
package dev.codeloop.shared.base.http;

import org.jspecify.annotations.NullMarked;
