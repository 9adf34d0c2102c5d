package dev.codeloop.shared.stacks.maven;

import java.lang.module.ModuleDescriptor.Version;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.w3c.dom.Element;

/**
 * Treats a lowered Surefire version as a test setting. Before 2.22 Surefire silently skips JUnit 5 tests, and Maven 3.8
 * uses such a version by default.
 */
final class SurefireVersions {
    private static final List<String> PLUGINS = List.of("maven-surefire-plugin", "maven-failsafe-plugin");

    private SurefireVersions() {}

    /** Restores the donor's version wherever the recipient lowered or removed it. */
    static void undoLowering(PomXml donor, PomXml recipient) {
        for (var property : recipient.elements()) {
            if (!property.getTagName().matches(".*(surefire|failsafe).*")) continue;
            var had = valueOf(property.getTagName(), donor).flatMap(SurefireVersions::parse);
            var has = parse(PomXml.text(property));
            if (has.isPresent() && isLower(has, had))
                property.setTextContent(had.orElseThrow().toString());
        }
        for (var name : PLUGINS) {
            var had = oldest(name, donor);
            if (!isLower(oldest(name, recipient), had)) continue;
            for (var plugin : declarations(name, recipient)) {
                PomXml.child(plugin, "version")
                        .orElseGet(() -> (Element)
                                plugin.appendChild(recipient.document().createElement("version")))
                        .setTextContent(had.orElseThrow().toString());
            }
        }
    }

    /** A version that is not known counts as lower. */
    private static boolean isLower(Optional<Version> has, Optional<Version> had) {
        return had.isPresent() && (has.isEmpty() || has.get().compareTo(had.get()) < 0);
    }

    private static List<Element> declarations(String plugin, PomXml pom) {
        return pom.elements().stream()
                .filter(element -> PomXml.childText(element, "artifactId").equals(plugin))
                .toList();
    }

    private static Optional<Version> oldest(String plugin, PomXml pom) {
        return declarations(plugin, pom).stream()
                .map(declaration -> PomXml.childText(declaration, "version"))
                .map(version -> version.matches("\\$\\{.*}")
                        ? valueOf(version.substring(2, version.length() - 1), pom)
                                .orElse("")
                        : version)
                .flatMap(version -> parse(version).stream())
                .min(Comparator.naturalOrder());
    }

    private static Optional<String> valueOf(String property, PomXml pom) {
        return pom.elements().stream()
                .filter(element -> element.getTagName().equals(property))
                .map(PomXml::text)
                .findFirst();
    }

    private static Optional<Version> parse(String version) {
        return version.matches("\\d+(\\.\\d+)*(-\\w+)?") ? Optional.of(Version.parse(version)) : Optional.empty();
    }
}
