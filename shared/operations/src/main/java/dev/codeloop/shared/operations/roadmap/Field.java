package dev.codeloop.shared.operations.roadmap;

import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a column's header or a line's key stands for, in the words that people use for it. */
@SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
enum Field {
    ID("id", "sectionid", "key", "slug"),
    NUMBER("#", "no", "nr", "number", "order"),
    NAME("section", "name", "sectionname", "title", "feature", "module", "milestone", "phase"),
    DEPENDS(
            "dependson",
            "depends",
            "dependsupon",
            "dependencies",
            "dependency",
            "deps",
            "requires",
            "needs",
            "after",
            "prerequisites",
            "prerequisite",
            "blockedby",
            "buildson",
            "relieson"),
    SPEC("spec", "specs", "specification"),
    ACCEPTANCE(
            "acceptance",
            "acceptancecriteria",
            "acceptancechecklist",
            "acceptancetests",
            "criteria",
            "checklist",
            "ac",
            "donewhen");

    /** Shorter words have too many neighbours that mean something else. */
    private static final int SHORTEST_WITH_A_SLIP = 8;

    private final List<String> words;

    Field(String... words) {
        this.words = List.of(words);
    }

    /** A slip of one letter is forgiven, since a column that was passed over would take its demands with it. */
    static Optional<Field> called(String label) {
        var word = Texts.clip(label, 60)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\(.*\\)|[^\\p{L}#]", "")
                .replaceFirst("(?<=.)(file|path|doc|document|link)s?$", "");
        return Stream.of(values())
                .filter(field -> field.words.stream()
                        .anyMatch(known -> known.equals(word)
                                || (known.length() >= SHORTEST_WITH_A_SLIP && Spelling.distance(known, word) == 1)))
                .findFirst();
    }

    /** Whether having it makes a row, a heading or a list item a section. */
    boolean marksASection() {
        return this == DEPENDS || this == SPEC || this == ACCEPTANCE;
    }
}
