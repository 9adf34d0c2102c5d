package dev.codeloop.shared.evidence.upload;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.Positional;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bodies that both the CLI and the server know. */
public final class TeamApi {
    private TeamApi() {}

    /** A run's verdict. The two files go as text, so that their hashes hold. */
    public record Publication(
            @Doc("owner/repo") String repository,
            @Doc("the text of the run's manifest.json") String manifest,

            @Doc("The text of the last gate result that the manifest lists.") @Nullable
            String gate,

            @Doc("Tells apart several projects or jobs of one repository.") @Nullable
            String project,

            @Doc("In place of the manifest's, which a CI checkout may lack.") @Nullable
            String branch,

            @Doc("The repository's, if this is its first run.") @Nullable
            String defaultBranch,

            @Doc("The pushed commit, where the run is of a trial merge.") @Nullable
            String headCommit) {}

    /**
     * @param missing the files of the manifest that the server does not have
     * @param commitStatus what became of the status on GitHub; absent where none is due
     */
    public record Receipt(
            String repository,
            String runId,
            String url,
            boolean created,
            boolean onBadge,
            List<String> missing,
            @Nullable String commitStatus) {}

    /** A key to make. */
    public record NewKey(
            @Doc("what it is for") @Positional(label = "NAME", help = "What it is for.")
            String name,

            @Doc("Whether its runs settle a commit's status.")
            @Flag(help = "Let its runs settle a commit's status on GitHub.")
            boolean ci,

            @Doc("The only repository that it may use.")
            @Flag(label = "OWNER/REPO", help = "Keep it to this repository.")
            @Nullable
            String repository) {}

    /** @param key the secret, given only when it is made or rotated */
    public record Key(
            String id,
            String name,
            String prefix,
            boolean ci,
            @Nullable String repository,
            Instant createdAt,
            @Nullable String key) {}

    /** An account's keys. */
    public record Keys(List<Key> keys) {}

    /** The start of a sign-in through the browser. */
    public record Handshake(
            String deviceCode, String userCode, String verificationUrl, int intervalSeconds, int expiresInSeconds) {}

    /** Asks whether a handshake has been approved. */
    public record Poll(String deviceCode) {}

    /** A sign-in. */
    public record SignedIn(String token, String email, Instant expiresAt) {}

    /** @param signedIn absent while the handshake waits */
    public record Polled(boolean pending, @Nullable SignedIn signedIn) {}

    /** A repository to own. */
    public record Claim(
            String repository,

            @Doc("Of an administrator of it on GitHub. It is not stored.") @Nullable
            String githubToken) {}

    /** What is absent stays as it is. */
    public record RepositorySettings(
            @Flag(label = "NAME", help = "The branch that the badge is about.") @Nullable
            String defaultBranch,

            @Doc("Whether anyone may fetch its badge.") @Nullable
            Boolean badge,

            @Doc("Whether it has a public page.") @Flag(help = "Whether it has a public page of verdicts.") @Nullable
            Boolean showcase) {}

    /** An account to add to a repository. */
    public record Member(String email) {}

    /** @param ossLicense present once it is approved as open source */
    public record Repository(
            String repository,
            String owner,
            List<String> members,
            String defaultBranch,
            boolean badge,
            boolean showcase,
            @Nullable String ossLicense,
            String url) {}

    /** The answer of a request that has nothing else to say. */
    public record Done(Boolean ok) {
        public static final Done OK = new Done(true);
    }
}
