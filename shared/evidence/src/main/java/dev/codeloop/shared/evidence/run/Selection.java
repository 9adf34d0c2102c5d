package dev.codeloop.shared.evidence.run;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which of the checks a run was asked to execute. Only a full run can pass the gate. */
public record Selection(
        boolean skipTests,
        @Nullable String testFilter,
        @Nullable String platform,
        boolean affected,
        @Nullable Shard shard) {
    public static final Selection WHOLE = new Selection(false, null, null, false, null);

    public static Selection of(Shard shard) {
        return new Selection(false, null, null, false, shard);
    }

    public boolean coversEverything() {
        return equals(WHOLE);
    }

    public Selection withFullScope() {
        return new Selection(skipTests, testFilter, platform, false, shard);
    }

    /** Whether only some tests are selected, so that a step may rightly run none. */
    public boolean picksTests() {
        return testFilter != null || affected || shard != null;
    }

    /** For example "only what is affected"; empty for a full run, and for one that only skips the tests. */
    public String describe() {
        return Stream.of(
                        testFilter == null ? "" : "filtered",
                        platform == null ? "" : "only " + platform,
                        affected ? "only what is affected" : "",
                        shard == null ? "" : "shard " + shard)
                .filter(part -> !part.isEmpty())
                .collect(joining(", "));
    }

    /** Advice on how to get from this partial run to one that the gate accepts. */
    public String gateAdvice() {
        return shard != null
                ? "Run the other shards, and join them with `runs merge`"
                : "Run a full verify, with no filter and no skipped tests";
    }
}
