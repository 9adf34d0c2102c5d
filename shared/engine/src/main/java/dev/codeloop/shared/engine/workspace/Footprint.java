package dev.codeloop.shared.engine.workspace;

import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.StoredRun;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * {@code footprint.json}: a run's cache key. It describes everything outside the tree as it was when the run ended. It
 * holds only digests, since runs are uploaded. A run of format 1 has at most the first two fields.
 *
 * @param digest of everything outside the tree that the checks could depend on; absent if the run cannot be reused
 * @param obstacle why the run cannot be reused
 * @param options a digest of the options of {@code verify}
 * @param conditions a digest of the environment, the machine's tools and the ignored inputs
 * @param environment a digest of the environment variables alone
 * @param inputs the name of the {@link InputRecord} in the state folder
 * @param origin distinguishes the run from a copy of it in another checkout, which has other ignored files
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
     * The facts that a finished run contributes to its footprint.
     *
     * @param reports the files that its steps are known to write
     * @param touched the files that both its attempts wrote
     * @param obstacle why the run cannot be reused, even if nothing changes
     */
    public record Ending(String options, Set<String> reports, Set<String> touched, Optional<String> obstacle) {
        /** For a run whose results were produced elsewhere: an import, or merged shards. */
        public static Ending ofExternalResults(String obstacle, Set<String> reports) {
            return new Ending("", reports, Set.of(), Optional.of(obstacle));
        }
    }

    public static String changedFileReason(String path) {
        return path + " changed while the checks ran; if they write it, list it under outputs";
    }

    /** @throws Problem if it is damaged */
    public static Optional<Footprint> of(StoredRun run) {
        return run.readIfPresent(RunFile.FOOTPRINT, Footprint.class);
    }

    /** This footprint, for a new run that reuses every step of the original one. */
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
