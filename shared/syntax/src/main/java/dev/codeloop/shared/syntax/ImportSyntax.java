package dev.codeloop.shared.syntax;

import java.util.Collections;
import java.util.List;
import java.util.Set;

/** How an ecosystem's files import one another, and how those imports can be edited. */
public interface ImportSyntax {
    ImportSyntax COMMON = new ImportSyntax() {};

    /** Whether the statement imports by calling a function, as {@code require} does. */
    default boolean isImportByCall(Statement statement) {
        return false;
    }

    /**
     * Whether adding the import can change what the file's other tests do.
     *
     * @param imported the tokens of the imports that were there
     */
    default boolean affectsOtherTests(Statement added, Set<String> imported) {
        return false;
    }

    /** Whether no other import may be put before this one. */
    default boolean mustComeFirst(Statement statement) {
        return statement.startsWith("package");
    }

    /** Whether the statement holds one import on each of its lines. */
    default boolean isGroup(Statement statement) {
        return false;
    }

    /** The statements that give {@code target} an import of {@code origin}, without importing a name twice. */
    default List<String> copy(Statement statement, Outline origin, Outline target) {
        boolean clashes = target.imports().stream().anyMatch(own -> modules(own).equals(modules(statement)))
                && target.imports().stream()
                        .anyMatch(own -> !Collections.disjoint(Imports.names(own), Imports.names(statement)));
        return clashes ? List.of() : List.of(origin.source(statement));
    }

    private static List<String> modules(Statement statement) {
        return statement.tokens().stream()
                .filter(token -> token.kind() == Token.Kind.STRING)
                .map(Token::text)
                .toList();
    }

    /** What to write in an import in place of a module's old name, so that the rest of the file needs no change. */
    default String renamedModule(Statement statement, String oldName, String newName) {
        return newName;
    }
}
