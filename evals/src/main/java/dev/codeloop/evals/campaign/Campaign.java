package dev.codeloop.evals.campaign;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.ProgressEvent;
import dev.codeloop.evals.agent.ProcessOutcome;
import dev.codeloop.evals.attempt.AttemptChecker;
import dev.codeloop.evals.attempt.AttemptRunner;
import dev.codeloop.evals.attempt.StoredAttempt;
import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.evals.score.Scorer;
import dev.codeloop.evals.suite.Profile;
import dev.codeloop.evals.suite.Slot;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.Shard;
import dev.codeloop.shared.operations.call.Invocation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes, checks and judges the attempts that are not stored yet. Each part is stored as it ends, so a campaign can be killed and resumed. */
public final class Campaign {
    public record Options(
            @Flag(help = "Check the suite, and say what would run.")
            boolean dryRun,

            @Flag(help = "Make every attempt anew.") boolean fresh,

            @Flag(help = "Make anew the attempts whose agent crashed or timed out.")
            boolean retryCrashed,

            @Flag(label = "I/N", help = "Make one of N parts, for `eval merge` to join.") @Nullable
            Shard shard,

            @Flag(help = "Attempts at a time. Default: the suite's, else 1.") @Range(min = 1, max = 256) @Nullable
            Integer concurrency,

            @Flag(name = "--max-cost", label = "USD", help = "Start no agent once this run has spent this much.")
            @Range(min = 0, max = 1_000_000)
            @Nullable
            Double maxCostUsd) {}

    private static final int MOST_NOTES = 20;

    private final Evaluation evaluation;
    private final Options options;
    private final Invocation call;
    private final Consumer<ProgressEvent> observer;
    private final List<Slot> slots;
    private final Budget budget;
    private final Set<Slot> reused = ConcurrentHashMap.newKeySet();
    private final Set<Slot> made = ConcurrentHashMap.newKeySet();
    private final Set<String> notes = new java.util.concurrent.ConcurrentSkipListSet<>();
    private int done;

    private Campaign(Evaluation evaluation, Options options, Invocation call, Consumer<ProgressEvent> observer) {
        this.evaluation = evaluation;
        this.options = options;
        this.call = call;
        this.observer = observer;
        this.slots = options.shard == null ? evaluation.slots() : shareOf(options.shard, evaluation.slots());
        this.budget = new Budget(
                options.maxCostUsd != null
                        ? options.maxCostUsd
                        : evaluation.suite().file().maxCostUsd());
    }

    /** Dealt profile by profile, so that no shard gets all of a slow one. */
    private static List<Slot> shareOf(Shard shard, List<Slot> all) {
        var mine = Set.copyOf(shard.shareOf(all.stream()
                .sorted(Comparator.comparing(slot -> slot.profile().name()))
                .toList()));
        return all.stream().filter(mine::contains).toList();
    }

    public static CampaignResult.Shown run(
            Evaluation evaluation, Options options, Invocation call, Consumer<ProgressEvent> observer) {
        var campaign = new Campaign(evaluation, options, call, observer);
        var due = campaign.slots.stream()
                .filter(slot -> campaign.standing(slot).isEmpty())
                .toList();
        due.forEach(slot -> AttemptRunner.requireSource(slot, call));
        if (!options.dryRun) return campaign.carryOut();
        campaign.reused.addAll(campaign.slots);
        due.forEach(campaign.reused::remove);
        return campaign.result(due.size(), null);
    }

    private Optional<StoredAttempt> standing(Slot slot) {
        return evaluation
                .store()
                .find(slot)
                .filter(take -> !options.fresh
                        && (!options.retryCrashed || take.attempt().run().finished()));
    }

    private CampaignResult.Shown carryOut() {
        evaluation.store().open();
        inParallel(slots, this::settle);
        // After all attempts, since a pairwise judge needs both sides.
        inParallel(slots, this::judge);
        evaluation.keepSnapshot();
        return result(
                (int) made.stream()
                        .filter(slot -> slot.profile().source() instanceof Profile.Live)
                        .count(),
                budget.spent());
    }

