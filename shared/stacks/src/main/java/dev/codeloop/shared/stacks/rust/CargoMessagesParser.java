package dev.codeloop.shared.stacks.rust;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.LineReader;
import dev.codeloop.shared.engine.report.JsonReports;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** The diagnostics of rustc and clippy, as {@code cargo --message-format=json} prints them. Paths start at the workspace. */
final class CargoMessagesParser implements ReportParser {
    private static final String MESSAGE = "{\"reason\":\"";
    private static final Pattern TALLY = Pattern.compile("^aborting due to|^\\d+ warnings? emitted");
    private static final Pattern FOREIGN = Pattern.compile("^([/\\\\<]|[A-Za-z]:)");

    @Override
    public String format() {
        return "cargo";
    }

    @Override
    public Signature signature() {
        return Signature.LINES;
    }

    @Override
    public boolean recognises(String head) {
        return head.lines()
                .anyMatch(line -> line.startsWith(MESSAGE + "compiler-") || line.startsWith(MESSAGE + "build-"));
    }

    @Override
    public Report parse(ReportSource source) {
        // A library is compiled twice, once for its tests, and gives the same messages both times.
        var findings = new LinkedHashSet<Finding>();
        var reasons = new HashSet<String>();
        JsonReports.forEachLine(
                source,
                event -> {
                    var reason = event.path("reason").asString("");
                    if (!reason.isEmpty()) reasons.add(reason);
                    if (reason.equals("compiler-message"))
                        finding(event.path("message")).ifPresent(findings::add);
                },
                line -> {
                    if (line.text().startsWith(MESSAGE) && line.text().length() < LineReader.LINE_LIMIT / 2)
                        throw source.malformed(line.number(), "the message is cut off or malformed");
                });
        if (reasons.isEmpty()) throw source.malformed(1, "it holds no message of `cargo --message-format=json`");
        return Report.ofFindings(List.copyOf(findings))
                .withGap(reasons.contains("build-finished") ? null : source.name() + " ends before the build did");
    }

    private static Optional<Finding> finding(JsonNode diagnostic) {
        var level = diagnostic.path("level").asString("");
        var headline = diagnostic.path("message").asString("");
        if (!(level.startsWith("error") || level.equals("warning"))
                || TALLY.matcher(headline).find()) return Optional.empty();

        var span = diagnostic
                .path("spans")
                .valueStream()
                .filter(candidate -> candidate.path("is_primary").asBoolean(false))
                .findFirst();
        var label = span.map(primary -> primary.path("label").asString("")).filter(text -> !text.isEmpty());
        var notes = diagnostic
                .path("children")
                .valueStream()
                .limit(4)
                .map(child -> "\n" + child.path("level").asString("note") + ": "
                        + child.path("message").asString(""));
        var message = headline + label.map(text -> ": " + text).orElse("") + notes.collect(Collectors.joining());
        var code = diagnostic.path("code").path("code").asString("");
        return Optional.of(new Finding(
                level.equals("warning") ? Severity.WARNING : Severity.ERROR,
                message,
                code.isEmpty() ? null : code,
                span.map(CargoMessagesParser::place).orElse(null)));
    }

    /** An error inside another crate's macro is reported where the macro is called. */
    private static Location place(JsonNode span) {
        var file = span.path("file_name").asString("");
        var call = span.path("expansion").path("span");
        if (FOREIGN.matcher(file).find() && call.isObject()) return place(call);
        return new Location(
                file,
                span.path("line_start").asInt(0),
                span.path("column_start").asInt(0));
    }
}
