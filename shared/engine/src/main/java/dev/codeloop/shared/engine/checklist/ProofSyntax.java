package dev.codeloop.shared.engine.checklist;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.syntax.SourceText;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds {@code test: pattern} and its like in an item, and tells it from prose such as "upload a file: it shows". */
final class ProofSyntax {
    private static final String KIND = "(?:test|flow|screen|file|metric)";
    private static final List<Pattern> FORMS = Stream.of(
                    "`(?<kind>" + KIND + "):(?<target>[^`]*)`",
                    "\\b(?<kind>" + KIND + "):\\s*(?<quote>[`\"])(?<target>[^\\n]*?)\\k<quote>",
                    "(?:^|(?<=[(\\[,;—–]|--|\\s-|proof:))\\h*(?<kind>" + KIND
                            + "):(?<target>(?:\\([^()\\n]*\\)|\\[[^]\\n]*]|(?!-->|[,;]\\h*" + KIND + ":)[^)\\]\\n])*+)",
                    "\\b(?<kind>" + KIND + "):\\h*(?<target>[^\\s`\"]++)\\h*$")
            .map(form -> Pattern.compile(form, Pattern.CASE_INSENSITIVE | Pattern.MULTILINE))
            .toList();
    private static final Pattern LEFT_OVER =
            Pattern.compile("(?i)[(\\[]\\s*(proof:)?[\\s,;]*[)\\]]|<!--[\\s,;]*-->|(proof:)?[\\s,;:.—–-]*$");
    private static final int LONGEST_ITEM = 4000;

    private ProofSyntax() {}

    /** @param start where the text begins */
    static List<Proof> proofsIn(String text, Location start) {
        var proofs = new TreeMap<Integer, Proof>();
        var rest = Texts.clip(text, LONGEST_ITEM);
        for (var form : FORMS) {
            for (var match = form.matcher(rest); match.find(); ) {
                var proof = new Proof(
                        Proof.Kind.valueOf(match.group("kind").toUpperCase(Locale.ROOT)),
                        match.group("target").strip());
                check(
                        proof,
                        Location.of(
                                start.file(),
                                requireNonNullElse(start.line(), 1) + SourceText.lineAt(rest, match.start()) - 1));
                proofs.put(match.start(), proof);
            }
            rest = form.matcher(rest).replaceAll(match -> match.group().replaceAll("[^\\n]", " "));
        }
        return List.copyOf(proofs.values());
    }

    static String withoutProofs(String text) {
        var rest = Texts.clip(text, LONGEST_ITEM);
        for (var form : FORMS) rest = form.matcher(rest).replaceAll("");
        for (int pass = 0; pass < 2; pass++)
            rest = LEFT_OVER.matcher(rest.replaceAll("\\s+", " ")).replaceAll("");
        return Texts.plain(rest).strip();
    }

    private static void check(Proof proof, Location place) {
        var kind = Texts.label(proof.kind());
        if (proof.target().replaceAll("[*?/\\s]", "").isEmpty()) {
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    "%s: the proof names no %s".formatted(place, kind),
                    "give its name after the colon, as in (%s: `checkout`)".formatted(kind));
        }
        if (proof.kind() == Proof.Kind.METRIC
                && !Proof.METRIC.matcher(proof.target()).matches()) {
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    "%s: '%s' is not a metric with a bound"
                            .formatted(place, Texts.clip(Texts.plain(proof.target()), 80)),
                    "write a name, one of < <= = >= >, and a number, as in (metric: `bundle_kb <= 250`)");
        }
    }
}
