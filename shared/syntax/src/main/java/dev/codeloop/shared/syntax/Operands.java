package dev.codeloop.shared.syntax;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.syntax.Assertion.Strength;
import dev.codeloop.shared.syntax.Node.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes an assertion apart into what it compares, and tells from that how much it demands. */
final class Operands {
    private static final Set<String> EQUAL = Set.of("==", "===", "is");
    private static final Set<String> UNEQUAL = Set.of("!=", "!==", "is not");
    private static final Set<String> ORDER = Set.of("<", ">", "<=", ">=", "in", "not in", "! in", "instanceof");
    private static final Set<String> AND = Set.of("&&", "and");
    private static final Set<String> OR = Set.of("||", "or");
    private static final Pattern LOOSE_MATCHER = Pattern.compile(
            "(?i).*(not(?!throw)|_ne$|defined(?<!undefined)|truthy|greater|less|instance|typeof|contain|includ|almost|close|indelta|inepsilon|between|positive|negative|above|below|atleast|atmost|oneof|exist|assertIn$).*");
    private static final Pattern EXACT_MATCHER = Pattern.compile(
            "(?i).*(equal|_eq$|same|^eql?$|^(toBe|shouldBe|is|assertIs)$|null|none|nil|undefined|false|empty|zero|length|size|snapshot|throw|raises|reject|panic|error|warns|calledwith|called_\\w*with|times|exactly|matches$).*");
    /** These examine something other than their arguments, such as a mock. */
    private static final Pattern MATCHER_OF_RECEIVER =
            Pattern.compile("(?i).*(fail|called|await|fatal|error|assertions).*");
    /** Functions whose result many values share. */
    private static final Set<String> LOOSE_CALLS =
            Set.of("approx", "isclose", "allclose", "abs", "Abs", "any", "anything", "isinstance", "type");
    /** Words that only wrap literals, so that an operand made of them is still a constant. */
    private static final Set<String> CONTAINERS = Set.of(
            "new List Set Map of Arrays asList vec Some Ok String from to_string int string Decimal BigDecimal Number"
                    .split(" "));

    private final Check check;
    /** As they stand in the assertion. */
    private final List<Node> written;
    /** With variables replaced by their values. */
    private final List<Node> operands = new ArrayList<>();

    private final List<String> operators = new ArrayList<>();

    Operands(Check check, Variables variables) {
        this.check = check;
        check.arguments().forEach(argument -> split(argument.withoutParentheses()));
        if (operands.size() > 1 && check.statement().syntax().assertions().isTestHandle(operands.get(0)))
            operands.remove(0);
        written = List.copyOf(operands);
        // A condition may set its own variable first: if got := total(); got != 3
        operands.replaceAll(operand -> variables.valueOf(
                operand, check.failsIf() ? operand.start() : check.statement().start()));
    }

    Assertion assertion(String file, int guards) {
        var statement = check.statement();
        return new Assertion(
                file,
                statement,
                check.failsIf() ? statement.head() : statement.tokens(),
                operands.stream().map(Node::tokens).toList(),
                isVacuous() ? Strength.VACUOUS : !isLoose() && isExact() ? Strength.EXACT : Strength.LOOSE,
                guards);
    }

    /** Cuts at comparisons and logical operators, but not inside parentheses or calls. */
    private void split(Node expression) {
        var children = expression.children();
        var between = expression.is(Kind.BINARY) ? operatorsOf(expression) : List.<String>of();
        if (!between.isEmpty() && between.stream().allMatch(Operands::comparesOrJoins)) {
            operators.addAll(between);
            children.forEach(this::split);
        } else if (isNegation(expression) && children.get(0).is(Kind.BINARY)) {
            split(children.get(0));
        } else {
            operands.add(expression);
        }
    }

    /** One for each gap between its children, since {@code a < b < c} is one node and {@code is not} two tokens. */
    private static List<String> operatorsOf(Node binary) {
        var own = binary.ownTokens();
        var found = new ArrayList<String>();
        for (int at = 1; at < binary.children().size(); at++) {
            int from = binary.children().get(at - 1).end();
            int to = binary.children().get(at).start();
            found.add(own.stream()
                    .filter(token -> token.start() >= from && token.end() <= to)
                    .map(Token::text)
                    .collect(joining(" ")));
        }
        return found;
    }

