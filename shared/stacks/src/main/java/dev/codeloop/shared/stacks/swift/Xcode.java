package dev.codeloop.shared.stacks.swift;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.stack.BuildLog;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Tool;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An Xcode project, through the workspace beside it if there is one. */
record Xcode(PlanContext context, Path project) implements SwiftBuild {

    private static final Pattern SIMULATOR =
            Pattern.compile("\\{ platform:\\w+ Simulator,[^}]*?\\bid:(\\p{XDigit}{8}-[\\p{XDigit}-]+),(?![^}]*error:)");
    private static final Pattern MOBILE = Pattern.compile("SDKROOT = (iphoneos|appletvos|watchos|xros)");
    private static final Pattern NO_PLATFORM = Pattern.compile(
            "tool 'xcodebuild' requires Xcode|Unable to find a (destination|device) matching|not agreed to the Xcode");
    private static final Pattern UNRESOLVED =
            Pattern.compile("Could not resolve package dependencies|sandbox is not in sync with the Podfile\\.lock");

    static Optional<Path> project(Path directory) {
        return bundle(directory, "*.xcodeproj/project.pbxproj");
    }

    private static Optional<Path> bundle(Path directory, String content) {
        return Glob.of(content).filesUnder(directory).stream().findFirst().map(Path::getParent);
    }

    @Override
    public Tool tool() {
        return new Tool(
                "xcodebuild",
                context.command("xcodebuild", "-version"),
                "install Xcode and a simulator for the project's platform, on macOS");
    }

    @Override
    public List<Command> install() {
        var packages = xcodebuild("-resolvePackageDependencies");
        return context.has("Podfile") ? List.of(context.command("pod", "install"), packages) : List.of(packages);
    }

    @Override
    public Optional<Missing> missing() {
        return context.has("Podfile") && !context.has("Pods")
                ? Optional.of(unresolved("the pods are not installed"))
                : Optional.empty();
    }

    private Missing unresolved(String reason) {
        return Missing.dependency(
                reason,
                "run `" + install().stream().map(Command::display).collect(Collectors.joining(" && "))
                        + "`, or verify with --install");
    }

    @Override
    public Optional<Missing> missingAfter(String log) {
        return BuildLog.lineWith(NO_PLATFORM, log)
                .map(line -> Missing.toolchain(line, tool().fix()))
                .or(() -> BuildLog.lineWith(UNRESOLVED, log).map(this::unresolved));
    }

    @Override
    public Commands commands() {
        var read = TextFiles.peek(project.resolve("project.pbxproj"));
        var settings = read.orElse("");
        var destination = MOBILE.matcher(settings).find() ? simulator() : "platform=macOS";
        var options =
                List.of("-destination", destination, "-disableAutomaticPackageResolution", "CODE_SIGNING_ALLOWED=NO");
        // A project too large to read may have tests.
        if (read.isPresent() && !settings.contains("com.apple.product-type.bundle.u"))
            return new Commands(xcodebuild("build").plus(options), null, test -> List.of());
        // In parallel, Xcode prints neither a failure's reason nor the end of the run.
        var test = xcodebuild("test-without-building").plus(options).plus("-parallel-testing-enabled", "NO");
        if (context.testFilter() != null) test = test.plus("-only-testing:" + context.testFilter());
        return new Commands(
                xcodebuild("build-for-testing").plus(options),
                test,
                failed -> failed.suite().contains(".")
                        ? xcodebuild("test")
                                .plus(
                                        "-destination",
                                        destination,
                                        "-only-testing:" + failed.suite().replace('.', '/') + "/" + failed.name())
                                .words()
                        : List.of());
    }

    /**
     * The destination of the first available simulator. With none, one that makes Xcode print an error that
     * {@link #missingAfter} recognises.
     */
    private String simulator() {
        var found = SIMULATOR.matcher(context.processes()
                .capture(xcodebuild("-showdestinations").plus("-disableAutomaticPackageResolution"))
                .output());
        return found.find() ? "id=" + found.group(1) : "platform=iOS Simulator,name=iPhone";
    }

    private Command xcodebuild(String action) {
        var container = bundle(context.directory(), "*.xcworkspace/contents.xcworkspacedata")
                .map(workspace -> List.of("-workspace", workspace.getFileName().toString()))
                .orElse(List.of("-project", project.getFileName().toString()));
        return context.command("xcodebuild", action).plus(container).plus("-scheme", scheme());
    }

    /**
     * A shared scheme with tests, preferably the one named like the project; otherwise the scheme that Xcode generates.
     */
    private String scheme() {
        var own = project.getFileName().toString().replaceFirst("\\.xcodeproj$", "");
        var tested = Glob.of("*.{xcodeproj,xcworkspace}/xcshareddata/xcschemes/*.xcscheme")
                .filesUnder(context.directory())
                .stream()
                .filter(file ->
                        TextFiles.peek(file).orElse("").matches("(?s).*<(TestableReference|TestPlanReference).*"))
                .map(file -> file.getFileName().toString().replaceFirst("\\.xcscheme$", ""))
                .toList();
        return tested.isEmpty() || tested.contains(own) ? own : tested.get(0);
    }
}
