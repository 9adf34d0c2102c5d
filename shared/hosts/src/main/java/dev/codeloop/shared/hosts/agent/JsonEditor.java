package dev.codeloop.shared.hosts.agent;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.JsonNode;

/**
 * Edits JSON text, which may have comments, and keeps the formatting of everything else. A value is addressed by a list
 * of keys; in an array, a key is an index.
 */
final class JsonEditor {
    /** @param start the offset of its key; in an array, of its value */
    private record Member(String key, int start, int valueStart, int end, JsonToken token, List<Member> children) {
        Optional<Member> child(String name) {
            return children.stream().filter(child -> child.key.equals(name)).findFirst();
        }
    }

    private static final Pattern COMMA = Pattern.compile("(?:\\s++|(?://|#)[^\\r\\n]*+|/\\*(?s:.*?)\\*/)*+,");

    private final String path;
    private final String text;
    private final Member root;

    /** @throws Problem with the line and column of the first mistake */
    JsonEditor(String path, String source) {
        this.path = path;
        try (var parser = Json.mapper()
                .reader()
                .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .createParser(withDocument(source).toCharArray())) {
            this.text = withDocument(source);
            parser.nextToken();
            this.root = read(parser, "", offset(parser));
            if (parser.nextToken() != null) throw mistake(offset(parser), "more follows the closing bracket");
        } catch (JacksonException e) {
            throw SettingsFile.broken(path, e, "not valid JSON");
        }
        require(root, JsonToken.START_OBJECT);
    }

    /** Appends an empty object to a file that has only comments, which is how the hosts read it. */
    private static String withDocument(String source) {
        try (var parser = Json.mapper().createParser(source)) {
            if (parser.nextToken() != null) return source;
        }
        var newline = Paragraphs.newlineOf(source);
        return source + (source.isEmpty() || source.endsWith(newline) ? "" : newline) + "{}" + newline;
    }

    private static Member read(JsonParser parser, String key, int start) {
        var token = parser.currentToken();
        int valueStart = offset(parser);
        if (!token.isStructStart()) {
            int length = parser.getString().length();
            int end = token == JsonToken.VALUE_STRING
                    ? (int) parser.currentLocation().getCharOffset()
                    : valueStart + length;
            return new Member(key, start, valueStart, end, token, List.of());
        }
        var children = new ArrayList<Member>();
        while (!parser.nextToken().isStructEnd()) {
            int at = offset(parser);
            var name = token == JsonToken.START_OBJECT ? parser.currentName() : String.valueOf(children.size());
            if (token == JsonToken.START_OBJECT) parser.nextToken();
            children.add(read(parser, name, at));
        }
        return new Member(key, start, valueStart, offset(parser) + 1, token, children);
    }

    private static int offset(JsonParser parser) {
        return (int) parser.currentTokenLocation().getCharOffset();
    }

    /** A missing node if there is none. */
    JsonNode at(List<String> keys) {
        return find(keys)
                .map(member -> Json.mapper().readTree(text.substring(member.valueStart, member.end)))
                .orElse(Json.mapper().missingNode());
    }

    /** Adds or replaces a value, and adds the objects that lead to it. */
    JsonEditor with(List<String> keys, Object value) {
        var existing = find(keys);
        if (existing.isPresent()) return spliced(existing.get().valueStart, existing.get().end, Json.compact(value));
        var name = keys.get(keys.size() - 1);
        var parent = find(parentOf(keys));
        if (parent.isEmpty()) return with(parentOf(keys), Map.of(name, value));
        return inserted(require(parent.get(), JsonToken.START_OBJECT), Json.compact(name) + ": ", value);
    }

    JsonEditor withElement(List<String> keys, Object value) {
        return find(keys)
                .map(array -> inserted(require(array, JsonToken.START_ARRAY), "", value))
                .orElseGet(() -> with(keys, List.of(value)));
    }

