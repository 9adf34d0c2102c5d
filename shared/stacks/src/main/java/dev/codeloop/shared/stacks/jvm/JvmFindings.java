package dev.codeloop.shared.stacks.jvm;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Collects what compilers and linters of JVM languages print, with the lines that continue a message. */
public final class JvmFindings {
    private static final String FILE = "(?<file>\\S.{0,500}?\\.(?:java|kts?|groovy|scala|gradle|xml))";
    private static final List<Pattern> FORMS = Stream.of(
                    ":\\[(?<line>\\d{1,9})(?:,(?<column>\\d{1,9}))?] ?",
                    ": \\((?<line>\\d{1,9}), (?<column>\\d{1,9})\\):? ",
                    ": ?(?<line>\\d{1,9})(?::(?<column>\\d{1,9}))?:?\\s+")
            .map(place -> Pattern.compile(FILE + place + "(?:(?<severity>[Ee]rror|[Ww]arning): )?(?<message>\\S.*)"))
            .toList();
    private static final Pattern DETAIL = Pattern.compile("\\s+((symbol|location|required|found|reason)\\s*:.*)");
    private static final Pattern RULE = Pattern.compile("^\\[([\\w-]+)] |^\\(\\w+\\) (\\w+): | \\[(\\w+)]$");

    private final List<Finding> findings = new ArrayList<>();
    private boolean continues;

    /** @param severity for a finding that does not state its own */
    public void accept(String line, Severity severity) {
        var detail = DETAIL.matcher(line);
        if (detail.matches()) {
            if (continues) extendLast(detail.group(1).replaceAll("\\s*:\\s+", ": "));
            return;
        }
        var text = Texts.clip(line, 4000).strip();
        FORMS.stream()
                .map(form -> form.matcher(text))
                .filter(Matcher::matches)
                .findFirst()
                .ifPresent(match -> {
                    findings.add(finding(match, severity));
                    continues = true;
                });
    }

    public void add(Finding finding) {
        findings.add(finding);
        continues = false;
    }

    /**
     * Appends a detail line to the last finding. A symbol's name goes on the first line, to tell one "cannot find
     * symbol" from another.
     */
    private void extendLast(String detail) {
        var last = findings.remove(findings.size() - 1);
        var more = detail.startsWith("symbol: ") ? detail.substring("symbol".length()) : "\n" + detail;
        findings.add(new Finding(last.severity(), last.message() + more, last.rule(), last.location()));
    }

    private static Finding finding(Matcher match, Severity unstated) {
        var stated = match.group("severity");
        var severity = stated == null ? unstated : stated.equalsIgnoreCase("error") ? Severity.ERROR : Severity.WARNING;
        var rule = RULE.matcher(match.group("message"));
        var name = rule.find()
                ? Stream.of(rule.group(1), rule.group(2), rule.group(3))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null)
                : null;
        var file = match.group("file").replaceFirst("^/(?=[A-Za-z]:)", "");
        var place = new Location(file, Numbers.whole(match.group("line")), Numbers.whole(match.group("column")));
        return new Finding(severity, rule.replaceFirst(""), name, place);
    }

    /**
     * The findings without duplicates, since build tools repeat them in their summary. The build's result decides the
     * severity: if it continued, none is an error; if warnings alone stopped it, they are errors.
     */
    public List<Finding> list(boolean stoppedTheBuild) {
        var distinct = new LinkedHashMap<String, Finding>();
        for (var finding : findings) {
            var place = finding.location();
            var at = place == null
                    ? ""
                    : PathNames.fileName(place.file().replace('\\', '/')) + place.line() + ":" + place.column();
            distinct.putIfAbsent(at + Texts.firstLine(finding.message()), finding);
        }
        boolean anyError = distinct.values().stream().anyMatch(finding -> finding.severity() == Severity.ERROR);
        if (stoppedTheBuild && anyError) return List.copyOf(distinct.values());
        var severity = stoppedTheBuild ? Severity.ERROR : Severity.WARNING;
        return distinct.values().stream()
                .map(finding -> new Finding(severity, finding.message(), finding.rule(), finding.location()))
                .toList();
    }
}
