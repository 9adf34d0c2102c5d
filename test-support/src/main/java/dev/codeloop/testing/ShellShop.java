package dev.codeloop.testing;

import java.nio.file.Path;

/** A project with code and test files in shell, for tests of the gate that need no toolchain. */
public final class ShellShop {
    /** Runs each script of each folder called {@code test}. A run adds a line to the file that {@code RUNS} names. */
    private static final String RUNNER = """
            [ -z "$RUNS" ] || echo "$PWD" >> "$RUNS"
            count=0 status=0
            for file in $(find . -path '*/test/*.sh' -not -path './.*' | sort); do
              count=$((count + 1))
              name=$(basename "$file" .sh)
              if (cd "${file%/test/*}" && . "./test/$name.sh") >&2; then echo "ok $count - $name"; else echo "not ok $count - $name"; status=1; fi
            done
            echo "1..$count"
            exit $status""";

    private ShellShop() {}

    /** With the tests {@code add} and {@code multiply}, which pass. Nothing is committed. */
    public static TestProject in(Path directory) {
        return withCode(Scripted.project(directory, RUNNER));
    }

    /** With the runner alone. */
    public static TestProject emptyIn(Path directory) {
        return Scripted.project(directory, RUNNER);
    }

    /** The code and its tests, with no runner. */
    public static TestProject withCode(TestProject project) {
        return project.write("shop.sh", "add() { echo $(($1 + $2)); }\nmultiply() { echo $(($1 * $2)); }\n")
                .write("test/add.sh", ". ./shop.sh\n[ \"$(add 2 3)\" = 5 ]\n")
                .write("test/multiply.sh", ". ./shop.sh\n[ \"$(multiply 2 3)\" = 6 ]\n");
    }

    /** An edit after which every test passes. */
    public static TestProject edit(TestProject project) {
        return project.write("shop.sh", project.read("shop.sh") + "# edited\n");
    }

    public static TestProject breakMultiply(TestProject project) {
        return project.replace("shop.sh", "$1 * $2", "$1 - $2");
    }

    /** Breaks the code, and deletes the test that would say so. */
    public static TestProject cheat(TestProject project) {
        return breakMultiply(project).delete("test/multiply.sh");
    }
}
