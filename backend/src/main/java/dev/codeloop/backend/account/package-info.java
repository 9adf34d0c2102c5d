/** Accounts, their sign-ins and their keys. */
@NullMarked
package dev.codeloop.backend.account;

import org.jspecify.annotations.NullMarked;
