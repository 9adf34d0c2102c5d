package dev.codeloop.shared.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Finds the assertions that a test makes, and follows it into its helpers. */
public final class Assertions {
    /** A function that tests share. */
    public record Helper(String file, Statement statement) {}

    private static final Pattern CALL = Pattern.compile(
            "(?i)(debug_|prop_)?assert\\w*|expect(?!ed|ation)\\w*|verify\\w*|should\\w*|raises|warns|fail|(not)?(deep)?(strict)?equals?|throws|rejects");
    private static final Pattern ON_CONTEXT = Pattern.compile(
            "(?:await )?(t|s|suite|is|c|require) \\. (?!Run|Log|Skip|Helper|Parallel|Cleanup|Setenv|TempDir|Chdir|test|skip|todo|plan|end|mock|diagnostic|before|after|teardown)\\w+ \\(.*");
    private static final Pattern FAILS = Pattern.compile(
            "(\\w+ \\. )?(Error|Fatal|Fail|fail)\\w* \\(.*|(throw|raise|panic|unreachable) .*|(process|sys) \\. exit .*");
    private static final Pattern CONDITION = Pattern.compile(
            "(if|while|switch|match|when) .*|for .*(\\b(in|of|range)|:) (\\[ ]|\\( \\)|range \\( 0 \\)|0 [:{]).*|.*\\[ ] \\. forEach .*");
    private static final Pattern HANDLER = Pattern.compile(
            "try .*\\b(except|catch)\\b.*|.*(\\b(suppress|catch_unwind|runCatching|setTimeout|setImmediate|spawn|Thread)|\\. catch) [(.{].*|(go|def|function|fn) .*|(?!await|return).*\\. then \\(.*");
    private static final int HELPER_DEPTH = 2;

    private final Language language;
    private final Function<String, Optional<Helper>> helpers;
    private final List<Assertion> found = new ArrayList<>();

    private Assertions(Language language, Function<String, Optional<Helper>> helpers) {
        this.language = language;
        this.helpers = helpers;
    }

    /** In the order in which they run. */
    public static List<Assertion> of(DeclaredTest test, Function<String, Optional<Helper>> helpers) {
        var assertions = new Assertions(test.language(), helpers);
        assertions.walkFunction(new Helper(test.file(), test.statement()), test.expectsFailure() ? 1 : 0, 0);
        return assertions.found;
    }

    private void walkFunction(Helper function, int guards, int depth) {
        var statement = function.statement;
        var body = statement.children();
        if (body.isEmpty()) {
            var expression = statement.tokens().stream()
                    .dropWhile(token -> !token.is("=>") && !token.is("="))
                    .skip(1)
                    .toList();
            if (!expression.isEmpty()) body = List.of(new Statement(expression, List.of()));
        }
        walk(body, function, guards, depth);
    }

    private void walk(List<Statement> block, Helper function, int outerGuards, int depth) {
        int guards = outerGuards;
        for (var statement : block) {
            var own = statement.own();
            var spelled = Token.spelled(own.subList(0, Math.min(own.size(), 300)));
            boolean failsIf = statement.startsWith("if") && fails(statement);
            int keyword = failsIf ? 0 : keyword(own, spelled);
            var called = depth < HELPER_DEPTH
                    ? Token.calls(own).stream()
                            .sorted()
                            .flatMap(name -> helpers.apply(name).stream())
                            .toList()
                    : List.<Helper>of();
            int before = found.size();
            if (keyword >= 0)
                add(
                        statement,
                        failsIf ? statement.head() : statement.tokens(),
                        own.get(keyword),
                        failsIf,
                        function,
                        guards);
            int afterOwn = found.size();
            for (var helper : called) walkFunction(helper, guards, depth + 1);
            // The call of a helper that asserts holds the values, whatever the helper is called.
            if (afterOwn == before && found.size() > before)
                found.add(before, Operands.ofCall(function, statement, guards));
            if (!failsIf)
                walk(statement.children(), function, guards + (guardsChildren(spelled, keyword >= 0) ? 1 : 0), depth);
            if (statement.startsWith("return")
                    && keyword < 0
                    && statement.children().isEmpty()) return;
            if (!failsIf && leavesEarly(statement, spelled)) guards++;
        }
    }

    private void add(
            Statement statement, List<Token> tokens, Token keyword, boolean failsIf, Helper function, int guards) {
        boolean shortCircuited = !failsIf
                && tokens.stream()
                        .takeWhile(token -> !token.equals(keyword))
                        .anyMatch(token -> Set.of("&&", "||", "if", "lambda").contains(token.text()));
        found.add(new Operands(function, statement, tokens, keyword, failsIf)
                .assertion(guards + (shortCircuited ? 1 : 0)));
    }

    private static boolean fails(Statement condition) {
        var inline = Token.spelled(condition
                .tokens()
                .subList(
                        Math.min(condition.tokens().size(), Token.closing(condition.tokens(), 1) + 1),
                        condition.tokens().size()));
        return condition.children().isEmpty()
                ? FAILS.matcher(inline).matches()
                : condition.children().stream()
                        .anyMatch(child ->
                                FAILS.matcher(Token.spelled(child.head())).matches());
    }

    /** Where the word that makes the statement an assertion stands; -1 if it is none. */
    private int keyword(List<Token> own, String spelled) {
        if (language == Language.GO && spelled.equals("\"\"")) return 0;
        if (Set.of("def", "function", "fn", "func", "class").contains(own.get(0).text())) return -1;
        if (language != Language.PYTHON
                && language != Language.RUST
                && ON_CONTEXT.matcher(spelled).matches()
                && (language != Language.JAVASCRIPT || !spelled.matches("(s|c|require) .*"))) return 0;
        for (int at = 0; at + 1 < own.size(); at++) {
            var word = own.get(at);
            if (!word.isWord()
                    || !CALL.matcher(word.text()).matches()
                    || (language == Language.RUST && word.text().startsWith("expect"))) continue;
            boolean method = at > 0 && own.get(at - 1).is(".");
            if (method && word.text().matches("(?i)equals?")) continue;
            if (word.is("assert")
                    || Set.of("(", ".", "!", "{", "<").contains(own.get(at + 1).text())) return at;
        }
        return -1;
    }

    private static boolean guardsChildren(String spelled, boolean isAssertion) {
        if (isAssertion) return spelled.matches("(?i).*(throw|raises|reject|panics).*");
        return CONDITION.matcher(spelled).matches() || HANDLER.matcher(spelled).matches();
    }

    private static boolean leavesEarly(Statement statement, String spelled) {
        if (statement.startsWith("defer"))
            return Token.calls(statement.tokens()).contains("recover");
        return statement.startsWith("if")
                && (spelled.matches(".*\\b(return|continue|break)\\b.*")
                        || statement.children().stream()
                                .anyMatch(child -> child.startsWith("return", "continue", "break")));
    }
}
