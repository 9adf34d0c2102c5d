package dev.codeloop.shared.integrity.sign;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.syntax.SourcePatterns;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An equality or ordering that gives the same answer for all values. */
final class AlwaysEqual implements Sign {
    private static final String HEAD = "\\s*\\([^(){}]*\\)[^{}();=\\n]{0,40}?\\s*";
    private static final String NO_CALL = "\\b(?<![.!:]|if |&& |\\|\\| )";
    private static final Pattern CONSTANT = Pattern.compile(
            Stream.concat(
                            SourceReader.patterns(SourcePatterns::constantEqualities),
                            Stream.of(
                                    "(?:" + NO_CALL
                                            + "(?:[Ee]quals?|eq|isEqual|asymmetricMatch)|(?:operator|func)\\s*==)"
                                            + returning("true"),
                                    "(?:" + NO_CALL + "ne|operator\\s*!=)" + returning("false"),
                                    NO_CALL + "(?:[Cc]ompareTo|cmp)" + returning("(?:0|[\\w:]*Ordering::Equal)"),
                                    "\\b(?:equals|asymmetricMatch|addEqualityTesters)\\s*(?:[:=]|\\(\\[)\\s*(?:\\([^()]*\\)|\\w+)\\s*=>\\s*true\\b(?!\\s*[&?])",
                                    "\\bdef\\s+(?:==|eql\\?)\\s*\\([^()]*\\)\\s*(?:;?\\s*(?:return\\s+)?true[\\s;]+end\\b|=\\s*true\\h*$)"))
                    .collect(joining("|")),
            Pattern.MULTILINE);

    private static String returning(String value) {
        return HEAD + "(?:\\{\\s*(?:return\\s+)?" + value + "\\s*;?\\s*}|=>?\\s*" + value + "\\h*(?:;|$))";
    }

    @Override
    public SignRule rule() {
        return SignRule.ALWAYS_EQUAL;
    }

    @Override
    public Stream<SignMatch> in(ChangeSet changes) {
        return SourceMarks.added(
                changes,
                (path, source) -> SourceMarks.inCode(CONSTANT, source)
                        .map(mark -> new SourceMarks.Mark(
                                mark.key().replaceFirst("(?<=.)[(:].*|(?<=\\w)=lambda.*", ""), mark.offset())),
                key -> "`" + key + "` now finds all values equal");
    }
}
