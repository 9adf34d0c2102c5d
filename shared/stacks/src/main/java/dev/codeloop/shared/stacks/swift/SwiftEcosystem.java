package dev.codeloop.shared.stacks.swift;

import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_BE_IGNORED;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_POINT_OUTSIDE;
import static dev.codeloop.shared.engine.ecosystem.StackFile.build;
import static dev.codeloop.shared.engine.ecosystem.StackFile.testRunner;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.engine.ecosystem.Linter;
import dev.codeloop.shared.engine.ecosystem.MachinePaths;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.ecosystem.UsualCheck;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files and tools of Swift and Xcode. */
final class SwiftEcosystem implements StackFiles, OutsideFiles, StackTools {
    @Override
    public List<SourceLanguage> languages() {
        return List.of(SourceLanguage.of("swift", "m")
                .testsNamed("*Test{,s}.*")
                .testsIn("*Tests")
                .productIn("((?!\\w*Tests/)[^/]+/)*Sources/(?!(.*/)?\\w*Tests/)"));
    }

    @Override
    public List<StackFile> named() {
        return List.of(
                build("Package.swift").with(MAY_POINT_OUTSIDE),
                build("Package@swift-*.swift").with(MAY_POINT_OUTSIDE),
                build("project.pbxproj").with(MAY_BE_IGNORED),
                build("*.xcscheme"),
                testRunner("*.xctestplan"));
    }

    @Override
    public List<TreeRules.Output> outputs() {
        return Stream.concat(
                        Stream.of("xcuserdata", "DerivedData").map(TreeRules.Output::anywhere),
                        Stream.of(".build", ".swiftpm", "Package.resolved")
                                .map(name -> new TreeRules.Output(name, List.of(SwiftPackage.FILE))))
                .toList();
    }

    @Override
    public List<String> unsearchedFolders() {
        return List.of("Pods");
    }

    @Override
    public Stream<Path> toolPaths(MachinePaths machine) {
        return machine.onTheSystem("var/db/xcode_select_link");
    }

    @Override
    public List<Linter> linters() {
        return List.of(Linter.named("swiftlint"));
    }

    @Override
    public List<UsualCheck> usualChecks() {
        return List.of(
                new UsualCheck(UsualCheck.Kind.LINT, "swiftlint|swift-format", "SwiftLint", "add a .swiftlint.yml"));
    }
}
