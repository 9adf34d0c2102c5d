package dev.codeloop.shared.stacks.maven;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.engine.ecosystem.BuildScript;
import dev.codeloop.shared.engine.ecosystem.TestSettings;
import dev.codeloop.shared.stacks.jvm.JvmEcosystem;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.w3c.dom.Element;

/** The test settings of a POM: every element but its coordinates, its dependencies and its versions. */
final class PomTestSettings implements TestSettings {
    private static final Pattern COORDINATE =
            Pattern.compile("groupId|artifactId|version|scope|type|optional|classifier|.*\\.version");

    /** The children that tell one plugin, dependency, execution or profile from another. */
    private static final List<String> IDENTITY = List.of("artifactId", "id");

    @Override
    public String copy(String donor, String recipient, boolean narrowly) {
        var from = PomXml.parse(donor);
        var into = PomXml.parse(recipient);
        // Maven may accept a POM that does not parse here. Any difference in it, even a version, may then affect the
        // tests.
        if (from.isEmpty() || into.isEmpty()) return narrowly ? BuildScript.PLAIN.copy(donor, recipient, true) : donor;
        var untouched = into.get().write();
        merge(from.get().root(), into.get().root(), narrowly);
        SurefireVersions.undoLowering(from.get(), into.get());
        var merged = into.get().write();
        return merged.equals(untouched) ? recipient : merged;
    }

    private static void merge(Element from, Element into, boolean narrowly) {
        var added = PomXml.children(into);
        var removed = PomXml.children(from);
        // Match equal elements first, so that an entry added to a list does not shift the others.
        removed.removeIf(old ->
                removeFirst(added, now -> describe(now).equals(describe(old))).isPresent());
        for (var old : removed) {
            var now = removeFirst(added, other -> identity(other).equals(identity(old)));
            if (now.isPresent()) mergeChanged(old, now.get(), narrowly);
            else if (affectsTests(old, narrowly) || (!narrowly && isTestEngine(old)))
                into.appendChild(into.getOwnerDocument().importNode(old, true));
        }
        for (var now : added) {
            // New properties may hold versions that the code needs.
            if (now.getTagName().equals("properties")) merge((Element) now.cloneNode(false), now, narrowly);
            else if (affectsTests(now, narrowly)) into.removeChild(now);
        }
    }

    private static void mergeChanged(Element old, Element now, boolean narrowly) {
        if (old.getTagName().equals("parent")) return;
        boolean isValue = PomXml.children(old).isEmpty() && PomXml.children(now).isEmpty();
        if (!isValue && attributes(old).equals(attributes(now))) {
            merge(old, now, narrowly);
        } else if (!BuildScript.differOnlyInVersions(describe(old), describe(now))
                && (affectsTests(old, narrowly) || affectsTests(now, narrowly))) {
            now.getParentNode().replaceChild(now.getOwnerDocument().importNode(old, true), now);
        }
    }

    private static boolean affectsTests(Element element, boolean narrowly) {
        if (isCoordinate(element) || element.getTagName().matches("dependenc(y|ies|yManagement)|parent")) return false;
        if (element.getTagName().equals("properties") && attributes(element).isEmpty())
            return PomXml.children(element).stream().anyMatch(property -> affectsTests(property, narrowly));
        return !narrowly
                || PomXml.withDescendants(element)
                        .filter(part -> !isCoordinate(part))
                        .anyMatch(part -> BuildScript.isAboutTests("<" + part.getTagName() + ">"
                                + (PomXml.children(part).isEmpty() ? PomXml.text(part) : "")));
    }

    private static boolean isCoordinate(Element element) {
        return COORDINATE.matcher(element.getTagName()).matches();
    }

    private static boolean isTestEngine(Element element) {
        return JvmEcosystem.namesATestEngine(describe(element));
    }

    private static String identity(Element element) {
        return element.getTagName()
                + IDENTITY.stream()
                        .map(name -> " " + PomXml.childText(element, name))
                        .collect(joining());
    }

    /** A canonical text for the element, which ignores layout and comments. */
    private static String describe(Element element) {
        var children = PomXml.children(element);
        var content = children.isEmpty()
                ? PomXml.text(element)
                : children.stream().map(PomTestSettings::describe).collect(joining());
        return "<" + element.getTagName() + attributes(element) + ">" + content + "</>";
    }

    private static String attributes(Element element) {
        var all = element.getAttributes();
        return IntStream.range(0, all.getLength())
                .mapToObj(at -> " " + all.item(at))
                .sorted()
                .collect(joining());
    }

    private static Optional<Element> removeFirst(List<Element> elements, Predicate<Element> wanted) {
        var found = elements.stream().filter(wanted).findFirst();
        found.ifPresent(elements::remove);
        return found;
    }
}
