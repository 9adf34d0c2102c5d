package dev.codeloop.testing;

import java.nio.file.Path;
import java.util.List;

/** A shop in three sections, of which checkout depends on cart. Each file in {@code parts} is a test, which passes if it says so. */
public record SectionedProject(TestProject files) {
    public static final String MASTER = "docs/specs/_master.md";

    public static SectionedProject in(Path directory) {
        var files = Scripted.project(directory, """
                count=0
                for part in parts/*; do
                  count=$((count + 1))
                  read -r outcome <"$part"
                  echo "$outcome $count - ${part#parts/} works"
                done
                echo "1..$count"
                """).write("parts/shop", "ok\n").write(MASTER, """
                | Section | Depends on | Spec | Acceptance |
                |---|---|---|---|
                | cart | | docs/specs/cart.md | docs/acceptance/cart.md |
                | checkout | cart | docs/specs/checkout.md | docs/acceptance/checkout.md |
                | search | | docs/specs/search.md | docs/acceptance/search.md |
                """);
        for (var id : List.of("cart", "checkout", "search")) {
            files.write(spec(id), "# The " + id + "\n\nIt is quick.\n")
                    .write(acceptance(id), "- [ ] It works (test: `" + id + " works`)\n");
        }
        return new SectionedProject(files);
    }

    public static String spec(String id) {
        return "docs/specs/" + id + ".md";
    }

    public static String acceptance(String id) {
        return "docs/acceptance/" + id + ".md";
    }

    public void build(String id) {
        files.write("parts/" + id, "ok\n");
    }

    public void damage(String id) {
        files.write("parts/" + id, "not ok\n");
    }
}
