package dev.codeloop.shared.operations.roadmap;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The parsed master file.
 *
 * @param sections in dependency order
 * @param notes warnings about entries and files that may be meant as part of a section, and were not read as one
 */
public record Roadmap(List<Section> sections, List<String> notes) {
    public static final Roadmap NONE = new Roadmap(List.of(), List.of());

    /** @throws Problem if no section has that id or name */
    Section section(String name) {
        var slug = SectionTitle.slug(name);
        return Stream.<Function<Section, String>>of(Section::id, Section::name)
                .flatMap(naming -> sections.stream()
                        .filter(section ->
                                SectionTitle.slug(naming.apply(section)).equals(slug)))
                .findFirst()
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "there is no section '%s'".formatted(Texts.clip(Texts.plain(name), 60)),
                        sections.isEmpty()
                                ? "list the sections in " + MasterFile.PATH
                                : DependencyResolver.hint(
                                        name, sections.stream().map(Section::id).toList())));
    }

    /** A section's direct and indirect dependencies, in dependency order. */
    List<Section> upstreamOf(Section section) {
        var ids = new HashSet<>(section.dependsOn());
        for (int index = sections.size() - 1; index >= 0; index--) {
            if (ids.contains(sections.get(index).id()))
                ids.addAll(sections.get(index).dependsOn());
        }
        return sections.stream().filter(other -> ids.contains(other.id())).toList();
    }
}
