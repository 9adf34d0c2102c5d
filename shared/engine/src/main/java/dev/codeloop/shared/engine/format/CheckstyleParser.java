package dev.codeloop.shared.engine.format;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.report.XmlCursor;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checkstyle's XML, which many other linters write too. */
public final class CheckstyleParser implements ReportParser {
    private static final Set<String> ROOTS = Set.of("checkstyle");

    @Override
    public String format() {
        return "checkstyle";
    }

    @Override
    public boolean recognises(String head) {
        return ROOTS.contains(XmlCursor.rootName(head));
    }

    @Override
    public Report parse(ReportSource source) {
        var findings = new ArrayList<Finding>();
        XmlCursor.read(source, ROOTS, "a Checkstyle", root -> read(root, null, findings));
        return Report.ofFindings(findings);
    }

    private static void read(XmlCursor parent, @Nullable String file, List<Finding> findings) {
        parent.forEachChild(child -> {
            switch (child.name()) {
                case "file" -> read(child, child.attribute("name").orElse(null), findings);
                case "error" -> severity(child).ifPresent(severity -> findings.add(finding(child, severity, file)));
                // The linter could not parse the file, so nothing in it was checked.
                case "exception" ->
                    findings.add(Finding.of(Severity.ERROR, Texts.firstLine(child.text()))
                            .at(file == null ? null : Location.of(file)));
                default -> {}
            }
        });
    }

    private static Optional<Severity> severity(XmlCursor error) {
        return switch (error.attribute("severity").orElse("").toLowerCase(Locale.ROOT)) {
            case "ignore" -> Optional.empty();
            case "warning", "warn", "minor" -> Optional.of(Severity.WARNING);
            case "info", "information", "note", "notice", "style", "hint" -> Optional.of(Severity.INFO);
            default -> Optional.of(Severity.ERROR);
        };
    }

    private static Finding finding(XmlCursor error, Severity severity, @Nullable String file) {
        var rule = error.attribute("source").map(String::intern);
        var place = file == null ? null : new Location(file, error.number("line"), error.number("column"));
        return new Finding(severity, error.attribute("message").or(() -> rule).orElse(""), rule.orElse(null), place);
    }
}
