package dev.codeloop.shared.stacks.maven;

import static java.util.stream.Collectors.toMap;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Phases;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.stacks.jvm.JvmTests;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Plans the commands for one Maven reactor, and reads their results. */
final class MavenBuild {
    private static final StepId BUILD = StepId.of("maven", "build");
    private static final StepId LINT = StepId.of("maven", "lint");
    private static final StepId TEST = StepId.of("maven", "test");
    private static final List<String> ANY_MODULE_MAY_LACK_IT =
            List.of("-DfailIfNoTests=false", "-Dsurefire.failIfNoSpecifiedTests=false");
    private static final Pattern FILTER = Pattern.compile(
            "(?<!\\S)(-D ?(test|it\\.test|(surefire|failsafe)\\.(in|ex)cludes(File)?)=|(-pl|--projects|-rf|--resume-from)[ =])\\S+");

    private final PlanContext context;
    private final Command maven;
    private final List<Pom> reactor;

    MavenBuild(PlanContext context, Command maven) {
        this.context = context;
        this.maven = unfiltered(maven, context);
        this.reactor = Pom.reactor(context.directory());
    }

    /**
     * Removes test filters from {@code MAVEN_ARGS} and {@code MAVEN_OPTS}. They are outside the tree, so a partial run
     * would look like a full one.
     */
    private static Command unfiltered(Command maven, PlanContext context) {
        var command = maven;
        for (var variable : List.of("MAVEN_ARGS", "MAVEN_OPTS")) {
            var filter = FILTER.matcher(context.environment().get(variable).orElse(""));
            if (filter.find())
                command = command.with(variable, filter.replaceAll("").strip());
        }
        return command;
    }

    List<Step> steps() {
        var build = lifecycle().plus("-DskipTests", "-DskipITs");
        var filter = context.testFilter();
        var test = filter == null
                ? lifecycle()
                : lifecycle().plus("-Dtest=" + filter, "-DskipITs").plus(ANY_MODULE_MAY_LACK_IT);
        return List.of(
                Step.of(
                        BUILD,
                        StepKind.BUILD,
                        Execution.of(build, MavenBuild::readBuild)
                                .keeping(Execution.Keep.STDOUT_AND_STDERR)
                                .inPhases(new Phases(List.of(), output -> phases(output, false)))),
                Step.of(
                        TEST,
                        StepKind.TEST,
                        tests(test).inPhases(new Phases(List.of(BUILD), output -> phases(output, true)))));
    }

    /**
     * The Maven command for the full check. Signing and Javadoc are skipped, since they fail on a machine that is not
     * set up for releases.
     */
    private Command lifecycle() {
        boolean beyondTest = reactor.size() > 1
                || !reactor.get(0).whole()
                || reactor.get(0).plugins().stream().anyMatch(MavenPlugins::needsVerify)
                || !Glob.of("src/test/**/*IT.*").filesUnder(context.directory()).isEmpty();
        var common = maven.plus("-B", "--fail-at-end").plus(reachedModules());
        return beyondTest ? common.plus("-Dgpg.skip", "-Dmaven.javadoc.skip", "verify") : common.plus("test");
    }

    /**
     * The options that select the affected modules. Their dependencies are built too, since the local repository may
     * hold old versions.
     */
    private List<String> reachedModules() {
        if (context.focus().changed() == null) return List.of();
        var texts = reactor.stream()
                .collect(toMap(
                        Pom::directory,
                        pom -> TextFiles.peek(pom.directory().resolve(Pom.FILE))
                                .orElse("")
                                .replaceAll("\\s", ""),
                        (first, second) -> first));
        var reached = context.focus()
                .reached(
                        reactor,
                        Pom::directory,
                        (one, other) -> texts.getOrDefault(one.directory(), "")
                                .contains(ownArtifact(texts.getOrDefault(other.directory(), ""))));
        var folders = reached.stream()
                .map(pom -> PathNames.relative(context.directory(), pom.directory()))
                .toList();
        return folders.isEmpty() || folders.contains("") ? List.of() : List.of("-pl", String.join(",", folders), "-am");
    }

