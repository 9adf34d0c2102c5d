package dev.codeloop.shared.engine.format;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lines such as {@code file:12:5: error: message} and {@code file(12,5): error CODE: message}. */
public final class CompilerLinesParser implements ReportParser {
    private static final String FILE =
            "(?<file>(?:[A-Za-z]:[\\\\/])?[^\\s:*?\"<>|][^:*?\"<>|]{0,500}?\\.[A-Za-z][\\w+]{0,9})";
    private static final String REST =
            "(?:(?<severity>(?i:fatal error|error|warning|note|info))(?: (?<code>[A-Z]+\\d+))?: *)?(?<message>\\S.*)";
    private static final List<Pattern> FORMS = Stream.of(
                    ":(?<line>\\d{1,9})(?::(?<column>\\d{1,9}))?(?::| -) +",
                    "\\((?<line>\\d{1,9})(?:,(?<column>\\d{1,9}))?\\) ?: +")
            .map(place -> Pattern.compile(FILE + place + REST))
            .toList();
    private static final Pattern LEADING_RULE = Pattern.compile("^([A-Z]{1,5}\\d{2,5}):? +");
    private static final Pattern TRAILING_RULE = Pattern.compile(" +\\[([\\w=+/@.-]+)]$");
    private static final int LONGEST_LINE = 4000;

    @Override
    public String format() {
        return "compiler";
    }

    @Override
    public Signature signature() {
        return Signature.LINES;
    }

    @Override
    public boolean recognises(String head) {
        return head.lines().anyMatch(line -> finding(line).isPresent());
    }

    @Override
    public Report parse(ReportSource source) {
        var findings = new LinkedHashSet<Finding>();
        source.forEachLine(line -> finding(line.text()).ifPresent(findings::add));
        return Report.ofFindings(List.copyOf(findings));
    }

    /** Parses one line. A line with no severity counts as an error. */
    public static Optional<Finding> finding(String line) {
        var text = Texts.clip(line, LONGEST_LINE).stripTrailing();
        return FORMS.stream()
                .map(form -> form.matcher(text))
                .filter(Matcher::matches)
                .findFirst()
                .map(CompilerLinesParser::toFinding);
    }

    private static Finding toFinding(Matcher match) {
        var message = match.group("message");
        var rule = match.group("code");
        for (var pattern : List.of(LEADING_RULE, TRAILING_RULE)) {
            var found = pattern.matcher(message);
            if (rule == null && found.find()) {
                rule = found.group(1);
                message = found.replaceFirst("");
            }
        }
        var severity = switch (Objects.requireNonNullElse(match.group("severity"), "error")
                .toLowerCase(Locale.ROOT)) {
            case "warning" -> Severity.WARNING;
            case "note", "info" -> Severity.INFO;
            default -> Severity.ERROR;
        };
        var place = new Location(
                match.group("file"), Numbers.whole(match.group("line")), Numbers.whole(match.group("column")));
        return new Finding(severity, message, rule, place);
    }
}
