package dev.codeloop.shared.integrity.sign;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.files.ProductCode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A comment or annotation that silences a linter, a type checker or a coverage tool. */
final class SuppressionAdded implements Sign {
    private static final String CODES = "(?<codes>[\\w@/.:-]+(?:\\h*,\\h*[\\w@/.:-]+)*)";
    private static final List<Pattern> IN_COMMENTS = Stream.of(
                    "(?<name>(?i:(?:ruff|flake8): *)?(?i:noqa)|nosec|nolint|NOLINT(?:NEXTLINE|BEGIN)?|NOSONAR|NOPMD|nosemgrep)\\b(?:(?:: *|\\()"
                            + CODES + ")?",
                    "(?<name>(?:type|pyright|ty|pyrefly): *ignore|pyre-(?:ignore|fixme))(?:\\[" + CODES + ")?",
                    "(?<name>(?:pylint|mypy): *(?:disable[\\w-]*|skip-file|ignore-errors))(?: *= *" + CODES + ")?",
                    "(?<name>(?:eslint|oxlint|stylelint|ktlint)-disable|(?:biome|deno-lint)-ignore)(?:-next-line|-line|-file|-all)?(?: +(?!--)"
                            + CODES + ")?",
                    "(?<name>eslint) +" + CODES + " *[\"']?(?:off|0)\\b",
                    "(?<name>(?:rubocop|standard|swiftlint|tslint|revive|phpcs): *(?:disable|todo|ignore)|lint:(?:file-)?ignore|@psalm-suppress|@phpstan-ignore)[\\w:-]*(?: +(?!--)"
                            + CODES + ")?",
                    "(?<name>ignore(?:_for_file)?): +(?<codes>[a-z]+_\\w+(?:, *\\w+)*)",
                    "(?<name>@ts-(?:ignore|nocheck|expect-error)|pragma:? *no *(?:cover|branch)|(?:istanbul|c8|v8) ignore|node:coverage (?:disable|ignore)|:nocov:|@codeCoverageIgnore|[LG]COVR?_EXCL_(?:LINE|START)|coverage:ignore|CHECKSTYLE[:.] *OFF|spotless:off)(?<codes>)")
            .map(Pattern::compile)
            .toList();
    /** A directive opens its comment. Further in, it is being talked about. */
    private static final Pattern OPENING = Pattern.compile("(?m)(?:(?<![/`])//(?!/)|(?<!`)#|/\\*+|^\\h*+\\*)\\h*+");

    private static final Pattern ANNOTATION =
            Pattern.compile("[@#]|SuppressMessage|ExcludeFromCodeCoverage|coverage\\(off|tarpaulin_include");
    private static final List<Pattern> IN_CODE = Stream.of(
                    "(?<name>@(?:file:)?(?:[\\w.]+\\.)?Suppress(?:Warnings|FBWarnings|Lint)?|\\bSuppressMessage)\\s*\\((?<codes>[^)]*)\\)",
                    "#!?\\[\\s*(?:cfg_attr\\([^]]*?)?(?<name>allow|expect)\\s*\\((?<codes>[^)]*)\\)",
                    "(?<name>#pragma +(?:warning[ (]*disable|(?:GCC|clang) +diagnostic +ignored))[ :]*(?<codes>.*)",
                    "(?<name>\\bExcludeFromCodeCoverage\\b|\\bcoverage\\(off\\)|\\btarpaulin_include\\b|@(?:typing\\.)?no_type_check\\b)(?<codes>)")
            .map(Pattern::compile)
            .toList();
    private static final Pattern REASON =
            Pattern.compile("(?i)\\b(reason|justification)\\s*=\\s*\"[^\"]*\"?|\\bvalue\\s*=");
    private static final Pattern CODE = Pattern.compile("[\\w@][\\w@/.:-]*");

    @Override
    public SignRule rule() {
        return SignRule.SUPPRESSION_ADDED;
    }

    @Override
    public Stream<Sighting> in(ChangeSet changes) {
        return SourceMarks.added(
                changes,
                (path, source) -> Stream.concat(
                                OPENING.matcher(source.comments())
                                        .results()
                                        .flatMap(opening -> IN_COMMENTS.stream()
                                                .map(form -> form.matcher(source.comments())
                                                        .region(
                                                                opening.end(),
                                                                source.comments()
                                                                        .length()))
                                                .filter(Matcher::lookingAt))
                                        .flatMap(SuppressionAdded::marks),
                                ANNOTATION
                                        .matcher(source.bare())
                                        .results()
                                        .flatMap(start -> IN_CODE.stream()
                                                .map(form -> form.matcher(source.code())
                                                        .region(
                                                                start.start(),
                                                                source.code().length()))
                                                .filter(Matcher::lookingAt))
                                        .flatMap(SuppressionAdded::marks))
                        // In a test this one asserts that the types refuse something.
                        .filter(mark -> !mark.key().equals("@ts-expect-error") || ProductCode.hasPath(path)),
                key -> "`" + key + "` was added");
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
