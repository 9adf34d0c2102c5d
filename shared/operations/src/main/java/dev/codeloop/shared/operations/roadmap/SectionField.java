package dev.codeloop.shared.operations.roadmap;

import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A field of a section, with the column headers and keys that people write for it. */
@SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
enum SectionField {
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

    /** With shorter words, a one-letter difference is too often a different word. */
    private static final int MIN_LENGTH_FOR_TYPOS = 8;

    private final List<String> words;

    SectionField(String... words) {
        this.words = List.of(words);
    }

    /** Accepts a typo of one letter, because ignoring a misspelt column would silently drop its requirements. */
    static Optional<SectionField> called(String label) {
        var word = Texts.clip(label, 60)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\(.*\\)|[^\\p{L}#]", "")
                .replaceFirst("(?<=.)(file|path|doc|document|link)s?$", "");
        return Stream.of(values())
                .filter(field -> field.words.stream()
                        .anyMatch(known -> known.equals(word)
                                || (known.length() >= MIN_LENGTH_FOR_TYPOS && Spelling.distance(known, word) == 1)))
                .findFirst();
    }

    /** Whether having it makes a row, a heading or a list item a section. */
    boolean marksASection() {
        return this == DEPENDS || this == SPEC || this == ACCEPTANCE;
    }
}
