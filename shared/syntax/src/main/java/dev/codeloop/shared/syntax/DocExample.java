package dev.codeloop.shared.syntax;

import java.util.List;

/**
 * An example in a doc comment.
 *
 * @param item names what the comment documents, whatever edits move it
 * @param line that of its opening fence
 * @param tags the words after that fence
 * @param code without comments and blank lines
 */
public record DocExample(
        String item,
        int line,
        List<String> tags,
        List<String> code,
        boolean runs,
        boolean expectsFailure,
        long assertions) {
    public DocExample {
        tags = List.copyOf(tags);
        code = List.copyOf(code);
    }

    /** Whether both run the same code in the same way. */
    public boolean isLike(DocExample other) {
        return code.equals(other.code) && runs == other.runs && expectsFailure == other.expectsFailure;
    }
}
