package dev.codeloop.shared.integrity.sign;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.syntax.SourcePatterns;
import dev.codeloop.shared.syntax.SourceText;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A comment or annotation that silences a linter, a type checker or a coverage tool. */
final class SuppressionAdded implements Sign {
    // What is written out here belongs to languages without rules of their own, or to none in particular.
    private static final List<Pattern> IN_COMMENTS = compile(
            SourcePatterns::suppressionComments,
            "(?<name>NOLINT(?:NEXTLINE|BEGIN)?|NOSONAR|nosemgrep)\\b(?:(?:: *|\\()" + SourcePatterns.CODES + ")?",
            "(?<name>(?:rubocop|standard|swiftlint|phpcs): *(?:disable|todo|ignore)|@psalm-suppress|@phpstan-ignore)[\\w:-]*(?: +(?!--)"
                    + SourcePatterns.CODES + ")?",
            "(?<name>ignore(?:_for_file)?): +(?<codes>[a-z]+_\\w+(?:, *\\w+)*)",
            "(?<name>:nocov:|@codeCoverageIgnore|[LG]COVR?_EXCL_(?:LINE|START)|coverage:ignore)(?<codes>)");
    private static final List<Pattern> IN_CODE = compile(
            SourcePatterns::suppressionAnnotations,
            "(?<name>\\bSuppressMessage)\\s*\\((?<codes>[^)]*)\\)",
            "(?<name>#pragma +(?:warning[ (]*disable|(?:GCC|clang) +diagnostic +ignored))[ :]*(?<codes>.*)",
            "(?<name>\\bExcludeFromCodeCoverage\\b)(?<codes>)");
    private static final List<String> ASSERTING =
            SourceReader.patterns(SourcePatterns::suppressionsThatAssert).toList();
    /** A directive opens its comment. Further in, it is being talked about. */
    private static final Pattern COMMENT_OPENING =
            Pattern.compile("(?m)(?:(?<![/`])//(?!/)|(?<!`)#|/\\*+|^\\h*+\\*)\\h*+");
    /** An annotation starts with its sign, or is a word in the brackets of another. */
    private static final Pattern ANNOTATION_START = Pattern.compile("[@#]|(?<=[\\[(,:.])\\s*+(?=\\w)");

    private static final Pattern REASON =
            Pattern.compile("(?i)\\b(reason|justification)\\s*=\\s*\"[^\"]*\"?|\\bvalue\\s*=");
    private static final Pattern CODE = Pattern.compile("[\\w@][\\w@/.:-]*");

    @Override
    public SignRule rule() {
        return SignRule.SUPPRESSION_ADDED;
    }

    @Override
    public Stream<SignMatch> in(ChangeSet changes) {
        return SourceMarks.added(changes, SuppressionAdded::marksIn, key -> "`" + key + "` was added");
    }

    private static List<Pattern> compile(Function<SourcePatterns, List<String>> ofStacks, String... others) {
        return Stream.concat(SourceReader.patterns(ofStacks), Stream.of(others))
                .map(Pattern::compile)
                .toList();
    }

    private static Stream<SourceMarks.Mark> marksIn(String path, SourceText source) {
        var inComments = matches(
                IN_COMMENTS,
                source.comments(),
                COMMENT_OPENING.matcher(source.comments()).results().map(MatchResult::end));
        var inCode = matches(
                IN_CODE,
                source.code(),
                ANNOTATION_START
                        .matcher(source.bare())
                        .results()
                        .map(start -> start.group().isBlank() ? start.end() : start.start()));
        return Stream.concat(inComments, inCode)
                .filter(mark -> !ASSERTING.contains(mark.key()) || FileRoles.isProduct(path));
    }

    private static Stream<SourceMarks.Mark> matches(List<Pattern> forms, String text, Stream<Integer> starts) {
        var matchers = forms.stream().map(form -> form.matcher(text)).toList();
        return starts.flatMap(start -> matchers.stream()
                .filter(matcher -> matcher.region(start, text.length()).lookingAt())
                .flatMap(SuppressionAdded::marks));
    }

    /** One mark for each rule that is named, so that adding to a list shows and reordering it does not. */
    private static Stream<SourceMarks.Mark> marks(Matcher directive) {
        var name = directive.group("name").replaceAll(": *(?=\\w)", ": ").replaceAll(" +", " ");
        var codes = CODE.matcher(REASON.matcher(requireNonNullElse(directive.group("codes"), ""))
                        .replaceAll(""))
                .results()
                .map(code -> " " + code.group())
                .toList();
        return (codes.isEmpty() ? List.of("") : codes)
                .stream().map(code -> new SourceMarks.Mark(name + code, directive.start("name")));
    }
}
