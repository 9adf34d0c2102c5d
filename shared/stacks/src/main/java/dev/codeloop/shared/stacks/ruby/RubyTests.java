package dev.codeloop.shared.stacks.ruby;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses the test commands, and loads {@code codeloop_preload.rb} into every Ruby process that they start. */
record RubyTests(RubyProject project) {

    private static final List<String> SCRIPTS = List.of(
            "codeloop_preload.rb",
            "codeloop_journal.rb",
            "codeloop_rspec.rb",
            "codeloop_minitest.rb",
            "codeloop_test_unit.rb");
    private static final Pattern TEST_TASK =
            Pattern.compile("(?m)^[^#\\n]*(TestTask\\.(new|create)(?![ (]+:?['\"]?(?!test\\b|do\\b)\\w)|Hoe\\.spec)");
    private static final Pattern OWN_TEST_TASK = Pattern.compile("(?m)^task[ (]+:?['\"]?test\\b['\"]?(?!:\\w)");
    private static final Pattern SPEC_TASK_WITH_OPTIONS =
            Pattern.compile("(?m)^[^#\\n]*RSpec::Core::RakeTask\\.new[ (]*(:spec)?[ )]*(do|\\{)");
    /**
     * Variables that filter tests. They are unset, since they are outside the tree and a partial run would look like a
     * full one.
     */
    private static final String NARROWING_VARIABLES =
            "TEST TESTOPTS TESTOPT TEST_OPTS TEST_OPT SPEC SPEC_OPTS N I X E A FILTER DEFAULT_TEST DEFAULT_TEST_EXCLUDE";

    List<Step> steps() {
        var files = RubyProject.testFiles(project.context().directory());
        var specs = files.stream()
                .filter(path -> path.startsWith("spec/") && path.endsWith("_spec.rb"))
                .toList();
        boolean rspec = !specs.isEmpty()
                && (project.context().has(".rspec")
                        || project.bundles("rspec")
                        || Stream.of("spec/spec_helper.rb", "spec/test_helper.rb", specs.get(0))
                                .noneMatch(path -> project.text(path).matches("(?sm).*^require[ (]+['\"]minitest.*")));
        var others = files.stream()
                .filter(path -> !rspec || !path.startsWith("spec/"))
                .toList();
        var steps = new ArrayList<Step>();
        if (!others.isEmpty()) steps.add(step("test", unitTests(others, rspec)));
        if (rspec)
            steps.add(step(
                    steps.isEmpty() ? "test" : "spec",
                    hasRakeTask(SPEC_TASK_WITH_OPTIONS) ? List.of("rake", "spec") : List.of("rspec")));
        return steps;
    }

    /** @param besideRspec whether a hand-written {@code test} task may run the specs as well, which would count them twice */
    private List<String> unitTests(List<String> files, boolean besideRspec) {
        if (isRails()) return List.of("ruby", "bin/rails", "test");
        if (hasRakeTask(TEST_TASK) || (!besideRspec && hasRakeTask(OWN_TEST_TASK))) return List.of("rake", "test");
        return Stream.concat(
                        Stream.of(
                                "ruby",
                                "-Ilib",
                                "-Itest",
                                "-Ispec",
                                "-e",
                                "ARGV.slice!(0..-1).each { |file| require File.expand_path(file) }"),
                        files.stream())
                .toList();
    }

    private boolean isRails() {
        return project.context().has("bin/rails") && project.context().has("test");
    }

    private boolean hasRakeTask(Pattern task) {
        return task.matcher(project.text("Rakefile")).find() && (project.gemfile() == null || project.bundles("rake"));
    }

    private Step step(String name, List<String> words) {
        var absent = project.gemfile() == null ? project.absent(words.get(0)) : Optional.<Missing>empty();
        var command = project.command(words.toArray(String[]::new)).with("CODELOOP_RUBY_UNSET", NARROWING_VARIABLES);
        return Step.of(
                StepId.of("ruby", name),
                StepKind.TEST,
                absent.<Step.Action>map(missing -> missing).orElseGet(() -> observed(command, name)));
    }

    /**
     * Adds our preload to the command. Its folder goes in {@code RUBYLIB}, because {@code RUBYOPT} cannot hold a path
     * with a space.
     */
    Execution observed(Command command, String name) {
        var context = project.context();
        var support = context.scratch().resolve("support");
        var reports = context.scratch().resolve(name + "-reports");
        var prepared = command.with(
                        "RUBYLIB",
                        support
                                + context.environment()
                                        .get("RUBYLIB")
                                        .map(own -> File.pathSeparator + own)
                                        .orElse(""))
                .with(
                        "RUBYOPT",
                        "-rcodeloop_preload"
                                + context.environment()
                                        .get("RUBYOPT")
                                        .map(own -> " " + own)
                                        .orElse(""))
                .with("CODELOOP_RUBY_REPORTS", reports.toString())
                .with("CODELOOP_TEST_FILTER", Objects.requireNonNullElse(context.testFilter(), ""))
                .with("DISABLE_SPRING", "1");
        var journals = new RubyJournals(reports, context.directory());
        var execution = Execution.of(prepared, journals::read)
                .rerunBy(test -> rerun(test, journals))
                .withFile(reports.resolve(".keep"), "");
        for (var script : SCRIPTS) execution = execution.withResource(RubyTests.class, support.resolve(script));
        return execution;
    }

    private List<String> rerun(TestCase test, RubyJournals journals) {
        return journals.selectionOf(test)
                .map(selection -> {
                    var program = selection.runner().equals("RSpec")
                            ? project.command("rspec")
                            : isRails()
                                    ? project.command("ruby", "bin/rails", "test")
                                    : project.command("ruby", "-Ilib", "-Itest", "-Ispec");
                    return program.plus(selection.arguments()).words();
                })
                .orElse(List.of());
    }
}
