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

    private static final int MOST_CHARACTERS = 500_000;
    private static final int MOST_SECTIONS = 500;
    private static final String SHAPE =
            "write a table with the columns Section, Depends on, Spec and Acceptance, or a heading for each section with lines such as 'Spec: docs/specs/cart.md'";

    private MasterFile() {}

    /** @throws Problem if there is none, or with the line of its first mistake */
    public static Roadmap read(Project project) {
        return readIfPresent(project).orElseThrow(MasterFile::missing);
    }

    private static Problem missing() {
        return new Problem(Problem.Code.BAD_CONFIG, "there is no " + PATH, SHAPE);
    }

    /** @throws Problem with the line of its first mistake */
    public static Optional<Roadmap> readIfPresent(Project project) {
        return project.settingsText(PATH).map(text -> parse(text, project));
    }

    /** The ids in an earlier text of the file whose sections are gone. One that was only renamed still has its files. */
    public static List<String> dropped(String earlier, Roadmap now) {
        var kept =
                now.sections().stream().map(section -> Title.slug(section.id())).collect(toSet());
        var files = now.sections().stream()
                .map(section -> PathNames.fileName(section.checklist().path()))
                .collect(toSet());
        try {
            return syntax(earlier).sections().stream()
                    .filter(entry -> Stream.of((entry.first(Field.SPEC) + " " + entry.first(Field.ACCEPTANCE))
                                    .split("[\\s/\\\\`#\1\2\3]"))
                            .noneMatch(files::contains))
                    .map(entry -> Title.of(entry).id())
                    .filter(id -> !kept.contains(Title.slug(id)))
                    .toList();
        } catch (Problem broken) {
            // The change may be the one that mends it.
            return List.of();
        }
    }

    private static MasterSyntax syntax(String text) {
        if (text.length() > MOST_CHARACTERS)
            throw mistake(1, "the file has over " + MOST_CHARACTERS + " characters", "keep details in the specs");
        return new MasterSyntax(text);
    }

    private static Roadmap parse(String text, Project project) {
        var syntax = syntax(text);
        var entries = syntax.sections();
        if (entries.isEmpty()) throw mistake(1, "no section was found", SHAPE);
        if (entries.size() > MOST_SECTIONS)
            throw mistake(
                    entries.get(MOST_SECTIONS).line,
                    "there are over " + MOST_SECTIONS + " sections",
                    "join some of them");
        var titles = titles(entries);
        var names = new Names(titles);
        var dependencies = new LinkedHashMap<String, List<String>>();
        var written = new HashMap<String, Integer>();
        for (int index = 0; index < entries.size(); index++) {
            written.put(titles.get(index).id(), index);
            dependencies.put(
                    titles.get(index).id(),
                    entries.get(index).all(Field.DEPENDS).stream()
                            .flatMap(value -> names.in(value).stream())
                            .distinct()
                            .toList());
        }
        var order = DependencyOrder.of(dependencies);
        if (order instanceof DependencyOrder.Cycle cycle) {
            var first = entries.get(requireNonNull(written.get(cycle.path().get(0))));
            throw mistake(
                    first.all(Field.DEPENDS).get(0).line(),
                    "the dependencies form a cycle: " + String.join(" -> ", cycle.path()),
                    "remove one of these dependencies, or move what they share into a section of its own");
        }
        var documents = new Documents(project);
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
                Stream.concat(notes(syntax).stream(), documents.unclaimedIn(text).stream())
                        .toList());
    }

    /** A row that was copied and not edited would otherwise be completed by the work of another. */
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

    private static List<Title> titles(List<Entry> entries) {
        var lines = new HashMap<String, Integer>();
        var titles = new ArrayList<Title>();
        for (var entry : entries) {
            var title = Title.of(entry);
            var earlier = lines.putIfAbsent(Title.slug(title.id()), entry.line);
            if (earlier != null)
                throw mistake(
                        entry.line,
                        "the section '%s' is already on line %d".formatted(title.id(), earlier),
                        "list each section once, under an id of its own");
            titles.add(title);
        }
        return titles;
    }

    private static Section section(Entry entry, Title title, List<String> dependsOn, Documents documents) {
        var spec = documents.named(entry, Field.SPEC).or(() -> documents.linkedFromName(entry));
        var acceptance = documents.named(entry, Field.ACCEPTANCE);
        if (spec.isEmpty() && acceptance.isEmpty()) throw withoutFiles(entry, title.id());
        return new Section(title.id(), title.name(), entry.line, dependsOn, spec.orElse(null), acceptance.orElse(null));
    }

    /** A section that was passed over in silence would be missing from a release that is called ready. */
    private static List<String> notes(MasterSyntax syntax) {
        boolean numbered = syntax.sections().stream().anyMatch(entry -> Title.isNumbered(entry.first(Field.NAME)));
        var notes = new ArrayList<String>();
        for (var entry : syntax.passedOver()) {
            var name = Texts.clip(Inlines.words(entry.first(Field.NAME)), 60);
            if (numbered && Title.isNumbered(name) && Character.isLetter(name.charAt(0)))
                throw withoutFiles(entry, name);
            notes.add("%s:%d: '%s' names no spec or acceptance file, so it is not a section"
                    .formatted(PATH, entry.line, name));
        }
        return notes;
    }

    private static Problem withoutFiles(Entry entry, String name) {
        return mistake(
                entry.line,
                "the section '%s' names neither a spec nor an acceptance file".formatted(name),
                "add them, as in 'Spec: docs/specs/cart.md' and 'Acceptance: docs/acceptance/cart.md'");
    }

    static Problem mistake(int line, String message, String hint) {
        return new Problem(Problem.Code.BAD_CONFIG, PATH + ":" + line + ": " + message, hint);
    }
}
