package dev.codeloop.shared.operations.roadmap;

import dev.codeloop.shared.base.text.Texts;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A section's id, name and number.
 *
 * @param number empty if it has none
 */
record SectionTitle(String id, String name, String number) {
    private static final int MAX_ID_LENGTH = 60;

    /**
     * Progress marks: boxes, emoji and a status in brackets. They are removed, so that updating one does not change the
     * id.
     */
    private static final Pattern PROGRESS = Pattern.compile(
            "(?i)^\\[[ x]]|[\\p{So}\\x{FE0F}]|~~|\\s[(\\[—–-]\\s?(status: ?)?(done|completed?|pending|in.progress|blocked|todo|wip)[)\\]]?\\s*$");

    private static final Pattern NUMBERED = Pattern.compile(
            "(?i)(?:(?:section|phase|part|step|milestone) )?#?(\\d{1,4}(?:\\.\\d{1,3}){0,3})(?:$|[.):]? [—–-]? ?|[.):]$)");
    private static final Pattern ID_FIRST = Pattern.compile("([\\p{L}\\p{N}_.-]+)(?::| [—–-]) (.+)");

    /** @throws Problem if it has no name, or too long an id */
    static SectionTitle of(MasterEntry entry) {
        var name = clean(entry.first(SectionField.NAME)).replaceFirst("(?i)^section: ", "");
        var number = clean(entry.first(SectionField.NUMBER));
        var numbered = NUMBERED.matcher(name);
        if (numbered.lookingAt()) {
            number = numbered.group(1);
            name = name.substring(numbered.end());
        }
        var id = clean(entry.first(SectionField.ID));
        var idFirst = ID_FIRST.matcher(name);
        if (id.isEmpty() && idFirst.matches()) {
            id = idFirst.group(1);
            name = idFirst.group(2);
        }
        if (id.isEmpty()) id = name.isEmpty() ? number : name.contains(" ") ? slug(name) : name;
        if (slug(id).isEmpty())
            throw MasterFile.mistake(entry.line, "this section has no name", "give it a heading, or an id in its row");
        if (id.length() > MAX_ID_LENGTH)
            throw MasterFile.mistake(
                    entry.line,
                    "'%s' is too long for an id".formatted(Texts.clip(id, MAX_ID_LENGTH)),
                    "put a short one first, as in 'cart: The shopping cart'");
        return new SectionTitle(id, Texts.clip(name.isEmpty() ? id : name, 120), number);
    }

    /** Whether the text begins as "Section 3" or "3." does. */
    static boolean isNumbered(String text) {
        return NUMBERED.matcher(clean(text)).lookingAt();
    }

    private static String clean(String text) {
        return PROGRESS.matcher(InlineMarkdown.words(text))
                .replaceAll("")
                .strip()
                .replaceFirst("\\s?[:.—–]$", "");
    }

    /** The form in which names are compared: without case, punctuation or leading zeros. */
    static String slug(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-")
                .replaceAll("^-|-$", "")
                .replaceFirst("^0+(?=\\d+$)", "");
    }

    /** The other names by which a dependency may refer to it. */
    Stream<String> aliases() {
        return Stream.of(name, number, number + " " + name, id + " " + name).map(SectionTitle::slug);
    }
}