    private void settle(Slot slot) {
        var store = evaluation.store();
        try (var lock = store.lock(slot, call.cancellation())) {
            var take = standing(slot).orElse(null);
            if (take != null) reused.add(slot);
            if (take != null && !take.needsChecking(slot.scenario())) {
                tell(ProgressEvent.Kind.REUSED, slot, "");
                return;
            }
            if (take == null) take = attempt(slot);
            tell(ProgressEvent.Kind.STARTED, slot, "checks");
            AttemptChecker.run(slot.scenario(), take, call);
            tell(
                    ProgressEvent.Kind.FINISHED,
                    slot,
                    Texts.label(Scorer.score(slot, take, evaluation.judging()).outcome()));
        } catch (Problem problem) {
            note(slot, problem);
            tell(ProgressEvent.Kind.FINISHED, slot, "not done: " + problem.message());
        }
    }

    private StoredAttempt attempt(Slot slot) {
        boolean live = slot.profile().source() instanceof Profile.Live;
        budget.refusal(slot.profile()).filter(any -> live).ifPresent(why -> {
            throw new Problem(Problem.Code.RUN_ABORTED, why, "run it again to go on");
        });
        tell(ProgressEvent.Kind.STARTED, slot, "agent");
        var take = AttemptRunner.run(slot, evaluation.store(), call);
        made.add(slot);
        if (live) budget.charge(slot.profile(), take);
        return take;
    }

    private void judge(Slot slot) {
        var judging = evaluation.judging();
        if (judging.judge() == null) return;
        try {
            takeOf(slot).filter(take -> judging.hasOpenQuestions(slot, take)).ifPresent(take -> {
                tell(ProgressEvent.Kind.STARTED, slot, "judge");
                judging.ask(slot, take, call);
            });
        } catch (Problem problem) {
            note(slot, problem);
        }
    }

    /** One attempt's trouble does not end the others. */
    private void note(Slot slot, Problem problem) {
        if (call.cancellation().isCancelled()) throw ProcessOutcome.cancelled();
        notes.add((problem.code() == Problem.Code.RUN_ABORTED
                        ? ""
                        : slot.scenario().id() + ": ") + problem.message() + " (" + problem.hint() + ")");
    }

    private synchronized void tell(ProgressEvent.Kind kind, Slot slot, String detail) {
        if (kind != ProgressEvent.Kind.STARTED) done++;
        observer.accept(new ProgressEvent(kind, slot.label(), detail, done, slots.size()));
    }

    /** It returns only when every worker has ended, and with it every process. */
    private void inParallel(List<Slot> all, Consumer<Slot> work) {
        var workers = Executors.newFixedThreadPool(
                options.concurrency != null
                        ? options.concurrency
                        : requireNonNullElse(evaluation.suite().file().concurrency(), 1));
        try {
            CompletableFuture.allOf(all.stream()
                            .map(slot -> CompletableFuture.runAsync(
                                    () -> {
                                        if (!call.cancellation().isCancelled()) work.accept(slot);
                                    },
                                    workers))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (java.util.concurrent.CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            workers.shutdown();
        }
        if (call.cancellation().isCancelled()) throw ProcessOutcome.cancelled();
    }

    /** An old attempt does not stand in for one that was to be made anew, and was not. */
    private Optional<StoredAttempt> takeOf(Slot slot) {
        return evaluation.store().find(slot).filter(any -> reused.contains(slot) || made.contains(slot));
    }

    private CampaignResult.Shown result(int executed, @Nullable Double spent) {
        var scored = slots.stream()
                .flatMap(slot -> takeOf(slot).map(take -> Scorer.score(slot, take, evaluation.judging())).stream())
                .toList();
        var shown = new ArrayList<>(notes.stream().limit(MOST_NOTES).toList());
        if (notes.size() > MOST_NOTES) shown.add("and " + (notes.size() - MOST_NOTES) + " more");
        if (slots.isEmpty()) shown.add("this shard has no attempt of its own");
        return CampaignResult.of(
                evaluation,
                Scoreboard.of(evaluation.suite().name(), slots, scored, reused),
                options.dryRun,
                executed,
                spent,
                shown);
    }
}
