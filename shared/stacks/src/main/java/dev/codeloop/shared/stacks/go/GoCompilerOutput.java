package dev.codeloop.shared.stacks.go;

import dev.codeloop.sdk.Finding;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.format.CompilerLinesParser;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What {@code go build} and {@code go vet} print: a position and a message, continued on indented lines. */
final class GoCompilerOutput {
    private static final Pattern TOOL = Pattern.compile("^vet(\\.exe)?: ");

    private GoCompilerOutput() {}

    static List<Finding> findings(String output) {
        var findings = new ArrayList<Finding>();
        boolean continues = false;
        for (var line : output.lines().toList()) {
            if (continues && line.startsWith("\t")) {
                var last = findings.remove(findings.size() - 1);
                var message = Texts.clip(last.message() + "\n" + line.strip(), 4000);
                findings.add(new Finding(last.severity(), message, last.rule(), last.location()));
                continue;
            }
            var finding = CompilerLinesParser.finding(TOOL.matcher(line).replaceFirst(""))
                    .filter(found -> !found.message().equals("too many errors"));
            finding.ifPresent(findings::add);
            continues = finding.isPresent();
        }
        return findings.stream().distinct().toList();
    }
}
