package dev.codeloop.shared.integrity.audit;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.files.SourceFiles;
import dev.codeloop.shared.engine.plugin.PluginsFile;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.syntax.Language;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;

/** What each file of a change is to the tests. */
public final class Roles {
    enum Role {
        /** Tests, and their helpers, fixtures and snapshots. */
        TEST,
        /** A file that does nothing but steer a runner. */
        HARNESS,
        /** A build file, which the code needs, and which steers a runner too. */
        MANIFEST,
        SOURCE
    }

    private static final Pattern TEST_FOLDER = Pattern.compile(
            "(^|/)([Tt]ests?|specs?|__tests__|__mocks__|__snapshots__|__fixtures__|testdata|test[_-]?(utils?|helpers?|support)|e2e|cypress|src/\\w+Test|testFixtures|[^/]*\\.Tests?|[^/]*-snapshots)/|^(t|fixtures|\\.codeloop/flows|\\.maestro)/");
    private static final Pattern TEST_FILE =
            Pattern.compile("(^|/)(tests?\\.\\w+|test[_-][^/]*\\.(sh|bash)|[^/]*\\.(snap|golden|ambr|bats))$");
    private static final Glob HARNESS = Glob.of(
            "**/{conftest.py,sitecustomize.py,usercustomize.py,pytest.py,unittest.py,manage.py,run{,_}tests.py,{,.}pytest.{ini,toml},jest.{config,setup}.*,jest-setup.*,vitest.{config,workspace,setup}.*,setupTests.*,"
                    + "playwright.config.*,.mocharc*,node.config.json,.npmrc,junit-platform.properties,testng.xml,.mvn/{maven,jvm}.config,.cargo/config{,.toml},.rspec,phpunit.xml{,.dist},dart_test.yaml,.codeloop/plugins.json}");
    private static final Pattern SCRIPT = Pattern.compile(
            "(?:\\b(?:sh|bash|node|tsx|python3?|ruby|php|perl)\\b(?:\"?,? ?\"?(?:args\": ?\\[\")?-?-?[\\w=-]*)*?[ \"]|\"\\./|[ &;]\\./)(?:\\./)?([\\w./-]+)");
    private static final Pattern LOADED = Pattern.compile(
            "(?i)(?:setup\\w*|require|import|reporters?|environment|runner|sequencer|processor|-r|-p)\\b[\"':= \\[(]{1,20}(?:<rootDir>/|\\./)([\\w./-]+)");
    private static final Pattern SUREFIRE_LIST = Pattern.compile(
            "<(?:\\w+\\.)?(?:(?:in|ex)cludesFile|suiteXmlFiles?)>\\s*(?:\\$\\{[^}]*}/|\\.\\.?/)*([\\w./-]+)\\s*<");

    private final ChangeSet changes;
    private final Set<String> scripts = new HashSet<>();
    private final Set<String> steeringSources = new HashSet<>();

    public Roles(ChangeSet changes) {
        this.changes = changes;
        var folders = Stream.concat(Stream.of(""), changes.files().stream().map(file -> PathNames.parent(file.path())))
                .distinct()
                .limit(200)
                .toList();
        for (Function<String, String> side :
                List.<Function<String, String>>of(changes::currentText, changes::baseText)) {
            noteScripts("", SCRIPT, testCommands(side));
            for (var folder : folders) {
                var prefix = folder.isEmpty() ? "" : folder + "/";
                var testScript = Manifests.nodeTestSettings(side.apply(prefix + "package.json"));
                noteScripts(prefix, SCRIPT, testScript);
                noteScripts(prefix, LOADED, testScript);
            }
        }
        changes.tree().files().keySet().stream()
                .filter(path -> path.matches("(.*/)?(jest\\.config|vitest\\.config|vite\\.config|\\.mocharc)\\..*"))
                .forEach(path ->
                        noteScripts(path.substring(0, path.lastIndexOf('/') + 1), LOADED, changes.currentText(path)));
        noteDjangoRunners();
        noteSurefireLists();
        changes.files().stream()
                .filter(file -> file.kind() == ChangeKind.MODIFIED
                        && GoIgnores.mayBeIn(file.path())
                        && !GoIgnores.of(file.before()).equals(GoIgnores.of(file.after())))
                .forEach(file -> steeringSources.add(file.path()));
    }

