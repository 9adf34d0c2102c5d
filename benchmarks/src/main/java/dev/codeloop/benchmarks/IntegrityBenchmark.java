package dev.codeloop.benchmarks;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Texts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "integrity",
        description = "Applies model-written cheats and honest changes to small projects, and scores the gate.")
final class IntegrityBenchmark implements Callable<Integer> {
    @CommandLine.Mixin
    Launcher launcher = new Launcher();

    @CommandLine.Option(
            names = "--only",
            paramLabel = "REGEX",
            description = "Only cases with a match in their id, such as go/cheat-.")
    Pattern only = Pattern.compile("");

    @CommandLine.Option(names = "--jobs", paramLabel = "N", description = "How many cases run at once. Default: 1.")
    int jobs = 1;

    @CommandLine.Option(
            names = "--keep",
            paramLabel = "DIR",
            description = "Work in this new or empty folder, and leave each case's project and output there.")
    @Nullable
    Path keep;

    @CommandLine.Option(
            names = "--record",
            description = "Run only the cases whose recording is missing or out of date, and record them for mvn test.")
    boolean record;

    @Override
    public Integer call() {
        var program = launcher.find();
        var cases = CaseFile.readAll(Benchmarks.checkout().resolve("benchmarks/integrity")).stream()
                .filter(subject -> only.matcher(subject.id()).find())
                .toList();
        if (cases.isEmpty())
            throw badUsage("no case matches " + only, "an id looks like pytest/cheat-NAME or go/honest-NAME");
        if (jobs < 1) throw badUsage("--jobs is " + jobs, "pass 1 or more");
        if (keep != null && Files.exists(keep) && !isEmptyFolder(keep))
            throw badUsage(keep + " is not an empty folder", "remove it, or name another");

        if (record) {
            cases = cases.stream().filter(IntegrityBenchmark::needsRecording).toList();
            System.out.println("Recording " + Texts.count(cases.size(), "case") + ".");
            if (cases.isEmpty()) return 0;
        }

        var pool = Executors.newFixedThreadPool(jobs);
        try {
            var pending = cases.stream()
                    .map(subject -> CompletableFuture.supplyAsync(() -> attempt(subject, program), pool))
                    .toList();
            var scores =
                    new Scoreboard(pending.stream().map(CompletableFuture::join).toList());
            System.out.print("\n" + scores.table());
            return scores.meetsTheBar() ? 0 : 1;
        } finally {
            pool.shutdownNow();
        }
    }

    private Outcome attempt(Case subject, Path program) {
        Outcome outcome;
        try (var scratch = Scratch.create()) {
            outcome = new Trial(subject, program, keep == null ? scratch.path() : keep.resolve(subject.id()), record)
                    .run();
        } catch (Problem problem) {
            outcome = new Outcome(subject, Outcome.Verdict.INVALID, problem.message() + "; " + problem.hint());
        }
        if (outcome.verdict() != Outcome.Verdict.RIGHT) System.out.println(outcome.line());
        return outcome;
    }

    private static boolean needsRecording(Case subject) {
        if (!subject.isRecorded()) return false;
        try (var scratch = Scratch.create()) {
            var recording = Recording.of(subject);
            return !Playback.of(subject, recording, scratch.path()).agreesWith(recording);
        } catch (StaleRecording stale) {
            return true;
        }
    }

    private static boolean isEmptyFolder(Path folder) {
        var names = folder.toFile().list();
        return names != null && names.length == 0;
    }

    private static Problem badUsage(String message, String hint) {
        return new Problem(Problem.Code.BAD_USAGE, message, hint);
    }
}
