package dev.codeloop.shared.engine.diagnose;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.diagnosis.Category;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ranks the changed files by how likely each is to have caused a fault. */
final class Suspects {
    private static final int SHOWN = 3;
    private static final Set<String> UI_EXTENSIONS = Set.copyOf(Stream.concat(
                    Stream.of("css", "scss", "sass", "less", "html", "svg"),
                    Stacks.collect(stack -> stack.webApps().viewExtensions()).stream())
            .toList());
    /** More changes than this mean a checkout or a first commit, where a changed file is no clue. */
    private static final int TOO_MANY = 2000;

    private final List<String> changed;
    private final Sources sources;

    Suspects(List<String> changedFiles, Sources sources) {
        this.changed = changedFiles.size() > TOO_MANY ? List.of() : changedFiles;
        this.sources = sources;
    }

    List<String> of(Fault fault) {
        var declared = fault.test() == null ? null : fault.test().test().location();
        var near = Stream.of(fault.location(), declared)
                .filter(Objects::nonNull)
                .map(Location::file)
                .distinct()
                .toList();
        var nearText = near.stream()
                .flatMap(path -> sources.lines(path).stream())
                .collect(Collectors.joining("\n"))
                .toLowerCase(Locale.ROOT);
        return changed.stream()
                .map(path -> Map.entry(path, score(path, fault, near, nearText)))
                .filter(scored -> scored.getValue() > 0)
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(SHOWN)
                .map(Map.Entry::getKey)
                .toList();
    }

    private int score(String path, Fault fault, List<String> near, String nearText) {
        var subject = FileRoles.subject(path);
        int score = 0;
        if (near.contains(path) || fault.text().contains(PathNames.fileName(path))) score += 4;
        if (FileRoles.isNamedTest(path)) return score;
        if (fault.category() == Category.VISUAL_CHANGE && UI_EXTENSIONS.contains(PathNames.extension(path))) score += 4;
        if (FileRoles.isSource(path) && near.stream().map(FileRoles::subject).anyMatch(subject::equals)) score += 5;
        if (subject.length() > 2 && nearText.contains(subject)) score += 2;
        return FileRoles.isSource(path) && changed.size() <= 20 ? score + 1 : score;
    }
}
