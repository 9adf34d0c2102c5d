package dev.codeloop.shared.stacks.rust;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.stack.CopySetup;
import dev.codeloop.shared.engine.stack.CoverageMeter;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.Tool;
import dev.codeloop.shared.engine.stack.TraceFormat;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.syntax.LanguageRules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Cargo packages and workspaces. */
public final class RustStack implements Stack {
    private static final StepId BUILD = StepId.of("rust", "build");
    private static final StepId TEST = StepId.of("rust", "test");

    @Override
    public String name() {
        return "rust";
    }

    @Override
    public boolean detects(Path directory) {
        return Files.isRegularFile(directory.resolve("Cargo.toml"));
    }

    @Override
    public boolean includes(Path workspace, Path member) {
        return detects(member)
                && !CargoManifest.in(member).isWorkspace()
                && CargoManifest.in(workspace).claims(PathNames.relative(workspace, member));
    }

    @Override
    public List<Tool> tools(PlanContext context) {
        var cargo = new Tool("cargo", Cargo.command(context, "--version"), Cargo.GET_RUST);
        if (!CargoWorkspace.of(context).configuresClippy()) return List.of(cargo);
        return List.of(cargo, new Tool("clippy", Cargo.command(context, "clippy", "--version"), Cargo.GET_CLIPPY));
    }

    @Override
    public List<Command> install(PlanContext context) {
        return List.of(context.command("cargo", "fetch"));
    }

    @Override
    public List<Step> plan(PlanContext context) {
        if (context.environment().find("cargo").isEmpty()) {
            var missing = Missing.toolchain("cargo is not on PATH", Cargo.GET_RUST);
            return List.of(
                    Step.of(BUILD, StepKind.BUILD, missing),
                    Step.of(TEST, StepKind.TEST, missing).after(BUILD));
        }
        var workspace = CargoWorkspace.of(context);
        var cargo = new Cargo(context, workspace);
        var steps = new ArrayList<Step>();
        // The kind is INSTALL, not BUILD, so that the step still runs when the configuration replaces the build.
        if (StaleCargoBuild.cargoWouldMissAChange(workspace)) {
            var clean = cargo.clean();
            var measured = LlvmCoverage.buildDirectory(workspace);
            steps.add(Step.of(StepId.of("rust", "clean"), StepKind.INSTALL, clean));
            if (Files.isDirectory(measured))
                steps.add(Step.of(
                        StepId.of("rust", "clean-coverage"),
                        StepKind.INSTALL,
                        clean.running(clean.command().with("CARGO_TARGET_DIR", measured.toString()))));
        }
        steps.add(Step.of(BUILD, StepKind.BUILD, cargo.build()));
        if (workspace.configuresClippy())
            steps.add(Step.of(StepId.of("rust", "clippy"), StepKind.LINT, cargo.clippy())
                    .after(BUILD));
        steps.add(Step.of(TEST, StepKind.TEST, CargoTests.of(cargo)).after(BUILD));
        return steps;
    }

    @Override
    public Optional<Step> adopt(Command testCommand, PlanContext context) {
        return CargoTests.adopt(testCommand, context).map(execution -> Step.of(TEST, StepKind.TEST, execution));
    }

    @Override
    public void prepare(CopySetup copy, PlanContext context) {
        copy.set("CARGO_TARGET_DIR", copy.cache().resolve("cargo").toString());
    }

    @Override
    public Optional<CoverageMeter> meter(Execution tests, PlanContext context, boolean collect) {
        return collect ? LlvmCoverage.find(context).map(tools -> tools.meter(tests)) : Optional.empty();
    }

    @Override
    public List<ReportParser> reportParsers() {
        return List.of(new CargoMessagesParser());
    }

    @Override
    public List<TraceFormat> traceFormats() {
        return List.of(new RustTrace());
    }

    @Override
    public List<LanguageRules> languageRules() {
        return List.of(new RustRules());
    }

    @Override
    public StackFiles files() {
        return new RustEcosystem();
    }

    @Override
    public OutsideFiles outsideFiles() {
        return new RustEcosystem();
    }

    @Override
    public StackTools knownTools() {
        return new RustEcosystem();
    }
}
