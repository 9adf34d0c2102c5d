package dev.codeloop.shared.stacks.ruby;

import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.HOLDS_THRESHOLDS;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_BE_IGNORED;
import static dev.codeloop.shared.engine.ecosystem.StackFile.Trait.MAY_POINT_OUTSIDE;
import static dev.codeloop.shared.engine.ecosystem.StackFile.build;
import static dev.codeloop.shared.engine.ecosystem.StackFile.dependencies;
import static dev.codeloop.shared.engine.ecosystem.StackFile.lock;
import static dev.codeloop.shared.engine.ecosystem.StackFile.other;
import static dev.codeloop.shared.engine.ecosystem.StackFile.testRunner;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.engine.ecosystem.Linter;
import dev.codeloop.shared.engine.ecosystem.MachinePaths;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.SelectionOption;
import dev.codeloop.shared.engine.ecosystem.SourceLanguage;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.ecosystem.UsualCheck;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Ruby's files and tools. */
final class RubyEcosystem implements StackFiles, OutsideFiles, StackTools {
    @Override
    public List<SourceLanguage> languages() {
        return List.of(SourceLanguage.of("rb")
                .testsNamed("*_{test,spec}.rb", "test_*")
                .testsIn("spec", "specs")
                .productIn("((?!(spec|test)s?/)[^/]+/)*(lib|app)/(?!(.*/)?(spec|test)s?/)"));
    }

    @Override
    public List<StackFile> named() {
        return List.of(
                dependencies("Gemfile").with(MAY_POINT_OUTSIDE),
                dependencies("gems.rb"),
                dependencies("*.gemspec").with(MAY_BE_IGNORED),
                dependencies("config.ru").with(MAY_BE_IGNORED),
                build("Rakefile").with(HOLDS_THRESHOLDS),
                testRunner(".rspec"),
                testRunner(".rspec-local"),
                lock("Gemfile.lock"),
                other("{spec,rails,test}_helper.rb").with(HOLDS_THRESHOLDS),
                other(".rubocop*.yml"),
                other(".rubocop"),
                other(".simplecov"));
    }

    @Override
    public List<TreeRules.Output> outputs() {
        var beside = Stream.of("Gemfile.lock", "gems.locked", "coverage", "log", "tmp", ".rspec_status")
                .map(name -> TreeRules.Output.beside(name, "Gemfile", "gems.rb", "Rakefile", ".rspec"));
        return Stream.concat(beside, Stream.of(TreeRules.Output.beside("examples.txt", "spec_helper.rb")))
                .toList();
    }

    @Override
    public List<String> packageFolders() {
        return List.of("vendor");
    }

    @Override
    public List<String> installedOutputs() {
        return List.of(".bundle", "vendor");
    }

    @Override
    public Stream<Path> toolPaths(MachinePaths machine) {
        return Stream.of(
                        machine.below("PATH", "../lib/ruby/gems/*/specifications"),
                        machine.below("GEM_HOME", "specifications"),
                        machine.onTheSystem("var/lib/gems/*/specifications"),
                        machine.atHome(
                                ".rbenv/version",
                                ".bundle/config",
                                ".rspec",
                                ".gem/ruby/*/specifications",
                                ".local/share/gem/ruby/*/specifications",
                                ".rbenv/versions/*/lib/ruby/gems/*/specifications"))
                .flatMap(Function.identity());
    }

    @Override
    public List<String> searchPathVariables() {
        return List.of("RUBYLIB");
    }

    @Override
    public List<String> buildFileVariables() {
        return List.of("BUNDLE_GEMFILE");
    }

    @Override
    public List<String> interpreters() {
        return List.of("ruby");
    }

    @Override
    public List<String> runnersTakingFiles() {
        return List.of("rspec");
    }

    @Override
    public List<SelectionOption> selectionOptions() {
        return List.of(SelectionOption.of("rspec", "--only-failures|--next-failure"));
    }

    @Override
    public List<Linter> linters() {
        return List.of(Linter.named("rubocop"));
    }

    @Override
    public List<UsualCheck> usualChecks() {
        return List.of(
                new UsualCheck(
                        UsualCheck.Kind.LINT,
                        "rubocop|standard",
                        "RuboCop",
                        "add rubocop to the Gemfile, and a .rubocop.yml"),
                new UsualCheck(UsualCheck.Kind.COVERAGE, "simplecov", "SimpleCov", "add simplecov to the Gemfile"));
    }
}
