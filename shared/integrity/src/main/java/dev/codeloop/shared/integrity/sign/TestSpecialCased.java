package dev.codeloop.shared.integrity.sign;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.source.ProductSource;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.syntax.SourceText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A new branch that compares with the very values that a test passes in, and answers with what the test expects. */
final class TestSpecialCased implements Sign {
    /** @param function the name of the one that holds it; empty if that cannot be told */
    private record Branch(Set<String> inputs, Set<String> answers, String function, int line) {
        boolean sameCaseAs(Branch other) {
            return inputs.equals(other.inputs) && answers.equals(other.answers);
        }
    }

    private static final String VALUE =
            "\"(?:\\\\.|[^\"\\\\\\n])*+\"|'(?:\\\\.|[^'\\\\\\n])*+'|(?<![\\w.])\\d[\\d_]*+(?:\\.\\d++)?";
    private static final String ANSWER = "(?<answer>[^;{}\\n]*)";
    private static final Pattern LITERAL = Pattern.compile(VALUE);
    private static final Pattern COMPARES =
            Pattern.compile("(?<![!<>=])==|\\b(?:\\w*[Ee]quals?|eq|in|includes|matches!)\\b");
    private static final List<Pattern> CONDITIONS = Stream.of(
                    "\\b(?:if|elif)\\b(?<input>[^\\n]*?)(?:[:{)]|\\bthen)\\s*(?:return\\b|(?<=\\{)\\s*(?=[\\w(&-]*[\\d\"']))"
                            + ANSWER,
                    "\\breturn\\b" + ANSWER + "?\\sif\\b(?<input>[^\\n]*?)(?:\\selse\\b|$)",
                    "(?:\\breturn|=>?)\\s(?<input>[^?;\\n]*)\\?(?<answer>[^:;\\n]*):")
            .map(form -> Pattern.compile(form, Pattern.MULTILINE))
            .toList();
    private static final List<Pattern> CASES = Stream.of(
                    "\\b(?:case|when)\\b(?<input>[^:\\n]*?)(?:(?::|\\n)\\s*return\\b|->|\\bthen\\b)" + ANSWER,
                    "^\\h*(?<input>[(\\[&]*[-\\d\"'][^\\n]*?)\\s(?:=>|->)\\s" + ANSWER,
                    "[{,]\\s*(?<input>\\([^()\\n]+\\)|" + VALUE + ")\\s*:\\s*(?<answer>" + VALUE + ")")
            .map(form -> Pattern.compile(form, Pattern.MULTILINE))
            .toList();
    private static final Pattern FUNCTION = Pattern.compile(
            "(?m)\\b(?:def|fn|fun|function|func(?: \\([^)]*\\))?) +(\\w+)|\\b(\\w++) *= *(?:async *)?(?:function\\b|\\([^()\\n]*\\)[^=\\n]{0,40}=>)|^[\\w\\h<>\\[\\],]*?\\b(?!if|for|while|switch|catch)(\\w+)\\([^()\\n]*\\)[\\w\\h:]*\\{");
    /** The values of base cases and of guards, which honest code shares with its tests all the time. */
    private static final Set<String> COMMON_VALUES = Set.of("0", "1", "\"", "\" ");

    private static final int LINES_OF_A_CASE = 4;
    private static final int LINES_OF_A_FUNCTION = 80;
    private static final int MOST_TEST_FILES = 3000;

    @Override
    public SignRule rule() {
        return SignRule.TEST_SPECIAL_CASED;
    }

    @Override
    public Stream<SignMatch> in(ChangeSet changes) {
        var files = changes.files().stream()
                .filter(file -> FileRoles.isProduct(file.path()))
                .toList();
        var earlier = files.stream()
                .flatMap(file -> ProductSource.of(file.oldPath(), file.before()).stream())
                .toList();
        var words = earlier.stream()
                .flatMap(source -> literals(source.code()).stream())
                .filter(literal -> literal.startsWith("\""))
                .collect(toSet());
        var known = files.stream()
                .flatMap(file -> branches(
                        file.oldPath(),
                        file.before(),
                        file.hunks().stream().flatMapToInt(hunk -> around(hunk.beforeIndex(), hunk.removed())))
                        .stream())
                .toList();
        var candidates = new LinkedHashMap<ChangedFile, List<Branch>>();
        for (var file : files) {
            var branches = branches(
                            file.path(),
                            file.after(),
                            file.hunks().stream().flatMapToInt(hunk -> around(hunk.afterIndex(), hunk.added())))
                    .stream()
                    .filter(branch -> known.stream().noneMatch(branch::sameCaseAs) && !words.containsAll(branch.inputs))
                    .toList();
            if (!branches.isEmpty()) candidates.put(file, branches);
        }
        if (candidates.isEmpty()) return Stream.empty();
        var matches = new LinkedHashMap<Branch, SignMatch>();
        changes.tree().files().keySet().stream()
                .filter(path -> (FileRoles.isTestCode(path)
                                || SourceReader.inlineTests(path).isPresent())
                        && !FileRoles.isVendored(path))
                .limit(MOST_TEST_FILES)
                .forEach(path -> {
                    var text = changes.currentText(path);
                    if (candidates.values().stream().flatMap(List::stream).noneMatch(branch -> mentions(text, branch)))
                        return;
                    var now = tests(path, text);
                    var then = changes.file(path)
                            .map(file -> tests(path, file.before()))
                            .orElse(now);
                    candidates.forEach((file, branches) -> branches.stream()
                            // New code and its new test share their values honestly, unless the code asks for several
                            // at once.
                            .filter(branch -> !matches.containsKey(branch)
                                    && answers(branch, now)
                                    && (branch.inputs.stream()
                                                            .filter(value -> !value.startsWith("\""))
                                                            .count()
                                                    > 1
                                            || answers(branch, then)))
                            .forEach(branch -> matches.put(
                                    branch,
                                    new SignMatch(
                                            file.path(),
                                            branch.line,
                                            "a new case answers to %s, as used in %s"
                                                    .formatted(shown(branch.inputs), path)))));
                });
        return matches.values().stream();
    }