    /** Also removes each container that is left with nothing in it, not even a comment. */
    JsonEditor without(List<String> keys) {
        var member = find(keys).orElseThrow();
        var parent = find(parentOf(keys)).orElseThrow();
        var comma = commaAfter(member);
        int from = endOfContent(member.start);
        var rest = comma.map(at -> text.substring(member.end, at) + text.substring(at + 1))
                .orElse(text.substring(member.end));
        // Keep the preceding line break if more follows on this line: that break may end a comment.
        if (hasBreak(from, member.start) && !rest.startsWith("\n") && !rest.startsWith("\r")) from = member.start;
        var head = new StringBuilder(text.substring(0, from));
        int index = parent.children.indexOf(member);
        if (comma.isEmpty() && index > 0)
            head.deleteCharAt(commaAfter(parent.children.get(index - 1)).orElseThrow());
        var edited = new JsonEditor(path, head + rest);
        var left = edited.find(parentOf(keys)).orElseThrow();
        return keys.size() > 1
                        && edited.text
                                .substring(left.valueStart + 1, left.end - 1)
                                .isBlank()
                ? edited.without(parentOf(keys))
                : edited;
    }

    /** Empty if only an empty object or the version is left, so that the file can be deleted. */
    String text() {
        return text.replaceAll("\\s", "").matches("\\{(\"version\":1)?}") ? "" : text;
    }

    private JsonEditor inserted(Member container, String label, Object value) {
        int close = container.end - 1;
        var children = container.children;
        if (children.isEmpty()) {
            var outer = indentAt(container.start);
            int at = endOfContent(close);
            return spliced(
                    at,
                    at,
                    lines(outer + indentUnit(), label, value)
                            + (hasBreak(at, close) ? "" : Paragraphs.newlineOf(text) + outer));
        }
        var last = children.get(children.size() - 1);
        if (!hasBreak(container.valueStart, children.get(0).start))
            return spliced(last.end, last.end, ", " + label + Json.compact(value));
        boolean trailingComma = commaAfter(last).isPresent();
        int at = endOfContent(close);
        var entry = lines(indentAt(last.start), label, value);
        return spliced(
                last.end,
                at,
                trailingComma
                        ? text.substring(last.end, at) + entry + ","
                        : "," + text.substring(last.end, at) + entry);
    }

    private String lines(String indent, String label, Object value) {
        return (label + Json.pretty(value))
                .lines()
                .map(line -> Paragraphs.newlineOf(text)
                        + indent
                        + indentUnit()
                                .repeat((line.length() - line.stripLeading().length()) / 2)
                        + line.stripLeading())
                .collect(Collectors.joining());
    }

    private String indentUnit() {
        return root.children.stream()
                .findFirst()
                .map(first -> indentAt(first.start))
                .filter(indent -> !indent.isEmpty())
                .orElse("  ");
    }

    private String indentAt(int offset) {
        var line = text.substring(Math.max(text.lastIndexOf('\n', offset), text.lastIndexOf('\r', offset)) + 1, offset);
        return line.substring(0, line.length() - line.stripLeading().length());
    }

    private int endOfContent(int before) {
        return text.substring(0, before).stripTrailing().length();
    }

    private boolean hasBreak(int from, int to) {
        return text.substring(from, to).chars().anyMatch(character -> character == '\n' || character == '\r');
    }

    private Optional<Integer> commaAfter(Member member) {
        var comma = COMMA.matcher(text).region(member.end, text.length());
        return comma.lookingAt() ? Optional.of(comma.end() - 1) : Optional.empty();
    }

    private Optional<Member> find(List<String> keys) {
        return keys.isEmpty()
                ? Optional.of(root)
                : find(parentOf(keys)).flatMap(parent -> parent.child(keys.get(keys.size() - 1)));
    }

    private static List<String> parentOf(List<String> keys) {
        return keys.subList(0, keys.size() - 1);
    }

    private JsonEditor spliced(int from, int to, String replacement) {
        return new JsonEditor(path, text.substring(0, from) + replacement + text.substring(to));
    }

    private Member require(Member member, JsonToken kind) {
        if (member.token == kind) return member;
        var name = member.key.isEmpty() ? "the top level" : "'" + member.key + "'";
        throw mistake(
                member.valueStart, name + (kind == JsonToken.START_ARRAY ? " must be a list" : " must be an object"));
    }

    private Problem mistake(int offset, String message) {
        var before = text.substring(0, offset).split("\\R", -1);
        return SettingsFile.broken(
                path + ":" + before.length + ":" + (before[before.length - 1].length() + 1), message);
    }
}
