/** Plans, through Stripe. It is off unless it is configured. */
@NullMarked
package dev.codeloop.backend.billing;

import org.jspecify.annotations.NullMarked;
