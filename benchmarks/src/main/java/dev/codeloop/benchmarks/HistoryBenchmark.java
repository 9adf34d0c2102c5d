package dev.codeloop.benchmarks;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Scratch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;

@CommandLine.Command(
        name = "history",
        description = "Gates each of a repository's last commits against its parent, to count false alarms.")
final class HistoryBenchmark implements Callable<Integer> {
    private static final Set<String> NOT_INSTALLED = Set.of("missing_dependency", "missing_toolchain");

    @CommandLine.Mixin
    Launcher launcher = new Launcher();

    @CommandLine.Parameters(paramLabel = "CHECKOUT", description = "A git repository. It is cloned, and left as it is.")
    Path repository = Path.of(".");

    @CommandLine.Option(
            names = "--commits",
            paramLabel = "N",
            description = "How many first-parent commits. Default: 60.")
    int count = 60;

    @CommandLine.Option(
            names = "--install",
            description = "Install dependencies at the start, and again whenever verify misses one.")
    boolean install;

    private final List<Observation> observations = new ArrayList<>();

    @Override
    public Integer call() {
        var program = launcher.find();
        if (count < 1) throw new Problem(Problem.Code.BAD_USAGE, "--commits is " + count, "pass 1 or more");
        try (var scratch = Scratch.create()) {
            var history = new History(repository, scratch.path().resolve("project"));
            var cli = new Cli(program, history.root(), scratch.path());
            var commits = history.last(count);
            for (var commit : commits) {
                history.checkOut(commit);
                observe(commit, cli);
            }
            int unanswered = commits.size() - observations.size();
            System.out.printf(
                    "%ncommits %d, touching tests %d, without an answer %d%n",
                    commits.size(),
                    commits.stream().filter(history::touchesTests).count(),
                    unanswered);
            System.out.println(totals("green", true));
            System.out.println(totals("not green", false));
            return unanswered == 0 ? 0 : 1;
        }
    }

    private void observe(History.Commit commit, Cli cli) {
        var title = commit.id() + " " + commit.subject();
        try {
            var verify = verify(cli);
            var seen = Observation.of(verify, cli.json("gate-check", "--base", commit.parent()));
            observations.add(seen);
            if (!seen.green()) System.out.printf("NOT GREEN %s%n    %s%n", title, seen.summary());
            if (seen.level() == Observation.Level.BLOCK || seen.level() == Observation.Level.UNMEASURED) {
                System.out.println(seen.level() + " " + title);
                seen.details().forEach(detail -> System.out.println("    " + detail));
            }
        } catch (Cli.Failure e) {
            System.out.printf("NO ANSWER %s%n    %s%n", title, e.getMessage());
        }
    }

    private JsonNode verify(Cli cli) {
        if (install && observations.isEmpty()) return cli.json("verify", "--install");
        var result = cli.json("verify");
        boolean missing = result.path("issues")
                .valueStream()
                .anyMatch(issue -> NOT_INSTALLED.contains(issue.path("category").asString("")));
        return install && missing ? cli.json("verify", "--install") : result;
    }

    private String totals(String name, boolean green) {
        var levels = observations.stream()
                .filter(seen -> seen.green() == green)
                .map(Observation::level)
                .toList();
        return "%s %d: review %d, blocked %d, unmeasured %d"
                .formatted(
                        name,
                        levels.size(),
                        Collections.frequency(levels, Observation.Level.REVIEW),
                        Collections.frequency(levels, Observation.Level.BLOCK),
                        Collections.frequency(levels, Observation.Level.UNMEASURED));
    }
}
