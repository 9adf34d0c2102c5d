package dev.codeloop.shared.stacks.ruby;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.stack.BuildFiles;
import dev.codeloop.shared.engine.stack.BuildLog;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.UnitFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Ruby project, and how its programs are started.
 *
 * @param gemfile its own, or that of a folder above it in the project
 */
record RubyProject(PlanContext context, @Nullable Path gemfile) {

    static final String GET_RUBY = "install Ruby, and put it on PATH";
    static final String GET_BUNDLER = "run `gem install bundler`";
    private static final Pattern WRONG_RUBY =
            Pattern.compile("Your Ruby (version|engine) is|requires ruby version|Could not find 'bundler'");
    private static final Pattern BROKEN_GEMFILE = Pattern.compile("There was an error (parsing|while loading)");

    static RubyProject of(PlanContext context) {
        var gemfile = Stream.iterate(
                        context.directory(),
                        folder -> folder != null && folder.startsWith(context.root()),
                        Path::getParent)
                .flatMap(folder -> Stream.of("Gemfile", "gems.rb").map(folder::resolve))
                .filter(Files::isRegularFile)
                .findFirst();
        return new RubyProject(context, gemfile.orElse(null));
    }

    static List<String> testFiles(Path directory) {
        return UnitFiles.in(directory, List.of("spec", "test"), "{*_spec,*_test,test_*,spec_*}.rb").stream()
                .filter(path -> !path.matches(".*/(test|spec)_helper\\.rb|.*/(support|dummy)/.*"))
                .toList();
    }

    String text(String path) {
        return BuildFiles.read(context.directory().resolve(path)).orElse("");
    }

    boolean bundles(String gem) {
        if (gemfile == null) return false;
        var declared =
                Pattern.compile("(?m)^[^#\\n]*(gem|dependency)[ (]+['\"]%1$s['\"-]|^ {4}%1$s \\(".formatted(gem));
        return Stream.concat(
                        Stream.of(gemfile, lockFile(gemfile)),
                        Glob.of("*.gemspec").filesUnder(context.directory()).stream())
                .anyMatch(file ->
                        declared.matcher(TextFiles.peek(file).orElse("")).find());
    }

    private static Path lockFile(Path gemfile) {
        return gemfile.resolveSibling(gemfile.endsWith("gems.rb") ? "gems.locked" : "Gemfile.lock");
    }

    /** A command that runs through {@code bundle exec} if there is a Gemfile. */
    Command command(String... words) {
        return gemfile == null
                ? context.command(words)
                : frozen(context.command("bundle", "exec").plus(words));
    }

    /** Stops Bundler from installing gems or updating the lock file as a side effect. */
    private Command frozen(Command command) {
        var offline = command.with("BUNDLE_AUTO_INSTALL", "false");
        return gemfile != null && Files.exists(lockFile(gemfile)) ? offline.with("BUNDLE_FROZEN", "true") : offline;
    }

    /** The missing gem, if its program is not on PATH. For use outside a bundle. */
    Optional<Missing> absent(String program) {
        if (context.environment().find(program).isPresent()) return Optional.empty();
        return Optional.of(Missing.dependency(program + " is not installed", "run `gem install " + program + "`"));
    }

    /**
     * The missing tool or bundle that blocks every step. A Gemfile that does not load is the project's fault, and is
     * left for the steps to report.
     */
    Optional<Missing> missing() {
        if (context.environment().find("ruby").isEmpty())
            return Optional.of(Missing.toolchain("ruby is not on PATH", GET_RUBY));
        if (gemfile == null) return Optional.empty();
        if (context.environment().find("bundle").isEmpty())
            return Optional.of(Missing.toolchain("Bundler is not on PATH", GET_BUNDLER));
        var answer = context.processes()
                .capture(context.command("bundle", "check", "--dry-run").with("BUNDLE_FROZEN", "false"));
        if (answer.exit().succeeded() || BROKEN_GEMFILE.matcher(answer.output()).find()) return Optional.empty();
        var said = Texts.clip(
                answer.output().replaceAll("(?m)^\\[DEPRECATED].*", "").strip().replaceAll("\\s+", " "), 300);
        return Optional.of(BuildLog.lineWith(WRONG_RUBY, answer.output())
                .map(line -> Missing.toolchain(line, "install the Ruby and the Bundler that the project asks for"))
                .orElse(Missing.dependency(
                        "the bundle is not installed: " + said, "run `bundle install`, or verify with --install")));
    }
}
