package dev.codeloop.shared.stacks.node;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses the diagnostics that Biome prints. It is a native program, so the {@link Preload} cannot observe it. */
final class BiomeOutput {
    private static final Pattern DIAGNOSTIC = Pattern.compile(
            "(?m)^(?<file>\\S.{0,500}?\\.\\w+)(?::(?<line>\\d{1,9}):(?<column>\\d{1,9}))? (?<rule>[a-z][\\w/]*)(?: +FIXABLE)? +━+\\R"
                    + "\\s+(?<mark>[×✖!⚠iℹ]) (?<message>.+)");

    private BiomeOutput() {}

    /** Returns no findings if Biome truncated its list, since a new finding could then be hidden behind old ones. */
    static List<Finding> findings(String log) {
        if (!log.contains("━") || log.contains("Diagnostics not shown")) return List.of();
        var found = new ArrayList<Finding>();
        for (var match = DIAGNOSTIC.matcher(log); match.find(); ) found.add(finding(match));
        return found;
    }

    private static Finding finding(Matcher match) {
        var severity = switch (match.group("mark")) {
            case "×", "✖" -> Severity.ERROR;
            case "!", "⚠" -> Severity.WARNING;
            default -> Severity.INFO;
        };
        var place = new Location(match.group("file"), number(match.group("line")), number(match.group("column")));
        return new Finding(severity, match.group("message").strip(), match.group("rule"), place);
    }

    private static @Nullable Integer number(@Nullable String digits) {
        return digits == null ? null : Integer.valueOf(digits);
    }
}
