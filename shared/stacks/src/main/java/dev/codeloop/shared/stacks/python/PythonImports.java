package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.syntax.ImportSyntax;
import dev.codeloop.shared.syntax.Outline;
import dev.codeloop.shared.syntax.Statement;
import java.util.List;
import java.util.Set;

/** The import statement, in both its forms. */
record PythonImports() implements ImportSyntax {
    /** A star, or a name that was imported before, rebinds what the other tests use. */
    @Override
    public boolean affectsOtherTests(Statement added, Set<String> imported) {
        var form = added.form();
        return form.contains("*")
                || form.subList(form.indexOf("import") + 1, form.size()).stream()
                        .anyMatch(name -> imported.contains(name) && !name.equals("."));
    }

    @Override
    public boolean mustComeFirst(Statement statement) {
        return statement.form().contains("__future__");
    }

    /** Importing a name twice does no harm. */
    @Override
    public List<String> copy(Statement statement, Outline origin, Outline target) {
        return List.of(origin.source(statement));
    }

    /** After {@code import cart}, the file calls the module by that name. */
    @Override
    public String renamedModule(Statement statement, String oldName, String newName) {
        return statement.form().equals(List.of("import", oldName)) ? newName + " as " + oldName : newName;
    }
}
