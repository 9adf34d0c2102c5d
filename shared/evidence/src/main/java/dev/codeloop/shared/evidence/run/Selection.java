package dev.codeloop.shared.evidence.run;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of the checks that a run is asked for. Only a whole run can pass the gate. */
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

    /** Whether a step may be left with none of its tests. */
    public boolean picksTests() {
        return testFilter != null || affected || shard != null;
    }

    /** "only what is affected"; empty for a run of every check, and for one that only skips the tests. */
    public String describe() {
        return Stream.of(
                        testFilter == null ? "" : "filtered",
                        platform == null ? "" : "only " + platform,
                        affected ? "only what is affected" : "",
                        shard == null ? "" : "shard " + shard)
                .filter(part -> !part.isEmpty())
                .collect(joining(", "));
    }

    /** How to get from such a run to one that the gate takes. */
    public String towardsTheGate() {
        return shard != null
                ? "Run the other shards, and join them with `runs merge`"
                : "Run a full verify, with no filter and no skipped tests";
    }
}
