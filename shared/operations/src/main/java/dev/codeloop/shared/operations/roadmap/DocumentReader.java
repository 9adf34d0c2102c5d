package dev.codeloop.shared.operations.roadmap;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the files that the master file names, each once. */
final class DocumentReader {
    private static final String FOLDER = PathNames.parent(MasterFile.PATH) + "/";

    private final Project project;
    private final Map<Path, Document> read = new HashMap<>();

    DocumentReader(Project project) {
        this.project = project;
    }

    /** @throws Problem if the entry names several, or one that is missing or outside the project */
    Optional<Document> named(MasterEntry entry, SectionField field) {
        var values = entry.all(field);
        if (values.size() > 1) throw several(values.get(1), field);
        return values.stream().findFirst().map(value -> locate(value, field));
    }

    /** The Markdown file that a section's own name links to. */
    Optional<Document> linkedFromName(MasterEntry entry) {
        return Stream.concat(entry.all(SectionField.NAME).stream(), entry.all(SectionField.ID).stream())
                .flatMap(value -> InlineMarkdown.LINK
                        .matcher(value.text())
                        .results()
                        .filter(link -> link.group(2).matches("[^:#]+\\.md(#.*)?"))
                        .map(link -> locate(new MasterEntry.Value(link.group(), value.line()), SectionField.SPEC)))
                .findFirst();
    }

    /**
     * A note for each spec or acceptance file that the master file mentions, and that belongs to no section. Call it
     * after all sections are read.
     */
    List<String> unclaimedIn(String master) {
        var notes = new LinkedHashMap<String, String>();
        var lines = master.lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            int line = index + 1;
            Stream.of(lines.get(index).split("[\\s|()\\[\\]<>`*\"',;:#]"))
                    .filter(word -> word.endsWith(".md"))
                    .flatMap(word -> find(word.replace('\\', '/'), true).stream())
                    .filter(file -> !read.containsKey(file))
                    .map(file -> PathNames.relative(project.root(), file))
                    .filter(path ->
                            !path.equals(MasterFile.PATH) && (path.startsWith(FOLDER) || path.contains("acceptance")))
                    .forEach(path -> notes.putIfAbsent(
                            path,
                            "%s:%d: %s is no section's spec or acceptance file"
                                    .formatted(MasterFile.PATH, line, path)));
        }
        return List.copyOf(notes.values());
    }

    private Document locate(MasterEntry.Value value, SectionField field) {
        var written = pathIn(value, field);
        return find(written, InlineMarkdown.LINK.matcher(value.text()).find())
                .map(file -> read.computeIfAbsent(file, this::load))
                .orElseThrow(() -> MasterFile.mistake(
                        value.line(),
                        "the project has no %s file '%s'"
                                .formatted(Texts.label(field), Texts.clip(Texts.plain(written), 200)),
                        "write it, or correct its path, which starts at the project's root or at " + FOLDER));
    }

    /**
     * Tries both starting points: for a link the master file's folder first, as a browser would; for a bare path the
     * root first.
     */
    private Optional<Path> find(String written, boolean isLink) {
        var candidates = written.startsWith("/")
                ? List.of("." + written)
                : isLink ? List.of(FOLDER + written, written) : List.of(written, FOLDER + written);
        return candidates.stream()
                .filter(project::contains)
                .map(path -> PathNames.real(project.root().resolve(path).normalize()))
                .filter(file -> file.startsWith(project.root()) && Files.isRegularFile(file))
                .findFirst();
    }

    /**
     * The path in a value: a link's destination, else a code span, else the text without quotes and a trailing remark.
     */
    private static String pathIn(MasterEntry.Value value, SectionField field) {
        var links = InlineMarkdown.LINK.matcher(value.text()).results().map(link -> decoded(link.group(2)));
        var spans = InlineMarkdown.CODE
                .matcher(InlineMarkdown.LINK.matcher(value.text()).replaceAll(""))
                .results()
                .map(span -> span.group(1));
        var marked = Stream.concat(links, spans).toList();
        if (marked.size() > 1) throw several(value, field);
        var path = marked.isEmpty()
                ? value.text().replaceAll("^[\"'“‘]|[\"'”’]?[.,;]?$|(?<=\\.md) \\(.*", "")
                : marked.get(0);
        return path.replaceFirst("#[^/]*$", "").replace('\\', '/').strip();
    }

    private Document load(Path file) {
        var path = PathNames.relative(project.root(), file);
        return Document.of(path, project.settingsText(path).orElse(""));
    }

    private static String decoded(String destination) {
        try {
            return URLDecoder.decode(destination.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException notEscaped) {
            return destination;
        }
    }

    private static Problem several(MasterEntry.Value value, SectionField field) {
        return MasterFile.mistake(
                value.line(),
                "the section has more than one " + Texts.label(field) + " file",
                "name one file, or give each a section with a heading or a row of its own");
    }
}
