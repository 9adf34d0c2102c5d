package dev.codeloop.shared.stacks.dart;

import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_POINT_OUTSIDE;
import static dev.codeloop.shared.engine.ecosystem.StackFile.dependencies;
import static dev.codeloop.shared.engine.ecosystem.StackFile.lock;
import static dev.codeloop.shared.engine.ecosystem.StackFile.other;
import static dev.codeloop.shared.engine.ecosystem.StackFile.testRunner;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.engine.ecosystem.Linter;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.ecosystem.UsualCheck;
import java.util.List;
import java.util.stream.Stream;

/** The files and tools of Dart and Flutter. */
final class DartEcosystem implements StackFiles, OutsideFiles, StackTools {
    @Override
    public List<SourceLanguage> languages() {
        return List.of(SourceLanguage.of("dart").testsNamed("*_test.dart").productIn("((?!test/)[^/]+/)*lib/"));
    }

    @Override
    public List<StackFile> named() {
        return List.of(
                dependencies("pubspec.yaml").with(MAY_POINT_OUTSIDE),
                testRunner("dart_test.yaml"),
                lock("pubspec.lock"),
                other("pubspec_overrides.yaml"),
                other("analysis_options.yaml"),
                other("flutter_test_config.dart"));
    }

    @Override
    public List<TreeRules.Output> outputs() {
        return Stream.of(".dart_tool", "build", "coverage", "pubspec.lock", ".flutter-plugins*")
                .map(name -> new TreeRules.Output(name, List.of("pubspec.yaml")))
                .toList();
    }

    @Override
    public List<String> generated() {
        return List.of("*.freezed.dart");
    }

    @Override
    public List<String> installedOutputs() {
        return List.of(".dart_tool");
    }

    @Override
    public List<Linter> linters() {
        return List.of(Linter.named("analysis_options"));
    }

    @Override
    public List<UsualCheck> usualChecks() {
        return List.of(new UsualCheck(
                UsualCheck.Kind.LINT,
                "analysis_options",
                "package:lints",
                "run `dart pub add dev:lints`, and add an analysis_options.yaml"));
    }
}
