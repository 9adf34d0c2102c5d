package dev.codeloop.shared.stacks.gradle;

import static dev.codeloop.shared.base.git.TreeRules.Output.anywhere;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_BE_IGNORED;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_DRIVE_A_NATIVE_BUILD;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_POINT_OUTSIDE;
import static dev.codeloop.shared.engine.ecosystem.StackFile.build;
import static dev.codeloop.shared.engine.ecosystem.StackFile.testRunner;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.engine.ecosystem.BuildScript;
import dev.codeloop.shared.engine.ecosystem.Linter;
import dev.codeloop.shared.engine.ecosystem.MachinePaths;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.ecosystem.UsualCheck;
import dev.codeloop.shared.stacks.jvm.JvmEcosystem;
import dev.codeloop.shared.stacks.jvm.SnapshotVersions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Gradle's files and tools. */
final class GradleEcosystem implements StackFiles, OutsideFiles, StackTools {
    @Override
    public List<SourceLanguage> languages() {
        return List.of(JvmEcosystem.language());
    }

    @Override
    public List<StackFile> named() {
        return List.of(
                build("*.gradle", new GradleScript()).with(MAY_POINT_OUTSIDE, MAY_DRIVE_A_NATIVE_BUILD),
                build("*.gradle.kts", new GradleScript()).with(MAY_POINT_OUTSIDE, MAY_DRIVE_A_NATIVE_BUILD),
                build("*.versions.toml", GradleScript::copyTestEngines).with(MAY_POINT_OUTSIDE),
                build("gradle.properties", BuildScript.EVEN_WHEN_NEW),
                build("{buildSrc,build-logic}/**/src/main/**/*.{java,kt,groovy}", new GradleScript())
                        .with(MAY_BE_IGNORED),
                testRunner("gradlew"),
                testRunner("gradlew.bat"));
    }

    @Override
    public List<TreeRules.Output> outputs() {
        return List.of(
                anywhere(".gradle"),
                new TreeRules.Output("build", GradleStack.BUILD_FILES),
                new TreeRules.Output(".kotlin", GradleStack.BUILD_FILES));
    }

    @Override
    public List<String> tooling() {
        return List.of("/buildSrc/**", "/build-logic/**");
    }

    @Override
    public List<String> caches() {
        return List.of(".gradle");
    }

    @Override
    public List<String> rebuiltFolders() {
        return List.of(".gradle");
    }

    @Override
    public Stream<Path> toolPaths(MachinePaths machine) {
        return machine.atHome(".gradle/gradle.properties", ".gradle/init.gradle", ".gradle/init.d/*");
    }

    @Override
    public Optional<String> unstableDependency(Map<String, String> buildFiles) {
        return SnapshotVersions.unstableDependency(buildFiles);
    }

    @Override
    public List<String> programs() {
        return List.of("gradlew?");
    }

    @Override
    public List<Linter> linters() {
        return List.of(Linter.named("detekt"));
    }

    @Override
    public List<UsualCheck> usualChecks() {
        return List.of(
                new UsualCheck(
                        UsualCheck.Kind.LINT,
                        JvmEcosystem.LINTERS,
                        "Checkstyle",
                        "apply the checkstyle plugin, or detekt for Kotlin"),
                new UsualCheck(UsualCheck.Kind.COVERAGE, "jacoco|kover", "JaCoCo", "apply the jacoco plugin"));
    }

    @Override
    public List<String> coverageTools() {
        return List.of("jacoco", "kover");
    }
}
