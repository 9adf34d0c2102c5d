package dev.codeloop.benchmarks;

import dev.codeloop.benchmarks.speed.Bench;
import dev.codeloop.benchmarks.speed.Row;
import dev.codeloop.benchmarks.speed.RowNames;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Scratch;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "speed",
        description = "Times CodeLoop beside its peers, and prints a Markdown table of the ratios.")
final class SpeedBenchmark implements Callable<Integer> {
    @CommandLine.Mixin
    Launcher launcher = new Launcher();

    @CommandLine.Parameters(
            paramLabel = "ROW",
            description =
                    "unchanged, unchanged-mcp, tools-list, full, one-package, image-diff, image-diff-warm, screenshot or look. Default: all.")
    List<String> names = List.of();

    @CommandLine.Option(
            names = "--rounds",
            paramLabel = "N",
            description = "Timed rounds of each row. Default: 9, and 3 where a test suite runs.")
    @Nullable
    Integer rounds;

    @Override
    public Integer call() {
        var rows = names.isEmpty()
                ? List.of(Row.values())
                : names.stream().map(name -> RowNames.find(Row.values(), name)).toList();
        if (rounds != null && rounds < 1)
            throw new Problem(Problem.Code.BAD_USAGE, "--rounds is " + rounds, "pass 1 or more");
        boolean allMet = true;
        try (var scratch = Scratch.create()) {
            var bench = Bench.withPeers(launcher.find(), scratch.path());
            System.out.println(Row.HEADER);
            for (var row : rows) {
                var timing = row.measure(bench, rounds);
                System.out.println(row.line(timing));
                allMet &= row.isMetBy(timing);
            }
        }
        return allMet ? 0 : 1;
    }
}
