package dev.codeloop.shared.operations.roadmap;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.text.Texts;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * One gate check's verdict on one section, with hashes of the files that it judged. It is stored in the run.
 *
 * @param files the digests of the section's spec and acceptance file, by path
 * @param upstream the digests of the files of all its dependencies
 * @param remark why it failed; for a pass, what there is to review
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

    /** Matches by id or by files, so that a section may be renamed or have its files moved. */
    boolean isAbout(Section other) {
        return section.equals(other.id())
                || files.keySet()
                        .equals(other.documents().stream().map(Document::path).collect(toSet()));
    }

    /** The section's files that have changed since this verdict, or else those that it no longer lists. */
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

    /** The ids of the dependencies that were added or edited since this verdict. */
    List<String> editedAmong(List<Section> dependencies) {
        var known = Set.copyOf(upstream);
        return dependencies.stream()
                .filter(other -> other.documents().stream().anyMatch(file -> !known.contains(file.digest())))
                .map(Section::id)
                .toList();
    }
}
