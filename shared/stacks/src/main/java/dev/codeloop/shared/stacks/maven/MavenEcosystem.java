package dev.codeloop.shared.stacks.maven;

import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_POINT_OUTSIDE;
import static dev.codeloop.shared.engine.ecosystem.StackFile.build;
import static dev.codeloop.shared.engine.ecosystem.StackFile.testRunner;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.ecosystem.ChangeHarness;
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
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Maven's files and tools. */
final class MavenEcosystem implements StackFiles, OutsideFiles, StackTools {
    private static final Pattern BOILERPLATE = Pattern.compile(
            "(?i)^\\[(error|info)]\\s*($|-> |-{8}|total time|finished at|to see|re-run|for more|\\[help|after correcting|build failure|mvn )");

    @Override
    public List<SourceLanguage> languages() {
        return List.of(JvmEcosystem.language());
    }

    @Override
    public List<StackFile> named() {
        return List.of(
                build("pom.xml", new PomTestSettings()).with(MAY_POINT_OUTSIDE),
                build(".mvn/extensions.xml"),
                testRunner("mvnw"),
                testRunner("mvnw.cmd"),
                testRunner(".mvn/maven.config"),
                testRunner(".mvn/jvm.config"),
                testRunner("junit-platform.properties"),
                testRunner("testng.xml"));
    }

    @Override
    public List<TreeRules.Output> outputs() {
        return List.of(
                new TreeRules.Output("target", List.of(Pom.FILE)),
                new TreeRules.Output(".flattened-pom.xml", List.of(Pom.FILE)),
                new TreeRules.Output("dependency-reduced-pom.xml", List.of(Pom.FILE)));
    }

    @Override
    public List<String> tooling() {
        return List.of("package-info.java", "module-info.java");
    }

    @Override
    public List<String> unsearchedFolders() {
        return List.of("target");
    }

    @Override
    public ChangeHarness harnessOf(ChangeSet changes) {
        return ChangeHarness.ofTestSupport(SurefireLists.changedIn(changes));
    }

    @Override
    public List<String> rebuiltFolders() {
        return List.of("target");
    }

    @Override
    public Stream<Path> toolPaths(MachinePaths machine) {
        return Stream.concat(
                machine.atHome(".mavenrc", ".m2/settings.xml", ".m2/toolchains.xml"),
                machine.below("JAVA_HOME", "release"));
    }

    @Override
    public List<String> searchPathVariables() {
        return List.of("CLASSPATH");
    }

    @Override
    public Optional<String> unstableDependency(Map<String, String> buildFiles) {
        return SnapshotVersions.unstableDependency(buildFiles);
    }

    @Override
    public List<String> programs() {
        return List.of("mvn[wd]?");
    }

    @Override
    public List<UsualCheck> usualChecks() {
        return List.of(
                new UsualCheck(
                        UsualCheck.Kind.LINT,
                        JvmEcosystem.LINTERS,
                        "Checkstyle",
                        "bind maven-checkstyle-plugin's check goal in pom.xml"),
                new UsualCheck(
                        UsualCheck.Kind.COVERAGE,
                        "jacoco|kover",
                        "JaCoCo",
                        "bind jacoco-maven-plugin's prepare-agent and report goals in pom.xml"));
    }

    @Override
    public boolean isBoilerplate(String line) {
        return BOILERPLATE.matcher(line).find();
    }

    @Override
    public List<String> coverageTools() {
        return List.of("jacoco", "kover");
    }
}
