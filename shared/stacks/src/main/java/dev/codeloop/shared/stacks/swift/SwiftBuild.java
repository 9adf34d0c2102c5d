package dev.codeloop.shared.stacks.swift;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.Tool;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A way to build and test Swift: the Swift Package Manager or Xcode. */
interface SwiftBuild {

    /** @param test null if the project declares no tests */
    record Commands(Command build, @Nullable Command test, Execution.Rerun rerun) {}

    Tool tool();

    List<Command> install();

    /** What can be seen to be missing before anything runs. */
    Optional<Missing> missing();

    /** What the log of a failed build shows to be missing. */
    Optional<Missing> missingAfter(String log);

    Commands commands();
}
