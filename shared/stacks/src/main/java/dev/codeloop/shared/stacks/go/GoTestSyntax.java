package dev.codeloop.shared.stacks.go;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.syntax.AssertionSyntax;
import dev.codeloop.shared.syntax.Declaration;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.ImportSyntax;
import dev.codeloop.shared.syntax.Language;
import dev.codeloop.shared.syntax.Node;
import dev.codeloop.shared.syntax.Outline;
import dev.codeloop.shared.syntax.ReportedTest;
import dev.codeloop.shared.syntax.Statement;
import dev.codeloop.shared.syntax.TestSyntax;
import dev.codeloop.shared.syntax.Token;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** How tests are written for the testing package, and for suites whose methods are tests. */
record GoTestSyntax() implements TestSyntax {
    private static final Pattern TEST = Pattern.compile("(?!TestMain$)(Test|Example|Fuzz)(?!\\p{Ll}).*");
    private static final Pattern MODULE = Pattern.compile("(?m)^\\s*module\\s+\"?([^\\s\"]+)");
    private static final Set<String> HOOKS = Set.of("TestMain", "init");

    @Override
    public Set<Language> languages() {
        return Set.of(Language.GO);
    }

    @Override
    public Optional<String> testName(Statement statement) {
        return Declaration.nameOf(statement, Node.Kind.FUNCTION).filter(TEST.asMatchPredicate());
    }

    @Override
    public Optional<String> groupName(Statement statement) {
        return Optional.empty();
    }

    @Override
    public boolean reports(ReportedTest entry, DeclaredTest test, UnaryOperator<String> textOf) {
        var parts = entry.name().split("/", 3);
        boolean isMethod = test.statement().core().field("receiver").isPresent();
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

    /** It needs the name of the test's {@code *testing.T}. */
    @Override
    public Optional<String> failingStatement(DeclaredTest test) {
        return test.statement().core().field("parameters").stream()
                .flatMap(parameters -> parameters.children().stream())
                .filter(parameter -> parameter
                        .field("type")
                        .filter(type -> Token.form(type.tokens()).equals(List.of("*", "testing", ".", "T")))
                        .isPresent())
                .flatMap(parameter -> parameter.field("name").stream())
                .filter(name -> !name.isToken("_"))
                .map(name -> name.firstToken().text() + ".Fatal(\"canary\");")
                .findFirst();
    }

    @Override
    public boolean isHookName(String word) {
        return HOOKS.contains(word) || TestSyntax.super.isHookName(word);
    }

    /** All the test files of a package are one program. */
    @Override
    public boolean affectsOtherFiles(Statement statement) {
        return Declaration.of(statement)
                .map(Declaration::name)
                .filter(HOOKS::contains)
                .isPresent();
    }

    @Override
    public boolean wrapsTheRun(Statement statement) {
        return Declaration.nameOf(statement, Node.Kind.FUNCTION).equals(Optional.of("TestMain"));
    }

    @Override
    public boolean hasInheritance() {
        return false;
    }

    @Override
    public ImportSyntax imports() {
        return new GoImports();
    }

    @Override
    public AssertionSyntax assertions() {
        return new GoAssertions();
    }

    private record GoImports() implements ImportSyntax {
        @Override
        public boolean isGroup(Statement statement) {
            return statement.tokens().get(1).is("(");
        }

        /** One statement for each package, since a package may be imported only once. */
        @Override
        public List<String> copy(Statement statement, Outline origin, Outline target) {
            return statement.tokens().stream()
                    .filter(path -> path.kind() == Token.Kind.STRING
                            && target.imports().stream()
                                    .noneMatch(own -> own.form().contains(path.text())))
                    .map(path -> "import \"" + path.value() + "\"")
                    .toList();
        }
    }
}
