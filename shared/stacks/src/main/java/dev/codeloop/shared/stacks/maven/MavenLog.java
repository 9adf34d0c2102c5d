package dev.codeloop.shared.stacks.maven;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.Numbers;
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
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Parses Maven's output, and assigns each line to the build, lint or test step by the plugin that was running. */
final class MavenLog {
    private static final Pattern LEVEL =
            Pattern.compile("(?:\\S{0,40} ){0,2}?\\[(INFO|WARN(?:ING)?|ERROR|FATAL)] ?(.*)");
    private static final Pattern GOAL = Pattern.compile("--- ([\\w.-]+):\\S+ .*@ .* ---");
    private static final Pattern FAILED_GOAL = Pattern.compile("Failed to execute goal (?:[\\w.-]+:([\\w.-]+):)?.*");
    private static final Pattern POM_FAULT =
            Pattern.compile("\\s*(.+) @ (?:.*, )?line (\\d{1,9}), column (\\d{1,9}).*");
    private static final Pattern POM_FILE =
            Pattern.compile("(?:The project .*?\\((.+)\\) has \\d+ error|Non-parseable POM (.+?\\.xml): )");
    private static final Pattern FORK_DIED =
            Pattern.compile("forked VM terminated|timeout (or other error )?in the fork|error in the forked process");
    private static final int KEPT_LINES = 200;

    private final Map<StepKind, JvmFindings> findings = new EnumMap<>(StepKind.class);
    private final Set<StepKind> ran = EnumSet.noneOf(StepKind.class);
    private final Set<StepKind> failed = EnumSet.noneOf(StepKind.class);
    private final List<String> closingErrors = new ArrayList<>();
    private final List<String> opening = new ArrayList<>();
    private StepKind running = StepKind.BUILD;
    private String pom = Pom.FILE;
    private boolean forkDied;
    private boolean modulesSkipped;
    private boolean testsSkipped;

    static MavenLog of(StepOutput output) {
        var log = new MavenLog();
        output.printed().forEachLine(line -> log.accept(Texts.clip(line.text(), 4000)));
        return log;
    }

    private void accept(String line) {
        if (opening.size() < KEPT_LINES) opening.add(line);
        var logged = LEVEL.matcher(line);
        if (!logged.matches()) {
            if (running != StepKind.TEST) findings(running).accept(line, Severity.WARNING);
            return;
        }
        var text = logged.group(2);
        var goal = GOAL.matcher(text);
        if (goal.matches()) {
            running = MavenPlugins.kindOf(goal.group(1));
            ran.add(running);
        } else if (text.equals("BUILD SUCCESS") || text.equals("BUILD FAILURE")) {
            // Only the last such line belongs to this build: a test may print another build's log.
            failed.clear();
            closingErrors.clear();
        } else if (logged.group(1).equals("INFO")) {
            modulesSkipped |= text.endsWith(". SKIPPED");
            testsSkipped |= text.equals("Tests are skipped.");
        } else if (logged.group(1).startsWith("WARN")) {
            if (running != StepKind.TEST) findings(running).accept(text, Severity.WARNING);
        } else {
            acceptError(text);
        }
    }

    private void acceptError(String text) {
        var goal = FAILED_GOAL.matcher(text);
        if (goal.matches()) {
            running = goal.group(1) == null ? StepKind.BUILD : MavenPlugins.kindOf(goal.group(1));
            failed.add(running);
        }
        forkDied |= FORK_DIED.matcher(text).find();
        if (running == StepKind.TEST) return;
        if (closingErrors.size() < KEPT_LINES) closingErrors.add(text);
        var file = POM_FILE.matcher(text);
        if (file.find()) pom = Objects.requireNonNullElse(file.group(1), file.group(2));
        var fault = POM_FAULT.matcher(text);
        if (fault.matches() && ran.isEmpty()) {
            var place = new Location(pom, Numbers.whole(fault.group(2)), Numbers.whole(fault.group(3)));
            if (!text.startsWith("["))
                findings(running)
                        .add(Finding.of(Severity.ERROR, fault.group(1).replace(pom + ": ", ""))
                                .at(place));
            failed.add(StepKind.BUILD);
        } else {
            findings(running).accept(text, Severity.ERROR);
        }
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

    boolean forkDied() {
        return forkDied;
    }

    boolean testsSkipped() {
        return testsSkipped;
    }

    /**
     * How far Maven got with the steps of this kind. A failure skips that module's later goals, and the modules that
     * depend on it.
     */
    Phases.State state(StepKind kind) {
        if (failed.contains(kind) || (kind == StepKind.TEST && forkDied)) return Phases.State.FAILED;
        boolean reached = failed.isEmpty()
                || (!modulesSkipped
                        && !failed.contains(StepKind.BUILD)
                        && (kind == StepKind.LINT || ran(StepKind.TEST)));
        return reached ? Phases.State.FINISHED : Phases.State.UNFINISHED;
    }

    /** The missing toolchain or dependency, if that is why the build failed. */
    Optional<Missing> missing() {
        boolean started = opening.stream().anyMatch(line -> LEVEL.matcher(line).matches());
        var said = started ? closingErrors : opening;
        return JvmTools.wrongJdk(said)
                .or(() -> started
                        ? wrongMaven().or(this::unresolved)
                        : Optional.of(Missing.toolchain(
                                "Maven did not start: " + Texts.clip(Texts.firstLine(String.join("\n", opening)), 300),
                                "repair what the log reports; a wrapper has to download Maven the first time")));
    }

    private Optional<Missing> wrongMaven() {
        return closingErrors.stream()
                .filter(line ->
                        line.matches(".*(Detected Maven Version.* not in the allowed range|requires Maven version).*"))
                .findFirst()
                .map(line -> Missing.toolchain(
                        Texts.clip(line.strip(), 300),
                        "install the Maven that the build asks for, and put it on PATH"));
    }

    private Optional<Missing> unresolved() {
        return closingErrors.stream()
                .filter(
                        line -> line.matches(
                                ".*(Could not (resolve dependencies|transfer|collect dependencies)|could not be resolved|Cannot access \\S+ .*offline mode).*"))
                .findFirst()
                .map(
                        line -> Missing.dependency(
                                Texts.clip(
                                        line.strip()
                                                .replaceFirst(
                                                        "^(\\[\\w+] )?(Failed to execute goal.*? on project \\S+: )?",
                                                        ""),
                                        400),
                                "check the coordinates in pom.xml and that the repository can be reached, then run `mvn -U dependency:resolve`"));
    }
}
