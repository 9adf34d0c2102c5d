package dev.codeloop.shared.base.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.codeloop.shared.base.option.CliOnly;
import dev.codeloop.shared.base.text.Texts;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON that a record stands for. Schemas and input checks both come from it, so they cannot disagree. */
sealed interface Shape {
    record Text() implements Shape {}

    record Flag() implements Shape {}

    record Numeric(boolean whole, @Nullable Range range) implements Shape {}

    record Choice(List<String> values) implements Shape {}

    record ListOf(Shape item) implements Shape {}

    record MapOf(Shape value) implements Shape {}

    record Fields(List<Field> fields) implements Shape {}

    record Field(
            String name,
            Shape shape,
            boolean required,
            @Nullable String description) {}

    static Shape of(Type type, @Nullable Range range) {
        if (type instanceof ParameterizedType generic) {
            var arguments = generic.getActualTypeArguments();
            var element = of(arguments[arguments.length - 1], null);
            return Map.class.isAssignableFrom((Class<?>) generic.getRawType())
                    ? new MapOf(element)
                    : new ListOf(element);
        }
        var raw = (Class<?>) type;
        if (raw == String.class || raw == Instant.class || wrapsText(raw)) return new Text();
        if (raw == boolean.class || raw == Boolean.class) return new Flag();
        if (raw == double.class || raw == Double.class) return new Numeric(false, range);
        if (Set.of(int.class, Integer.class, long.class, Long.class).contains(raw)) return new Numeric(true, range);
        if (raw.isEnum()) {
            return new Choice(Stream.of(raw.getEnumConstants())
                    .map(constant -> Texts.label((Enum<?>) constant))
                    .toList());
        }
        if (raw.isRecord())
            return new Fields(
                    Stream.of(raw.getRecordComponents()).flatMap(Shape::fields).toList());
        throw new IllegalArgumentException("no JSON shape for " + type);
    }

    /** Whether it is a record that is written as its one string. */
    private static boolean wrapsText(Class<?> type) {
        return type.isRecord()
                && Stream.of(type.getRecordComponents())
                        .anyMatch(component -> component.getAccessor().isAnnotationPresent(JsonValue.class));
    }

    private static Stream<Field> fields(RecordComponent component) {
        if (component.isAnnotationPresent(CliOnly.class)) return Stream.empty();
        var field = field(component);
        return component.getAccessor().isAnnotationPresent(JsonUnwrapped.class) && field.shape() instanceof Fields inner
                ? inner.fields().stream()
                : Stream.of(field);
    }

    static Field field(RecordComponent component) {
        var doc = component.getAnnotation(Doc.class);
        var renamed = component.getAccessor().getAnnotation(com.fasterxml.jackson.annotation.JsonProperty.class);
        boolean optional = component.getAnnotatedType().isAnnotationPresent(Nullable.class)
                || component.getType() == boolean.class;
        return new Field(
                renamed != null
                        ? renamed.value()
                        : component.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT),
                of(component.getGenericType(), component.getAnnotation(Range.class)),
                !optional,
                doc == null ? null : doc.value());
    }
}
