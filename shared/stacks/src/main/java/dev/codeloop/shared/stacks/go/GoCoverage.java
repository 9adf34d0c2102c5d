package dev.codeloop.shared.stacks.go;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.CoverageMeter;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.evidence.report.Coverage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Adds {@code -coverprofile} for all packages, so that one package's tests also count for the packages that they call.
 */
final class GoCoverage {
    /** The flags that {@link GoTests} has added to a configured command. */
    private static final String ADOPTED = " -json -count=1";

    private static final String PROFILE = "CODELOOP_GO_PROFILE";
    private static final Pattern OWN_PROFILE = Pattern.compile("\\s--?coverprofile[= ][\"']?([\\w./-]+)");

    private GoCoverage() {}

    static Optional<CoverageMeter> meter(Execution tests, PlanContext context) {
        var command = tests.command();
        var modules = GoModule.under(command.directory());
        var line = command.shellLine().orElse("");
        var own = OWN_PROFILE.matcher(line);
        if (own.find()) return Optional.of(reading(tests, command.directory().resolve(own.group(1)), modules));
        var profile = context.scratch()
                .resolve(Digests.sha256(command.directory().toString()).substring(0, 8) + ".cover");
        if (line.contains(ADOPTED)) {
            // Each call of go test in the line writes a profile of its own.
            var calls = new AtomicInteger();
            var option = Environment.WINDOWS
                    ? " -coverpkg=./... \"-coverprofile=%%%s%%%d\""
                    : " -coverpkg=./... \"-coverprofile=${%s}%d\"";
            var measured = Pattern.compile(ADOPTED)
                    .matcher(line)
                    .replaceAll(call ->
                            Matcher.quoteReplacement(ADOPTED + option.formatted(PROFILE, calls.incrementAndGet())));
            var shell = new Command(
                    Command.shell(command.directory(), measured).words(), command.directory(), command.variables());
            return Optional.of(reading(tests.running(shell.with(PROFILE, profile.toString())), profile, modules));
        }
        if (!command.words().get(0).equals("go")) return Optional.empty();
        var words = new ArrayList<>(command.words());
        words.addAll(
                2,
                List.of(
                        "-coverprofile=" + profile,
                        "-coverpkg="
                                + words.stream()
                                        .filter(word -> word.endsWith("/..."))
                                        .collect(joining(","))));
        return Optional.of(
                reading(tests.running(new Command(words, command.directory(), command.variables())), profile, modules));
    }

    private static CoverageMeter reading(Execution tests, Path profile, List<GoModule> modules) {
        long planned = System.currentTimeMillis();
        var sources = new ModuleSources(modules);
        return new CoverageMeter(
                tests,
                output -> Coverage.merge(
                                Glob.of(profile.getFileName() + "*")
                                        .filesUnder(requireNonNull(profile.getParent()))
                                        .stream()
                                        .filter(file -> file.toFile().lastModified() >= planned)
                                        .map(file -> new GoProfileParser()
                                                .parse(new ReportSource(file, "the coverage profile"))
                                                .coverage())
                                        .toList())
                        .renamed(file -> {
                            var name = PathNames.fileName(file);
                            var path = sources.path(PathNames.parent(file), name);
                            return path.equals(name) ? file : path;
                        }));
    }
}
