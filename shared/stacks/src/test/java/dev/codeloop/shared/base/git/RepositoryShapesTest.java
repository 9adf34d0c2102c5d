package dev.codeloop.shared.base.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Builds a repository of each shape, edits it at random, and holds the change set against what git says. */
class RepositoryShapesTest {
    private enum Shape {
        PLAIN,
        BLOBLESS,
        TREELESS,
        SHA256,
        SUBMODULE,
        FILTER,
        SPARSE,
        SPARSE_INDEX,
        SPLIT_INDEX,
        LINKED_WORKTREE,
        NESTED_WORKTREE,
        AUTOCRLF,
        ENCODING,
        OWN_RUNS,
        LFS,
        REFTABLE
    }

    private static final List<String> FILES =
            List.of("a.txt", "src/b.txt", "src/deep/c d.txt", "src/é.txt", "src/e.bin", "docs/f.txt", "docs/g.bin");
    private static final String SUBMODULE = "vendored";
    private static final int ROUNDS = 4;

    @TempDir
    Path folder;

    private Environment environment = Environment.of(Tools.environment());
    private String git = "git";

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"LFS", "REFTABLE"})
    @Slow
    void theChangeIsWhatGitSays(Shape shape) {
        compare(shape);
    }

    @Test
    @NeedsToolchain
    void withGitLfs() {
        Tools.require("git-lfs");
        compare(Shape.LFS);
    }

    @ParameterizedTest
    @EnumSource(names = {"REFTABLE", "SHA256", "BLOBLESS", "SPARSE_INDEX", "SUBMODULE"})
    @NeedsToolchain
    void withANewerGit(Shape shape) {
        var programs = Tools.installed("newer-git/bin");
        git = programs.resolve("git").toString();
        environment = environment.with(Map.of(
                "PATH", programs + File.pathSeparator + Tools.environment().get("PATH")));
        compare(shape);
    }

    private void compare(Shape shape) {
        var project = build(shape);
        var base = git(project, "rev-parse", "main");
        var submoduleBase = shape == Shape.SUBMODULE ? git(project, "-C", SUBMODULE, "rev-parse", "HEAD") : null;
        var random = new Random(shape.name().hashCode() + Long.getLong("codeloop.seed", 0));
        var history = new ArrayList<String>();
        int differences = 0;
        for (int round = 0; round <= ROUNDS; round++) {
            var workspace = Workspace.open(new Project(project.root()), environment);
            var changes = workspace.changes(workspace.base(base).orElseThrow(), List.of());
            var ours = new TreeMap<String, String>();
            ChangeSet.paths(changes.base(), changes.tree(), List.of())
                    .forEach(change ->
                            ours.put(change.path(), change.kind().name().substring(0, 1)));
            // Ours is read first, since git would fetch what a partial clone lacks.
            var texts = changes.files().stream()
                    .filter(file -> file.kind() != ChangeKind.ADDED)
                    .collect(toMap(ChangedFile::oldPath, ChangedFile::before));

            var gits = changesByGit(project, "", base);
            if (submoduleBase != null) gits.putAll(changesByGit(project, SUBMODULE + "/", submoduleBase));
            assertThat(ours).as("%s after %s", shape, history).isEqualTo(gits);
            texts.forEach((path, text) -> assertThat(text)
                    .as(path)
                    .contains(
                            shape == Shape.LFS && path.endsWith(".bin")
                                    ? "git-lfs"
                                    : "first line of " + path.replace(SUBMODULE + "/", "")));
            assertThat(workspace.source(List.of()).clean())
                    .as("%s is clean after %s", shape, history)
                    .isEqualTo(changesByGit(project, "", "HEAD").isEmpty()
                            && status(project).stream().noneMatch(entry -> entry.endsWith(" " + SUBMODULE)));

            differences += ours.size();
            for (int edits = 0; edits < 3; edits++) history.add(edit(project, random, shape));
        }
        assertThat(differences).isPositive();
    }

    /** From {@code git diff}, with the untracked files of {@code git status}. */
    private Map<String, String> changesByGit(TestProject top, String prefix, String base) {
        var project = TestProject.at(top.root().resolve(prefix));
        var changes = new TreeMap<String, String>();
        var fields = git(project, "diff", "--name-status", "--no-renames", "--ignore-submodules=all", "-z", base)
                .split("\0");
        for (int at = 0; at + 1 < fields.length; at += 2)
            changes.put(prefix + fields[at + 1], fields[at].replace('T', 'M'));
        for (var entry : status(project)) {
            // Git shows a nested worktree as an untracked folder.
            if (entry.startsWith("?? ") && !entry.endsWith("/")) changes.put(prefix + entry.substring(3), "A");
        }
        return changes;
    }

    private List<String> status(TestProject project) {
        return List.of(git(project, "status", "--porcelain", "--no-renames", "-z", "--untracked-files=all")
                .split("\0"));
    }

    private String edit(TestProject project, Random random, Shape shape) {
        var present = Stream.concat(
                        Stream.of("artifacts/runs/exp/loss.txt"),
                        FILES.stream().flatMap(path -> Stream.of(path, SUBMODULE + "/" + path)))
                .filter(project::has)
                .toList();
        var path = present.get(random.nextInt(present.size()));
        var file = project.root().resolve(path).toFile();
        var fresh = PathNames.parent("./" + path) + "/new" + random.nextInt(1000) + ".txt";
        var repository =
                path.startsWith(SUBMODULE) ? TestProject.at(project.root().resolve(SUBMODULE)) : project;
        int choice = random.nextInt(9);
        switch (choice) {
            case 0, 1 -> project.write(path, bytes(shape, path, "edit " + random.nextInt(1000)));
            case 2 -> project.delete(path);
            case 3 -> project.write(fresh, bytes(shape, fresh, "new"));
            case 4 -> file.setExecutable(!file.canExecute(), false);
            case 5 -> project.write(path, bytes(shape, path.replace(SUBMODULE + "/", ""), "second line"));
            case 6 -> project.write(fresh + ".ignored", "");
            case 7 -> git(repository, "add", "-u");
            default -> git(repository, "commit", "-q", "-a", "--allow-empty", "-m", "edit");
        }
        return choice + " " + path;
    }

    private static byte[] bytes(Shape shape, String path, String lastLine) {
        var text = "first line of " + path + "\n" + lastLine + "\n";
        if (shape == Shape.AUTOCRLF) return ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_8);
        return text.getBytes(shape == Shape.ENCODING && path.endsWith(".bin") ? StandardCharsets.UTF_16LE : UTF_8);
    }

    private TestProject build(Shape shape) {
        var origin = repository("origin", shape);
        return switch (shape) {
            case BLOBLESS, TREELESS -> {
                git(origin, "config", "uploadpack.allowFilter", "true");
                git(origin, "checkout", "-q", "-b", "feature");
                commit(origin.write("a.txt", "on the branch").delete("docs/f.txt"));
                git(
                        origin,
                        "clone",
                        "-q",
                        shape == Shape.BLOBLESS ? "--filter=blob:none" : "--filter=tree:0",
                        origin.root().toUri().toString(),
                        "../clone");
                var clone = TestProject.at(folder.resolve("clone"));
                git(clone, "branch", "-q", "main", "origin/main");
                yield clone;
            }
            case SUBMODULE -> {
                git(
                        origin,
                        "submodule",
                        "add",
                        "-q",
                        repository("library", shape).root().toUri().toString(),
                        SUBMODULE);
                yield commit(origin);
            }
            case SPARSE, SPARSE_INDEX -> {
                git(
                        origin,
                        "sparse-checkout",
                        "set",
                        shape == Shape.SPARSE ? "--no-sparse-index" : "--sparse-index",
                        "src");
                yield origin;
            }
            case LINKED_WORKTREE -> {
                git(origin, "worktree", "add", "-q", "../linked");
                yield TestProject.at(folder.resolve("linked"));
            }
            case NESTED_WORKTREE -> {
                git(origin, "worktree", "add", "-q", "trees/other");
                yield origin.write("trees/other/a.txt", "another agent's edit");
            }
            case OWN_RUNS ->
                commit(origin.write("artifacts/runs/exp/loss.txt", bytes(shape, "artifacts/runs/exp/loss.txt", "")));
            default -> origin;
        };
    }

    private TestProject repository(String name, Shape shape) {
        var project = TestProject.at(folder.resolve(name)).write(".gitignore", "*.ignored\n");
        var format = shape == Shape.REFTABLE
                ? "--ref-format=reftable"
                : "--object-format=" + (shape == Shape.SHA256 ? "sha256" : "sha1");
        git(project, "init", "-q", "-b", "main", format);
        switch (shape) {
            case FILTER -> {
                git(project, "config", "filter.shift.clean", "tr a-z b-za");
                git(project, "config", "filter.shift.smudge", "tr b-za a-z");
                project.write(".gitattributes", "*.bin filter=shift\n");
            }
            case LFS -> {
                git(project, "lfs", "install", "--local");
                git(project, "lfs", "track", "*.bin");
            }
            case AUTOCRLF -> {
                git(project, "config", "core.autocrlf", "true");
                git(project, "config", "core.safecrlf", "false");
            }
            case ENCODING -> project.write(".gitattributes", "*.bin text working-tree-encoding=UTF-16LE\n");
            case SPLIT_INDEX -> git(project, "config", "core.splitIndex", "true");
            default -> {}
        }
        FILES.forEach(path -> project.write(path, bytes(shape, path, "second line")));
        return commit(project);
    }

    private TestProject commit(TestProject project) {
        git(project, "add", "-A");
        git(project, "commit", "-q", "-m", "change");
        return project;
    }

    private String git(TestProject project, String... arguments) {
        return project.gitFrom(git, arguments);
    }
}
