package dev.codeloop.shared.syntax;

import java.util.List;

/** The examples in doc comments, in a language whose runner runs them as tests. */
public interface DocTestSyntax {
    List<DocExample> examples(String text);

    /** The new text, with the old comment on each item that has lost an example as it was; itself if none has. */
    String restore(String before, String after);

    /** Whether a report's suite is one of doc tests. */
    boolean isDocSuite(String suite);

    /** A reported name without its line number, which any edit moves. */
    String withoutLine(String name);

    /** The file that a reported name starts with, from the root of the build that ran it. */
    String fileIn(String name);
}
