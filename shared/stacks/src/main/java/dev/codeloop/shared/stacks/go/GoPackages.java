package dev.codeloop.shared.stacks.go;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code go list} for a build. Downloads are turned off, since go commands otherwise fetch missing
 * modules by themselves.
 *
 * @param empty whether the build certainly has no package
 * @param testFiles the test files that the build constraints include
 */
record GoPackages(@Nullable Missing missing, boolean loaded, boolean empty, List<Path> testFiles) {
    private static final String TEMPLATE =
            "{{if not (or .DepOnly .ForTest)}}{{$d := .Dir}}package{{range .TestGoFiles}}\t{{$d}}/{{.}}{{end}}{{range .XTestGoFiles}}\t{{$d}}/{{.}}{{end}}{{end}}";
    private static final Pattern OLD_TOOLCHAIN =
            Pattern.compile("(?m)^go: (.*(requires go >= |toolchain not available|download go\\d).*)");
    private static final Pattern NOT_DOWNLOADED =
            Pattern.compile("(?m)^(?!.*cannot find module providing).*module lookup disabled by GOPROXY=off");
    private static final Pattern DOWNLOADING = Pattern.compile("(?m)^go: downloading (\\S+) ");
    private static final Pattern TEST_FUNCTION = Pattern.compile("(?m)^func ((?:Test|Example|Fuzz)[\\p{L}\\w]*)\\(");

    static GoPackages of(GoBuild build, PlanContext context) {
        var answer = context.processes()
                .capture(build.go("list", "-buildvcs=false", "-deps", "-test", "-f", TEMPLATE)
                        .plus(build.patterns())
                        .with("GOPROXY", "off"));
        var packages = answer.output()
                .lines()
                .filter(line -> line.equals("package") || line.startsWith("package\t"))
                .toList();
        var testFiles = packages.stream()
                .flatMap(line -> Stream.of(line.split("\t")).skip(1))
                .map(Path::of)
                .toList();
        boolean loaded = answer.exit().succeeded();
        return new GoPackages(
                loaded ? null : missing(answer.output(), build, context),
                loaded,
                loaded && packages.isEmpty(),
                testFiles);
    }

    private static @Nullable Missing missing(String output, GoBuild build, PlanContext context) {
        var toolchain = OLD_TOOLCHAIN.matcher(output);
        if (toolchain.find())
            return Missing.toolchain(toolchain.group(1), "install the Go version that go.mod asks for");
        if (!NOT_DOWNLOADED.matcher(output).find()) return null;
        var modules = DOWNLOADING
                .matcher(output)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .toList();
        var folder = PathNames.relative(context.root(), build.directory());
        return Missing.dependency(
                "Go modules are not downloaded" + (modules.isEmpty() ? "" : ": " + Texts.some(modules, 3)),
                "run `%sgo mod download`%s, or verify with --install"
                        .formatted(
                                build.leavesWorkspace() ? "GOWORK=off " : "", folder.isEmpty() ? "" : " in " + folder));
    }

    /** False only where it is certain that {@code go test} would have nothing to run. */
    boolean mayRunTests(@Nullable String filter) {
        if (!loaded) return true;
        if (testFiles.isEmpty() || filter == null) return !testFiles.isEmpty();
        // The part before a slash selects test functions. A more complex pattern is left for Go to interpret.
        if (filter.contains("/") && filter.matches(".*[|(\\[].*")) return true;
        try {
            var pattern = Pattern.compile(filter.split("/", -1)[0]);
            return filter.contains("[:")
                    || testFiles.stream()
                            .anyMatch(file -> TextFiles.peek(file)
                                    .map(text -> TEST_FUNCTION
                                            .matcher(text)
                                            .results()
                                            .anyMatch(function -> pattern.matcher(function.group(1))
                                                    .find()))
                                    .orElse(true));
        } catch (PatternSyntaxException e) {
            return true;
        }
    }
}
