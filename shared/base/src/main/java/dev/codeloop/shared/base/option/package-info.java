/** Annotations that say how a request record's components appear on the command line.
 *
 * <p>A request record is the one declaration of an operation's options. A component with only {@code @Doc} is both an MCP argument
 * and a flag: {@code boolean skipTests} gives {@code skip_tests} and {@code --skip-tests}. It is required unless it is nullable, a
 * boolean or has a default. On the command line a list repeats, and a {@code Boolean} also has a {@code --no-} form.
 */
@NullMarked
package dev.codeloop.shared.base.option;

import org.jspecify.annotations.NullMarked;
