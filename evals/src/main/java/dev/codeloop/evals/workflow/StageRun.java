package dev.codeloop.evals.workflow;

import static java.util.stream.Collectors.joining;

import dev.codeloop.evals.files.Folder;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.evals.job.Job;
import dev.codeloop.evals.workspace.Checkpoint;
import dev.codeloop.evals.workspace.GateRunner;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.operations.call.Invocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs one stage's rounds, until its condition holds or its maximum is reached. */
final class StageRun {
    /** @param feedback what the next round is told */
    private record Round(boolean passed, String summary, String output, String feedback) {}

    private final Stage stage;
    private final Job job;
    private final Invocation call;
    private final GateRunner gateRunner;
    private int rounds;

    StageRun(Stage stage, Job job, Workspaces workspaces) {
        this.stage = stage;
        this.job = job;
        this.call = workspaces.callFor(stage);
        this.gateRunner = workspaces.gateRunner(stage);
    }

    int rounds() {
        return rounds;
    }

    /** May be called again, after a recovery. */
    StageReport run(List<String> context) {
        try (var before = Checkpoint.take(call)) {
            var round = round(context);
            for (int tried = 1; !round.passed && tried < stage.until().max(); tried++) {
                var told = new ArrayList<>(context);
                told.add("## The last round fell short\n\nIts work is in the files.\n\n" + round.feedback);
                round = round(told);
            }
            var output = round.passed || round.feedback.contains(round.output)
                    ? round.output
                    : round.output + "\n\n" + round.feedback;
            return new StageReport(
                    stage.name(), round.passed, round.summary, output, before.changes(stage.variables()));
        }
    }

    private Round round(List<String> context) {
        rounds++;
        var done = work(context);
        if (!done.step().succeeded()) return failed(done, done.output());
        var until = stage.until();
        if (until.contains() != null && !done.output().contains(until.contains())) {
            // The feedback does not quote the wanted text, or an agent that echoes its prompt would pass.
            return new Round(
                    false,
                    "the output lacks " + YamlLocation.quoted(until.contains()),
                    done.output(),
                    "Its answer did not say that the task is finished.");
        }
        var last = done;
        if (until.command() != null)
            last = job.command(stage.name(), rounds, shell(until.command()), stage.timeout(), call);
        if (until.gate() && last.step().succeeded()) last = gate();
        return last.step().succeeded()
                ? new Round(true, last.step().summary(), done.output(), "")
                : failed(last, done.output());
    }

    private static Round failed(Job.Done done, String output) {
        return new Round(
                false,
                done.step().summary(),
                output,
                done.step().summary() + "\n\n" + Texts.clipMiddle(done.output(), 8000));
    }

    private Job.Done work(List<String> context) {
        if (stage.work() instanceof Stage.Ask ask) {
            var prompt = Stream.concat(Stream.of(ask.prompt().strip()), context.stream())
                    .collect(joining("\n\n", "", "\n"));
            return job.agent(
                    stage.name(),
                    rounds,
                    ask.agent().with(Map.of("CODELOOP_STAGE", stage.name())),
                    ask.price(),
                    prompt,
                    stage.timeout(),
                    call);
        }
        if (!(stage.work() instanceof Stage.Run run)) return gate();
        try (var scratch = Scratch.create()) {
            var told = new Folder(scratch.path()).write("context.md", String.join("\n\n", context));
            return job.command(
                    stage.name(),
                    rounds,
                    shell(run.line()).with("CODELOOP_CONTEXT_FILE", told.toString()),
                    stage.timeout(),
                    call);
        }
    }

    private Job.Done gate() {
        return job.gate(stage.name(), rounds, gateRunner, stage.terms()).done();
    }

    private Command shell(String line) {
        return new Command(
                Command.shell(stage.workspace(), line).words(), call.project().root(), stage.variables());
    }
}
