package dev.codeloop.shared.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Takes an assertion apart into what it compares, and tells from that how much it demands.
 *
 * @param keyword the word that makes the statement an assertion
 * @param failsIf whether it is a condition under which the test fails, so that its sense is reversed
 */
record Operands(Assertions.Helper function, Statement statement, List<Token> tokens, Token keyword, boolean failsIf) {
    private static final Set<String> EQUALITY = Set.of("==", "===", "is");
    private static final Set<String> INEQUALITY = Set.of("!=", "!==");
    private static final Set<String> ORDER = Set.of("<", ">", "<=", ">=", "in", "instanceof");
    private static final Set<String> JOINING = Set.of("&&", "||", "and", "or");
    private static final Pattern LOOSE_MATCHER = Pattern.compile(
            "(?i).*(not(?!throw)|_ne$|defined(?<!undefined)|truthy|greater|less|instance|typeof|contain|includ|almost|close|indelta|inepsilon|between|positive|negative|above|below|atleast|atmost|oneof|exist|assertIn$).*");
    private static final Pattern EXACT_MATCHER = Pattern.compile(
            "(?i).*(equal|_eq$|same|^eql?$|^(toBe|is|assertIs)$|null|none|nil|undefined|false|empty|zero|length|size|snapshot|throw|raises|reject|panic|error|warns|calledwith|called_\\w*with|times|exactly|matches$).*");
    private static final Set<String> LOOSE_VALUES = Set.of(
            "approx", "isclose", "allclose", "abs", "Abs", "any", "anything", "ANY", "isinstance", "typeof", "type");
    private static final Set<String> CONTAINERS = Set.of(
            "new",
            "List",
            "Set",
            "Map",
            "of",
            "Arrays",
            "asList",
            "vec",
            "Some",
            "Ok",
            "String",
            "from",
            "to_string",
            "int",
            "string",
            "Decimal",
            "BigDecimal",
            "Number");
    private static final int SUBSTITUTIONS = 2;

    static Assertion ofCall(Assertions.Helper function, Statement call, int guards) {
        var operands = new Operands(function, call, call.tokens(), call.tokens().get(0), false);
        return new Assertion(
                function.file(),
                call,
                call.tokens(),
                operands.arguments().stream()
                        .map(argument -> operands.resolved(argument, SUBSTITUTIONS))
                        .toList(),
                Assertion.Strength.EXACT,
                guards);
    }

    Assertion assertion(int guards) {
        var arguments = arguments();
        var operators = new ArrayList<String>();
        var operands = arguments.stream()
                .flatMap(argument ->
                        split(unwrapped(argument), token -> isOperator(token, argument), operators).stream())
                .map(operand -> resolved(operand, SUBSTITUTIONS))
                .toList();
        // Go's assertions take the test's context first.
        if (operands.size() > 1 && Token.spelled(operands.get(0)).equals("t"))
            operands = operands.subList(1, operands.size());
        return new Assertion(function.file(), statement, tokens, operands, strength(operands, operators), guards);
    }

    /** The arguments of every call in the chain, or the expression after a keyword. */
    private List<List<Token>> arguments() {
        int at = tokens.indexOf(keyword);
        var rest = tokens.subList(at + 1, tokens.size());
        if (rest.isEmpty()) return List.of(tokens);
        if (failsIf) {
            var parts = split(
                    rest.get(0).is("(") && !Token.spelled(rest).contains(") !=")
                            ? rest.subList(0, Token.closing(rest, 0) + 1)
                            : rest,
                    token -> token.is(";"),
                    new ArrayList<>());
            return List.of(parts.get(parts.size() - 1).stream()
                    .filter(token -> !token.is(":")
                            && !token.equals(rest.get(rest.size() - 1).is("{") ? rest.get(rest.size() - 1) : null))
                    .toList());
        }
        boolean isCall = Set.of(".", "!").contains(rest.get(0).text())
                || (rest.get(0).is("(") && rest.get(0).start() == keyword.end());
        if (keyword.is("assert") && !isCall)
            return split(rest, token -> token.is(",") || token.is(";"), new ArrayList<>()).stream()
                    .limit(1)
                    .toList();
        var arguments = new ArrayList<List<Token>>();
        if (keyword.text().startsWith("should") && at > 1) arguments.add(tokens.subList(0, at - 1));
        for (int open = 0; open < rest.size(); open++) {
            if (!rest.get(open).is("(")) continue;
            int close = Token.closing(rest, open);
            if (close > open)
                arguments.addAll(split(rest.subList(open + 1, close), token -> token.is(","), new ArrayList<>()));
            open = close;
        }
        return arguments;
    }

    /** An angle bracket compares only with space around it; otherwise it belongs to a generic type. */
    private static boolean isOperator(Token token, List<Token> within) {
        if (EQUALITY.contains(token.text()) || INEQUALITY.contains(token.text()) || JOINING.contains(token.text()))
            return true;
        int at = ORDER.contains(token.text()) ? within.indexOf(token) : 0;
        return at > 0
                && (within.get(at - 1).end() < token.start()
                        || (at + 1 < within.size() && within.get(at + 1).isLiteral()));
    }

    private static List<Token> unwrapped(List<Token> expression) {
        boolean wrapped = expression.size() > 2
                && expression.get(0).is("(")
                && Token.closing(expression, 0) == expression.size() - 1;
        return wrapped ? expression.subList(1, expression.size() - 1) : expression;
    }

