package dev.codeloop.shared.stacks.go;

import dev.codeloop.shared.base.git.Folders;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.stack.CoverageMeter;
import dev.codeloop.shared.engine.stack.CoverageRules;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.Tool;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.syntax.LanguageRules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;

/** Go modules and workspaces. */
public final class GoStack implements Stack {
    private static final String GET_GO = "install Go and put it on PATH";

    @Override
    public String name() {
        return "go";
    }

    @Override
    public boolean detects(Path directory) {
        return Files.isRegularFile(directory.resolve("go.mod")) || Files.isRegularFile(directory.resolve("go.work"));
    }

    @Override
    public boolean includes(Path workspace, Path member) {
        if (GoWork.read(workspace.resolve("go.work"))
                .filter(work -> work.members().contains(member))
                .isPresent()) return true;
        return GoModule.at(member).isPresent()
                && Folders.under(workspace, folder -> member.startsWith(folder) && GoModule.isSourceFolder(folder))
                        .contains(member);
    }

    @Override
    public List<Tool> tools(PlanContext context) {
        return List.of(new Tool("go", context.command("go", "version").with("GOPROXY", "off"), GET_GO));
    }

    @Override
    public List<Command> install(PlanContext context) {
        return GoBuild.under(context.directory(), context.environment()).stream()
                .map(build -> build.go("mod", "download"))
                .toList();
    }

    @Override
    public List<Step> plan(PlanContext context) {
        if (context.environment().find("go").isEmpty())
            return blocked("", Missing.toolchain("go is not on PATH", GET_GO));
        var packages = new LinkedHashMap<GoBuild, GoPackages>();
        GoBuild.under(context.directory(), context.environment())
                .forEach(build -> packages.put(build, GoPackages.of(build, context)));
        boolean anyTests = packages.values().stream().anyMatch(found -> found.mayRunTests(context.testFilter()));

        var steps = new ArrayList<Step>();
        packages.forEach((build, found) -> {
            boolean first = steps.isEmpty();
            var folder = PathNames.relative(context.directory(), build.directory());
            var part = !folder.isEmpty() || first ? folder : ".";
            if (found.missing() != null) {
                steps.addAll(blocked(part, found.missing()));
            } else if (!found.empty()) {
                var compile = Step.of(StepId.of("go", "build").below(part), StepKind.BUILD, GoChecks.build(build));
                steps.add(compile);
                steps.add(Step.of(StepId.of("go", "vet").below(part), StepKind.LINT, GoChecks.vet(build))
                        .after(compile.id()));
                // A module of examples or tools may have no tests. It gets no test step, so that it does not make the
                // run inconclusive.
                if (found.mayRunTests(context.testFilter()) || (first && !anyTests))
                    steps.add(Step.of(StepId.of("go", "test").below(part), StepKind.TEST, GoTests.of(build, context))
                            .after(compile.id()));
            }
        });
        return steps;
    }

    @Override
    public boolean splitsTests(PlanContext context) {
        return true;
    }

    @Override
    public Optional<Step> adopt(Command testCommand, PlanContext context) {
        return GoTests.adopt(testCommand, context)
                .map(execution -> Step.of(StepId.of("go", "test"), StepKind.TEST, execution));
    }

    @Override
    public Optional<CoverageMeter> meter(Execution tests, PlanContext context, boolean collect) {
        return collect ? GoCoverage.meter(tests, context) : Optional.empty();
    }

    private static List<Step> blocked(String part, Missing missing) {
        return List.of(
                Step.of(StepId.of("go", "build").below(part), StepKind.BUILD, missing),
                Step.of(StepId.of("go", "vet").below(part), StepKind.LINT, missing)
                        .after(StepId.of("go", "build").below(part)),
                Step.of(StepId.of("go", "test").below(part), StepKind.TEST, missing)
                        .after(StepId.of("go", "build").below(part)));
    }

    @Override
    public List<ReportParser> reportParsers() {
        return List.of(new GoTestParser(), new GoProfileParser());
    }

    @Override
    public Report completeExternalReport(Report report, Path root) {
        return GoRerunCases.joined(report, root);
    }

    @Override
    public CoverageRules coverageRules() {
        return new GoCoverageRules();
    }

    @Override
    public List<LanguageRules> languageRules() {
        return List.of(new GoRules());
    }

    @Override
    public StackFiles files() {
        return new GoEcosystem();
    }

    @Override
    public OutsideFiles outsideFiles() {
        return new GoEcosystem();
    }

    @Override
    public StackTools knownTools() {
        return new GoEcosystem();
    }
}
