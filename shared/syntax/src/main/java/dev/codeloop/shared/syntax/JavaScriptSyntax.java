package dev.codeloop.shared.syntax;

import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Jest, Vitest, Mocha, node:test and their like. */
final class JavaScriptSyntax implements TestSyntax {
    private static final Pattern TEST = Pattern.compile(
            "(await |void )?[xf]?(it|test|specify)( \\. (only|skip|todo|each|for|concurrent|serial|sequential|failing|fails|fixme|fail|skipIf|runIf))* (\\(|<|\"\").*");
    private static final Pattern GROUP = Pattern.compile("(await )?(test \\. )?[xf]?(describe|suite|context)\\b.*");

    private static final Pattern PLACEHOLDER = Pattern.compile("%[psdifjoO#$]|\\$\\{[^}]*}|\\$[\\w.#]+");

    @Override
    public Optional<String> testName(Statement statement) {
        return TEST.matcher(opening(statement)).matches() ? Optional.of(title(statement)) : Optional.empty();
    }

    @Override
    public Optional<String> groupName(Statement statement) {
        // Any block may declare tests: a loop, or a project's own wrapper around describe.
        return Optional.of(GROUP.matcher(opening(statement)).matches() ? title(statement) : "");
    }

    private static String opening(Statement statement) {
        return Token.spelled(
                statement.tokens().subList(0, Math.min(12, statement.tokens().size())));
    }

    /** The first argument of the last call in the chain; a title that is computed stands for any. */
    private static String title(Statement statement) {
        var tokens = statement.tokens();
        var title = "";
        for (int at = 0; at + 2 < tokens.size(); at++) {
            if (!tokens.get(at).is("(")) continue;
            var first = tokens.get(at + 1);
            boolean whole = tokens.get(at + 2).is(",") || tokens.get(at + 2).is(")");
            boolean chained = at > 1
                    && tokens.get(at - 2).is(".")
                    && Set.of("timeout", "slow", "retries")
                            .contains(tokens.get(at - 1).text());
            if (!chained)
                title = first.kind() != Token.Kind.STRING ? "%s" : whole ? first.value() : first.value() + "%s";
            at = Token.closing(tokens, at);
        }
        return title;
    }

    @Override
    public boolean reports(Reported entry, DeclaredTest test, UnaryOperator<String> textOf) {
        if (!entry.isIn(test.file()) || entry.name().equals(entry.suite())) return false;
        if (!PLACEHOLDER.matcher(test.name()).find() && !test.name().contains("\\"))
            return (" > " + entry.name() + " > ").contains(" > " + test.name() + " > ");
        var parts = Stream.of(PLACEHOLDER.split(
                        test.name().replaceAll("\\\\(u\\p{XDigit}{4}|.)", "%s").replace("%%", "%"), -1))
                .toList();
        int from = 0;
        for (var part : parts) {
            from = entry.name().indexOf(part, from);
            if (from < 0) return false;
        }
        return true;
    }

    @Override
    public Optional<String> failingStatement(DeclaredTest test) {
        boolean inBody = Token.spelled(test.statement().head()).matches(".*(\\)|=>) \\{");
        return inBody ? Optional.of("if (Date.now()) throw new Error('canary');") : Optional.empty();
    }
}
