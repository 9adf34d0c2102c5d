package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.format.CheckstyleParser;
import dev.codeloop.shared.engine.format.CoberturaParser;
import dev.codeloop.shared.engine.format.CompilerLinesParser;
import dev.codeloop.shared.engine.format.CtrfParser;
import dev.codeloop.shared.engine.format.FragmentParser;
import dev.codeloop.shared.engine.format.JUnitXmlParser;
import dev.codeloop.shared.engine.format.LcovParser;
import dev.codeloop.shared.engine.format.SarifParser;
import dev.codeloop.shared.engine.format.TapParser;
import dev.codeloop.shared.engine.report.JsonReports;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.report.XmlCursor;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;

/** The registry of report formats. It finds a parser by name, or by a report's content. */
public final class ReportFormats {
    public static final String AUTO = "auto";

    private static final List<ReportParser> PARSERS = inDetectionOrder();

    private ReportFormats() {}

    private static List<ReportParser> inDetectionOrder() {
        var parsers = new ArrayList<ReportParser>(List.of(
                new JUnitXmlParser(),
                new CheckstyleParser(),
                new CoberturaParser(),
                new SarifParser(),
                new CtrfParser(),
                new TapParser(),
                new LcovParser()));
        Stacks.all().forEach(stack -> parsers.addAll(stack.reportParsers()));
        // These two accept the most files, so each is tried last among the parsers with its signature.
        parsers.addAll(List.of(new FragmentParser(), new CompilerLinesParser()));
        parsers.sort(Comparator.comparing(ReportParser::signature));
        // Two stacks may list one format.
        var names = new HashSet<String>();
        return parsers.stream().filter(parser -> names.add(parser.format())).toList();
    }

    public static List<String> names() {
        return PARSERS.stream().map(ReportParser::format).toList();
    }

    public static Optional<ReportParser> named(String format) {
        return PARSERS.stream().filter(parser -> parser.format().equals(format)).findFirst();
    }

    public static Optional<ReportParser> recognise(ReportSource source) {
        var head = source.head();
        // Text inside an unknown XML format may look like a line-based report.
        boolean isXml = head.stripLeading().startsWith("<?xml");
        return PARSERS.stream()
                .filter(parser -> parser.recognises(head))
                .findFirst()
                .filter(parser -> !(isXml && parser.signature() == ReportParser.Signature.LINES));
    }

    /** Parses a report, detecting its format from its content. */
    public static Report parse(ReportSource source) {
        return parserOf(source).parse(source);
    }

    /** @param format one of {@link #names}, or {@link #AUTO} */
    public static Report parse(ReportSource source, String format) {
        return named(format).orElseGet(() -> parserOf(source)).parse(source);
    }

    /** @throws Problem if the content is in no known format */
    public static ReportParser parserOf(ReportSource source) {
        return recognise(source)
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_REPORT,
                        source.name() + ":1: " + describeUnknown(source),
                        "known formats: " + String.join(", ", names())));
    }

    /**
     * Says what a file in no known format looks like, for the error message.
     *
     * @throws Problem if it is malformed XML or JSON, which may be a truncated report
     */
    private static String describeUnknown(ReportSource source) {
        var head = source.head().strip();
        if (head.isEmpty()) return "it is empty";
        var unknown = "not a report in a known format";
        var root = XmlCursor.rootName(head);
        if (head.startsWith("<") && !root.isEmpty())
            return unknown + ": its root element is <" + Texts.clip(root, 60) + ">";
        if (head.startsWith("<")) XmlCursor.read(source, element -> {});
        if (head.matches("(?s)(\\{|\\[\\s*\\{).*")) JsonReports.checkSyntax(source);
        return unknown;
    }
}