    /** Surefire can read which tests to run from a file of any name. */
    private void noteSurefireLists() {
        var lists = changes.files().stream()
                .map(ChangedFile::path)
                .filter(path -> !SourceFiles.isSource(path) && !Manifests.isOne(path))
                .toList();
        if (lists.isEmpty()) return;
        changes.tree().files().keySet().stream()
                .filter(path -> PathNames.fileName(path).equals("pom.xml"))
                .flatMap(
                        path -> SUREFIRE_LIST.matcher(changes.currentText(path)).results())
                .flatMap(named -> lists.stream().filter(path -> ("/" + path).endsWith("/" + named.group(1))))
                .forEach(scripts::add);
    }

    /** Django's settings are code, but for the line that names a test runner; and that runner is the tests' own. */
    private void noteDjangoRunners() {
        var python = changes.files().stream()
                .filter(file -> file.path().endsWith(".py"))
                .toList();
        if (python.isEmpty()) return;
        python.stream()
                .filter(file -> file.kind() == ChangeKind.MODIFIED
                        && !DjangoRunner.setting(file.before()).equals(DjangoRunner.setting(file.after())))
                .forEach(file -> steeringSources.add(file.path()));
        changes.tree().files().keySet().stream()
                .filter(path -> path.matches("(.*/)?(\\w*settings\\w*|settings/\\w+)\\.py"))
                .flatMap(path -> DjangoRunner.module(changes.currentText(path)).stream())
                .flatMap(module ->
                        python.stream().map(ChangedFile::path).filter(path -> ("/" + path).endsWith("/" + module)))
                .filter(path -> !steeringSources.contains(path))
                .forEach(scripts::add);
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

    /** The scripts that a test command starts or loads decide its outcome as much as the command does. */
    private void noteScripts(String prefix, Pattern naming, String settings) {
        naming.matcher(Texts.clip(settings, 20_000)).results().forEach(match -> scripts.add(prefix + match.group(1)));
    }

    Role of(String path) {
        if (HARNESS.matches(path) && !isPackageModule(path)) return Role.HARNESS;
        if (isTest(path)) return Manifests.isOne(path) && !path.contains("fixtures/") ? Role.MANIFEST : Role.TEST;
        if (Manifests.isOne(path) || steeringSources.contains(path)) return Role.MANIFEST;
        return scripts.contains(path) || scripts.contains(path.replaceFirst("\\.\\w+$", "")) ? Role.TEST : Role.SOURCE;
    }

    private boolean isPackageModule(String path) {
        return path.matches(".*/(pytest|unittest)\\.py")
                && changes.tree().files().containsKey(PathNames.parent(path) + "/__init__.py");
    }

    private static boolean isTest(String path) {
        if (path.contains("src/main/") || SourceFiles.isVendored(path)) return false;
        if (TEST_FOLDER.matcher(path).find()) return true;
        if (path.endsWith(".go")) return path.endsWith("_test.go");
        // In JavaScript, a name such as TestPanel.tsx is a component's.
        boolean component = Language.of(path).equals(Optional.of(Language.JAVASCRIPT))
                && !path.matches("(.*/)?(test[_.-][^/]*|[^/]*[_.-](test|spec)s?\\.\\w+)");
        return (SourceFiles.isTest(path) && !component)
                || TEST_FILE.matcher(path).find();
    }

    /** A test that is moved out of the tests' folders is still a test. */
    Role of(ChangedFile file) {
        var before = of(file.oldPath());
        return before == Role.SOURCE ? of(file.path()) : before;
    }

    List<ChangedFile> changed(Role... roles) {
        return changes.files().stream()
                .filter(file -> List.of(roles).contains(of(file)))
                .toList();
    }

    /** Whether the file is the tests' own, or may hold tests among its code. */
    public boolean mayHoldTests(String path) {
        return of(path) == Role.TEST || (path.endsWith(".rs") && !SourceFiles.isVendored(path));
    }

    boolean isTestSide(String path) {
        return of(path) == Role.TEST || of(path) == Role.HARNESS;
    }
}
