/** The .NET stack. */
@NullMarked
package dev.codeloop.shared.stacks.dotnet;

import org.jspecify.annotations.NullMarked;
