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

/** Every report format, and the choice among them. */
public final class ReportFormats {
    public static final String AUTO = "auto";

    private static final List<ReportParser> PARSERS = inOrderOfTrial();

    private ReportFormats() {}

    private static List<ReportParser> inOrderOfTrial() {
        var parsers = new ArrayList<ReportParser>(List.of(
                new JUnitXmlParser(),
                new CheckstyleParser(),
                new CoberturaParser(),
                new SarifParser(),
                new CtrfParser(),
                new TapParser(),
                new LcovParser()));
        Stacks.all().forEach(stack -> parsers.addAll(stack.reportParsers()));
        // Of their kinds, these two ask least of a file.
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
        // Text inside foreign XML may look like the lines of a report.
        boolean isXml = head.stripLeading().startsWith("<?xml");
        return PARSERS.stream()
                .filter(parser -> parser.recognises(head))
                .findFirst()
                .filter(parser -> !(isXml && parser.signature() == ReportParser.Signature.LINES));
    }

    /** Reads a report in whichever format its content shows. */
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
                        source.name() + ":1: " + describeForeign(source),
                        "known formats: " + String.join(", ", names())));
    }

    /** @throws Problem if it is XML or JSON that is broken, since a report that is cut short shows no format */
    private static String describeForeign(ReportSource source) {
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
