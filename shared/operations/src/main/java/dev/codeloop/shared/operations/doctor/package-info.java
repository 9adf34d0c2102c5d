/** {@code doctor}: what the project needs and the machine lacks. */
@NullMarked
package dev.codeloop.shared.operations.doctor;

import org.jspecify.annotations.NullMarked;
