package dev.codeloop.shared.syntax;

import dev.codeloop.shared.base.text.PathNames;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The testing package, and suites whose methods are tests. */
final class GoSyntax implements TestSyntax {
    private static final Pattern TEST =
            Pattern.compile("func (?:\\( [^)]*\\) )?((?:Test|Example|Fuzz)(?!\\p{Ll}|Main )[\\p{L}\\w]*) \\(.*");
    private static final Pattern PARAMETER = Pattern.compile("\\( (\\p{L}\\w*) \\* testing \\. T \\)");
    private static final Pattern MODULE = Pattern.compile("(?m)^\\s*module\\s+\"?([^\\s\"]+)");

    @Override
    public Optional<String> testName(Statement statement) {
        return Optional.of(TEST.matcher(Token.spelled(statement.head())))
                .filter(Matcher::matches)
                .map(match -> match.group(1));
    }

    @Override
    public Optional<String> groupName(Statement statement) {
        return Optional.empty();
    }

    @Override
    public boolean reports(Reported entry, DeclaredTest test, UnaryOperator<String> textOf) {
        var parts = entry.name().split("/", 3);
        boolean isMethod = test.statement().tokens().get(1).is("(");
        if (!(isMethod ? parts.length > 1 && parts[1].equals(test.name()) : parts[0].equals(test.name()))) return false;
        var folder = PathNames.parent(test.file());
        for (var home = folder; ; home = PathNames.parent(home)) {
            var module = MODULE.matcher(textOf.apply(home.isEmpty() ? "go.mod" : home + "/go.mod"));
            if (module.find())
                return entry.suite()
                        .equals((module.group(1) + "/" + folder.substring(home.length()))
                                .replace("//", "/")
                                .replaceFirst("/$", ""));
            if (home.isEmpty()) return entry.suite().endsWith(folder);
        }
    }

    @Override
    public Optional<String> failingStatement(DeclaredTest test) {
        return Optional.of(PARAMETER.matcher(Token.spelled(test.statement().head())))
                .filter(Matcher::find)
                .map(match -> match.group(1) + ".Fatal(\"canary\");");
    }
}
