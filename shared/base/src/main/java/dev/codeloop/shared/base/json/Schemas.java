package dev.codeloop.shared.base.json;

import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Generates JSON Schemas from records. They use no {@code $ref}, which some MCP hosts reject. */
public final class Schemas {
    private final boolean input;

    private final boolean nullable;

    private Schemas(boolean input, boolean nullable) {
        this.input = input;
        this.nullable = nullable;
    }

    /** For a file that users write, in which null means the same as a missing key. */
    public static ObjectNode ofFile(Class<? extends Record> type) {
        var schema = new Schemas(true, true).describe(Shape.of(type, null));
        schema.withObjectProperty("properties").putObject("$schema").put("type", "string");
        return schema;
    }

    /** For a tool's arguments: an unknown key is an error. */
    public static ObjectNode ofInput(Class<? extends Record> type) {
        return new Schemas(true, false).describe(Shape.of(type, null));
    }

    /** For what CodeLoop writes: later versions may add keys, and an optional value may be null. */
    public static ObjectNode ofOutput(Class<? extends Record> type) {
        var shape = (Shape.Fields) Shape.of(type, null);
        return new Schemas(false, true).describe(Versioned.class.isAssignableFrom(type) ? versioned(shape) : shape);
    }

    private static Shape versioned(Shape.Fields document) {
        var version = new Shape.Field(Versioned.KEY, new Shape.Numeric(true, null), true, null);
        var rest = document.fields().stream().filter(field -> !field.name().equals(Versioned.KEY));
        return new Shape.Fields(Stream.concat(Stream.of(version), rest).toList());
    }

    private ObjectNode describe(Shape shape) {
        var schema = JsonNodeFactory.instance.objectNode();
        if (shape instanceof Shape.Text) {
            schema.put("type", "string");
        } else if (shape instanceof Shape.Flag) {
            schema.put("type", "boolean");
        } else if (shape instanceof Shape.Numeric number) {
            schema.put("type", number.whole() ? "integer" : "number");
            var range = number.range();
            if (range != null) schema.put("minimum", range.min());
            if (range != null && range.max() < Long.MAX_VALUE) schema.put("maximum", range.max());
        } else if (shape instanceof Shape.Choice choice) {
            choice.values().forEach(schema.put("type", "string").putArray("enum")::add);
        } else if (shape instanceof Shape.ListOf list) {
            schema.put("type", "array").set("items", describe(list.item()));
        } else if (shape instanceof Shape.MapOf map) {
            schema.put("type", "object").set("additionalProperties", describe(map.value()));
        } else if (shape instanceof Shape.Fields object) {
            describeFields(object.fields(), schema);
        }
        return schema;
    }

    private void describeFields(List<Shape.Field> fields, ObjectNode schema) {
        var properties = schema.put("type", "object").putObject("properties");
        for (var field : fields) {
            var property = describe(field.shape());
            if (nullable && !field.required() && !(field.shape() instanceof Shape.Flag)) {
                if (property.has("enum")) property.withArrayProperty("enum").addNull();
                var type = property.get("type");
                property.putArray("type").add(type).add("null");
            }
            if (field.description() != null) property.put("description", field.description());
            properties.set(field.name(), property);
            if (field.required()) schema.withArrayProperty("required").add(field.name());
        }
        if (input) schema.put("additionalProperties", false);
    }
}
