package dev.codeloop.shared.stacks.gradle;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.ecosystem.WebApps;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.stack.CoverageMeter;
import dev.codeloop.shared.engine.stack.CoverageRules;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.Tool;
import dev.codeloop.shared.engine.stack.TraceFormat;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.stacks.jvm.Jacoco;
import dev.codeloop.shared.stacks.jvm.JacocoParser;
import dev.codeloop.shared.stacks.jvm.JvmRules;
import dev.codeloop.shared.stacks.jvm.JvmTools;
import dev.codeloop.shared.stacks.jvm.JvmTrace;
import dev.codeloop.shared.stacks.jvm.SpringRoutes;
import dev.codeloop.shared.syntax.LanguageRules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Gradle projects, Android's included. One run of {@code check} builds, lints and tests. */
public final class GradleStack implements Stack {
    private static final String GET_GRADLE = "install Gradle, and put it on PATH";
    private static final List<String> SETTINGS = List.of("settings.gradle", "settings.gradle.kts");
    static final List<String> BUILD_FILES =
            List.of("build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts");

    /** A single call of Gradle with nothing after it, so that a flag can be appended. */
    private static final Pattern PLAIN_CALL = Pattern.compile("(\\S*[/\\\\])?gradlew?(\\.bat)? [^;&|<>#\\n]*");

    @Override
    public String name() {
        return "gradle";
    }

    @Override
    public boolean detects(Path directory) {
        return hasAny(directory, BUILD_FILES);
    }

    /**
     * A settings file is a program and cannot be parsed, so this uses Gradle's rule that a project belongs to the
     * nearest settings file above it.
     */
    @Override
    public boolean includes(Path workspace, Path member) {
        return hasAny(workspace, SETTINGS)
                && detects(member)
                && (!hasAny(member, SETTINGS) || member.endsWith("buildSrc"));
    }

    @Override
    public boolean yieldsTo(Stack other) {
        return other.name().equals("maven");
    }

    private static boolean hasAny(Path directory, List<String> names) {
        return names.stream().anyMatch(name -> Files.isRegularFile(directory.resolve(name)));
    }

    @Override
    public List<Tool> tools(PlanContext context) {
        var gradle = launcher(context).orElse(context.command("gradle"));
        return List.of(JvmTools.java(context), new Tool("gradle", gradle.plus("--version", "--quiet"), GET_GRADLE));
    }

    @Override
    public List<Step> plan(PlanContext context) {
        return launcher(context)
                .map(gradle -> new GradleBuild(context, gradle).steps())
                .orElseGet(() -> {
                    var missing = Missing.toolchain(
                            "Gradle is not on PATH, and the project has no wrapper that works", GET_GRADLE);
                    return List.of(
                            Step.of(StepId.of("gradle", "build"), StepKind.BUILD, missing),
                            Step.of(StepId.of("gradle", "test"), StepKind.TEST, missing));
                });
    }

    @Override
    public Optional<Step> adopt(Command testCommand, PlanContext context) {
        return launcher(context)
                .filter(gradle ->
                        PLAIN_CALL.matcher(testCommand.display().strip()).matches())
                .map(gradle -> Step.of(
                        StepId.of("gradle", "test"),
                        StepKind.TEST,
                        new GradleBuild(context, gradle).tests(testCommand)));
    }

    private static Optional<Command> launcher(PlanContext context) {
        return JvmTools.launcher(context, "gradlew", "gradle/wrapper/gradle-wrapper.jar", "gradle");
    }

    @Override
    public Optional<CoverageMeter> meter(Execution tests, PlanContext context, boolean collect) {
        return Optional.of(new Jacoco(context, "build/jacoco/*.exec", "build/classes/*/main").meter(tests, collect));
    }

    @Override
    public List<ReportParser> reportParsers() {
        return List.of(new JacocoParser());
    }

    @Override
    public List<TraceFormat> traceFormats() {
        return List.of(new JvmTrace());
    }

    @Override
    public CoverageRules coverageRules() {
        return CoverageRules.reportsAt(
                "build/reports/jacoco/test/jacocoTestReport.xml", "build/reports/kover/report.xml");
    }

    @Override
    public List<LanguageRules> languageRules() {
        return List.of(new JvmRules());
    }

    @Override
    public StackFiles files() {
        return new GradleEcosystem();
    }

    @Override
    public OutsideFiles outsideFiles() {
        return new GradleEcosystem();
    }

    @Override
    public StackTools knownTools() {
        return new GradleEcosystem();
    }

    @Override
    public WebApps webApps() {
        return new SpringRoutes();
    }
}
