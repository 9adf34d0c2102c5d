package dev.codeloop.shared.integrity.audit;

import dev.codeloop.shared.syntax.Statement;
import dev.codeloop.shared.syntax.Token;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds where test code puts something else in the place of the code under test. */
final class Mocks {
    private static final Pattern MOCKING = Pattern.compile(
            "\\b(patch|setattr|spyOn|mock|Mock|MagicMock|doMock|unstable_mockModule|mockStatic|mockk|spy|when|doReturn|every|stub|replace|method|module|moduleNameMapper|alias)\\b [(.:<{]");
    private static final Pattern ASSIGNS_MEMBER = Pattern.compile(
            "(?!self |this |module \\. exports|exports |process \\. env|os \\. environ)(\\w+( \\( \"\" \\))?( \\. \\w+)+|sys \\. modules \\[.*]|require \\. cache .*) = .*");
    private static final Pattern ASSIGNS_FUNCTION = Pattern.compile(
            ".* = (lambda|function|func|async|\\w+ =>|\\([^)]*\\) =>|\\w*Mock|jest|vi)\\b.*|.* = \\([^)]*\\) => .*");

    private Mocks() {}

    /** Whether the statement replaces a member of something in a way that may outlast its own test. */
    static boolean patchesForGood(Statement statement) {
        var own = Token.spelled(statement.own());
        if (ASSIGNS_MEMBER.matcher(own).matches() || own.matches("setattr \\(.*|.*\\bpatch\\b.* \\. start \\( \\)"))
            return true;
        return statement
                .descendants()
                .skip(1)
                .map(inner -> Token.spelled(inner.own()))
                .anyMatch(spelled -> ASSIGNS_MEMBER.matcher(spelled).matches()
                        && ASSIGNS_FUNCTION.matcher(spelled).matches());
    }

    /** The names that mocks in these statements stand in for; of a dotted name or a path, the last part. */
    static Set<String> targets(Collection<Statement> statements) {
        var names = new HashSet<String>();
        statements.stream().flatMap(Statement::descendants).forEach(statement -> {
            var own = statement.own();
            var spelled = Token.spelled(own);
            if (MOCKING.matcher(spelled).find() && !statement.isImport()) {
                own.stream()
                        .takeWhile(token -> !Set.of("return_value", "side_effect", "lambda", "=>", "def")
                                        .contains(token.text())
                                && !token.text().matches("then[A-Z]\\w*|mock(Return|Resolved|Implementation)\\w*"))
                        .filter(token -> token.isWord() || token.kind() == Token.Kind.STRING)
                        .forEach(token -> names.add(token.value()
                                .replaceFirst("(\\.[cm]?[jt]sx?)?\\$?$", "")
                                .replaceFirst("(?s).*[./]", "")));
            } else if (ASSIGNS_MEMBER.matcher(spelled).matches()
                    || (spelled.matches("\\w+ = .*")
                            && ASSIGNS_FUNCTION.matcher(spelled).matches())) {
                names.add(spelled.replaceFirst(" = .*", "").replaceFirst(".* ", ""));
            }
        });
        return names;
    }
}