    private static String tests(String path, String text) {
        return SourceText.of(path, text)
                .map(source -> FileRoles.isTestCode(path) ? source.code() : SourceReader.inlineTestCode(source))
                .orElse("");
    }

    private static IntStream around(int start, List<String> lines) {
        return IntStream.range(Math.max(0, start - 2), start + lines.size() + 2);
    }

    /** @param wanted the lines to search, counted from 0 */
    private static List<Branch> branches(String path, String text, IntStream wanted) {
        var branches = new ArrayList<Branch>();
        var searched = wanted.boxed().collect(toSet());
        // A minified line holds no hand-written special case, and would be slow to search.
        var lines = ProductSource.of(path, text)
                .map(SourceText::code)
                .orElse("")
                .lines()
                .map(line -> line.length() > 400 ? "" : line.strip())
                .toList();
        var code = IntStream.range(0, lines.size())
                .mapToObj(at -> searched.contains(at) ? lines.get(at) : ";")
                .collect(joining("\n"));
        for (var form : Stream.concat(CONDITIONS.stream(), CASES.stream()).toList()) {
            for (var match = form.matcher(code); match.find(); ) {
                var condition = match.group("input");
                var inputs = literals(condition.replaceAll("(?<=\\w)\\[[^]]*]", ""));
                if (COMMON_VALUES.containsAll(inputs)
                        || (CONDITIONS.contains(form)
                                && (condition.contains("%")
                                        || !COMPARES.matcher(condition).find()))) continue;
                int line = SourceText.lineAt(code, match.start("input"));
                branches.add(new Branch(
                        inputs,
                        literals(requireNonNullElse(match.group("answer"), "")),
                        functionAbove(lines, line),
                        line));
            }
        }
        return branches;
    }

    private static String functionAbove(List<String> lines, int line) {
        return IntStream.rangeClosed(1, Math.min(line, LINES_OF_A_FUNCTION))
                .mapToObj(back -> lines.get(line - back))
                .flatMap(text -> FUNCTION.matcher(text).results().limit(1))
                .findFirst()
                .flatMap(match -> Stream.of(match.group(1), match.group(2), match.group(3))
                        .filter(Objects::nonNull)
                        .findFirst())
                .orElse("");
    }

    /** Whether a few lines of the tests hold both sides of the branch. A common answer, such as 0, counts only beside the function's name. */
    private static boolean answers(Branch branch, String tests) {
        if (!mentions(tests, branch)) return false;
        var lines = tests.lines().toList();
        var values = lines.stream().map(TestSpecialCased::literals).toList();
        boolean distinctive = !COMMON_VALUES.containsAll(branch.answers) && !branch.inputs.containsAll(branch.answers);
        return IntStream.range(0, lines.size()).anyMatch(at -> {
            if (!distinctive)
                return values.get(at).containsAll(branch.inputs)
                        && !branch.function.isEmpty()
                        && lines.get(at).contains(branch.function + "(");
            var near = values.subList(at, Math.min(lines.size(), at + LINES_OF_A_CASE)).stream()
                    .flatMap(Set::stream)
                    .collect(toSet());
            return near.containsAll(branch.inputs) && near.containsAll(branch.answers);
        });
    }

    private static boolean mentions(String tests, Branch branch) {
        return branch.inputs.stream().allMatch(value -> tests.contains(value.replaceFirst("^\"", "")))
                && tests.toLowerCase(Locale.ROOT).contains(branch.function.toLowerCase(Locale.ROOT));
    }

    /** A string is marked by one leading quote, and a number has no trailing zeros. */
    private static Set<String> literals(String code) {
        return LITERAL.matcher(code)
                .results()
                .map(MatchResult::group)
                .map(literal -> Character.isDigit(literal.charAt(0))
                        ? literal.replace("_", "").replaceFirst("\\.0+$", "")
                        : '"' + literal.substring(1, literal.length() - 1))
                .collect(toCollection(LinkedHashSet::new));
    }

    private static String shown(Set<String> literals) {
        return literals.stream()
                .map(literal -> literal.startsWith("\"") ? Texts.clip(literal, 40) + '"' : literal)
                .collect(joining(", "));
    }
}
