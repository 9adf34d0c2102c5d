package dev.codeloop.shared.stacks.go;

import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_POINT_OUTSIDE;
import static dev.codeloop.shared.engine.ecosystem.StackFile.build;
import static dev.codeloop.shared.engine.ecosystem.StackFile.dependencies;
import static dev.codeloop.shared.engine.ecosystem.StackFile.lock;
import static dev.codeloop.shared.engine.ecosystem.StackFile.other;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.engine.ecosystem.Linter;
import dev.codeloop.shared.engine.ecosystem.MachinePaths;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Go's files and tools. */
final class GoEcosystem implements StackFiles, OutsideFiles, StackTools {
    private static final Pattern BOILERPLATE = Pattern.compile("^\\{\"(Time|ImportPath)\":");

    @Override
    public List<SourceLanguage> languages() {
        return List.of(SourceLanguage.of("go").testsNamed("*_test.go"));
    }

    @Override
    public List<StackFile> named() {
        return List.of(
                dependencies("go.mod", new GoIgnores()).with(MAY_POINT_OUTSIDE, StackFile.Trait.PINS_VERSIONS),
                build("go.work").with(MAY_POINT_OUTSIDE),
                lock("go.sum"),
                other("*_test.go"));
    }

    @Override
    public List<TreeRules.Output> outputs() {
        return List.of(new TreeRules.Output("go.work.sum", List.of("go.work")));
    }

    @Override
    public List<String> packageFolders() {
        return List.of("vendor");
    }

    @Override
    public Stream<Path> toolPaths(MachinePaths machine) {
        return machine.atHome(".config/go/env");
    }

    @Override
    public List<String> buildFileVariables() {
        return List.of("GOWORK");
    }

    @Override
    public List<String> programs() {
        return List.of("go", "gotestsum");
    }

    @Override
    public List<Linter> linters() {
        return List.of(Linter.named("golangci"));
    }

    @Override
    public boolean isBoilerplate(String line) {
        return BOILERPLATE.matcher(line).find();
    }
}
