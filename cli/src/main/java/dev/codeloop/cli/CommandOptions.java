package dev.codeloop.cli;

import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** The options of one command, by the record that declares them. */
final class CommandOptions {
    private final Map<Class<?>, List<RecordOption>> byRecord = new LinkedHashMap<>();

    CommandOptions(List<Class<? extends Record>> records) {
        int position = 0;
        for (var type : records) {
            var options = new ArrayList<RecordOption>();
            for (var component : type.getRecordComponents()) {
                options.add(new RecordOption(component, position));
                if (component.isAnnotationPresent(Positional.class)) position++;
            }
            byRecord.put(type, options);
        }
    }

    void addTo(CommandSpec command) {
        var last = new ArrayList<ArgSpec>();
        for (var options : byRecord.values()) {
            for (var option : options) {
                if (option.spec() == null) continue;
                if (option.isListedLast()) last.add(option.spec());
                else command.add(option.spec());
            }
        }
        for (var spec : last) command.add(spec);
    }

    Set<Class<?>> records() {
        return byRecord.keySet();
    }

    /** The record, filled in from the command line. */
    <T extends Record> T read(Class<T> type, ParsedCommand parsed) {
        var options = byRecord.get(type);
        if (options == null) throw new IllegalArgumentException("the command does not take " + type);
        var types = new Class<?>[options.size()];
        var values = new Object[options.size()];
        for (int index = 0; index < values.length; index++) {
            types[index] = options.get(index).type();
            values[index] = options.get(index).value(parsed);
        }
        try {
            return type.getDeclaredConstructor(types).newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof Problem problem
                    ? problem
                    : new IllegalStateException("cannot make " + type, e);
        }
    }
}
