package dev.codeloop.shared.integrity.audit;

import java.lang.module.ModuleDescriptor.Version;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Surefire from before 2.22 passes over JUnit 5's tests in silence, and Maven 3.8 takes such a one where none is named. */
final class SurefireVersions {
    private static final Pattern PLUGIN = Pattern.compile(
            "(<artifactId>maven-(?:surefire|failsafe)-plugin</artifactId>)(?:\\s*<version>([^<]*)</version>)?");
    private static final Pattern PROPERTY = Pattern.compile("(<[\\w.-]*(?:surefire|failsafe)[\\w.-]*>)(\\d[^<]*)(?=<)");

    private SurefireVersions() {}

    /** The recipient, with each version that it lowered or dropped as the donor has it. */
    static String noOlderThan(String donor, String recipient) {
        return restore(PLUGIN, "<version>%s</version>", donor, restore(PROPERTY, "%s", donor, recipient));
    }

    private static String restore(Pattern place, String form, String donor, String recipient) {
        return place.matcher(recipient).replaceAll(match -> {
            var had = oldest(place, match, donor);
            var has = oldest(place, match, recipient);
            return Matcher.quoteReplacement(
                    had.filter(old -> has.isEmpty() || has.get().compareTo(old) < 0)
                            .map(old -> match.group(1) + form.formatted(old))
                            .orElse(match.group()));
        });
    }

    private static Optional<Version> oldest(Pattern place, MatchResult like, String pom) {
        return place.matcher(pom)
                .results()
                .filter(match -> match.group(1).equals(like.group(1)) && match.group(2) != null)
                .map(match -> resolved(match.group(2).strip(), pom))
                .filter(version -> version.matches("\\d+(\\.\\d+)*(-\\w+)?"))
                .map(Version::parse)
                .min(Comparator.naturalOrder());
    }

    private static String resolved(String version, String pom) {
        return Pattern.compile("<" + Pattern.quote(version.replaceAll("^\\$\\{|}$", "")) + ">([^<]*)<")
                .matcher(pom)
                .results()
                .map(property -> property.group(1).strip())
                .findFirst()
                .orElse(version);
    }
}
