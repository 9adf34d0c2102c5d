package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.engine.stack.BuildFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** A minimal parser for {@code setup.cfg}, {@code tox.ini} and similar files. */
record IniFile(List<Entry> entries, Set<String> sections) {
    /** @param value with its continuation lines */
    record Entry(String section, String key, String value) {}

    private static final Pattern ITEM = Pattern.compile(
            "^\\[(?<section>[^]\\n]+)]|^(?<key>[\\w.-]+)\\h*[=:](?<value>.*(?:\\R(?:[\\h#;].*)?$)*+)",
            Pattern.MULTILINE);

    /** Empty if the file is absent. */
    static IniFile read(Path file) {
        var entries = new ArrayList<Entry>();
        var sections = new HashSet<String>();
        var section = "";
        for (var item = ITEM.matcher(BuildFiles.read(file).orElse("")); item.find(); ) {
            if (item.group("section") != null) {
                section = item.group("section").strip();
                sections.add(section);
            } else {
                entries.add(new Entry(
                        section, item.group("key"), item.group("value").strip()));
            }
        }
        return new IniFile(entries, sections);
    }

    Optional<String> value(String section, String key) {
        return entries.stream()
                .filter(entry -> entry.section.equals(section) && entry.key.equals(key))
                .map(Entry::value)
                .findFirst();
    }
}
