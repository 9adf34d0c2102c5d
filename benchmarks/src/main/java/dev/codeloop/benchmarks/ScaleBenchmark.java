package dev.codeloop.benchmarks;

import dev.codeloop.benchmarks.speed.Bench;
import dev.codeloop.benchmarks.speed.Load;
import dev.codeloop.benchmarks.speed.RowNames;
import dev.codeloop.shared.base.process.Scratch;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "scale",
        description = "Times CodeLoop with a 256 MB heap on small and large inputs, and prints a Markdown table.")
final class ScaleBenchmark implements Callable<Integer> {
    @CommandLine.Mixin
    Launcher launcher = new Launcher();

    @CommandLine.Parameters(
            paramLabel = "ROW",
            description = "tests, failures, lines, one-line, files, runs-list or dashboard. Default: all.")
    List<String> names = List.of();

    @Override
    public Integer call() {
        var loads = names.isEmpty()
                ? List.of(Load.values())
                : names.stream().map(name -> RowNames.find(Load.values(), name)).toList();
        boolean allMet = true;
        try (var scratch = Scratch.create()) {
            var bench = Bench.withHeap("256m", launcher.find(), scratch.path());
            System.out.println(Load.HEADER);
            for (var load : loads) {
                var timing = load.measure(bench);
                System.out.println(load.line(timing));
                allMet &= load.isMetBy(timing);
            }
        }
        return allMet ? 0 : 1;
    }
}
