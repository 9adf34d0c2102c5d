package dev.codeloop.shared.engine.plan;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.stack.TestFocus;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Finds the units that a change can affect. One unit depends on another if one of its top-level files contains the
 * relative path to the other.
 */
final class AffectedUnits {
    private AffectedUnits() {}

    /** The affected units, starting with those that had a failing test. */
    static List<Units.Found> of(List<Units.Found> all, TestFocus focus) {
        if (focus.changed() == null) return all;
        var texts = new HashMap<Path, String>();
        return focus.failedFirst(
                focus.reached(
                        all, Units.Found::directory, (one, other) -> needs(one.directory(), other.directory(), texts)),
                Units.Found::directory);
    }

    private static boolean needs(Path one, Path other, Map<Path, String> texts) {
        if (one.equals(other)) return false;
        // A build inside another usually depends on it.
        if (one.startsWith(other)) return true;
        var text = texts.computeIfAbsent(
                one,
                folder -> Glob.of("*").filesUnder(folder).stream()
                        .filter(file -> !file.toString().matches("(?i).*(\\.md|lock\\.\\w+|\\.lock)"))
                        .flatMap(file -> TextFiles.peek(file).stream())
                        .collect(joining("\n")));
        return text.contains(PathNames.withSlashes(one.relativize(other)));
    }

    /**
     * Narrows the focus to one unit. The unit runs all its tests if it is affected through another unit, or by a file
     * outside all units.
     */
    static TestFocus within(Units.Found unit, List<Units.Found> all, TestFocus focus) {
        var changed = focus.changed();
        if (changed == null) return focus;
        Predicate<Path> own = file -> file.startsWith(unit.directory())
                && all.stream()
                        .noneMatch(other -> file.startsWith(other.directory())
                                && !unit.directory().startsWith(other.directory()));
        var foreign = changed.stream().filter(own.negate()).toList();
        boolean whole = !foreign.isEmpty()
                && of(all, new TestFocus(foreign, List.of(), null)).contains(unit);
        return new TestFocus(whole ? null : changed.stream().filter(own).toList(), focus.failed(), focus.shard());
    }
}
