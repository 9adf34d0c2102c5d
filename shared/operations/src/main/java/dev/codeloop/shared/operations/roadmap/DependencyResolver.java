package dev.codeloop.shared.operations.roadmap;

import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Resolves a written list of dependencies to section ids. It tries ids first, then names and numbers. */
final class DependencyResolver {
    private final Map<String, String> ids = new LinkedHashMap<>();
    private final Map<String, Set<String>> aliases = new HashMap<>();

    DependencyResolver(List<SectionTitle> titles) {
        for (var title : titles) {
            ids.put(SectionTitle.slug(title.id()), title.id());
            title.aliases()
                    .filter(alias -> !alias.isEmpty())
                    .forEach(alias -> aliases.computeIfAbsent(alias, unused -> new LinkedHashSet<>())
                            .add(title.id()));
        }
    }

    /** @throws Problem if a name is unknown, or fits two sections */
    List<String> in(MasterEntry.Value value) {
        var text = InlineMarkdown.words(value.text());
        var whole = find(text, value.line());
        if (whole.isPresent() && !text.contains(",")) return List.of(whole.get());
        var found = new ArrayList<String>();
        // A comma inside brackets is part of a remark, not a separator.
        for (var part : text.split("[,;](?![^()]{0,200}\\))", -1)) {
            if (InlineMarkdown.isPlaceholder(part)) continue;
            var ofPart = Stream.of(",", "\\band\\b|[&+/]", "\\band\\b|[&+/\\s]")
                    .flatMap(divider -> Stream.of(part, part.replaceAll("\\([^()]*\\)", ""))
                            .flatMap(form -> findAll(form.split(divider), value.line()).stream()))
                    .findFirst();
            if (ofPart.isEmpty() && whole.isPresent()) return List.of(whole.get());
            found.addAll(ofPart.orElseThrow(() -> MasterFile.mistake(
                    value.line(),
                    "unknown dependency '%s'".formatted(Texts.clip(part.strip(), 60)),
                    hint(part.strip(), ids.values()))));
        }
        return found;
    }

    private Optional<List<String>> findAll(String[] names, int line) {
        var found = Stream.of(names)
                .filter(name -> !name.isBlank())
                .map(name -> find(name, line))
                .toList();
        return found.isEmpty() || found.contains(Optional.<String>empty())
                ? Optional.empty()
                : Optional.of(found.stream().flatMap(Optional::stream).toList());
    }

    private Optional<String> find(String name, int line) {
        var slug = SectionTitle.slug(name);
        for (var key :
                List.of(slug, SectionTitle.slug(slug.replaceFirst("^(section|phase|part|step|milestone)s?-", "")))) {
            if (ids.containsKey(key)) return Optional.of(ids.get(key));
            var meant = aliases.getOrDefault(key, Set.of());
            if (meant.size() > 1)
                throw MasterFile.mistake(
                        line,
                        "'%s' could be any of %s".formatted(Texts.clip(name.strip(), 60), Texts.some(meant, 5)),
                        "name the dependency by its id");
            if (meant.size() == 1) return meant.stream().findFirst();
        }
        return Optional.empty();
    }

    static String hint(String given, Collection<String> known) {
        return "did you mean '%s'? (known: %s)"
                .formatted(Spelling.nearest(given, known).orElse(""), Texts.some(known, 20));
    }
}
