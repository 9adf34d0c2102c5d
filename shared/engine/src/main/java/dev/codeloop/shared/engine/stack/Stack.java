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

/**
 * Support for one build system or language: how to detect it, which steps to run, and how to read their results.
 *
 * <p>A new stack implements {@link #name}, {@link #detects}, {@link #files}, {@link #tools} and {@link #plan}, and adds
 * a line to the service file for this interface. The other methods are optional. One instance serves all projects, so
 * it must be stateless.
 */
public interface Stack {
    /** The value of {@code project_type} that selects this stack, and the prefix of its step ids. */
    String name();

    /** Whether the directory holds one of this stack's build files. It must be quick, and start no process. */
    boolean detects(Path directory);

    /**
     * Whether the build in {@code workspace} also builds {@code member}, a detected directory below it, as a parent POM
     * does its modules. Such a member gets no steps of its own.
     */
    default boolean includes(Path workspace, Path member) {
        return false;
    }

    /**
     * Whether to drop this stack when the other is detected in the same directory, because both build the same code.
     */
    default boolean yieldsTo(Stack other) {
        return false;
    }

    /**
     * Whether to use this stack only if no other is detected anywhere in the project. Make is such a stack: its targets
     * usually call the others, which would then run twice.
     */
    default boolean isLastResort() {
        return false;
    }

    /**
     * Whether a detected directory inside another unit really is a separate build, and does not merely look like one.
     */
    default boolean isSeparateBuild(Path directory) {
        return true;
    }

    /** Describes the stack's source languages, build files, harness files and outputs. */
    StackFiles files();

    /** The programs that the project needs. {@code doctor} checks for them, and each run records their versions. */
    List<Tool> tools(PlanContext context);

    /** The commands that fetch the project's dependencies. They run only under {@code --install}, before planning. */
    default List<Command> install(PlanContext context) {
        return List.of();
    }

    /**
     * Returns the steps in the order in which they run. Planning may run quick queries, such as a tool's version, but
     * must write nothing.
     *
     * @throws Problem if a build file is too broken to plan from
     */
    List<Step> plan(PlanContext context);

    /**
     * Whether its test steps run only the shard given in {@link PlanContext#focus}. If not, each test step is assigned
     * to one shard and runs there in full.
     */
    default boolean splitsTests(PlanContext context) {
        return false;
    }

    /**
     * Wraps a test command from the configuration in a step that still produces this stack's test report. Empty if the
     * stack cannot do that for this command.
     */
    default Optional<Step> adopt(Command testCommand, PlanContext context) {
        return Optional.empty();
    }

    /**
     * Whether {@link #adopt} works through environment variables, and so leaves the command's own reports alone. If so,
     * it is also applied when {@code result_file} is set, to turn off a test runner's selection of tests by change.
     */
    default boolean adoptsThroughEnvironment() {
        return false;
    }

    /**
     * Returns a way to get line coverage from a test step, if there is one. It must not edit the project's files or
     * install anything.
     *
     * @param tests one of this stack's steps, or a command from the configuration
     * @param collect whether the command may be changed to record coverage; if not, only reports that the project
     *     already writes are read
     */
    default Optional<CoverageMeter> meter(Execution tests, PlanContext context, boolean collect) {
        return Optional.empty();
    }

    /** Sets up a scratch copy of the project before the unit's tests are replayed in it. */
    default void prepare(CopySetup copy, PlanContext context) {}

    /** Parsers for the report formats of its own tools. If two recognise the same file, the earlier one wins. */
    default List<ReportParser> reportParsers() {
        return List.of();
    }

    /**
     * Fills in details that only the project's source can supply, for a report that this stack's steps did not produce,
     * such as an imported one.
     */
    default Report completeExternalReport(Report report, Path root) {
        return report;
    }

    /** The stack trace formats of its runtime, where searching for {@code file:line} does not find the frames. */
    default List<TraceFormat> traceFormats() {
        return List.of();
    }

    /** Where its coverage tools write their reports, and which files they cannot measure. */
    default CoverageRules coverageRules() {
        return CoverageRules.NONE;
    }

    /** How tests are written in its languages. */
    default List<LanguageRules> languageRules() {
        return List.of();
    }

    /** What its checks depend on outside the tree, such as installed packages. */
    default OutsideFiles outsideFiles() {
        return OutsideFiles.NONE;
    }

    /** The test runners, linters and other programs of its ecosystem. */
    default StackTools knownTools() {
        return StackTools.NONE;
    }

    /** How its web apps start, and where they declare their routes. */
    default WebApps webApps() {
        return WebApps.NONE;
    }
}
