/** JSON over HTTP, to an address that the user gave. */
@NullMarked
package dev.codeloop.shared.http;

import org.jspecify.annotations.NullMarked;
