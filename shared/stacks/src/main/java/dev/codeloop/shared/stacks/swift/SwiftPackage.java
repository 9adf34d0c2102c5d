package dev.codeloop.shared.stacks.swift;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.engine.stack.BuildFiles;
import dev.codeloop.shared.engine.stack.BuildLog;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Tool;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The Swift Package Manager. */
record SwiftPackage(PlanContext context) implements SwiftBuild {

    static final String FILE = "Package.swift";
    private static final String RESOLVE = "run `swift package resolve`, or verify with --install";
    private static final Pattern REMOTE = Pattern.compile("(?m)^[^/\\n]*\\.package\\s*\\([^)]*\\burl:");
    private static final Pattern OLD_TOOLS =
            Pattern.compile("is using Swift tools version .* but the installed version is");
    private static final Pattern UNRESOLVED =
            Pattern.compile("out-of-date resolved file|a resolved file is required|Failed to clone repository");

    @Override
    public Tool tool() {
        return new Tool(
                "swift",
                context.command("swift", "--version"),
                "install the Swift toolchain that Package.swift asks for, and put swift on PATH");
    }

    @Override
    public List<Command> install() {
        return List.of(context.command("swift", "package", "resolve"));
    }

    private String manifest() {
        return BuildFiles.read(context.directory().resolve(FILE)).orElse("");
    }

    @Override
    public Optional<Missing> missing() {
        boolean unfetched = REMOTE.matcher(manifest()).find() && !context.has(".build/workspace-state.json");
        return unfetched ? Optional.of(Missing.dependency("the packages are not fetched", RESOLVE)) : Optional.empty();
    }

    @Override
    public Optional<Missing> missingAfter(String log) {
        return BuildLog.lineWith(OLD_TOOLS, log)
                .map(line -> Missing.toolchain(line, tool().fix()))
                .or(() -> BuildLog.lineWith(UNRESOLVED, log).map(line -> Missing.dependency(line, RESOLVE)));
    }

    @Override
    public Commands commands() {
        var pinned = context.has("Package.resolved") ? List.of("--force-resolved-versions") : List.<String>of();
        var test = context.command("swift", "test", "--skip-build").plus(pinned);
        if (context.testFilter() != null) test = test.plus("--filter", context.testFilter());
        return new Commands(
                context.command("swift", "build", "--build-tests").plus(pinned),
                manifest().contains("testTarget") ? test : null,
                SwiftPackage::rerun);
    }

    /** A test that is known only by its display name cannot be selected. */
    private static List<String> rerun(TestCase test) {
        if (test.name().startsWith("\"")) return List.of();
        var pattern = test.suite().isEmpty()
                ? test.name().replaceFirst("\\(.*", "\\\\(")
                : test.suite() + "/" + test.name() + "$";
        return List.of("swift", "test", "--filter", pattern);
    }
}
