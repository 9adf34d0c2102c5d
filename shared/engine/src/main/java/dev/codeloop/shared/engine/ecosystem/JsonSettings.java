package dev.codeloop.shared.engine.ecosystem;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Copies settings between two versions of a JSON or TOML document. Keys are JSON pointers, such as {@code /scripts/test}. */
public record JsonSettings(ObjectNode from, ObjectNode into) {
    /**
     * Copies settings from the donor into the recipient as {@code edit} directs, and returns the new text. The
     * recipient is returned as it is if nothing changed, or if either text is malformed; the tool that reads the file
     * will report that.
     */
    public static String edit(
            ObjectMapper format,
            Function<JsonNode, String> writer,
            String donor,
            String recipient,
            Consumer<JsonSettings> edit) {
        try {
            if (!(format.readTree(donor) instanceof ObjectNode from)
                    || !(format.readTree(recipient) instanceof ObjectNode original)) return recipient;
            var merged = original.deepCopy();
            edit.accept(new JsonSettings(from, merged));
            return merged.equals(original) ? recipient : writer.apply(merged);
        } catch (JacksonException broken) {
            return recipient;
        }
    }

    /** Copies the key's value from the donor, or removes the key if the donor lacks it. */
    public void take(String key) {
        var pointer = JsonPointer.compile(key);
        var value = from.at(pointer);
        var name = pointer.last().getMatchingProperty();
        if (!value.isMissingNode()) into.withObject(pointer.head()).set(name, value);
        else if (into.at(pointer.head()) instanceof ObjectNode parent) parent.remove(name);
    }

    /** Restores the donor's entries that are missing from the recipient's list. Added entries stay. */
    public void keepEntries(String key) {
        if (!from.at(key).isArray() || into.at(key).isObject()) return;
        var entries = Stream.concat(into.at(key).valueStream(), from.at(key).valueStream())
                .distinct()
                .toList();
        if (entries.size() > into.at(key).size())
            into.withArray(key).removeAll().addAll(entries);
    }

    /** Removes from the recipient's list the entries that the donor's list lacks. */
    public void dropNewEntries(String key) {
        var old = from.at(key).valueStream().toList();
        if (into.at(key) instanceof ArrayNode entries) entries.removeIf(entry -> !old.contains(entry));
    }
}
