/** {@code doctor}: checks that this machine has what the project needs. */
@NullMarked
package dev.codeloop.shared.operations.doctor;

import org.jspecify.annotations.NullMarked;
