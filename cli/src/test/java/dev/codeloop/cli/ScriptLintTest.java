package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every checker of {@code .ci/lint} can fail. The repository here has no commit, so none of them may need history. */
@NeedsToolchain
class ScriptLintTest {
    private static final String BAD_SHELL = "#!/bin/sh\necho $1\n";
    private static final String UNTYPED_PYTHON = "def double(x):\n    return 2 * x\n";
    private static final String MISTYPED_JAVASCRIPT = "console.log(Math.abs('one'));\n";

    @TempDir
    Path folder;

    private TestProject repository;

    @BeforeEach
    void copyTheLint() {
        Tools.installed("lint.installed");
        repository = TestProject.at(folder);
        repository.git("init", "-q");
        var checkout = TestProject.at(ActionRun.CHECKOUT);
        TestProject.at(folder.resolve(".ci/linters")).copy(checkout.root().resolve(".ci/linters"));
        repository
                .write(".ci/lint", checkout.read(".ci/lint"))
                .write(".ci/linters/exempt.txt", "")
                .write(".gitignore", "/.ci/lint\n/.ci/linters\n");
    }

    private String lint() {
        return repository.run("python3", ".ci/lint");
    }

    private void assertFails(String... messages) {
        assertThatThrownBy(this::lint).hasMessageContainingAll(messages);
    }

    @Test
    void eachCheckerFailsOnABadFile() {
        repository
                .write("unused.py", "import os\n")
                .write("layout.py", "x=1\n")
                .write("untyped.py", UNTYPED_PYTHON)
                .write("unused.cjs", "const unused = 1;\n")
                .write("mistyped.mjs", MISTYPED_JAVASCRIPT)
                .write("mistyped.ts", "export const one: number = 'one' as string;\nexport let loose: any;\n")
                .write("unquoted.sh", BAD_SHELL)
                .write(".ci/tools/tool.sh", "echo $1\n");

        assertFails(
                "FAIL  ruff check",
                "FAIL  ruff format",
                "FAIL  mypy",
                "FAIL  eslint",
                "no-unused-vars",
                "no-explicit-any",
                "FAIL  tsc",
                "mistyped.mjs(1,",
                "mistyped.ts(1,",
                "FAIL  shellcheck",
                "unquoted.sh line 2",
                "tool.sh line 1");
    }

    @Test
    void aScriptWithoutAnExtensionCountsByItsShebang() {
        repository
                .write("bin/one", BAD_SHELL)
                .write("bin/two", "#!/usr/bin/env python3\nimport os\n" + UNTYPED_PYTHON)
                .write("bin/three", "#!/usr/bin/env node\nconst unused = 1;\n" + MISTYPED_JAVASCRIPT);

        assertFails("FAIL  shellcheck", "FAIL  ruff check", "no-untyped-def", "no-unused-vars", "three.js(3,");
    }

    @Test
    void testsAndFixturesAreLintedAndNotTypeChecked() {
        repository.write("src/test/double.py", UNTYPED_PYTHON).write("fixtures/abs.js", MISTYPED_JAVASCRIPT);
        assertThat(lint()).contains("pass  ruff check", "pass  eslint").doesNotContain("mypy", "tsc");

        repository.write("src/test/double.py", "import os\n").write("fixtures/abs.js", "const unused = 1;\n");
        assertFails("FAIL  ruff check", "FAIL  eslint");
    }

    @Test
    void anExemptFileMayMoveButNotCoverANewOne() {
        repository.write(".ci/linters/exempt.txt", "shared/*/old.sh\n").write("shared/src/old.sh", BAD_SHELL);
        assertThat(lint()).isEmpty();

        repository.delete("shared/src/old.sh").write("shared/base/src/old.sh", BAD_SHELL);
        assertThat(lint()).isEmpty();

        repository.write("shared/new/old.sh", BAD_SHELL);
        assertFails("exempt.txt:1", "must match one file");
    }

    @Test
    void anExemptFileIsNotCheckedThroughAnImport() {
        repository
                .write(".ci/linters/exempt.txt", "old.py\nold.cjs\n")
                .write("old.py", UNTYPED_PYTHON)
                .write("old.cjs", MISTYPED_JAVASCRIPT + "exports.one = 1;\n")
                .write("new.py", "import old\n\nprint(old.__name__)\n")
                .write("new.cjs", "console.log(require('./old.cjs').one);\n");

        assertThat(lint()).contains("pass  mypy", "pass  tsc");
    }
}
