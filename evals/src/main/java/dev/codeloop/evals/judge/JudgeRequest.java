package dev.codeloop.evals.judge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.agent.LoggedProcess;
import dev.codeloop.evals.attempt.Attempt;
import dev.codeloop.evals.attempt.StoredAttempt;
import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.files.Folder;
import dev.codeloop.evals.suite.Identity;
import dev.codeloop.evals.suite.Judge;
import dev.codeloop.evals.suite.Rubric;
import dev.codeloop.evals.suite.Slot;
import dev.codeloop.evals.workspace.Change;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.hosts.agent.Launcher;
import dev.codeloop.shared.operations.call.Invocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One question to the judge about one attempt. The answer is cached under a hash of the judge and its whole input.
 *
 * @param own the label, A or B, under which the attempt is shown
 */
record JudgeRequest(Judge judge, StoredAttempt stored, Question question, String own) {
    private static final String FILE = "opinion.json";
    private static final int OUTPUT_LIMIT = 20_000;

    /** @param other the attempt to compare it with, in pairwise mode */
    static JudgeRequest of(
            Judge judge, Slot slot, Rubric.Criterion criterion, StoredAttempt stored, @Nullable StoredAttempt other) {
        var shown = new ArrayList<>(List.of(stored));
        // Judges favour one position, so the order is pseudo-random, and repeatable for the same seed.
        boolean second = other != null
                && Character.digit(
                                        Identity.of(judge.seed(), slot.label(), criterion.id())
                                                .charAt(0),
                                        16)
                                % 2
                        == 1;
        if (other != null) shown.add(second ? 0 : 1, other);
        var candidates = IntStream.range(0, shown.size())
                .mapToObj(at -> candidate(at == 0 ? "A" : "B", shown.get(at).attempt(), judge.maxDiffChars()))
                .toList();
        var question = new Question(
                other == null ? Judge.Mode.ABSOLUTE : Judge.Mode.PAIRWISE,
                slot.scenario().prompt(),
                criterion.id(),
                requireNonNull(criterion.question()),
                candidates);
        return new JudgeRequest(judge, stored, question, second ? "B" : "A");
    }

    private static Question.Candidate candidate(String label, Attempt attempt, int diffLimit) {
        var output = attempt.run().transcript().output();
        var diff = Change.diffOf(requireNonNullElse(attempt.changes(), List.of()));
        return new Question.Candidate(
                label,
                Texts.clipMiddle(output, OUTPUT_LIMIT),
                diffLimit < 100
                        ? diff.substring(0, Math.min(diffLimit, diff.length()))
                        : Texts.clipMiddle(diff, diffLimit),
                output.length() > OUTPUT_LIMIT || diff.length() > diffLimit);
    }

    private Folder answers() {
        return stored.folder().child("judged-" + Identity.of(judge.identity(), question));
    }

    Optional<Grade> grade() {
        return answers().children().stream()
                .flatMap(one -> one.load(FILE, Opinion.class).stream())
                .findFirst()
                .map(opinion -> {
                    double score = question.mode() == Judge.Mode.ABSOLUTE
                            ? requireNonNullElse(opinion.score(), 0.0)
                            : own.equalsIgnoreCase(opinion.winner())
                                    ? 1
                                    : Opinion.TIE.equalsIgnoreCase(opinion.winner()) ? 0.5 : 0;
                    var position = question.mode() == Judge.Mode.PAIRWISE
                            ? "shown as " + own + ", against " + judge.against() + ": "
                            : "";
                    return Grade.of(
                            true,
                            score,
                            position
                                    + requireNonNullElse(opinion.reason(), "no reason given")
                                    + (opinion.model() == null ? "" : " (" + opinion.model() + ")"));
                });
    }

    /** Runs the judge and stores its answer. Throws, and stores nothing, if there is no answer. */
    void ask(Invocation call) {
        try (var scratch = Scratch.create()) {
            var evidence = new Folder(scratch.path());
            var words = new ArrayList<>(judge.program().words());
            if (words.get(0).equals("codeloop"))
                words.set(0, Launcher.find(call.environment()).program());
            var logged = LoggedProcess.run(
                    new Command(words, judge.folder(), judge.variables()),
                    evidence.write("question.json", Json.compact(question)),
                    judge.timeout(),
                    call,
                    evidence);
            var opinion = logged.ending().succeeded()
                    ? TextFiles.peek(logged.stdout()).flatMap(text -> Opinion.in(text, question))
                    : Optional.<Opinion>empty();
            if (opinion.isEmpty())
                throw new Problem(
                        Problem.Code.REMOTE_ERROR,
                        "the judge " + logged.ending().reason() + " and gave no answer: "
                                + Texts.clip(logged.tail().replace('\n', ' '), 300),
                        "it must print " + Opinion.form(question));
            evidence.store(FILE, opinion.get());
            answers().adopt(evidence, Folder.newName());
        }
    }
}
