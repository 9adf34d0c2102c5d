package dev.codeloop.shared.operations.roadmap;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads and checks the file that lists a project's sections. */
public final class MasterFile {
    public static final String PATH = "docs/specs/_master.md";

    private static final int MAX_CHARACTERS = 500_000;
    private static final int MAX_SECTIONS = 500;
    private static final String FORMAT_HINT =
            "write a table with the columns Section, Depends on, Spec and Acceptance, or a heading for each section with lines such as 'Spec: docs/specs/cart.md'";

    private MasterFile() {}

    /** @throws Problem if the file is missing or has a mistake; it gives the line of the first */
    public static Roadmap read(Project project) {
        return readIfPresent(project).orElseThrow(MasterFile::missing);
    }

    private static Problem missing() {
        return new Problem(Problem.Code.BAD_CONFIG, "there is no " + PATH, FORMAT_HINT);
    }

    /** @throws Problem if the file has a mistake; it gives the line of the first */
    public static Optional<Roadmap> readIfPresent(Project project) {
        return project.settingsText(PATH).map(text -> parse(text, project));
    }

    /**
     * The ids of the sections in an earlier version of the file that are gone. A section whose files are still listed
     * was only renamed.
     */
    public static List<String> dropped(String earlier, Roadmap now) {
        var kept = now.sections().stream()
                .map(section -> SectionTitle.slug(section.id()))
                .collect(toSet());
        var files = now.sections().stream()
                .map(section -> PathNames.fileName(section.checklist().path()))
                .collect(toSet());
        try {
            return parser(earlier).sections().stream()
                    .filter(entry -> Stream.of(
                                    (entry.first(SectionField.SPEC) + " " + entry.first(SectionField.ACCEPTANCE))
                                            .split("[\\s/\\\\`#\1\2\3]"))
                            .noneMatch(files::contains))
                    .map(entry -> SectionTitle.of(entry).id())
                    .filter(id -> !kept.contains(SectionTitle.slug(id)))
                    .toList();
        } catch (Problem broken) {
            // The earlier version has a mistake, which this change may be fixing.
            return List.of();
        }
    }

    private static MasterFileParser parser(String text) {
        if (text.length() > MAX_CHARACTERS)
            throw mistake(1, "the file has over " + MAX_CHARACTERS + " characters", "keep details in the specs");
        return new MasterFileParser(text);
    }

    private static Roadmap parse(String text, Project project) {
        var parser = parser(text);
        var entries = parser.sections();
        if (entries.isEmpty()) throw mistake(1, "no section was found", FORMAT_HINT);
        if (entries.size() > MAX_SECTIONS)
            throw mistake(
                    entries.get(MAX_SECTIONS).line,
                    "there are over " + MAX_SECTIONS + " sections",
                    "join some of them");
        var titles = titles(entries);
        var names = new DependencyResolver(titles);
        var dependencies = new LinkedHashMap<String, List<String>>();
        var written = new HashMap<String, Integer>();
        for (int index = 0; index < entries.size(); index++) {
            written.put(titles.get(index).id(), index);
            dependencies.put(
                    titles.get(index).id(),
                    entries.get(index).all(SectionField.DEPENDS).stream()
                            .flatMap(value -> names.in(value).stream())
                            .distinct()
                            .toList());
        }
        var order = DependencyOrder.of(dependencies);
        if (order instanceof DependencyOrder.Cycle cycle) {
            var first = entries.get(requireNonNull(written.get(cycle.path().get(0))));
            throw mistake(
                    first.all(SectionField.DEPENDS).get(0).line(),
                    "the dependencies form a cycle: " + String.join(" -> ", cycle.path()),
                    "remove one of these dependencies, or move what they share into a section of its own");
        }
        var documents = new DocumentReader(project);
        var sections = ((DependencyOrder.Sorted) order)
                .ids().stream()
                        .map(id -> {
                            int index = requireNonNull(written.get(id));
                            return section(
                                    entries.get(index),
                                    titles.get(index),
                                    requireNonNull(dependencies.get(id)),
                                    documents);
                        })
                        .toList();
        requireOwnChecklists(sections);
        return new Roadmap(
                sections,
                Stream.concat(notes(parser).stream(), documents.unclaimedIn(text).stream())
                        .toList());
    }

    /** If two sections shared a checklist, as after copying a row, completing one would complete the other. */
    private static void requireOwnChecklists(List<Section> sections) {
        var owners = new HashMap<String, Section>();
        for (var section : sections) {
            var owner = owners.putIfAbsent(section.checklist().path(), section);
            if (owner != null)
                throw mistake(
                        section.line(),
                        "%s already holds the criteria of '%s' (line %d)"
                                .formatted(section.checklist().path(), owner.id(), owner.line()),
                        "give each section an acceptance file of its own");
        }
    }

    private static List<SectionTitle> titles(List<MasterEntry> entries) {
        var lines = new HashMap<String, Integer>();
        var titles = new ArrayList<SectionTitle>();
        for (var entry : entries) {
            var title = SectionTitle.of(entry);
            var earlier = lines.putIfAbsent(SectionTitle.slug(title.id()), entry.line);
            if (earlier != null)
                throw mistake(
                        entry.line,
                        "the section '%s' is already on line %d".formatted(title.id(), earlier),
                        "list each section once, under an id of its own");
            titles.add(title);
        }
        return titles;
    }

    private static Section section(
            MasterEntry entry, SectionTitle title, List<String> dependsOn, DocumentReader documents) {
        var spec = documents.named(entry, SectionField.SPEC).or(() -> documents.linkedFromName(entry));
        var acceptance = documents.named(entry, SectionField.ACCEPTANCE);
        if (spec.isEmpty() && acceptance.isEmpty()) throw withoutFiles(entry, title.id());
        return new Section(title.id(), title.name(), entry.line, dependsOn, spec.orElse(null), acceptance.orElse(null));
    }

    /**
     * Reports each entry that looks like a section and is not one. If it were skipped silently, a release could be
     * ready without it.
     */
    private static List<String> notes(MasterFileParser parser) {
        boolean numbered =
                parser.sections().stream().anyMatch(entry -> SectionTitle.isNumbered(entry.first(SectionField.NAME)));
        var notes = new ArrayList<String>();
        for (var entry : parser.siblingsWithoutKeys()) {
            var name = Texts.clip(InlineMarkdown.words(entry.first(SectionField.NAME)), 60);
            if (numbered && SectionTitle.isNumbered(name) && Character.isLetter(name.charAt(0)))
                throw withoutFiles(entry, name);
            notes.add("%s:%d: '%s' names no spec or acceptance file, so it is not a section"
                    .formatted(PATH, entry.line, name));
        }
        return notes;
    }

    private static Problem withoutFiles(MasterEntry entry, String name) {
        return mistake(
                entry.line,
                "the section '%s' names neither a spec nor an acceptance file".formatted(name),
                "add them, as in 'Spec: docs/specs/cart.md' and 'Acceptance: docs/acceptance/cart.md'");
    }

    static Problem mistake(int line, String message, String hint) {
        return new Problem(Problem.Code.BAD_CONFIG, PATH + ":" + line + ": " + message, hint);
    }
}