    private static List<List<Token>> split(List<Token> tokens, Predicate<Token> separates, List<String> separators) {
        var parts = new ArrayList<List<Token>>();
        int from = 0;
        for (int at = 0; at < tokens.size(); at++) {
            if (tokens.get(at).nesting() > 0) {
                at = Token.closing(tokens, at);
            } else if (separates.test(tokens.get(at))) {
                separators.add(tokens.get(at).text());
                if (at > from) parts.add(tokens.subList(from, at));
                from = at + 1;
            }
        }
        if (from < tokens.size() || parts.isEmpty()) parts.add(tokens.subList(from, tokens.size()));
        return parts;
    }

    /** A bare variable stands for its value if nothing mentions it between its last assignment and the assertion. */
    private List<Token> resolved(List<Token> operand, int rounds) {
        if (rounds == 0 || operand.size() != 1 || !operand.get(0).isWord()) return operand;
        var body = function.statement().tokens();
        var name = operand.get(0);
        for (int at = body.indexOf(name) - 1; at > 0; at--) {
            if (!body.get(at).is(name.text())
                    || body.get(at - 1).is(".")
                    || (body.get(at).start() >= tokens.get(0).start() && !failsIf && rounds == SUBSTITUTIONS)) continue;
            var assignee = body.get(at);
            var assignment = function.statement()
                    .descendants()
                    .filter(inner -> inner.start() <= assignee.start() && inner.end() >= assignee.end())
                    .reduce((outer, inner) -> inner)
                    .orElseThrow();
            var rest = assignment
                    .tokens()
                    .subList(
                            assignment.tokens().indexOf(assignee) + 1,
                            assignment.tokens().size());
            if (rest.size() < 2
                    || !(rest.get(0).is("=") || rest.get(0).is(":="))
                    || assignment.equals(function.statement())) return operand;
            return resolved(
                    split(rest.subList(1, rest.size()), token -> token.is(";"), new ArrayList<>())
                            .get(0),
                    rounds - 1);
        }
        return operand;
    }

    private Assertion.Strength strength(List<List<Token>> operands, List<String> operators) {
        var matchers = matchers();
        if (isVacuous(operands, matchers)) return Assertion.Strength.VACUOUS;
        var spelled = Token.spelled(tokens);
        boolean loose = operators.stream()
                        .anyMatch(operator -> ORDER.contains(operator)
                                || (failsIf ? Set.of("&&", "and", "==", "===") : Set.of("||", "or", "!=", "!=="))
                                        .contains(operator))
                || (!failsIf && spelled.contains(" is not "))
                || matchers.stream()
                        .anyMatch(word -> LOOSE_MATCHER.matcher(word).matches() && !word.contains("Exactly"))
                || operands.stream()
                        .limit(2)
                        .flatMap(List::stream)
                        .anyMatch(token -> token.isWord()
                                && LOOSE_VALUES.contains(token.text())
                                && spelled.matches(".*\\b" + token.text() + " (\\(|[^=.:]).*"));
        if (loose) return Assertion.Strength.LOOSE;
        boolean exact = failsIf
                || !operators.isEmpty()
                || tokens.size() == 1
                || matchers.stream().anyMatch(EXACT_MATCHER.asMatchPredicate())
                || spelled.matches(".*(assert not|\\. equals|matches !|\\( !) .*");
        return exact ? Assertion.Strength.EXACT : Assertion.Strength.LOOSE;
    }

    /** The words of the chain itself, outside its arguments. */
    private List<String> matchers() {
        if (failsIf || (keyword.is("assert") && !Token.spelled(tokens).matches(".*\\bassert \\. .*"))) return List.of();
        var words = new ArrayList<String>();
        for (int at = tokens.indexOf(keyword); at < tokens.size(); at++) {
            if (tokens.get(at).nesting() > 0) at = Token.closing(tokens, at);
            else if (tokens.get(at).isWord()) words.add(tokens.get(at).text());
        }
        return words;
    }

    private boolean isVacuous(List<List<Token>> operands, List<String> matchers) {
        var spelled = Token.spelled(tokens) + " ";
        if (spelled.matches(
                failsIf
                        ? ".*(&& false |false && |and False |False and ).*"
                        : ".*(\\|\\| true |true \\|\\| |or True |True or ).*")) return true;
        if (matchers.equals(List.of("assertThat")) && operands.size() < 2) return true;
        if (keyword.is("expect")
                && tokens.get(0).equals(keyword)
                && (matchers.size() == 1 || spelled.matches(".*\\. to[A-Z]\\w* (; )?"))) return true;
        // These examine something other than their arguments: a mock, a response, or the block that follows.
        boolean ofReceiver = tokens.size() == 1
                || !statement.children().isEmpty()
                || matchers.stream()
                        .anyMatch(word -> word.matches("(?i).*(fail|called|await|fatal|error|assertions).*"))
                || (keyword.is("expect") && spelled.contains(". expect"));
        if (operands.isEmpty() || (ofReceiver && !failsIf)) return false;
        if (operands.size() > 1 && Token.form(operands.get(0)).equals(Token.form(operands.get(1)))) return true;
        return operands.stream().limit(2).allMatch(operand -> CONTAINERS.containsAll(Token.words(operand)));
    }
}
