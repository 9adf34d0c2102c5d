package dev.codeloop.shared.operations.roadmap;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.text.Texts;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What one gate check found of one section, and the texts that it was about. The run keeps it.
 *
 * @param files the digests of its spec and acceptance file, by path
 * @param upstream the digests of those of every section that it rested on
 * @param remark why it did not pass; for a pass, what there is to review
 */
record SectionVerdict(
        String runId,
        String section,
        boolean passed,
        boolean needsPerson,
        String remark,
        Map<String, String> files,
        List<String> upstream) {
    /** The kind under which a run keeps these. */
    static final String KIND = "sections";

    static SectionVerdict of(
            String runId, Roadmap roadmap, Section section, boolean passed, boolean needsPerson, String remark) {
        var files = new TreeMap<String, String>();
        section.documents().forEach(file -> files.put(file.path(), file.digest()));
        var upstream = roadmap.upstreamOf(section).stream()
                .flatMap(other -> other.documents().stream())
                .map(Document::digest)
                .distinct()
                .toList();
        return new SectionVerdict(
                runId, section.id(), passed, needsPerson, Texts.clip(Texts.plain(remark), 240), files, upstream);
    }

    /** A section may be renamed, or its files moved, and stay the same one. */
    boolean isAbout(Section other) {
        return section.equals(other.id())
                || files.keySet()
                        .equals(other.documents().stream().map(Document::path).collect(toSet()));
    }

    /** The section's own files that no longer say what was judged, and any that it has given up. */
    List<String> edited(Section now) {
        var changed = now.documents().stream()
                .filter(file -> !files.containsValue(file.digest()))
                .map(Document::path)
                .toList();
        if (!changed.isEmpty()) return changed;
        return files.entrySet().stream()
                .filter(then ->
                        now.documents().stream().noneMatch(file -> file.digest().equals(then.getValue())))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Those of the sections that are new to it, or have been edited since. */
    List<String> editedAmong(List<Section> dependencies) {
        var known = Set.copyOf(upstream);
        return dependencies.stream()
                .filter(other -> other.documents().stream().anyMatch(file -> !known.contains(file.digest())))
                .map(Section::id)
                .toList();
    }
}
