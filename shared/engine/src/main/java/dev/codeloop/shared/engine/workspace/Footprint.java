package dev.codeloop.shared.engine.workspace;

import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.StoredRun;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * {@code footprint.json}: what stood around the tree when the run ended. It holds only digests, since runs are uploaded. A
 * run of format 1 has at most the first two.
 *
 * @param digest of all that the checks could depend on beyond the tree; absent where nothing of the run may be reused
 * @param obstacle why that is
 * @param options a digest of the options of {@code verify}
 * @param conditions a digest of the environment, the machine's tools and the ignored inputs
 * @param environment a digest of the variables alone
 * @param inputs names the {@link InputRecord} in the state folder
 * @param origin tells the run from a copy of it in another checkout, whose ignored files are not the run's
 */
public record Footprint(
        @Nullable String digest,
        @Nullable String obstacle,
        @Nullable String options,
        @Nullable String conditions,
        @Nullable String environment,
        @Nullable String inputs,
        @Nullable String origin) {
    /**
     * What a run knows of itself when it ends.
     *
     * @param reports the files that its steps are known to write
     * @param touched the files that both its attempts wrote
     * @param obstacle why nothing of it may be reused, whatever stands around the tree
     */
    public record Ending(String options, Set<String> reports, Set<String> touched, Optional<String> obstacle) {
        /** For a run whose results were made elsewhere. */
        public static Ending ofOthersResults(String obstacle, Set<String> reports) {
            return new Ending("", reports, Set.of(), Optional.of(obstacle));
        }
    }

    public static String obstacleFor(String path) {
        return path + " changed while the checks ran; if they write it, list it under outputs";
    }

    /** @throws Problem if it is damaged */
    public static Optional<Footprint> of(StoredRun run) {
        return run.readIfPresent(RunFile.FOOTPRINT, Footprint.class);
    }

    /** The same for a run that reuses every step of this one's. */
    public Footprint movedTo(RunDirectory run) {
        return new Footprint(digest, obstacle, options, conditions, environment, inputs, originOf(run));
    }

    boolean wasTakenAt(RunDirectory run) {
        return origin != null && origin.equals(originOf(run));
    }

    static @Nullable String originOf(RunDirectory run) {
        return Stamp.identityOf(run.path().resolve(RunFile.STEPS.path()))
                .map(Digests::sha256)
                .orElse(null);
    }
}
