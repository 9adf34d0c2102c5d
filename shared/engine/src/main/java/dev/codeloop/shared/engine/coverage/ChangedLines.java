package dev.codeloop.shared.engine.coverage;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.change.Hunk;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.report.CandidatePaths;
import dev.codeloop.shared.engine.source.ProductSource;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.report.Coverage;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.evidence.verdict.ChangedCoverage;
import dev.codeloop.shared.syntax.CodeLines;
import dev.codeloop.shared.syntax.LanguageFamily;
import dev.codeloop.shared.syntax.SourceText;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds out which of the changed source lines the tests ran. */
public final class ChangedLines {
    private static final int NAMED_FILES = 10;

    private static final int NAMED_RANGES = 12;

    private ChangedLines() {}

    /** A file that the coverage lacks, in a language that it has, was never loaded, so none of its lines ran. */
    public static ChangedCoverage coverageOf(
            ChangeSet changes, List<Coverage.FileLines> coverage, CoverageThreshold bar) {
        var measured =
                coverage.stream().collect(toMap(Coverage.FileLines::file, lines -> lines, (first, second) -> first));
        var languages =
                MeasuredSources.languagesIn(coverage, changes.tree().files().keySet());
        var ambiguous = coverage.stream()
                .flatMap(lines -> CandidatePaths.parse(lines.file()).stream())
                .toList();
        var missed = new TreeMap<String, BitSet>();
        var unmeasured = new ArrayList<String>();
        int covered = 0;
        for (var file : changes.files()) {
            if (!FileRoles.isProduct(file.path()) || bar.excludes(file.path())) continue;
            // A submodule's code is covered, or not, in its own repository.
            if (changes.tree().inSubmodule(file.path())) continue;
            boolean unknownLanguage = LanguageFamily.of(file.path()).isEmpty();
            if (file.kind() != ChangeKind.DELETED
                    && (file.isUnread()
                            || (unknownLanguage && !file.addedLines().isEmpty()))) {
                unmeasured.add(file.path());
                continue;
            }
            var source = ProductSource.of(file.path(), file.after()).orElse(null);
            if (source == null) continue;
            var known = measured.get(file.path());
            if (known == null
                    && Stacks.all().stream()
                            .anyMatch(stack -> stack.coverageRules().needsNoTest(file, changes))) continue;
            var lines = known == null
                    ? changedAmong(CodeLines.runnableLines(source), file, source)
                    : changedAmong(MeasuredSources.bits(known.covered(), known.missed()), file, source);
            if (known == null
                    && (!languages.contains(source.language())
                            || ambiguous.stream().anyMatch(name -> name.mayBe(file.path())))) {
                if (!lines.isEmpty()) unmeasured.add(file.path());
                continue;
            }
            int total = lines.cardinality();
            if (known != null) known.covered().forEach(lines::clear);
            covered += total - lines.cardinality();
            if (!lines.isEmpty()) missed.put(file.path(), lines);
        }
        var gaps = missed.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> -entry.getValue().cardinality()))
                .limit(NAMED_FILES)
                .map(entry -> new ChangedCoverage.Gap(entry.getKey(), ranges(entry.getValue())))
                .toList();
        return new ChangedCoverage(
                covered,
                covered + missed.values().stream().mapToInt(BitSet::cardinality).sum(),
                gaps,
                unmeasured.stream().limit(NAMED_FILES).toList());
    }

    /** Some tools know only the first line of a statement, which then stands for a changed line further down in it. */
    private static BitSet changedAmong(BitSet runnable, ChangedFile file, SourceText source) {
        var code = CodeLines.codeLines(source);
        var continuations = CodeLines.continuations(source);
        var found = new BitSet();
        changedLines(file, source)
                .filter(code::get)
                .map(line -> runnable.get(line) ? line : continuations.previousClearBit(line))
                .filter(line -> runnable.get(line) && code.get(line))
                .forEach(found::set);
        return found;
    }

    /** Not those in which only a comment or the layout changed. */
    private static IntStream changedLines(ChangedFile file, SourceText source) {
        var before = SourceText.of(file.oldPath(), file.before())
                .map(old -> SourceReader.withoutTests(old).code())
                .orElse("");
        return Hunk.between(comparable(before), comparable(source.code())).stream()
                .filter(hunk -> !layoutFree(hunk.removed(), source).equals(layoutFree(hunk.added(), source)))
                .flatMapToInt(hunk -> IntStream.rangeClosed(
                        hunk.afterIndex() + 1, hunk.afterIndex() + hunk.added().size()));
    }

    private static List<String> comparable(String code) {
        return Stream.of(code.split("\n", -1)).map(String::stripTrailing).toList();
    }

    private static String layoutFree(List<String> lines, SourceText source) {
        var text = lines.stream().filter(line -> !line.isEmpty()).collect(joining("\n"));
        var indentation = source.language().indentsBlocks()
                ? text.substring(0, text.length() - text.stripLeading().length())
                : "";
        return indentation + text.replace('\'', '"').replaceAll("\\s", "").replaceAll(",(?=[)\\]}])", "");
    }

    private static String ranges(BitSet lines) {
        var ranges = new ArrayList<String>();
        for (int first = lines.nextSetBit(0); first >= 0; first = lines.nextSetBit(lines.nextClearBit(first))) {
            int last = lines.nextClearBit(first) - 1;
            ranges.add(first == last ? Integer.toString(first) : first + "-" + last);
        }
        return Texts.some(ranges, NAMED_RANGES);
    }
}