    /**
     * The POM's own {@code artifactId} element. Empty if it cannot be read, so that every POM then counts as depending
     * on it.
     */
    private static String ownArtifact(String pom) {
        return Pattern.compile("<artifactId>[^<]*")
                .matcher(pom.replaceAll("(?s)<parent>.*?</parent>|<!--.*?-->", ""))
                .results()
                .findFirst()
                .map(found -> found.group() + "<")
                .filter(name -> !name.contains("${"))
                .orElse("");
    }

    Execution tests(Command command) {
        var folders = reactor.stream()
                .flatMap(pom -> pom.reportFolders().stream())
                .distinct()
                .toList();
        var reportOfClass = new HashMap<String, Path>();
        return Execution.of(command, output -> readTests(output, reportOfClass))
                .keeping(Execution.Keep.STDOUT_AND_STDERR)
                .watching(reactor.stream()
                        .flatMap(pom -> pom.reportGlobs(context.directory(), folders))
                        .toList())
                .rerunBy(test -> rerun(test, reportOfClass.getOrDefault(test.suite(), context.directory())));
    }

    private static StepReading readBuild(StepOutput output) {
        var log = MavenLog.of(output);
        return missing(output, log).orElse(StepReading.of(Report.ofFindings(log.findingsOf(StepKind.BUILD))));
    }

    private static Optional<StepReading> missing(StepOutput output, MavenLog log) {
        return output.exitCode() > 0 && output.freshReports().isEmpty()
                ? log.missing().map(StepReading.class::cast)
                : Optional.empty();
    }

    private StepReading readTests(StepOutput output, Map<String, Path> reportOfClass) {
        var log = MavenLog.of(output);
        var reports = new ArrayList<Report>();
        for (var source : output.freshReports()) {
            var report = JvmTests.read(source, moduleOf(source.file()));
            // Two modules may have a class with the same name. Remember the failing one, for the rerun command.
            for (var test : report.tests()) {
                if (test.failure() != null) reportOfClass.put(test.suite(), source.file());
                else reportOfClass.putIfAbsent(test.suite(), source.file());
            }
            reports.add(report);
        }
        var report = Report.merge(reports);
        if (log.forkDied()) return StepReading.of(report.withGap("the tests' JVM ended before its tests did"));
        if (!reports.isEmpty()) return StepReading.of(report);
        return missing(output, log).orElseGet(() -> {
            if (output.succeeded() && log.testsSkipped())
                return new StepReading.NoTests("the build is set to skip the tests");
            boolean hasTests = reactor.stream()
                    .anyMatch(pom -> Files.isDirectory(pom.directory().resolve("src/test")));
            return output.succeeded() && (!hasTests || context.testFilter() != null)
                    ? new StepReading.NoTests("no test was found")
                    : new StepReading.NoReport("Surefire wrote no report; one older than 2.22 finds no JUnit 5 test");
        });
    }

    private Path moduleOf(Path file) {
        return reactor.stream()
                .map(Pom::directory)
                .filter(file::startsWith)
                .max(Comparator.comparingInt(Path::getNameCount))
                .orElse(context.directory());
    }

    private static List<Phases.Phase> phases(StepOutput output, boolean withTests) {
        var log = MavenLog.of(output);
        var phases = new ArrayList<Phases.Phase>();
        phases.add(new Phases.Phase(BUILD, StepKind.BUILD, log.state(StepKind.BUILD), log.findingsOf(StepKind.BUILD)));
        if (log.ran(StepKind.LINT))
            phases.add(new Phases.Phase(LINT, StepKind.LINT, log.state(StepKind.LINT), log.findingsOf(StepKind.LINT)));
        if (withTests) phases.add(new Phases.Phase(TEST, StepKind.TEST, log.state(StepKind.TEST), List.of()));
        return phases;
    }

    private List<String> rerun(TestCase test, Path report) {
        boolean integration = PathNames.relative(context.directory(), report).contains("failsafe-reports");
        var module = PathNames.relative(context.directory(), moduleOf(report));
        var pattern =
                test.suite() + JvmTests.method(test).map(method -> "#" + method).orElse("");
        var command = integration
                ? maven.plus("verify", "-Dtest=none", "-Dit.test=" + pattern, "-Dfailsafe.failIfNoSpecifiedTests=false")
                : maven.plus("test", "-Dtest=" + pattern);
        if (!module.isEmpty()) command = command.plus("-pl", module, "-am");
        return (integration || reactor.size() > 1 ? command.plus(ANY_MODULE_MAY_LACK_IT) : command).words();
    }
}
