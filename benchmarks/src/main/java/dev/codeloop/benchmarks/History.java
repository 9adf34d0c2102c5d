package dev.codeloop.benchmarks;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A clone of a repository, stepped through its first-parent commits. */
final class History {
    record Commit(String id, String parent, String subject) {}

    private static final Pattern TEST_PATH = Pattern.compile(
            "(^|/)(tests?|__tests__|spec|testdata)/|(^|/)(test_[^/]*|tests?\\.\\w+|conftest\\.py)$|[._](test|spec)\\.\\w+$");

    private final TestProject clone;

    History(Path repository, Path folder) {
        clone = TestProject.at(folder);
        try {
            clone.git("clone", "-q", "--", repository.toAbsolutePath().toString(), ".");
            clone.git("rev-parse", "--verify", "HEAD");
        } catch (IllegalStateException e) {
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    repository + " is not a git repository with a commit",
                    "name the root of a checkout");
        }
    }

    Path root() {
        return clone.root();
    }

    /** Oldest first. A root commit is left out, as it has no base. */
    List<Commit> last(int count) {
        return clone.git(
                        "log",
                        "--first-parent",
                        "--min-parents=1",
                        "--reverse",
                        "--no-show-signature",
                        "-n",
                        String.valueOf(count),
                        "--format=%h%x00%P%x00%s%x00")
                .lines()
                .map(line -> line.split("\0", -1))
                .map(fields -> new Commit(fields[0], fields[1].split(" ")[0], fields[2]))
                .toList();
    }

    /** Ignored files stay, and with them the installed dependencies. */
    void checkOut(Commit commit) {
        clone.git("checkout", "-q", "--force", "--detach", commit.id());
        clone.git("clean", "-q", "--force", "-d");
    }

    /** By the files' names; in Rust, whose tests live among the sources, also by the changed lines. */
    boolean touchesTests(Commit commit) {
        return clone.git("diff", "--name-only", commit.parent(), commit.id())
                        .lines()
                        .anyMatch(TEST_PATH.asPredicate())
                || !clone.git("diff", "--name-only", "-G#\\[test\\]|assert", commit.parent(), commit.id(), "--", "*.rs")
                        .isEmpty();
    }
}
