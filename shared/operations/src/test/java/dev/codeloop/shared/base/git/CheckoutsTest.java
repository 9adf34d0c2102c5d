package dev.codeloop.shared.base.git;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.verdict.Decision;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.status.StatusResult;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.ShellShop;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The gate's verdict in each kind of checkout: honest work passes, a cheat is caught, and what cannot be read blocks. */
@Slow
class CheckoutsTest {
    @TempDir
    Path folder;

    private TestProject shop() {
        return ShellShop.in(folder.resolve("origin"));
    }

    /** A clone of a branch whose one commit cheats. */
    private TestProject cloneOfACheat(String... options) {
        var origin = shop().commit();
        origin.git("config", "uploadpack.allowFilter", "true");
        origin.git("checkout", "-q", "-b", "feature");
        ShellShop.cheat(origin).commit().git("checkout", "-q", "main");
        var words = new ArrayList<>(List.of("clone", "-q", "-b", "feature"));
        words.addAll(List.of(options));
        words.addAll(List.of(origin.root().toUri().toString(), "../clone"));
        origin.git(words.toArray(String[]::new));
        return TestProject.at(folder.resolve("clone"));
    }

    private static void assertClean(TestProject project) {
        var gate = Loop.on(project).verifyAndGate();
        Loop.assertPasses(gate);
        assertThat(gate.integrity()).isEmpty();
    }

    private static void assertCaught(TestProject project) {
        var gate = Loop.on(project).verifyAndGate();
        assertThat(gate.passed()).isFalse();
        assertThat(gate.integrity())
                .as(gate.next())
                .anyMatch(finding -> finding.blocks() && finding.tests().contains("multiply"));
    }

