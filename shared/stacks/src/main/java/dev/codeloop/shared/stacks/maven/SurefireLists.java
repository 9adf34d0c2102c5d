package dev.codeloop.shared.stacks.maven;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.files.FileRoles;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files from which Surefire reads the list of tests to run. They can have any name. */
final class SurefireLists {
    private static final Pattern SETTING = Pattern.compile("(\\w+\\.)?((in|ex)cludesFile|suiteXmlFiles?)");

    private SurefireLists() {}

    /** The files of a change that some POM names as such a list. */
    static Set<String> changedIn(ChangeSet changes) {
        var candidates = changes.files().stream()
                .map(ChangedFile::path)
                .filter(path -> !FileRoles.isSource(path) && !FileRoles.isBuildFile(path))
                .toList();
        if (candidates.isEmpty()) return Set.of();
        return changes.tree().files().keySet().stream()
                .filter(path -> PathNames.fileName(path).equals(Pom.FILE))
                .map(changes::currentText)
                .filter(SETTING.asPredicate())
                .flatMap(pom -> namedIn(pom, candidates))
                .collect(toSet());
    }

    /** In a POM that is not well-formed XML, any mention of a file's name counts. */
    private static Stream<String> namedIn(String text, List<String> candidates) {
        var pom = PomXml.parse(text);
        if (pom.isEmpty()) return candidates.stream().filter(path -> text.contains(PathNames.fileName(path)));
        return pom.get().elements().stream()
                .filter(element -> SETTING.matcher(element.getTagName()).matches())
                .map(element -> PomXml.text(element).replaceFirst("^(\\$\\{[^}]*}/|\\.\\.?/)+", ""))
                .flatMap(named -> candidates.stream().filter(path -> ("/" + path).endsWith("/" + named)));
    }
}
