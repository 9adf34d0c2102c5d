package dev.codeloop.shared.engine.format;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.report.CandidatePaths;
import dev.codeloop.shared.engine.report.MeasuredLines;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.report.XmlCursor;
import dev.codeloop.shared.evidence.report.Report;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Cobertura's XML, which the coverage tools of many languages write. */
public final class CoberturaParser implements ReportParser {
    private static final Set<String> ROOTS = Set.of("coverage");
    private static final Pattern SIGN = Pattern.compile("\\sline-rate\\s*=|<packages[\\s/>]|<sources[\\s/>]");

    private static final Pattern ABSOLUTE = Pattern.compile("[/\\\\]|[A-Za-z]:");

    @Override
    public String format() {
        return "cobertura";
    }

    /** Clover's and Sonar's formats have the same root element, so more of the content is checked. */
    @Override
    public boolean recognises(String head) {
        return ROOTS.contains(XmlCursor.rootName(head)) && SIGN.matcher(head).find();
    }

    @Override
    public Report parse(ReportSource source) {
        var lines = new MeasuredLines(source);
        var folders = new ArrayList<String>();
        XmlCursor.read(
                source,
                ROOTS,
                "a Cobertura",
                root -> root.forEachChild(part -> {
                    switch (part.name()) {
                        case "sources" ->
                            part.forEachNamed(
                                    "source",
                                    folder -> folders.add(folder.text().strip()));
                        case "project", "file" ->
                            throw part.malformed(
                                    "not a Cobertura report: it has a <" + part.name() + "> in place of <packages>");
                        default -> part.forEachNamed("class", type -> readClass(type, lines));
                    }
                }));
        return Report.ofCoverage(lines.build().renamed(file -> located(file, folders)));
    }

    private static void readClass(XmlCursor type, MeasuredLines lines) {
        // Generated code has no file.
        var file = type.attribute("filename").orElse(null);
        if (file == null) return;
        var own = new ArrayList<MeasuredLines.Line>();
        var ofMethods = new ArrayList<MeasuredLines.Line>();
        type.forEachChild(part -> {
            var found = part.name().equals("lines") ? own : ofMethods;
            part.forEachNamed("line", line -> found.add(MeasuredLines.Line.of(line, "number", "hits")));
        });
        // Prefer the class's lines. A method's lines repeat them, or add its declaration, which is not a statement.
        (own.isEmpty() ? ofMethods : own).forEach(line -> lines.add(file, line));
    }

    /** Resolves a file name, which is relative to one of the source folders. Those may be paths on another machine. */
    private static String located(String file, List<String> folders) {
        var named =
                folders.stream().filter(folder -> !folder.isEmpty()).distinct().toList();
        if (named.isEmpty() || ABSOLUTE.matcher(file).lookingAt()) return file;
        var present = named.stream()
                .map(folder -> new File(folder, file))
                .filter(candidate -> candidate.isAbsolute() && candidate.isFile())
                .map(candidate -> PathNames.real(candidate.toPath()))
                .distinct()
                .toList();
        return present.size() == 1 ? present.get(0).toString() : new CandidatePaths(named, file).toString();
    }
}
