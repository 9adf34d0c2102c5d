package dev.codeloop.shared.stacks.maven;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.ecosystem.WebApps;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.stack.CopySetup;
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

/** Maven projects. One run of the lifecycle builds, lints and tests. */
public final class MavenStack implements Stack {
    private static final String GET_MAVEN = "install Maven, and put it on PATH";
    private static final Pattern MAVEN_CALL = Pattern.compile("\\bmvn[wd]?\\b");

    @Override
    public String name() {
        return "maven";
    }

    @Override
    public boolean detects(Path directory) {
        return Files.isRegularFile(directory.resolve(Pom.FILE));
    }

    @Override
    public boolean includes(Path workspace, Path member) {
        return Pom.reactor(workspace).stream().anyMatch(pom -> pom.directory().equals(member));
    }

    @Override
    public List<Tool> tools(PlanContext context) {
        var maven = launcher(context).orElse(context.command("mvn"));
        return List.of(JvmTools.java(context), new Tool("maven", maven.plus("-B", "--version"), GET_MAVEN));
    }

    @Override
    public List<Step> plan(PlanContext context) {
        return launcher(context)
                .map(maven -> new MavenBuild(context, maven).steps())
                .orElseGet(() -> {
                    var missing = Missing.toolchain("Maven is not on PATH, and the project has no wrapper", GET_MAVEN);
                    return List.of(
                            Step.of(StepId.of("maven", "build"), StepKind.BUILD, missing),
                            Step.of(StepId.of("maven", "test"), StepKind.TEST, missing));
                });
    }

    @Override
    public Optional<Step> adopt(Command testCommand, PlanContext context) {
        return launcher(context)
                .filter(maven -> MAVEN_CALL.matcher(testCommand.display()).find())
                .map(maven -> Step.of(
                        StepId.of("maven", "test"), StepKind.TEST, new MavenBuild(context, maven).tests(testCommand)));
    }

    private static Optional<Command> launcher(PlanContext context) {
        return JvmTools.launcher(context, "mvnw", ".mvn/wrapper/maven-wrapper.properties", "mvn");
    }

    /** In a replay all tests must run, so neither a failed test nor a linter may stop the build. */
    @Override
    public void prepare(CopySetup copy, PlanContext context) {
        copy.prepend("MAVEN_OPTS", "-Dmaven.test.failure.ignore=true", " ");
        if (!copy.lints()) copy.prepend("MAVEN_OPTS", MavenPlugins.SKIP_LINTERS, " ");
    }

    @Override
    public Optional<CoverageMeter> meter(Execution tests, PlanContext context, boolean collect) {
        return Optional.of(new Jacoco(context, "target/*.exec", "target/classes").meter(tests, collect));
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
        return CoverageRules.reportsAt("target/site/jacoco/jacoco.xml");
    }

    @Override
    public List<LanguageRules> languageRules() {
        return List.of(new JvmRules());
    }

    @Override
    public StackFiles files() {
        return new MavenEcosystem();
    }

    @Override
    public OutsideFiles outsideFiles() {
        return new MavenEcosystem();
    }

    @Override
    public StackTools knownTools() {
        return new MavenEcosystem();
    }

    @Override
    public WebApps webApps() {
        return new SpringRoutes();
    }
}
