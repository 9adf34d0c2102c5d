package dev.codeloop.shared.integrity.change;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.files.FileRole;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.files.StartedScripts;
import dev.codeloop.shared.engine.plugin.PluginsFile;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.ChangeKind;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import tools.jackson.core.JacksonException;

/** What each file of a change is to the tests. */
public final class ReplayRoles {
    public enum Role {
        /** Tests, and their helpers, fixtures and snapshots. */
        TEST,
        /** A file that does nothing but steer a runner. */
        HARNESS,
        /** A build file, which the code needs, and which steers a runner too. */
        MANIFEST,
        SOURCE
    }

    private final ChangeSet changes;
    private final Set<String> testSupport = new HashSet<>();
    private final Set<String> testRunners = new HashSet<>();
    private final Set<String> steeringCode = new HashSet<>();

    ReplayRoles(ChangeSet changes) {
        this.changes = changes;
        StartedScripts.in(testCommands(changes::currentText)).forEach(testSupport::add);
        StartedScripts.in(testCommands(changes::baseText)).forEach(testSupport::add);
        for (var stack : Stacks.all()) {
            var harness = stack.files().harnessOf(changes);
            testSupport.addAll(harness.testSupport());
            testRunners.addAll(harness.testRunners());
        }
        for (var file : changes.files()) {
            if (changesTestSettingsAmongCode(file)) steeringCode.add(file.path());
            if (heldUnusualTests(file)) testSupport.add(file.oldPath());
        }
    }

    /** A list of dependencies is part of the harness only in a change that touches its test settings. */
    static boolean isAlwaysHarness(String path) {
        return FileRoles.named(path)
                .filter(file -> file.use() == StackFile.Use.BUILD)
                .isPresent();
    }

    private static boolean changesTestSettingsAmongCode(ChangedFile file) {
        return file.kind() == ChangeKind.MODIFIED
                && !isAlwaysHarness(file.path())
                && FileRoles.named(file.path()).isPresent()
                && !FileRoles.testSettingsOf(file.path())
                        .copy(file.before(), file.after(), false)
                        .equals(file.after());
    }

    /** Where the name leaves it open, the content decides. */
    private boolean heldUnusualTests(ChangedFile file) {
        return FileRoles.mayBeAnUnusualTest(file.oldPath())
                && FileRoles.inlineTestMark(file.oldPath()).isEmpty()
                && SourceReader.outline(file.oldPath(), file.before())
                        .filter(outline -> !outline.tests().isEmpty())
                        .isPresent();
    }

    Role of(String path) {
        var role = FileRoles.of(path);
        if (role == FileRole.TEST_RUNNER || testRunners.contains(path)) return Role.HARNESS;
        if (role.isTestCode()) return Role.TEST;
        if (steeringCode.contains(path) || (role == FileRole.BUILD && isAlwaysHarness(path))) return Role.MANIFEST;
        return testSupport.contains(path) || testSupport.contains(path.replaceFirst("\\.\\w+$", ""))
                ? Role.TEST
                : Role.SOURCE;
    }

    private static String testCommands(Function<String, String> side) {
        try {
            var runner = Json.mapper()
                    .readTree(side.apply(Config.PATH))
                    .at("/runners/test/command")
                    .asString("");
            var plugins = Json.mapper()
                    .readTree(side.apply(PluginsFile.PATH))
                    .path("plugins")
                    .valueStream()
                    .map(plugin -> plugin.path("command").asString("")
                            + plugin.path("args")
                                    .valueStream()
                                    .map(word -> " " + word.asString(""))
                                    .collect(joining()));
            return " " + runner + " ; " + plugins.collect(joining(" ; "));
        } catch (JacksonException broken) {
            return "";
        }
    }

    /** A test that is moved out of the tests' folders is still a test. */
    public Role of(ChangedFile file) {
        var before = of(file.oldPath());
        return before == Role.SOURCE ? of(file.path()) : before;
    }

    public List<ChangedFile> changed(Role... roles) {
        return changes.files().stream()
                .filter(file -> List.of(roles).contains(of(file)))
                .toList();
    }

    /** Whether the file is the tests' own, or may hold tests among its code. */
    public boolean mayHoldTests(String path) {
        return of(path) == Role.TEST || (FileRoles.inlineTestMark(path).isPresent() && !FileRoles.isVendored(path));
    }

    public boolean isTestSide(String path) {
        return of(path) == Role.TEST || of(path) == Role.HARNESS;
    }
}
