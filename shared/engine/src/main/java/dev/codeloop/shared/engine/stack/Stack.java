package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.ecosystem.WebApps;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.syntax.LanguageRules;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One build system or language. A stack is stateless, and is listed in the service file for this interface. */
public interface Stack {
    /** The value of {@code project_type}, and the start of its steps' ids. */
    String name();

    /** Whether the directory holds one of this stack's build files. It must be quick, and start no process. */
    boolean detects(Path directory);

    /** Whether the build in {@code workspace} includes {@code member}, a detected directory below it. */
    default boolean includes(Path workspace, Path member) {
        return false;
    }

    /** Whether the other stack, found in the same directory, builds the same code, so that this one is left out. */
    default boolean yieldsTo(Stack other) {
        return false;
    }

    /** Whether it is used only where no other stack is found, in any directory: it would run them a second time. */
    default boolean isLastResort() {
        return false;
    }

    /** Whether a detected directory inside another stack's build is a build of its own, and no mere likeness of one. */
    default boolean standsAlone(Path directory) {
        return true;
    }

    /** Its languages, its build and harness files, and its outputs. */
    StackFiles files();

    /** The programs that the project needs, for {@code doctor} and the manifest. */
    List<Tool> tools(PlanContext context);

    /** The commands that fetch the project's dependencies. They run only under {@code --install}, before planning. */
    default List<Command> install(PlanContext context) {
        return List.of();
    }

    /**
     * The steps, in the order in which they run. Planning may ask a toolchain quick questions, but writes nothing.
     *
     * @throws Problem if a build file is too broken to plan from
     */
    List<Step> plan(PlanContext context);

    /** Whether its test steps keep to the shard of {@link PlanContext#focus}. Otherwise each runs whole, in one shard. */
    default boolean splitsTests(PlanContext context) {
        return false;
    }

    /** A test step that runs a command from the configuration and still gets this stack's report, if there is a way. */
    default Optional<Step> adopt(Command testCommand, PlanContext context) {
        return Optional.empty();
    }

    /**
     * Whether {@link #adopt} leaves the command's own reports as they are. It then applies under {@code result_file} too,
     * so that a runner's settings cannot select tests by change there either.
     */
    default boolean adoptsThroughEnvironment() {
        return false;
    }

    /**
     * A way to learn which lines a test step runs. It edits no file of the project's, and installs nothing.
     *
     * @param tests one of this stack's steps, or a command from the configuration
     * @param collect whether the command may be changed; otherwise only what the project's own tools leave is read
     */
    default Optional<CoverageMeter> meter(Execution tests, PlanContext context, boolean collect) {
        return Optional.empty();
    }

    /** Readies a scratch copy of the project, in which the unit of {@code context} is about to be replayed. */
    default void prepare(CopySetup copy, PlanContext context) {}

    /** The formats of its own tools' reports. Where two could match one file, the earlier wins. */
    default List<ReportParser> reportParsers() {
        return List.of();
    }

    /** Completes a report that no step of this stack asked for, with what only the project's source can tell. */
    default Report completeForeignReport(Report report, Path root) {
        return report;
    }

    /** How its runtime prints a stack trace, where plain {@code file:line} does not find the frames. */
    default List<TraceFormat> traceFormats() {
        return List.of();
    }

    /** Where its coverage tools write, and which files they cannot measure. */
    default CoverageRules coverageRules() {
        return CoverageRules.NONE;
    }

    /** How tests are written in its languages. */
    default List<LanguageRules> languageRules() {
        return List.of();
    }

    default OutsideFiles outsideFiles() {
        return OutsideFiles.NONE;
    }

    default StackTools knownTools() {
        return StackTools.NONE;
    }

    default WebApps webApps() {
        return WebApps.NONE;
    }
}
