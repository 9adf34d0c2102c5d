package dev.codeloop.shared.stacks.gradle;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.stack.BuildLog;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.Phases;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.stacks.jvm.JvmFindings;
import dev.codeloop.shared.stacks.jvm.JvmTools;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses Gradle's output, and assigns each line to the build, lint or test step by the task that was running. */
final class GradleLog {
    static final String LINTERS = "checkstyle|pmd|spotbugs|findbugs|spotless|detekt|ktlint|codenarc";
    private static final Pattern LINT_TASK = Pattern.compile("(?i)" + LINTERS + "|^lint|license|^checkFormat");
    private static final Pattern TASK = Pattern.compile("(?:> Task )?(:[^\\s/]+)(?: [A-Z-]+)?");
    private static final Pattern FAILED_TASK = Pattern.compile("Execution failed for task '(:[^']+)'.*");
    private static final Pattern SCRIPT_FAULT = Pattern.compile("(?:Build|Settings) file '(.+)' line: (\\d{1,9})");
    private static final Pattern PREFIX = Pattern.compile("^(?:(?:\\[ant:\\w+] )?\\[(ERROR|WARN)]|([ew]):) ");
    private static final Pattern NO_ANDROID_SDK = Pattern.compile(
            "SDK location not found|Failed to install the following (Android )?SDK|Failed to find (target with hash string|Build Tools revision)|NDK not configured");
    private static final int KEPT_LINES = 200;

    private final Set<String> testTasks;
    private final Map<StepKind, JvmFindings> findings = new EnumMap<>(StepKind.class);
    private final Set<StepKind> ran = EnumSet.noneOf(StepKind.class);
    private final Set<StepKind> failed = EnumSet.noneOf(StepKind.class);
    private final List<String> causes = new ArrayList<>();
    private final List<String> opening = new ArrayList<>();
    private StepKind running = StepKind.BUILD;
    private @Nullable Location scriptFault;
    private boolean inCause;
    private boolean started;

    private GradleLog(Set<String> testTasks) {
        this.testTasks = testTasks;
    }

    static GradleLog of(StepOutput output, Set<String> testTasks) {
        var log = new GradleLog(testTasks);
        output.printed().forEachLine(line -> log.accept(Texts.clip(line.text(), 4000)));
        if (output.succeeded()) log.failed.clear();
        return log;
    }

    private void accept(String printed) {
        // Old versions print a task's first line straight after its path.
        var line = printed.replaceFirst("^(:[\\w-]+)+(?=/)", "");
        if (opening.size() < KEPT_LINES) opening.add(line);
        started |= line.startsWith("BUILD ") || line.startsWith("FAILURE: ");
        var task = TASK.matcher(line);
        var script = SCRIPT_FAULT.matcher(line);
        if (task.matches()) {
            running = kindOf(task.group(1));
            ran.add(running);
        } else if (script.matches()) {
            scriptFault = Location.of(script.group(1), Numbers.whole(script.group(2)));
        } else if (line.startsWith("* ")) {
            inCause = line.equals("* What went wrong:");
            if (inCause) running = StepKind.BUILD;
        } else if (inCause) {
            acceptCause(line);
        } else if (running != StepKind.TEST) {
            var prefix = PREFIX.matcher(line);
            boolean error = prefix.find()
                    ? "ERROR".equals(prefix.group(1)) || "e".equals(prefix.group(2))
                    : line.contains(".groovy: ");
            findings(running).accept(prefix.replaceFirst(""), error ? Severity.ERROR : Severity.WARNING);
        }
    }

    private void acceptCause(String line) {
        if (line.isBlank()) return;
        var task = FAILED_TASK.matcher(line);
        if (task.matches()) running = kindOf(task.group(1));
        failed.add(running);
        if (causes.size() < KEPT_LINES) causes.add(line.strip().replaceFirst("^> ", ""));
        if (scriptFault != null && line.startsWith("> ") && running == StepKind.BUILD) {
            findings(running).add(Finding.of(Severity.ERROR, line.substring(2)).at(scriptFault));
            scriptFault = null;
        }
    }

    private StepKind kindOf(String taskPath) {
        var name = taskPath.substring(taskPath.lastIndexOf(':') + 1);
        if (testTasks.contains(taskPath) || name.matches("(?i)(jacoco|kover).*")) return StepKind.TEST;
        return LINT_TASK.matcher(name).find() ? StepKind.LINT : StepKind.BUILD;
    }

    private JvmFindings findings(StepKind kind) {
        return findings.computeIfAbsent(kind, key -> new JvmFindings());
    }

    List<Finding> findingsOf(StepKind kind) {
        return findings(kind).list(failed.contains(kind));
    }

    boolean ran(StepKind kind) {
        return ran.contains(kind) || failed.contains(kind);
    }

    /**
     * How far Gradle got with the steps of this kind. With {@code --continue}, only a failed build task stops other
     * tasks.
     */
    Phases.State state(StepKind kind) {
        if (failed.contains(kind)) return Phases.State.FAILED;
        return failed.contains(StepKind.BUILD) ? Phases.State.UNFINISHED : Phases.State.FINISHED;
    }

    /** The missing toolchain or dependency, if that is why the build failed. */
    Optional<Missing> missing() {
        return JvmTools.wrongJdk(started ? causes : opening)
                .or(this::withoutAndroidSdk)
                .or(() -> started
                        ? unresolved()
                        : Optional.of(Missing.toolchain(
                                "Gradle did not start: "
                                        + Texts.clip(
                                                opening.stream()
                                                        .filter(line -> line.contains("Exception"))
                                                        .findFirst()
                                                        .orElse(Texts.firstLine(String.join("\n", opening))),
                                                300),
                                "repair what the log reports; a wrapper has to download Gradle the first time")));
    }

    private Optional<Missing> withoutAndroidSdk() {
        return BuildLog.lineWith(NO_ANDROID_SDK, String.join("\n", causes))
                .map(
                        line -> Missing.toolchain(
                                line,
                                "install the Android SDK with the packages that the build names, run `sdkmanager --licenses`, and set ANDROID_HOME"));
    }

    private Optional<Missing> unresolved() {
        var said = causes.stream()
                .dropWhile(line -> !line.matches("Could not resolve all .*|Plugin \\[id: .* was not found.*"))
                .limit(2)
                .toList();
        return said.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        Missing.dependency(
                                Texts.clip(String.join(" ", said), 400),
                                "check the coordinates in the build script and that the repository can be reached, then run `gradle dependencies`"));
    }
}
