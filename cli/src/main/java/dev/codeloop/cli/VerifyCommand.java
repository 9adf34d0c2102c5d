package dev.codeloop.cli;

import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.run.Shard;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.verify.Verify;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code codeloop verify}. */
@Command(name = "verify", description = "Build, lint and test the project, and show what failed and where.")
final class VerifyCommand extends LongCommand {
    @Option(
            names = "--scope",
            paramLabel = "SCOPE",
            description = "full, or affected for only what changes since the last full pass can reach. Default: full.")
    Verify.@Nullable Scope scope;

    @Option(names = "--shard", paramLabel = "I/N", description = "Run one of N parts, for `runs merge` to join.")
    @Nullable
    String shard;

    @Option(names = "--skip-tests", description = "Only build and lint. The result is then inconclusive at best.")
    boolean skipTests;

    @Option(
            names = "--test-filter",
            paramLabel = "PATTERN",
            description = "Only tests whose name matches, in the runner's own syntax.")
    @Nullable
    String testFilter;

    @Option(
            names = "--platform",
            paramLabel = "NAME",
            description = "Only one stack, or of the apps only web, desktop, android or ios.")
    @Nullable
    String platform;

    @Option(names = "--fresh", description = "Run every step, even one whose last result still stands.")
    boolean fresh;

    @Option(names = "--install", description = "Install the project's dependencies first.")
    boolean install;

    @Option(names = "--gate", description = "Also run gate-check, and exit by it.")
    boolean gate;

    @Option(names = "--base", paramLabel = "REF", description = "With --gate: what the change is measured against.")
    @Nullable
    String base;

    @Option(names = "--preset", paramLabel = "PRESET", description = "With --gate: lenient, standard or strict.")
    @Nullable
    Preset preset;

    @Override
    Result run(Invocation call, Session session) {
        try (var verify = Verify.forPerson();
                var progress = progress(session)) {
            return verify.run(
                    new Verify.Request(
                            scope, skipTests, testFilter, platform, fresh, install, gate, base, preset, null, null),
                    shard == null ? null : Shard.parse(shard),
                    call.observedBy(progress));
        }
    }
}
