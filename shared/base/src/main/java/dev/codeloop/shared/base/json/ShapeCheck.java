package dev.codeloop.shared.base.json;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;

/** Validates a document against its {@link Shape}, and throws a problem at the first mismatch. */
final class ShapeCheck {
    private static final String SCHEMA_KEY = "$schema";

    private final JsonParser parser;
    private final String source;
    private final Problem.Code code;

    /** YAML strings need no quotes, so a number or a boolean is accepted where a string is expected. */
    private final boolean scalarsAreText;

    private ShapeCheck(JsonParser parser, String source, Problem.Code code, boolean scalarsAreText) {
        this.parser = parser;
        this.source = source;
        this.code = code;
        this.scalarsAreText = scalarsAreText;
    }

    static ShapeCheck ofJson(JsonParser parser, String source, Problem.Code code) {
        return new ShapeCheck(parser, source, code, false);
    }

    static ShapeCheck ofYaml(JsonParser parser, String source, Problem.Code code) {
        return new ShapeCheck(parser, source, code, true);
    }

    void checkDocument(Shape shape) {
        if (parser.nextToken() == null)
            throw problem("it is empty", scalarsAreText ? "write its keys" : "write {} for no settings");
        check(shape, "");
        if (parser.nextToken() != null) throw problem("more follows the closing bracket", "remove what follows it");
    }

    private void check(Shape shape, String path) {
        var token = parser.currentToken();
        if (shape instanceof Shape.Text) {
            expect(
                    token == JsonToken.VALUE_STRING || (scalarsAreText && (token.isNumeric() || token.isBoolean())),
                    path,
                    "a string");
            if (parser.getString().indexOf('\0') >= 0)
                throw problem(named(path) + " holds a NUL character", "remove it");
        } else if (shape instanceof Shape.Flag) {
            expect(token.isBoolean(), path, "true or false");
        } else if (shape instanceof Shape.Numeric number) {
            checkNumber(number, path);
        } else if (shape instanceof Shape.Choice choice) {
            expect(token == JsonToken.VALUE_STRING, path, "one of " + String.join(", ", choice.values()));
            if (!choice.values().contains(parser.getString())) {
                throw problem(
                        named(path) + " cannot be " + found(), Spelling.hint(parser.getString(), choice.values()));
            }
        } else if (shape instanceof Shape.ListOf list) {
            expect(token == JsonToken.START_ARRAY, path, "a list");
            for (int i = 0; parser.nextToken() != JsonToken.END_ARRAY; i++) check(list.item(), path + "[" + i + "]");
        } else if (shape instanceof Shape.MapOf map) {
            expect(token == JsonToken.START_OBJECT, path, "an object");
            var seen = new Keys();
            for (var key = seen.next(); key != null; key = seen.next()) {
                parser.nextToken();
                check(map.value(), child(path, key));
            }
        } else if (shape instanceof Shape.Fields object) {
            checkFields(object.fields(), path);
        }
    }

    private void checkNumber(Shape.Numeric number, String path) {
        var wanted = number.whole() ? "a whole number" : "a number";
        expect(parser.currentToken().isNumeric(), path, wanted);
        double value = parser.getDoubleValue();
        expect(Double.isFinite(value) && (!number.whole() || value == Math.rint(value)), path, wanted);
        var range = number.range();
        if (range != null) {
            boolean within = value >= (double) range.min() && value <= (double) range.max();
            expect(
                    within,
                    path,
                    wanted + " from " + range.min() + (range.max() == Long.MAX_VALUE ? " up" : " to " + range.max()));
        }
    }

    private void checkFields(List<Shape.Field> fields, String path) {
        expect(parser.currentToken() == JsonToken.START_OBJECT, path, "an object");

        var names = fields.stream().map(Shape.Field::name).toList();
        var seen = new Keys();
        for (var key = seen.next(); key != null; key = seen.next()) {
            if (path.isEmpty() && key.equals(SCHEMA_KEY)) {
                parser.nextToken();
                check(new Shape.Text(), key);
                continue;
            }
            if (!names.contains(key))
                throw problem("unknown key " + named(child(path, key)), Spelling.hint(key, names));
            var field = fields.get(names.indexOf(key));
            if (parser.nextToken() != JsonToken.VALUE_NULL || field.required()) check(field.shape(), child(path, key));
        }
        for (var field : fields) {
            if (field.required() && !seen.all.contains(field.name())) {
                throw new Problem(
                        code,
                        place(source, seen.start) + ": " + named(child(path, field.name())) + " is missing",
                        field.description() == null ? "add it" : "add it: " + field.description());
            }
        }
    }

    /** Reads the keys of the current object and rejects duplicates. A key merged by YAML's {@code <<} may repeat. */
    private final class Keys {
        private final TokenStreamLocation start = parser.currentTokenLocation();
        private final Set<String> all = new HashSet<>();
        private final Set<String> own = new HashSet<>();

        @Nullable
        String next() {
            var key = parser.nextName();
            if (key == null) return null;
            // A merged key has the location of its anchor, which comes before the object.
            boolean merged = parser.currentTokenLocation().getCharOffset() < start.getCharOffset();
            if (merged ? own.contains(key) : !own.add(key))
                throw problem(
                        named(key) + " is given twice",
                        merged ? "put << before the keys that override it" : "keep one of the two");
            all.add(key);
            return key;
        }
    }

    private void expect(boolean met, String path, String wanted) {
        if (!met)
            throw problem(
                    "%s must be %s, not %s".formatted(named(path), wanted, found()), "write " + wanted + " there");
    }

    private String found() {
        return switch (parser.currentToken()) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "a list";
            case VALUE_STRING -> '"' + Texts.clip(Texts.plain(parser.getString()), 60) + '"';
            default -> Texts.clip(parser.getString(), 60);
        };
    }

    private Problem problem(String message, String hint) {
        return new Problem(code, place(source, parser.currentTokenLocation()) + ": " + message, hint);
    }

    static String place(String source, @Nullable TokenStreamLocation location) {
        if (location == null || location.getLineNr() < 1) return source;
        return source + ":" + location.getLineNr() + ":" + Math.max(1, location.getColumnNr());
    }

    private static String named(String path) {
        return path.isEmpty() ? "the top level" : "'" + Texts.clip(Texts.plain(path), 120) + "'";
    }

    private static String child(String path, String key) {
        return path.isEmpty() ? key : path + "." + key;
    }
}
