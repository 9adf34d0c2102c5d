package dev.codeloop.shared.engine.coverage;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.report.CandidatePaths;
import dev.codeloop.shared.engine.source.ProductSource;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.report.Coverage;
import dev.codeloop.shared.syntax.CodeLines;
import dev.codeloop.shared.syntax.LanguageFamily;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Fits what was measured to the project's own source. */
public final class MeasuredSources {
    private MeasuredSources() {}

    /**
     * The product's lines alone, with the files that no test loaded counted as missed. Where a report's name fits
     * several files, its lines stay under that name, and those files are left unmeasured.
     *
     * @param files all of the project's
     */
    public static Coverage of(Coverage measured, Path root, Set<String> files) {
        var byFile = measured.files().stream().collect(toMap(Coverage.FileLines::file, lines -> lines));
        var languages = languagesIn(measured.files(), files);
        var ambiguous = measured.names().stream()
                .flatMap(name -> CandidatePaths.parse(name).stream())
                .toList();
        var undecided = new HashSet<String>();
        var fitted = new Coverage.Builder();
        for (var path : files) {
            if (!FileRoles.isProduct(path)) continue;
            var known = byFile.get(path);
            var mayBeIt = ambiguous.stream()
                    .filter(name -> known == null && name.mayBe(path))
                    .toList();
            mayBeIt.forEach(name -> undecided.add(name.toString()));
            if (!mayBeIt.isEmpty()) continue;
            if (LanguageFamily.of(path).filter(languages::contains).isEmpty()) continue;
            var text = TextFiles.peek(root.resolve(path)).orElse("").replace("\r\n", "\n");
            if (known == null
                    && Stacks.all().stream()
                            .anyMatch(stack -> stack.coverageRules().isLeftOutOfTheBuild(path, text))) continue;
            ProductSource.scan(path, text).ifPresent(source -> {
                var lines = known == null ? CodeLines.runnableLines(source) : bits(known.covered(), known.missed());
                var covered = bits(known == null ? List.of() : known.covered(), List.of());
                lines.and(CodeLines.codeLines(source));
                lines.stream().forEach(line -> fitted.add(path, line, covered.get(line)));
            });
        }
        var kept = measured.files().stream()
                .filter(lines -> undecided.contains(lines.file()))
                .toList();
        return Coverage.merge(List.of(fitted.build(), Coverage.of(kept)));
    }

    public static Set<LanguageFamily> languagesIn(List<Coverage.FileLines> coverage, Set<String> files) {
        return coverage.stream()
                .map(Coverage.FileLines::file)
                .filter(files::contains)
                .flatMap(file -> LanguageFamily.of(file).stream())
                .collect(toSet());
    }

    public static BitSet bits(List<Integer> some, List<Integer> more) {
        var bits = new BitSet();
        Stream.concat(some.stream(), more.stream()).forEach(bits::set);
        return bits;
    }
}
