package dev.codeloop.cli;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.McpOnly;
import dev.codeloop.shared.base.option.PathLookup;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.option.WorkingDirectory;
import dev.codeloop.shared.evidence.run.Shard;
import dev.codeloop.shared.operations.prompt.Prompt;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** One component of a record as a flag or a positional argument. {@link Flag} and its package have the rules. */
final class RecordOption {
    private final RecordComponent component;
    private final @Nullable Flag flag;
    private final @Nullable ArgSpec spec;

    /** @param position its index, if it is positional */
    RecordOption(RecordComponent component, int position) {
        this.component = component;
        this.flag = component.getAnnotation(Flag.class);
        var positional = component.getAnnotation(Positional.class);
        boolean typed =
                !component.isAnnotationPresent(McpOnly.class) && !component.isAnnotationPresent(WorkingDirectory.class);
        this.spec = !typed ? null : positional != null ? positionalSpec(positional, position) : flagSpec();
    }

    /** Null for a component that nobody types. */
    @Nullable
    ArgSpec spec() {
        return spec;
    }

    Class<?> type() {
        return component.getType();
    }

    boolean isListedLast() {
        return flag != null && flag.listedLast();
    }

    private OptionSpec flagSpec() {
        var name = flag == null || flag.name().isEmpty() ? "--" + withDashes(component.getName()) : flag.name();
        var label = flag == null || flag.label().isEmpty() ? defaultLabel(name) : flag.label();
        var defaultValue = flag == null ? "" : flag.defaultValue();
        var option = OptionSpec.builder(name)
                .type(parsedType())
                .auxiliaryTypes(elementTypes())
                .paramLabel(label)
                .description(help(flag == null ? "" : flag.help(), defaultValue))
                .required(type() != boolean.class && type() != List.class && defaultValue.isEmpty() && !isNullable())
                .negatable(type() == Boolean.class)
                .hidden(flag != null && flag.hidden());
        if (!defaultValue.isEmpty()) option.defaultValue(defaultValue);
        // A label such as IN,OUT already shows the commas.
        if (flag != null && flag.commaSeparated()) option.splitRegex(",").hideParamSyntax(label.contains(","));
        return option.build();
    }

    private PositionalParamSpec positionalSpec(Positional positional, int position) {
        boolean required = positional.defaultValue().isEmpty() && !isNullable();
        boolean list = type() == List.class;
        var parameter = PositionalParamSpec.builder()
                .index(position + (list ? "..*" : ""))
                .arity((required ? "1.." : "0..") + (list ? "*" : "1"))
                .required(required)
                .type(parsedType())
                .auxiliaryTypes(elementTypes())
                .paramLabel(positional.label())
                .description(help(positional.help(), positional.defaultValue()));
        if (!positional.defaultValue().isEmpty()) parameter.defaultValue(positional.defaultValue());
        return parameter.build();
    }

    private String help(String forPerson, String defaultValue) {
        var doc = component.getAnnotation(Doc.class);
        var text = forPerson.isEmpty() && doc != null ? doc.value() : forPerson;
        return defaultValue.isEmpty() ? text : text + " Default: " + defaultValue + ".";
    }

    private String defaultLabel(String flagName) {
        return type() == int.class || type() == Integer.class
                ? "N"
                : flagName.substring(2).replace('-', '_').toUpperCase(Locale.ROOT);
    }

    private static String withDashes(String camelCase) {
        var name = new StringBuilder();
        for (int index = 0; index < camelCase.length(); index++) {
            char letter = camelCase.charAt(index);
            if (Character.isUpperCase(letter)) name.append('-');
            name.append(Character.toLowerCase(letter));
        }
        return name.toString();
    }

    private boolean isNullable() {
        return component.getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    /** These two types parse their own text, because their errors say more than picocli's. */
    private Class<?> parsedType() {
        return type() == Shard.class || type() == Prompt.class ? String.class : type();
    }

    private Class<?>[] elementTypes() {
        if (type() != List.class && type() != Map.class) return new Class<?>[] {parsedType()};
        var arguments = ((ParameterizedType) component.getGenericType()).getActualTypeArguments();
        return Arrays.copyOf(arguments, arguments.length, Class[].class);
    }

    /** @throws Problem if the value is outside the component's {@link Range}, or cannot be parsed */
    @Nullable
    Object value(ParsedCommand parsed) {
        if (component.isAnnotationPresent(WorkingDirectory.class))
            return parsed.process().workingDirectory();
        Object value = spec == null ? null : spec.getValue();
        if (value == null) return absentValue();
        if (type() == Shard.class) return Shard.parse((String) value);
        if (type() == Prompt.class) return Prompt.named((String) value);
        if (component.isAnnotationPresent(Range.class)) JsonInput.check(component, value, ParsedCommand.SOURCE);
        return flag == null || flag.path() == PathLookup.NONE
                ? value
                : new TypedPaths(flag.path(), parsed).resolve(value);
    }

    private @Nullable Object absentValue() {
        if (type() == boolean.class) return false;
        return type() == List.class ? List.of() : null;
    }
}
