package dev.codeloop.shared.evidence.view;

import dev.codeloop.shared.base.text.Texts;
import java.util.ArrayList;
import java.util.List;

/** Lines of text, with aligned tables. */
public final class TextPage {
    private final List<String> lines = new ArrayList<>();

    public TextPage line(String text) {
        lines.add(text);
        return this;
    }

    /** A blank line, unless it would be the first or follow another. */
    public TextPage gap() {
        return lines.isEmpty() || lines.get(lines.size() - 1).isEmpty() ? this : line("");
    }

    public TextPage indented(String indent, String text) {
        text.lines().forEach(line -> line((indent + line).stripTrailing()));
        return this;
    }

    public TextPage table(String indent, List<List<String>> rows) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (var row : rows) {
            for (int column = 0; column < row.size(); column++)
                widths[column] = Math.max(widths[column], width(row.get(column)));
        }
        for (var row : rows) {
            var text = new StringBuilder(indent);
            for (int column = 0; column < row.size(); column++)
                text.append(row.get(column)).append(" ".repeat(widths[column] - width(row.get(column)) + 2));
            line(text.toString().stripTrailing());
        }
        return this;
    }

    /** Writes a line such as "and 3 more steps", if a list was cut short. */
    public TextPage omitted(int count, String noun) {
        return count > 0 ? line("and " + Texts.count(count, "more " + noun)) : this;
    }

    /** Writes a line such as "and 3 more", if a list was cut short. */
    public TextPage andMore(String indent, int count) {
        return count > 0 ? line(indent + "and " + count + " more") : this;
    }

    private static int width(String cell) {
        return Texts.plain(cell).length();
    }

    @Override
    public String toString() {
        return String.join("\n", lines).stripTrailing();
    }
}