    private static boolean comparesOrJoins(String operator) {
        return Stream.of(EQUAL, UNEQUAL, ORDER, AND, OR).anyMatch(group -> group.contains(operator));
    }

    private static boolean isNegation(Node node) {
        return node.is(Kind.UNARY)
                && !node.children().isEmpty()
                && (node.firstToken().is("!") || node.firstToken().is("not"));
    }

    private boolean isLoose() {
        var loosening = check.failsIf() ? List.of(ORDER, AND, Set.of("==", "===")) : List.of(ORDER, OR, UNEQUAL);
        return operators.stream().anyMatch(operator -> loosening.stream().anyMatch(group -> group.contains(operator)))
                || check.matchers().stream()
                        .anyMatch(name -> LOOSE_MATCHER.matcher(name).matches() && !name.contains("Exactly"))
                || written.stream().limit(2).flatMap(Node::descendants).anyMatch(Operands::matchesManyValues)
                || operands.stream().limit(2).anyMatch(value -> calls(value, Set.of("approx")));
    }

    private static boolean matchesManyValues(Node node) {
        return node.isToken("ANY")
                || (node.is(Kind.UNARY) && node.firstToken().is("typeof"))
                || calls(node, LOOSE_CALLS);
    }

    private static boolean calls(Node node, Set<String> names) {
        return node.is(Kind.CALL)
                && Chain.of(node).filter(chain -> chain.calls(names)).isPresent();
    }

    private boolean isExact() {
        return check.failsIf()
                || check instanceof Check.WholeStatement
                || !operators.isEmpty()
                || check.matchers().stream().anyMatch(EXACT_MATCHER.asMatchPredicate())
                || check.arguments().stream().map(Node::withoutParentheses).anyMatch(Operands::isNegation)
                || check.arguments().stream()
                        .flatMap(Node::descendants)
                        .anyMatch(node -> calls(node, Set.of("equals"))
                                || (calls(node, Set.of("matches")) && node.hasOwnToken("!")));
    }

    private boolean isVacuous() {
        if (check.statement().ownNodes().anyMatch(this::decidesByAConstant)) return true;
        if (check instanceof Check.Call call && lacksItsMatcher(call)) return true;
        if (operands.isEmpty() || examinesMoreThanItsArguments()) return false;
        if (operands.size() > 1
                && Token.form(operands.get(0).tokens())
                        .equals(Token.form(operands.get(1).tokens()))) return true;
        return operands.stream().limit(2).allMatch(operand -> CONTAINERS.containsAll(Token.words(operand.tokens())));
    }

    /** {@code total == 3 or True} */
    private boolean decidesByAConstant(Node node) {
        var constants = check.failsIf() ? Set.of("false", "False") : Set.of("true", "True");
        return node.is(Kind.BINARY)
                && operatorsOf(node).stream().anyMatch((check.failsIf() ? AND : OR)::contains)
                && node.children().stream()
                        .map(Node::withoutParentheses)
                        .anyMatch(side -> constants.stream().anyMatch(side::isToken));
    }

    /** {@code assertThat(total)}, {@code expect(total)} and {@code expect(total).toBeTruthy} check nothing. */
    private boolean lacksItsMatcher(Check.Call call) {
        if (call.matchers().equals(List.of("assertThat"))) return operands.size() < 2;
        var last = call.chain().last();
        return call.asserting().name().equals("expect")
                && call.asserting().token().start() == call.statement().start()
                && (call.matchers().size() == 1
                        || (!last.called() && last.name().matches("to[A-Z]\\w*")));
    }

    /** A mock, a response, a type, or the block that follows. */
    private boolean examinesMoreThanItsArguments() {
        if (check.failsIf()) return false;
        return check instanceof Check.WholeStatement
                || !check.statement().children().isEmpty()
                || check.node().children().stream()
                        .anyMatch(child -> child.type().equals("type_arguments"))
                || check.matchers().stream().anyMatch(MATCHER_OF_RECEIVER.asMatchPredicate())
                || (check instanceof Check.Call call
                        && call.asserting().name().equals("expect")
                        && (call.link() > 0 || call.chain().receiver() != null));
    }
}
