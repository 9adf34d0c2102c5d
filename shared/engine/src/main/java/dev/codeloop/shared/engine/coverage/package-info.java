/** Which of the changed source lines the tests ran. */
@NullMarked
package dev.codeloop.shared.engine.coverage;

import org.jspecify.annotations.NullMarked;
