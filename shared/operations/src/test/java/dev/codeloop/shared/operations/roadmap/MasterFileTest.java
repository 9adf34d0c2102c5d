package dev.codeloop.shared.operations.roadmap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.testing.SectionedProject;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MasterFileTest {
    private static final String HEADER = "| Section | Depends on | Spec | Acceptance |\n|---|---|---|---|\n";

    @TempDir
    Path directory;

    private Roadmap read(String master) {
        var files = SectionedProject.in(directory).files().write(MasterFile.PATH, master);
        return MasterFile.read(new Project(files.root()));
    }

    private static String row(String id, String dependsOn) {
        return "| %s | %s | %s | %s |\n"
                .formatted(id, dependsOn, SectionedProject.spec(id), SectionedProject.acceptance(id));
    }

    static Stream<String> forms() {
        var table = HEADER + row("checkout", "cart, search") + row("cart", "-") + row("search", "none");
        return Stream.of(
                table, "\uFEFF" + table.replace("\n", "\r\n"), table.replace(" ", "\u00A0"), """
                # The plan

                | Owner | Area |
                |---|---|
                | web | all |

                \\# | Feature | Status | Requires | Specification | Acceptance file
                --|:--|--|--|--|--
                1 | **Cart** ✅ | done | — | [spec](cart.md) | [list](../acceptance/cart.md#top)
                2 | Search | | n/a | `search.md` | docs\\acceptance\\search.md
                3 | Checkout | | 1 and 2 | /docs/specs/checkout.md | ./docs/acceptance/checkout.md
                """, """
                # Sections

                ## Section 1: Cart (done)
                **Spec:** docs/specs/cart.md
                **Acceptance:** docs/acceptance/cart.md

                ## Section 2: Search
                - Spec: docs/specs/search.md
                - Acceptance criteria: docs/acceptance/search.md
                - Dependencies: none

                ## Section 3: Checkout
                Spec: docs/specs/checkout.md
                Acceptance: docs/acceptance/checkout.md
                Depends on:
                - Section 1
                - search (for its filters)

                ```
                ## Example
                Spec: nowhere.md
                ```
                """, """
                - [x] cart: The basket
                  - spec: docs/specs/cart.md
                  - acceptance: docs/acceptance/cart.md
                - [ ] search (spec: docs/specs/search.md, acceptance: docs/acceptance/search.md)
                - [ ] [checkout](checkout.md) — depends on: The basket & search; acceptance: docs/acceptance/checkout.md
                """, """
                ---
                spec: v2
                ---
                # Plan

                ## Cart
                | key | value |
                |---|---|
                | Spec | cart.md |
                | Acceptance | docs/acceptance/cart.md |

                ## Search
                ### Spec
                search.md
                ### Acceptance criteria
                - docs/acceptance/search.md

                ## Checkout
                Depends on Cart and Search.
                Spec: checkout.md
                Acceptence: docs/acceptance/checkout.md
                """, """
                - id: cart
                  spec: docs/specs/cart.md
                  acceptance: docs/acceptance/cart.md
                - id: search
                  depends_on: []
                  spec: docs/specs/search.md
                  acceptance: docs/acceptance/search.md
                - id: checkout
                  depends_on: [cart, search]
                  spec: docs/specs/checkout.md
                  acceptance: docs/acceptance/checkout.md
                """);
    }

    @ParameterizedTest
    @MethodSource("forms")
    void readsTablesHeadingsAndListsAlike(String master) {
        var roadmap = read(master);
        assertThat(roadmap.sections())
                .map(section -> "%s %s %s"
                        .formatted(
                                section.id(),
                                section.dependsOn(),
                                section.documents().stream().map(Document::path).toList())
                        .toLowerCase(Locale.ROOT))
                .containsExactly(
                        "cart [] [docs/specs/cart.md, docs/acceptance/cart.md]",
                        "search [] [docs/specs/search.md, docs/acceptance/search.md]",
                        "checkout [cart, search] [docs/specs/checkout.md, docs/acceptance/checkout.md]");
        assertThat(roadmap.notes()).isEmpty();
    }

    static Stream<Arguments> mistakes() {
        var cart = HEADER + row("cart", "");
        return Stream.of(
                Arguments.of(
                        HEADER + row("search", "cart") + row("cart", "checkout") + row("checkout", "cart"),
                        "4: the dependencies form a cycle: cart -> checkout -> cart",
                        "remove one"),
                Arguments.of(
                        HEADER + row("cart", "cart"), "3: the dependencies form a cycle: cart -> cart", "remove one"),
                Arguments.of(cart + row("search", "crat"), "4: unknown dependency 'crat'", "did you mean 'cart'"),
                Arguments.of(cart + row("cart", ""), "4: the section 'cart' is already on line 3", "once"),
                Arguments.of(
                        cart + row("pay", ""),
                        "4: the project has no spec file 'docs/specs/pay.md'",
                        "correct its path"),
                Arguments.of(
                        cart + "| pay | | ../../../pay.md | |", "4: the project has no spec file", "correct its path"),
                Arguments.of(cart + "| pay | cart | | |", "4: the section 'pay' names neither", "Spec:"),
                Arguments.of(
                        cart + "| pay | | docs/specs/search.md | docs/acceptance/cart.md |",
                        "4: docs/acceptance/cart.md already holds the criteria of 'cart'",
                        "of its own"),
                Arguments.of(cart + "\n" + row("search", ""), "5: this row is not part of a table", "no blank line"),
                Arguments.of(cart.replace("Acceptance", "Proof"), "1: the column 'Proof' names files", "Acceptance"),
                Arguments.of(
                        "## Section 1: Cart\nSpec: cart.md\n## Section 2: Pay\n",
                        "3: the section 'Section 2: Pay' names neither",
                        "Spec:"),
                Arguments.of(
                        "## Cart\nSpec: cart.md\nSpec: search.md\n",
                        "3: the section has more than one spec",
                        "one file"),
                Arguments.of("All done.\n", "1: no section was found", "table"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMistakeHasItsLineAndAHint(String master, String message, String hint) {
        assertThatThrownBy(() -> read(master)).isInstanceOfSatisfying(Problem.class, problem -> {
            assertThat(problem.message()).startsWith(MasterFile.PATH + ":" + message);
            assertThat(problem.hint()).contains(hint);
            assertThat(problem.exit()).isEqualTo(ExitCode.BAD_INPUT);
        });
    }

    @Test
    void aHeadingAmongSectionsThatNamesNoFileIsNoted() {
        assertThat(read("## Cart\nSpec: cart.md\n\n## Payment\nLater.\n").notes())
                .singleElement()
                .asString()
                .startsWith(MasterFile.PATH + ":4: 'Payment' names no spec");
    }

    @Test
    void aFileThatNoSectionTakesIsNoted() {
        assertThat(read("## Cart\nSpec: cart.md\nTests: docs/acceptance/cart.md\n")
                        .notes())
                .containsExactly(
                        MasterFile.PATH + ":3: docs/acceptance/cart.md is no section's spec or acceptance file");
    }
}