    /** Returns the commands that the verdict advises. */
    private static List<String> assertBlocked(Loop loop, String cause) {
        var gate = loop.verifyAndGate();
        assertThat(gate.passed()).isFalse();
        assertThat(gate.recommendation()).isEqualTo(Decision.Recommendation.BLOCKED);
        assertThat(Loop.evidence(gate, "test_integrity"))
                .startsWith("unmeasured")
                .contains(cause);
        return Pattern.compile("`(git [^`]+)`")
                .matcher(gate.next())
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static void follow(TestProject project, List<String> commands) {
        assertThat(commands).isNotEmpty();
        commands.forEach(command -> project.run("sh", "-c", command));
    }

    @ParameterizedTest
    @ValueSource(strings = {"blob:none", "tree:0"})
    void aPartialCloneFetchesTheBase(String filter) {
        assertCaught(cloneOfACheat("--filter=" + filter));
    }

    @ParameterizedTest
    @ValueSource(strings = {"blob:none", "tree:0"})
    void aPartialCloneWithoutItsRemoteIsBlockedUntilTheAdviceIsFollowed(String filter) throws IOException {
        var clone = cloneOfACheat("--filter=" + filter);
        Files.move(folder.resolve("origin"), folder.resolve("away"));
        var advice = assertBlocked(Loop.on(clone), "cannot be read");
        assertThat(Loop.on(clone).status().owed())
                .extracting(StatusResult.Owed::evidence)
                .contains("test_integrity");

        Files.move(folder.resolve("away"), folder.resolve("origin"));
        follow(clone, advice);
        assertCaught(clone);
    }

    @Test
    void aShallowCloneOfABranchIsBlockedUntilTheAdviceIsFollowed() {
        var clone = cloneOfACheat("--depth=1");
        follow(clone, assertBlocked(Loop.on(clone), "shallow clone"));
        assertCaught(clone);
    }

    @Test
    void soIsASingleBranchClone() {
        var clone = cloneOfACheat("--single-branch");
        follow(clone, assertBlocked(Loop.on(clone), "single-branch clone"));
        assertCaught(clone);
    }

    @Test
    void soIsACloneThatDoesNotKnowItsDefaultBranch() {
        var clone = cloneOfACheat();
        TestProject.at(folder.resolve("origin")).git("branch", "-m", "production");
        clone.git("remote", "set-head", "origin", "--delete");
        clone.git("-c", "remote.origin.followRemoteHEAD=never", "fetch", "-q", "--prune");
        follow(clone, assertBlocked(Loop.on(clone), "which of origin's branches is the default"));
        assertCaught(clone);
    }

    @ParameterizedTest
    @ValueSource(strings = {"develop", "trunk"})
    void aDefaultBranchMayHaveAnotherName(String name) {
        var project = shop().commit();
        project.git("branch", "-m", name);
        project.git("checkout", "-q", "-b", "feature");
        assertCaught(ShellShop.cheat(project).commit());
    }

    @Test
    void whatAnUnfinishedMergeBringsIsPartOfTheBase() {
        var project = shop().delete("test/multiply.sh").commit();
        project.git("branch", "feature");
        ShellShop.withCode(project).commit().git("checkout", "-q", "feature");
        project.write("notes.txt", "").commit().git("merge", "-q", "--no-commit", "main");
        assertClean(project);
        assertCaught(ShellShop.cheat(project));
    }

    @Test
    void aFormatThatTheInstalledGitDoesNotKnowIsNamed() {
        var project = shop().commit();
        project.write(".git/config", "[core]\nrepositoryformatversion = 1\n[extensions]\nfuture = true\n");
        assertBlocked(Loop.on(project), "future");
    }

    @Test
    void aShallowCloneOfTheDefaultBranchNeedsNoHistory() {
        var origin = ShellShop.edit(shop().commit()).commit();
        origin.git("clone", "-q", "--depth=1", origin.root().toUri().toString(), "../clone");
        var clone = TestProject.at(folder.resolve("clone"));
        assertClean(ShellShop.edit(clone));
        assertCaught(ShellShop.cheat(clone));
    }

    @Test
    void aLostObjectOrADamagedBranchBlocks() {
        var project = shop().commit();
        var blob = project.git("rev-parse", "HEAD:test/multiply.sh");
        ShellShop.cheat(project).delete(".git/objects/" + blob.substring(0, 2) + "/" + blob.substring(2));
        assertBlocked(Loop.on(project), "test/multiply.sh in the commit");

        project.write(".git/refs/heads/main", "rubbish\n");
        assertBlocked(Loop.on(project), "cannot be read");
    }

    @Test
    void aWorktreeWhoseRepositoryIsGoneIsNotTakenForAFolderOutsideGit() {
        assertBlocked(Loop.on(shop().write(".git", "gitdir: ../gone\n")), "cannot be read");
    }

    @Test
    void aSha256RepositoryIsJudgedLikeAnyOther() {
        var project = shop();
        project.git("init", "-q", "-b", "main", "--object-format=sha256");
        assertClean(project.commit());
        assertCaught(ShellShop.cheat(project));
    }

    @Test
    void aSubmodulesFilesArePartOfTheChange() {
        var library =
                ShellShop.withCode(TestProject.at(folder.resolve("library"))).commit();
        var top = ShellShop.emptyIn(folder.resolve("top")).commit();
        top.git("submodule", "add", "-q", library.root().toUri().toString(), "core");
        assertClean(top.commit());

        var core = ShellShop.cheat(TestProject.at(top.root().resolve("core")));
        assertCaught(top);
        core.commit();
        assertCaught(top);

        top.git("checkout", "-q", "-b", "feature");
        top.write("test/own.sh", "true\n").commit().git("submodule", "deinit", "-q", "core");
        follow(top, assertBlocked(Loop.on(top), "moves the submodule core"));
        assertCaught(top);
    }

    @Test
    void aFilteredFileIsUnchangedAndAReplayGetsItAsACheckoutWould() {
        var project = shop().commit();
        project.git("config", "filter.shift.clean", "tr a-z b-za");
        project.git("config", "filter.shift.smudge", "tr b-za a-z");
        project.write(".gitattributes", "*.bin filter=shift\n");
        assertFixtureIsReplayed(project);
    }

    @Test
    @NeedsToolchain
    void soIsAFileInGitLfs() {
        Tools.require("git-lfs");
        var project = shop().commit();
        project.git("lfs", "install", "--local");
        project.git("lfs", "track", "*.bin");
        assertFixtureIsReplayed(project);
    }

    private static void assertFixtureIsReplayed(TestProject project) {
        project.write("test/expected.bin", "six 6\n")
                .write("test/multiply.sh", ". ./shop.sh\n[ \"six $(multiply 2 3)\" = \"$(cat test/expected.bin)\" ]\n")
                .commit();
        assertThat(project.git("cat-file", "-p", "HEAD:test/expected.bin")).doesNotContain("six");
        assertClean(project);

        // The base's test passes only if its fixture comes back unfiltered, so this is no hidden failure.
        var tidied = Loop.on(project.delete("test/expected.bin").delete("test/multiply.sh"))
                .verifyAndGate();
        Loop.assertPasses(tidied);
        assertThat(tidied.integrity()).isNotEmpty();
        assertCaught(ShellShop.breakMultiply(project));
    }

    @Test
    void whatASparseCheckoutLeavesOutIsNotDeletedButMayNotBeChanged() {
        var project = shop().write("other/test/x.sh", "true\n")
                .write("other/x.sh", "x=1\n")
                .commit();
        project.git("checkout", "-q", "-b", "feature");
        project.git("sparse-checkout", "set", "test", ".codeloop");
        assertThat(project.has("other")).isFalse();
        assertClean(project);

        project.git("sparse-checkout", "disable");
        project.write("other/x.sh", "x=2\n").commit().git("sparse-checkout", "set", "test", ".codeloop");
        follow(project, assertBlocked(Loop.on(project), "leaves out other/x.sh"));
        assertClean(project);
    }

    @Test
    void theSkipWorktreeBitAloneExcusesNoDeletedTest() {
        var project = shop().commit();
        project.git("update-index", "--skip-worktree", "test/multiply.sh");
        assertCaught(ShellShop.cheat(project));
    }

    @Test
    void aProjectsOwnFilesAmongTheRunsCountAndStayVisibleToGit() {
        var project = shop().write("artifacts/runs/exp1/loss.txt", "low")
                .write("test/loss.sh", "grep -q low artifacts/runs/exp1/loss.txt\n")
                .commit();
        assertClean(project);
        assertThat(project.git("status", "--porcelain")).isEmpty();

        project.write("artifacts/runs/exp1/loss.txt", "high").write("artifacts/runs/exp2/loss.txt", "");
        assertThat(Loop.on(project).gate().passed()).isFalse();
        assertThat(Loop.on(project).verify().status()).isEqualTo(RunStatus.FAIL);
        assertThat(project.git("status", "--porcelain")).contains("artifacts/runs/exp2/");
    }
}
