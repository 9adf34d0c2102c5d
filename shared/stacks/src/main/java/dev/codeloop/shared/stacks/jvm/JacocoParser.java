package dev.codeloop.shared.stacks.jvm;

import dev.codeloop.shared.engine.report.CandidatePaths;
import dev.codeloop.shared.engine.report.MeasuredLines;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.report.XmlCursor;
import dev.codeloop.shared.evidence.report.Report;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** JaCoCo's XML. A line is covered if any of its instructions ran, and a file is named by its package's folder. */
public final class JacocoParser implements ReportParser {
    private static final Set<String> ROOTS = Set.of("report");
    private static final Pattern SIGN = Pattern.compile("//JACOCO//|<sessioninfo\\s|<sourcefile\\s|<counter\\s+type=");

    @Override
    public String format() {
        return "jacoco";
    }

    @Override
    public boolean recognises(String head) {
        return ROOTS.contains(XmlCursor.rootName(head)) && SIGN.matcher(head).find();
    }

    @Override
    public Report parse(ReportSource source) {
        var lines = new MeasuredLines(source);
        var groups = new HashMap<String, Set<String>>();
        XmlCursor.read(source, ROOTS, "a JaCoCo", root -> readGroup(root, "", lines, groups));
        // Two modules of an aggregate report may each have the file.
        return Report.ofCoverage(lines.build().renamed(file -> {
            var holders = List.copyOf(groups.getOrDefault(file, Set.of()));
            return holders.size() > 1 ? new CandidatePaths(holders, file).toString() : file;
        }));
    }

    /**
     * @param groups collects, for each file, the names of the groups that contain it
     */
    private static void readGroup(
            XmlCursor group, String groupName, MeasuredLines lines, Map<String, Set<String>> groups) {
        group.forEachChild(child -> {
            var name = child.attribute("name").orElse("");
            if (child.name().equals("group")) readGroup(child, name, lines, groups);
            if (!child.name().equals("package")) return;
            child.forEachNamed("sourcefile", sourceFile -> {
                var file = (name.isEmpty() ? "" : name + "/")
                        + sourceFile.attribute("name").orElse("");
                groups.computeIfAbsent(file, any -> new TreeSet<>()).add(groupName);
                sourceFile.forEachNamed("line", line -> lines.add(file, MeasuredLines.Line.of(line, "nr", "ci")));
            });
        });
    }
}
