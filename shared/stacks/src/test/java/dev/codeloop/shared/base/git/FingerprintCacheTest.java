package dev.codeloop.shared.base.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.OwnFolders;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FingerprintCacheTest {
    private static final String PLANTED = "0".repeat(40);

    @TempDir
    Path folder;

    private TestProject project;
    private Path file;
    private FingerprintFile store;

    @BeforeEach
    void start() {
        project = TestProject.at(folder).write("a.txt", "one");
        file = project.root().resolve("a.txt");
        org.junit.jupiter.api.Assumptions.assumeTrue(
                FingerprintCache.hasReliableCtime(file), "nothing is cached on this file system");
        store = new FingerprintFile(OwnFolders.state(Project.at(folder)).resolve("fingerprints"));
    }

    private String scanAt(Instant start) {
        var cache = new FingerprintCache(project.root(), start, new ScanMemory());
        var fingerprint = cache.fingerprint(file).orElseThrow();
        cache.save();
        return fingerprint;
    }

    private String scanLater() {
        return scanAt(Instant.now().plusSeconds(60));
    }

    private FileStamp stamp() {
        return FileStamp.of(file).orElseThrow();
    }

    private static String idOf(String content) {
        return Fingerprints.blobId(content.getBytes(UTF_8));
    }

    @Test
    void aSettledFileIsRememberedAndNotReadAgain() {
        scanLater();
        assertThat(store.read()).isEqualTo(Map.of(stamp(), idOf("one")));
        store.write(Map.of(stamp(), PLANTED + "+x"));
        assertThat(scanLater()).isEqualTo(PLANTED + "+x");
    }

    @Test
    void aFileThatChangedAMomentAgoIsNeitherRememberedNorLookedUp() {
        var soonAfter = Instant.EPOCH.plusNanos(stamp().changed()).plus(FingerprintCache.MIN_AGE);
        scanAt(soonAfter);
        assertThat(store.read()).isEmpty();
        store.write(Map.of(stamp(), PLANTED));
        assertThat(scanAt(soonAfter)).isEqualTo(idOf("one"));
    }

    @Test
    void everyPartOfTheStampMustAgree() {
        var is = stamp();
        store.write(Stream.of(
                        new FileStamp(is.device() + 1, is.inode(), is.size(), is.modified(), is.changed()),
                        new FileStamp(is.device(), is.inode() + 1, is.size(), is.modified(), is.changed()),
                        new FileStamp(is.device(), is.inode(), is.size() + 1, is.modified(), is.changed()),
                        new FileStamp(is.device(), is.inode(), is.size(), is.modified() + 1, is.changed()),
                        new FileStamp(is.device(), is.inode(), is.size(), is.modified(), is.changed() + 1))
                .collect(Collectors.toMap(other -> other, other -> PLANTED)));
        assertThat(scanLater()).isEqualTo(idOf("one"));
    }

    @Test
    void aDamagedCacheHoldsNothing() throws IOException {
        scanLater();
        var whole = Files.readAllBytes(store.path());
        for (int i = 0; i < whole.length; i++) {
            var flipped = whole.clone();
            flipped[i] ^= 1;
            for (var damaged : List.of(flipped, Arrays.copyOf(whole, i))) {
                Files.write(store.path(), damaged);
                assertThat(store.read()).isEmpty();
            }
        }
    }

    @Test
    void aProjectWithoutAStateFolderIsLeftAlone() {
        Scratch.delete(folder.resolve(".codeloop"));
        assertThat(scanLater()).isEqualTo(idOf("one"));
        assertThat(project.has(".codeloop")).isFalse();
    }

    @Test
    void editsThatKeepSizeAndTimeAreSeenThroughAFullCacheWhichGitDoesNotSee() throws IOException {
        var time = Files.getLastModifiedTime(file);
        project.write("left/b.txt", "two").write("right/b.txt", "six").write("c.sh", "exit");
        for (var side : List.of("left", "right")) Files.setLastModifiedTime(folder.resolve(side + "/b.txt"), time);
        project.commit();
        Scripted.await(
                "all files are cached",
                () -> TreeSnapshot.take(project.root(), Stacks.TREE_RULES)
                                .files()
                                .size()
                        == store.read().size());
        assertThat(project.git("status", "--porcelain")).isEmpty();

        project.write("a.txt", "ten").run("sh", "-c", "mv left swap; mv right left; mv swap right; chmod +x c.sh");
        Files.setLastModifiedTime(file, time);
        assertThat(TreeSnapshot.take(project.root(), Stacks.TREE_RULES).files())
                .isEqualTo(Map.of(
                        "a.txt",
                        idOf("ten"),
                        "left/b.txt",
                        idOf("six"),
                        "right/b.txt",
                        idOf("two"),
                        "c.sh",
                        idOf("exit") + "+x"));
        assertThat(scanLater()).isEqualTo(idOf("ten"));
    }
}
